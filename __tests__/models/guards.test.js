const { inspect } = require('node:util');
const { define } = require('../support/models.js');
const { ENVS, IMPORT, reported, run } = require('../support/program.js');

describe.each(ENVS)('in %s', (env) => {
  test('options hold at construction and on every write, and a failed write changes nothing', () => {
    const { Server, InvalidIvarError } = define(
      `class Server { host = ivar.arg(); port = ivar.kwarg({ cast: 'integer', validate: (n) => n > 0, value: 80 }); url = this.host + this.port; }`,
      { env },
    );
    const server = new Server('h', { port: '8080' });
    expect(() => new Server('h', { port: 'fore' })).toThrow('Server.port: expected an integer, got "fore"');
    expect(() => (server.port = -1)).toThrow(InvalidIvarError);
    expect([JSON.stringify(server), { ...server }, inspect(server)]).toEqual([
      '{"host":"h","port":8080,"url":"h8080"}',
      { host: 'h', port: 8080, url: 'h8080' },
      "Server { host: 'h', port: 8080, url: 'h8080' }",
    ]);
    server.port = '81';
    expect([server.port, new Server().port, new Proxy(server, {}).port]).toEqual([81, 80, 81]);
  });

  test('a private ivar is guarded too', () => {
    const { A } = define(
      `class A { #n = ivar.arg({ cast: 'integer', reader: true }); set(value) { this.#n = value; } }`,
      { env },
    );
    const a = new A('1');
    expect(() => a.set('x')).toThrow('A.#n: expected an integer');
    a.set('2');
    expect([a.n, Object.keys(a)]).toEqual([2, []]);
  });
});

test('models work down to ES5, and the check knows their ivars', () => {
  const code = `${IMPORT} class A { #p = ivar({ value: '1', cast: 'integer' }); size = ivar({ allowed: Number }); m() { return this.size + this.szie; } p() { return this.#p; } } log(new A().p());`;
  const result = run(code, { models: true, presets: [['@babel/preset-env', { targets: 'ie 11' }]] });
  expect([result.logged, reported(result)]).toEqual([[1], ['szie>size']]);
});

test('allowed takes classes, primitives and values', () => {
  const { A } = define(
    `class A { a = ivar({ allowed: [String, Date] }); b = ivar({ allowed: ['s', 'm', 0] }); c = ivar({ allowed: Number }); }`,
  );
  const a = new A();
  expect(Object.keys(a)).toEqual([]);
  Object.assign(a, { a: 'text', b: 0, c: null });
  a.a = new Date(0);
  expect(() => (a.a = 5)).toThrow('A.a: expected string or Date, got 5');
  expect(() => (a.b = 'l')).toThrow('A.b: expected "s" or "m" or 0, got "l"');
  expect({ ...a }).toEqual({ a: new Date(0), b: 0, c: null });
});

test.each([
  ['zod', "require('zod').z.string().trim().min(2)"],
  ['valibot', "((v) => v.pipe(v.string(), v.trim(), v.minLength(2)))(require('valibot'))"],
])('validate takes a schema of %s', (_, schema) => {
  const { A } = define(`class A { name = ivar.arg({ validate: ${schema} }); }`);
  expect(new A(' ab ').name).toBe('ab');
  expect(() => new A('a')).toThrow(/A\.name: expected a value that its schema takes \(.*2.*\), got "a"/);
});

test('a validator that throws or is async is told apart from a bad value', () => {
  const { A, IvarValidatorError } = define(
    `class A { a = ivar({ validate: (v) => v.x.y, errorClass: RangeError }); b = ivar({ validate: async () => true }); }`,
  );
  expect(() => (new A().a = 1)).toThrow(
    expect.objectContaining({ name: 'IvarValidatorError', cause: expect.any(TypeError) }),
  );
  expect(() => (new A().b = 1)).toThrow(IvarValidatorError);
});

test('message, errorClass, onSet and shown', () => {
  const { A } = define(`class A {
    seen = [];
    a = ivar({ allowed: Number, message: 'must count', errorClass: RangeError });
    b = ivar({ value: 1, validate: (v) => v < this.limit(), message: (value, name) => name + ' got ' + value, onSet: (...args) => this.seen.push(args) });
    secret = ivar({ allowed: Number, shown: false });
    limit() { return 5; }
  }`);
  const a = new A();
  expect(() => (a.a = 'x')).toThrow(new RangeError('A.a: must count (expected number, got "x")'));
  expect(() => (a.a = 'x')).toThrow(RangeError);
  expect(() => (a.b = 9)).toThrow('b got 9');
  expect(() => (a.secret = 'hunter2')).toThrow('A.secret: expected number, got a value that is not shown');
  a.b = 2;
  expect(a.seen).toEqual([
    ['b', 1],
    ['b', 2],
  ]);
});

test('a bad default fails too', () => {
  const { A } = define(`class A { n = ivar.kwarg({ allowed: Number, value: 'one' }); }`);
  expect(() => new A()).toThrow('A.n (its default): expected number');
});

test('arrays are guarded in place', () => {
  const { A } = define(
    `class A { list = ivar.kwarg({ value: [], validate: (list) => list.reduce((a, b) => a + b, 0) < 40 }); }`,
  );
  const given = [10];
  const a = new A({ list: given });
  expect(a.list.push(1, 2)).toBe(3);
  given.push(99);
  for (const change of [
    (l) => l.push(50),
    (l) => l.push(1, 50),
    (l) => (l[0] = 50),
    (l) => l.splice(0, 1, 50),
    (l) => l.fill(20),
    (l) => l.sort().unshift(50),
  ]) {
    expect(() => change(a.list)).toThrow('A.list');
  }
  expect([Array.isArray(a.list), JSON.stringify(a), inspect(a)]).toEqual([
    true,
    '{"list":[1,10,2]}',
    'A { list: [ 1, 10, 2 ] }',
  ]);
  const old = a.list;
  a.list = [];
  old.push(50);
  expect([a.list.length, new A().list === new A().list]).toEqual([0, false]);
});

test('required', () => {
  const { A, All } = define(`class A { name = ivar.kwarg({ required: true }); }
    class All { static { ivar.model({ required: true }); } a = ivar.arg(); b = ivar.arg({ required: false }); }`);
  expect(() => new A()).toThrow('A.name is required, got undefined');
  expect(() => (new A({ name: '' }).name = null)).toThrow('A.name is required, got null');
  expect(() => new All()).toThrow('All.a is required');
  expect(new All(0).a).toBe(0);
});

test('a lazy default is worked out once, on first read', () => {
  const { A } = define(`let runs = 0;
    class A {
      url = ivar.kwarg({ lazy: () => this.host + ++runs });
      alias = ivar({ lazy: 'host' });
      size = ivar({ lazy: (self) => self.host.length, cast: 'string' });
      list = ivar({ lazy: true, value: [this.host] });
      loop = ivar({ lazy: 'loop' });
      host = ivar.kwarg({ value: 'first' });
    }`);
  const a = new A();
  a.host = 'second';
  expect([a.url, a.url, a.alias, a.size, [...a.list], new A({ url: 'given' }).url]).toEqual([
    'second1',
    'second1',
    'second',
    '6',
    ['second'],
    'given',
  ]);
  expect(() => a.loop).toThrow('needs its own value');
});

test('env comes after the argument and before the default', () => {
  const { A } = define(`class A {
    static { ivar.model({ envPrefix: 'APP' }); }
    maxRetries = ivar.kwarg({ env: true, value: 3 });
    debug = ivar({ env: 'IVAR_TEST_DEBUG', cast: 'boolean' });
    baseURL = ivar({ env: true, value: 'default' });
    ports = ivar({ env: true, cast: ['integer'] });
  }`);
  const replaced = jest.replaceProperty(process, 'env', {
    APP_MAX_RETRIES: '5',
    IVAR_TEST_DEBUG: 'off',
    APP_BASE_URL: '',
    APP_PORTS: '1, 2',
  });
  expect({ ...new A() }).toEqual({ maxRetries: 5, debug: false, baseURL: 'default', ports: [1, 2] });
  expect(new A({ maxRetries: 1 }).maxRetries).toBe(1);
  process.env.APP_MAX_RETRIES = 'many';
  expect(() => new A()).toThrow('A.maxRetries (from APP_MAX_RETRIES): expected a number, got "many"');
  replaced.restore();
});

test('components are made per instance, alone, in a list or in a dictionary', () => {
  const { App, Db } = define(`class App {
      db = ivar.kwarg({ component: Db, enable: 'useDb' });
      replicas = ivar.kwarg({ component: [Db] });
      named = ivar.kwarg({ component: { '*': Db } });
      useDb = ivar.kwarg({ value: false });
    }
    class Db { port = ivar.kwarg({ cast: 'integer', value: 1 }); }`);
  expect([new App().db instanceof Db, new App().db === new App().db, new App().useDb]).toEqual([
    true,
    false,
    false,
  ]);
  const app = new App({ db: { port: '2' }, replicas: [{ port: '3' }] });
  app.replicas.push({});
  app.named.main = { port: '4' };
  expect(JSON.parse(JSON.stringify(app))).toEqual({
    db: { port: 2 },
    replicas: [{ port: 3 }, { port: 1 }],
    named: { main: { port: 4 } },
    useDb: true,
  });
  expect([app.replicas[1], app.named.main].every((db) => db instanceof Db)).toBe(true);
  expect(() => app.replicas.push(5)).toThrow('expected Db or its data, got 5');
});

test('a component that holds its own class gets a clear error', () => {
  const { Endless, Tree } = define(`class Endless { next = ivar({ component: Endless }); }
    class Tree { next = ivar.kwarg({ component: Tree, value: null }); }`);
  const cycle = {};
  cycle.next = cycle;
  expect(() => new Endless()).toThrow('nested more than 32 deep');
  expect(() => new Tree(cycle)).toThrow('Look for a cycle');
  expect(new Tree({ next: {} }).next.next).toBe(null);
});

test("unknown: 'raise' refuses undeclared kwargs", () => {
  const { A, B } =
    define(`class A { static { ivar.model({ unknown: 'raise' }); } bread = ivar.kwarg(); constructor({ own }) {} }
    class B extends A { extra = ivar.kwarg(); }`);
  expect(() => new A({ bred: 1 })).toThrow('A has no option "bred". Did you mean: bread?');
  expect(() => new A({ extra: 1 })).toThrow('Its options are: bread, own');
  expect(new B({ own: 1, extra: 2 }).extra).toBe(2);
});

test('readonly, and Object.freeze, refuse later writes', () => {
  const { A, B, FrozenIvarError } =
    define(`class A { static { ivar.model({ readonly: true }); } list = ivar.arg(); }
    class B { n = ivar.arg({ allowed: Number }); }`);
  const a = new A([1]);
  for (const write of [() => (a.list = []), () => a.list.pop(), () => (Object.freeze(new B(1)).n = 2)])
    expect(write).toThrow(FrozenIvarError);
  expect([[...a.list], (Object.seal(new B(1)).n = 2)]).toEqual([[1], 2]);
});

test('a subclass inherits options, and may give new defaults', () => {
  const { Plain, Model } = define(`class Base { port = ivar.kwarg({ cast: 'integer', value: 1 }); }
    class Plain extends Base { port = ivar.kwarg({ value: '2' }); }
    class Model extends Base { port = ivar.kwarg({ value: '3', validate: (n) => n < 5 }); }`);
  expect([new Plain().port, new Model().port]).toEqual([2, 3]);
  expect(() => new Model({ port: '7' })).toThrow('Model.port');
});
