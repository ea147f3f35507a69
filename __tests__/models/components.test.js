const { define, messagesOf } = require('../support/models.js');

const VARIABLES = ['APP_DB_PORT', 'APP_NAMED_MAIN_PORT', 'PORT', 'APP_DEBUG', 'APP_PORTS', 'APP_SIZE'];
afterEach(() => VARIABLES.forEach((name) => delete process.env[name]));

describe('the environment', () => {
  const { App, Strict, accept, configure, configurable, template, toObject } = define(`
    class Db { port = ivar.kwarg({ env: true, value: 5432 }); }
    class App {
      static { ivar.model({ envPrefix: 'APP' }); }
      debug = ivar.kwarg({ env: true, value: process.env.NODE_ENV !== 'production' });
      ports = ivar.kwarg({ env: true, value: [80] });
      size = ivar.kwarg({ value: 1 });
      db = ivar.kwarg({ component: Db });
      named = ivar.kwarg({ component: { '*': Db } });
    }
    class Strict extends App { static { ivar.model({ envFallback: false }); } }`);

  test('is read by the default, literal or not', () => {
    Object.assign(process.env, { APP_DEBUG: 'false', APP_PORTS: '80, 443,' });
    expect(toObject(new App())).toMatchObject({ debug: false, ports: [80, 443] });
  });

  test("a component takes its owner's prefix, and falls back unless told not to", () => {
    process.env.PORT = '1';
    expect([new App().db.port, new Strict().db.port]).toEqual([1, 5432]);
    Object.assign(process.env, { APP_DB_PORT: '2', APP_NAMED_MAIN_PORT: '3' });
    const [app, configured] = [new App({ db: {}, named: { main: {} } }), new Strict()];
    configure(configured, { named: { main: null } });
    expect([app, configured].map(({ db, named }) => [db.port, named.main.port])).toEqual([
      [2, 3],
      [2, 3],
    ]);
    expect(template(App)).toContain('Environment: APP_DB_PORT, else PORT');
  });

  test('configure and accept take process.env', () => {
    const app = new App();
    Object.assign(process.env, { APP_DB_PORT: '2', APP_SIZE: '3', APP_DEBUG: 'maybe' });
    expect(messagesOf(configure(app, process.env))).toEqual({
      '.debug': 'App.debug: expected a boolean, got "maybe"',
    });
    expect([app.db.port, app.size]).toEqual([2, 3]);
    expect(accept(App, process.env)).toMatchObject({
      value: { size: 3, db: { port: 2 } },
      errors: [expect.any(String)],
    });
  });

  test('under a prefix, a bare variable replaces no setting', () => {
    process.env.PORT = '1';
    const app = new App();
    configure(app, { db: { port: 6000 } });
    expect([configure(app, process.env), app.db.port]).toEqual([{}, 6000]);
    expect(new App(accept(App, process.env).value).db.port).toBe(1);
  });

  test('a bad variable is an error of configure, and is thrown to a reader until it is replaced', () => {
    process.env.APP_DB_PORT = 'x';
    const settings = configurable(App);
    expect(Object.keys(settings.configure({}))).toEqual(['.db.port']);
    expect(() => settings.config.size).toThrow('(from APP_DB_PORT)');
    expect(settings.configure({ db: { port: 9 } })).toEqual({});
    expect([settings.config.db.port, settings.config.db === settings.config.db]).toEqual([9, true]);
  });
});

describe('in the constructor, configure and accept alike', () => {
  const { Server, accept, configure, toObject } = define(`
    class Ssl { enabled = ivar.kwarg({ value: false }); port = ivar.kwarg({ cast: 'integer', value: 443 }); }
    class Server {
      ssl = ivar.kwarg({ component: Ssl, enable: 'ssl.enabled' });
      proxy = ivar.kwarg({ component: Ssl, enable: 'usesProxy' });
      usesProxy = ivar.kwarg({ value: false });
      usesCache = ivar.kwarg({ value: false });
      cache = ivar.kwarg({ component: Ssl, enable: 'usesCache', value: null });
      to = ivar.kwarg({ component: { oneOrMany: Ssl } });
      hosts = ivar.kwarg({ component: { '*': Ssl }, cast: { keys: (key) => key.toLowerCase() + '.' } });
      codes = ivar.kwarg({ cast: { keys: 'integer' }, value: {} });
    }`);
  const ways = (data) => {
    const configured = new Server();
    expect(configure(configured, data)).toEqual({});
    return [new Server(data), configured, new Server(accept(Server, data).value)].map(toObject);
  };

  test.each([
    [{}, { ssl: { enabled: false }, usesProxy: false }],
    [
      { ssl: { port: 1 }, proxy: {} },
      { ssl: { enabled: true }, usesProxy: true },
    ],
    [{ ssl: { port: 1, enabled: false } }, { ssl: { enabled: false } }],
    [{ proxy: {}, usesProxy: false }, { usesProxy: false }],
    [{ cache: {}, usesCache: false }, { usesCache: false }],
    [{ cache: {} }, { usesCache: true }],
    [{ cache: null }, { usesCache: false }],
    [{ to: { port: '1' } }, { to: { port: 1 } }],
    [{ to: [{ port: '1' }] }, { to: [{ port: 1 }] }],
    [
      { hosts: { A: { port: '1' } }, codes: { '007': 'a' } },
      { hosts: { 'a.': { port: 1 } }, codes: { 7: 'a' } },
    ],
  ])('%j', (data, result) => {
    for (const made of ways(data)) expect(made).toMatchObject(result);
  });

  test('asOptions switches a flag on, and data names a flag by its key', () => {
    const { A, configurable, configure } = define(`
      class Ssl { port = ivar.kwarg({ cast: 'integer' }); }
      class A { _on = ivar.kwarg({ from: 'on', value: false }); ssl = ivar.kwarg({ component: Ssl, enable: '_on' }); }`);
    const { asOptions } = configurable(A);
    expect([{}, { ssl: {} }, { on: false, ssl: {} }].map((data) => new A(asOptions(data))._on)).toEqual([
      false,
      true,
      false,
    ]);
    const a = new A();
    expect([configure(a, { on: false, ssl: {} }), a._on]).toEqual([{}, false]);
  });

  test('a callback switches an inner flag on', () => {
    const server = new Server();
    configure(server, (draft) => (draft.ssl.port = 1));
    expect(server.ssl.enabled).toBe(true);
  });

  test('a key is cast on a later write, and two keys never become one', () => {
    const server = new Server({ hosts: { A: {} } });
    server.hosts.B = {};
    expect(Object.keys(server.hosts)).toEqual(['a.', 'b.']);
    expect(() => (server.codes.x = 1)).toThrow('expected an integer as a key, got "x"');
    expect(() => new Server({ hosts: { A: {}, a: {} } })).toThrow('a name of its own');
  });
});
