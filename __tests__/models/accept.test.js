const { define } = require('../support/models.js');

const { User, Note, accept, acceptOrThrow } = define(`
  class Address { city = ivar.kwarg({ required: true }); zip = ivar.kwarg({ cast: 'string' }); }
  class User {
    name = ivar.kwarg({ cast: 'string', required: true });
    age = ivar.kwarg({ cast: 'integer' });
    admin = ivar.kwarg({ value: false });
    size = ivar.kwarg({ allowed: [1, 2] });
    ids = ivar.kwarg({ cast: ['integer'] });
    _home = ivar.kwarg({ from: 'home', component: Address, value: null });
    past = ivar.kwarg({ component: [Address] });
  }
  class Note {
    title = ivar.kwarg({ desc: 'what it is' });
    body = ivar.kwarg();
    tag = ivar.kwarg({ required: false, excludeIf: false });
    slug = ivar.kwarg({ lazy: () => this.title?.toLowerCase(), required: false });
  }`);

test('casts, defaults and strips', () => {
  const params = {
    name: 456,
    age: '30',
    role: 'root',
    home: { city: 'A', zip: 1, more: 1 },
    past: [{ city: 'B' }],
  };
  const { value, errors } = accept(User, params);
  expect({ value, errors }).toStrictEqual({
    value: { name: '456', age: 30, admin: false, home: { city: 'A', zip: '1' }, past: [{ city: 'B' }] },
    errors: [],
  });
  expect(new User(value)._home.zip).toBe('1');
});

test('lists every error by its name', () => {
  expect(accept(User, { age: '12px', home: 'A', past: [{ city: 'B' }, {}] }).errors).toEqual([
    'name required',
    'age expected an integer, got "12px"',
    'home expected an object, got "A"',
    'past[1].city required',
  ]);
  expect(() => acceptOrThrow(User, {})).toThrow(
    expect.objectContaining({ message: 'User: name required', errors: ['name required'] }),
  );
  expect(acceptOrThrow(User, { name: 'a' })).toEqual({ name: 'a', admin: false, home: null });
});

test('root', () => {
  expect(accept(User, { user: { name: 'a' } }, { root: 'user' }).value.name).toBe('a');
  expect(accept(User, { name: 'a' }, { root: 'user' }).errors).toEqual(['user required']);
  expect(accept(User, 'text').errors).toEqual(['parameters expected an object, got "text"']);
});

test('required, which an ivar can override', () => {
  expect(accept(Note, {}, { required: true }).errors).toEqual(['title required', 'body required']);
  expect(accept(Note, { title: 'A' }, { required: ['body'] })).toEqual({
    value: { title: 'A', slug: 'a' },
    errors: ['body required'],
  });
});

test.each([
  [undefined, ['title', 'body', 'tag']],
  ['nil', ['body', 'tag']],
  ['empty', ['title', 'tag']],
  [['nil', 'empty'], ['tag']],
  [[''], ['title', 'tag']],
  [(value) => value === '', ['title', 'tag']],
])('excludeIf %p, which an ivar can override', (excludeIf, kept) => {
  const { value } = accept(Note, { title: null, body: '', tag: '' }, { excludeIf });
  expect(Object.keys(value)).toEqual(kept);
});

test.each([
  ['URLSearchParams', (fields) => new URLSearchParams(fields)],
  ['FormData', (fields) => fields.reduce((form, field) => (form.append(...field), form), new FormData())],
])('takes %s', (_, make) => {
  const query =
    'user[name]=a&user[age]=&user[admin]=false&user[admin]=true&user[size]=2&user[ids][]=1&user[ids][]=2&user.home.city=A&user[past][900000000][city]=C&user[past][0][city]=B&user[__proto__][bad]=1';
  expect(accept(User, make([...new URLSearchParams(query)]), { root: 'user' })).toEqual({
    value: {
      name: 'a',
      admin: true,
      size: 2,
      ids: [1, 2],
      home: { city: 'A' },
      past: [{ city: 'B' }, { city: 'C' }],
    },
    errors: [],
  });
  expect({}.bad).toBeUndefined();
});

test('refuses cycles and oversized input', () => {
  const cycle = { home: {} };
  cycle.home.city = cycle;
  expect(accept(User, cycle).errors).toEqual(['home.city refused: the data contains itself here']);
  expect(accept(User, { ids: Array(10_001).fill(1) }).errors).toEqual([
    expect.stringContaining('more than 10000 items'),
  ]);
  expect(accept(User, new URLSearchParams(`a${'[a]'.repeat(40)}=1`)).errors).toEqual([
    expect.stringContaining('more than 32 deep'),
  ]);
});

test('a class with plain ivars is known by its signature', () => {
  const { Plain, accept } = define('class Plain { id = ivar.arg(); size = ivar.kwarg(); }');
  expect(accept(Plain, { id: 1, other: 2 }, { required: true })).toEqual({
    value: { id: 1 },
    errors: ['size required'],
  });
});

describe('what it passes, new takes', () => {
  test('it checks the defaults of components', () => {
    const { Order, Shop, Mall, Endless, accept } = define(`
      class Item {}
      class Order { items = ivar.kwarg({ component: [Item], validate: (items) => items.length > 0 }); }
      class Shop { order = ivar.kwarg({ component: Order }); }
      class Full { order = ivar.kwarg({ component: Order, value: { items: [{}] } }); }
      class Mall { shop = ivar.kwarg({ component: Full }); }
      class Endless { next = ivar.kwarg({ component: Endless }); }`);
    expect([Order, Shop, Mall, Endless].flatMap((Class) => accept(Class, {}).errors)).toEqual([
      'items expected a value that its validator takes, got []',
      'order.items expected a value that its validator takes, got []',
      'next.next required',
    ]);
  });

  test('a guard sees what it would see in the constructor', () => {
    const { Span, Trip, accept } = define(`
      class Span {
        from = ivar.kwarg({ validate: (from) => from < this.to });
        to = ivar.kwarg();
      }
      class Leg { _km = ivar.kwarg({ from: 'km', cast: 'float' }); isShort() { return this._km < 10; } }
      class Night extends Leg {}
      class Trip {
        legs = ivar.kwarg({ component: [Leg], validate: (legs) => legs.every((leg) => leg.isShort()) });
        last = ivar.kwarg({ component: Leg, allowed: Night, value: null });
      }`);
    expect(accept(Span, { from: 1, to: 2 }).errors).toHaveLength(1);
    expect(accept(Trip, { legs: [{ km: '3' }] })).toStrictEqual({
      value: { legs: [{ km: 3 }], last: null },
      errors: [],
    });
    expect(accept(Trip, { last: {} }).errors).toEqual(['last expected Night, got an instance of Leg']);
  });

  test('it reads the environment before the default', () => {
    const { A, accept } = define("class A { port = ivar.kwarg({ env: 'TEST_PORT', value: 80 }); }");
    const results = ['81', 'x'].map((text) => ((process.env.TEST_PORT = text), accept(A, {})));
    delete process.env.TEST_PORT;
    expect(results).toEqual([
      { value: { port: 81 }, errors: [] },
      { value: {}, errors: ['port expected a number, got "x"'] },
    ]);
  });

  test('it checks a private ivar, and leaves a secret from the environment to new', () => {
    const { A, accept } = define(`class A {
      n = ivar.kwarg({ cast: 'integer' });
      #half = ivar({ value: this.n / 2, validate: Number.isInteger });
      key = ivar.kwarg({ env: 'TEST_KEY', shown: false, required: true });
    }`);
    process.env.TEST_KEY = 'hunter2';
    const [even, odd] = [2, 3].map((n) => accept(A, { n }));
    const { key } = new A(even.value);
    delete process.env.TEST_KEY;
    expect([even, key]).toEqual([{ value: { n: 2 }, errors: [] }, 'hunter2']);
    expect(odd.errors).toEqual(['half expected a value that its validator takes, got 1.5']);
  });

  test('it holds nothing against a component that is left out and needs a real instance', () => {
    const { Search, accept } = define(`
      class Page {
        #max = ivar({ value: 100 });
        size = ivar.kwarg({ value: 10, validate(size) { return size <= this.#max; } });
        base = 10;
        step = ivar.kwarg({ cast: 'integer', value: this.base * 2 });
      }
      class Search { page = ivar.kwarg({ component: Page }); }`);
    expect([accept(Search, {}), new Search().page.step]).toEqual([{ value: {}, errors: [] }, 20]);
  });

  test('no stand-in gets into its value', () => {
    const { A, accept } = define(`
      class Item { n = ivar.kwarg({ cast: 'integer' }); }
      class A { items = ivar.kwarg({ component: [Item] }); first = ivar.kwarg({ lazy: (a) => a.items[0] }); all = ivar.kwarg({ lazy: 'items' }); }`);
    expect(accept(A, { items: [{ n: 1 }] }).value).toStrictEqual({
      items: [{ n: 1 }],
      first: { n: 1 },
      all: [{ n: 1 }],
    });
  });

  test("a plain subclass's default is unknown, so it does not meet the call's required", () => {
    const { Sub, accept } = define(`
      class Base { n = ivar.kwarg({ cast: 'integer', value: 1 }); }
      class Sub extends Base { n = ivar.kwarg({ value: 4 }); }`);
    expect(accept(Sub, {}, { required: ['n'] }).errors).toEqual(['n required']);
  });

  test("under unknown: 'raise', also with an ivar that is no argument", () => {
    const { A, accept } = define(
      "class A { static { ivar.model({ unknown: 'raise' }); } a = ivar.kwarg(); seen = ivar({ value: 0 }); }",
    );
    expect({ ...new A(accept(A, { a: 1 }).value) }).toEqual({ a: 1, seen: 0 });
    expect(() => new A({ seen: 1 })).toThrow('has no option "seen"');
  });
});

test('a private component is asked only for what new needs', () => {
  const { Empty, Filled, accept } = define(`
    class Leaf { a = ivar.kwarg({ required: true }); b = ivar.kwarg(); }
    class Part { leaf = ivar.kwarg({ component: Leaf }); }
    class Empty { #leaf = ivar({ component: Leaf }); #part = ivar({ component: Part }); n = ivar.kwarg(); }
    class Filled { #leaf = ivar({ component: Leaf, value: { b: 1 } }); }`);
  expect(accept(Empty, { n: 1 }, { required: true })).toEqual({ value: { n: 1 }, errors: [] });
  expect(new Empty({ n: 1 }).n).toBe(1);
  expect(accept(Filled, {}).errors).toEqual(['leaf.a required']);
  expect(() => new Filled()).toThrow('Leaf.a');
});

test('an exception is not quoted beside a secret', () => {
  const { A, accept } = define(`class A {
    key = ivar.kwarg({ shown: false });
    parsed = ivar.kwarg({ factory() { throw new Error('bad key ' + this.key); } });
  }`);
  expect(accept(A, { key: 'hunter2' }).errors).toEqual(['parsed could not be worked out']);
});

test('allowed is not put to the output of a schema', () => {
  const { A, accept, toObject } = define(`
    const split = { '~standard': { version: 1, validate: (text) => ({ value: text.split(',') }) } };
    class A { tags = ivar.kwarg({ allowed: String, validate: split }); }`);
  const made = new A(accept(A, { tags: 'x,y' }).value);
  expect([...new A(toObject(made)).tags]).toEqual(['x', 'y']);
});
