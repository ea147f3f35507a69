const { inspect } = require('node:util');
const { runInNewContext } = require('node:vm');
const { effect, reactive, ref } = require('vue');
const { define, messagesOf } = require('../support/models.js');

describe('accept', () => {
  const { Post, User, accept } = define(`
    class Post {
      slug = ivar.kwarg({ lazy: (post) => post.shouted + '!' });
      title = ivar.kwarg({ cast: 'string', required: true, validate: (title) => this.isShort(title) });
      list = ivar.kwarg({ allowed: Array, message: (list) => list.join() });
      url = ivar.kwarg({ validate: (text) => new URL(text) });
      get shouted() { return this.title.toUpperCase(); }
      isShort(text) { return text.length < 3; }
    }
    class Email { address = ivar.kwarg({ required: true }); label = ivar.kwarg(); next = ivar.kwarg({ component: Email, value: null }); }
    class User { email = ivar.kwarg({ component: Email }); all = ivar.kwarg({ component: [Email] }); }`);

  test("gives the class's getters and methods, and never throws on data", () => {
    expect(accept(Post, { title: 'a' })).toEqual({ value: { slug: 'A!', title: 'a' }, errors: [] });
    expect(accept(Post, { list: 5, url: '' }).errors).toEqual([
      'title required',
      'list expected Array, got 5',
      expect.stringMatching(/^url could not be worked out: .*Invalid URL/),
    ]);
  });

  test.each(['all.label', 'all[].label', 'all[0].label'])(
    'lists what absent components and %s lack',
    (path) => {
      expect(accept(User, { all: [{ address: 'a' }] }, { required: ['email.label', path] }).errors).toEqual([
        'email.address required',
        'email.label required',
        'all[0].label required',
      ]);
    },
  );

  test.each(['emial', 'email.adress', 'all[].label.more'])('refuses the required path %s', (path) =>
    expect(() => accept(User, {}, { required: [path] })).toThrow(`The required path "${path}" names no ivar`),
  );
});

describe('configure', () => {
  const { Config, Held, Position, Q, configure, freeze } = define(`
    class Db { host = ivar.kwarg({ cast: 'string', value: 'h' }); }
    class Config {
      port = ivar.kwarg({ cast: 'integer', value: 80 });
      url = ivar({ lazy: ({ port }) => 'http://h:' + port });
      db = ivar.kwarg({ component: Db });
    }
    class Q extends Config { port = 8080; }
    class Position { #x; get x() { return this.#x; } set x(x) { if (!Number.isInteger(x)) throw new Error('no integer'); this.#x = x; } }
    class Held {
      open = new Position();
      #behind = new Position();
      get behind() { return this.#behind; }
      get copy() { return { x: 1 }; }
    }`);

  test('takes undefined and an empty section as absent, and printing settles nothing', () => {
    const config = new Config();
    expect(inspect(config)).toContain("url: '[lazy]'");
    expect(configure(config, { port: undefined, db: null })).toEqual({});
    expect([config.port, config.db.host]).toEqual([80, 'h']);
    configure(config, { port: 81 });
    expect(config.url).toBe('http://h:81');
  });

  test('configures an instance in place, behind a getter too', () => {
    const held = new Held();
    expect(messagesOf(configure(held, { open: { x: 'left' }, behind: { x: 2 }, copy: { x: 2 } }))).toEqual({
      '.open.x': 'no integer',
      '.copy': 'Held.copy is read-only.',
    });
    expect([held.open instanceof Position, held.behind.x]).toEqual([true, 2]);
  });

  test('changes something, or says why not', () => {
    const q = new Q();
    expect([configure(q, { port: '9' }), q.port]).toEqual([{}, 9]);
    expect(Object.keys(configure(freeze(new Config(), { behavior: () => false }), { port: 1 }))).toEqual([
      '.port',
    ]);
    for (const callback of [async () => {}, () => ({ port: 1 })])
      expect(Object.keys(configure(q, callback))).toEqual(['.']);
  });
});

test('a subclass of a readonly model may declare a name again, and stays readonly', () => {
  const { Again, Same, Renames, accept } = define(`
    class Base { static { ivar.model({ readonly: true }); } a = ivar.kwarg({ cast: (n) => n * 10, value: 1 }); }
    class Again extends Base { a = ivar.kwarg({ value: 2 }); }
    class Same extends Base { a = ivar.kwarg(); }
    class Renames extends Base { b = ivar.kwarg(); rename() { this.a = 5; } }`);
  const made = [
    new Again(),
    new Again({ a: 3 }),
    new Again(accept(Again, { a: 3 }).value),
    new Again(accept(Again, {}).value),
  ];
  expect(made.map(({ a }) => a)).toEqual([20, 30, 30, 20]);
  expect(new Same({ a: 3 }).a).toBe(30);
  expect(() => (new Again().a = 3)).toThrow('read-only');
  expect(() => new Renames().rename()).toThrow('read-only');
});

test('equals sees private ivars, or says that it cannot', () => {
  const { Read, Listed, Unseen, Wrong, equals } = define(`
    class Read { #id = ivar.kwarg({ reader: true }); }
    class Listed { static { ivar.model({ compare: ['id'] }); } #id = ivar.kwarg(); }
    class Unseen { #id = ivar.kwarg(); }
    class Wrong { static { ivar.model({ compare: ['naem'] }); } name = ivar.kwarg(); }`);
  for (const Class of [Read, Listed])
    expect([1, 2].map((id) => equals(new Class({ id: 1 }), new Class({ id })))).toEqual([true, false]);
  expect(() => equals(new Unseen({ id: 1 }), new Unseen({ id: 2 }))).toThrow('cannot see id');
  expect(() => equals(new Wrong(), new Wrong())).toThrow(
    'compares naem, which is no ivar. Did you mean: name?',
  );
});

test('Number, Boolean, Date and time give the right value', () => {
  const { A, accept, cast } = define(`class A {
    n = ivar.kwarg({ cast: Number }); b = ivar.kwarg({ cast: Boolean }); d = ivar.kwarg({ cast: Date });
    v = ivar.kwarg({ validate: /^a/ });
  }`);
  expect(accept(A, { n: 'abc', b: 'false', d: '1970-01-02' })).toEqual({
    value: { b: false, d: new Date(86_400_000) },
    errors: ['n expected a number, got "abc"'],
  });
  for (const time of [
    '2024-02-01 10:30:00+00',
    '2024-02-01 12:30+02',
    '1706783400000',
    runInNewContext('new Date(1706783400000)'),
  ])
    expect(cast(time, 'time').getTime()).toBe(1706783400000);
  expect(() => accept(A, { v: 'a' })).toThrow(
    'The validator of A.v is an instance of RegExp. Give a function',
  );
});

test('a push reads none of the items that the list has', () => {
  const { List, Item } = define(`class Item {}
    class List { items = ivar.kwarg({ component: [Item] }); }`);
  let checks = 0;
  Object.defineProperty(Item, Symbol.hasInstance, { value: () => ++checks });
  const { items } = new List();
  for (let at = 0; at < 50; at++) items.push(new Item());
  expect([items.length, checks]).toEqual([50, 50]);
});

test("under Vue's reactive, a model renders, refuses, and stops no other effect", () => {
  const { User } = define(`
    class Pet { name = ivar.kwarg({ cast: 'string' }); }
    class User { tags = ivar.kwarg({ cast: ['string'], value: [] }); pets = ivar.kwarg({ component: [Pet] }); }`);
  const [user, other, seen] = [reactive(new User()), ref(0), []];
  effect(() => seen.push(`${user.tags.join()}|${user.pets.map(({ name }) => name)}|${other.value}`));
  user.tags.push(1, 2);
  expect(() => user.tags.push({})).toThrow('expected a string at index 2');
  other.value = 1;
  user.tags = ['a'];
  expect(() => user.tags.unshift({})).toThrow('expected a string');
  user.tags.pop();
  user.pets.push({ name: 'x' });
  user.pets[0].name = 5;
  expect([...new Set(seen)]).toEqual(['||0', '1,2||0', '1,2||1', 'a||1', '||1', '|x|1', '|5|1']);
});
