const { inspect } = require('node:util');
const { define, messagesOf } = require('../support/models.js');

const { State, App, configure, configErrors, configurable, FrozenIvarError } = define(`
  class Position { x = ivar.kwarg({ cast: 'integer' }); y = ivar.kwarg({ cast: 'integer' }); }
  class State { position = ivar({ component: Position }); orientation = ivar({ required: true }); turn() {} }
  class Db { host = ivar.kwarg({ required: true }); port = ivar.kwarg({ cast: 'integer', value: 1 }); }
  class App {
    useDb = ivar({ value: false, allowed: Boolean });
    db = ivar({ component: Db, enable: 'useDb', });
    replicas = ivar({ component: [Db] });
    named = ivar({ component: { '*': Db } });
    extra = ivar({ value: { a: 1 } });
    tags = ivar({ value: [] });
    configErrors() { return this.replicas.length > 2 ? { replicas: 'at most two' } : {}; }
  }`);

test('sets what is valid and gives every error by path', () => {
  const state = new State();
  expect(messagesOf(configure(state, { position: { x: 3, y: 'fore' }, bogus: 1 }))).toEqual({
    '.position.y': 'Position.y: expected an integer, got "fore"',
    '.bogus': 'State has no setting "bogus".',
    '.orientation': 'State.orientation is required, got undefined',
  });
  expect(state.position.x).toBe(3);
  expect(configure(state, { orientation: 'north' })).toEqual({});
  expect(configure(state, { postion: {} })['.postion'].message).toContain('Did you mean: position?');
});

test('a callback is mapped the same way', () => {
  const app = new App();
  const errors = configure(app, (config) => {
    config.db.host = 'h';
    config.db.port = 'x';
    config.bogus = 1;
    config.tags.push('a');
  });
  expect([Object.keys(errors), app.db.host, app.useDb, app.tags]).toEqual([
    ['.db.port', '.bogus'],
    'h',
    true,
    ['a'],
  ]);
});

test('lists are replaced, dictionaries and objects merged', () => {
  const app = new App();
  configure(app, { db: { host: 'h' }, replicas: [{ host: 'a' }], named: { one: { host: 'a' } } });
  const errors = configure(app, {
    replicas: [{ host: 'b', port: 'x' }, {}],
    named: { one: { port: '2' }, 'an other': {} },
    extra: { b: 2 },
  });
  expect(Object.keys(errors).sort()).toEqual([
    '.named["an other"].host',
    '.replicas[0].port',
    '.replicas[1].host',
  ]);
  expect([app.replicas[0].host, { ...app.named.one }, app.extra]).toEqual([
    'b',
    { host: 'a', port: 2 },
    { a: 1, b: 2 },
  ]);
});

test('configuring a component switches its flag on, unless the data says otherwise', () => {
  const flagAfter = (data) => {
    const app = new App();
    configure(app, data);
    return app.useDb;
  };
  expect([{}, { db: {} }, { useDb: false, db: {} }].map(flagAfter)).toEqual([false, true, false]);
});

test("configErrors lists the missing ones and the class's own", () => {
  const app = new App();
  app.replicas = [1, 2, 3].map((host) => ({ host }));
  expect(messagesOf(configErrors(app))).toEqual({
    '.db.host': 'Db.host is required, got undefined',
    '.replicas': 'at most two',
  });
});

test('null clears a component that may be missing, and is an empty section for any other', () => {
  const { S, configure, configurable, toObject } = define(`
    class Cache { ttl = ivar.kwarg({ cast: 'integer' }); }
    class S {
      optional = ivar.kwarg({ component: Cache, value: null });
      list = ivar.kwarg({ component: [Cache], value: null });
      held = ivar.kwarg();
      always = ivar.kwarg({ component: Cache });
      made = ivar.kwarg({ component: Cache, factory: () => new Cache({ ttl: 5 }) });
      needed = ivar.kwarg({ component: Cache, required: true });
    }`);
  const cache = { ttl: 5 };
  const data = { optional: cache, list: [cache], always: cache, needed: cache };
  const s = new S({ ...data, held: new S() });
  const errors = configure(s, {
    optional: null,
    list: null,
    held: null,
    always: null,
    made: null,
    needed: null,
  });
  expect(toObject(s)).toEqual({
    optional: null,
    list: null,
    held: null,
    always: cache,
    made: cache,
    needed: cache,
  });
  expect(messagesOf(errors)).toEqual({ '.needed': 'S.needed is required, got null' });
  const settings = configurable(S);
  settings.configure(data);
  expect(settings.asOptions({ optional: null, always: null })).toMatchObject({
    optional: null,
    always: cache,
  });
});

test('the guards of a component see it after it is configured in place', () => {
  const { S, configure } = define(`
    class Range { min = ivar.kwarg({ cast: 'integer', value: 0 }); max = ivar.kwarg({ value: 9 }); }
    class S { range = ivar.kwarg({ component: Range, validate: ({ min, max }) => min < max }); }`);
  expect([1, 10].map((min) => Object.keys(configure(new S(), { range: { min } })))).toEqual([[], ['.range']]);
});

test('maps onto plain objects, Maps and plain classes', () => {
  class Plain {
    size = 1;
    set colour(value) {
      if (value !== 'red') throw new Error('only red');
    }
  }
  const target = { nested: { a: 1 }, map: new Map([['k', { a: 1 }]]), plain: new Plain() };
  const errors = configure(target, {
    nested: { b: 2 },
    map: { k: { b: 2 }, j: 3 },
    plain: { size: 2, colour: 'blue', other: 1 },
    added: 1,
  });
  expect(Object.keys(errors)).toEqual(['.plain.colour', '.plain.other']);
  expect(target).toEqual({
    nested: { a: 1, b: 2 },
    map: new Map([
      ['k', { a: 1, b: 2 }],
      ['j', 3],
    ]),
    plain: { size: 2 },
    added: 1,
  });
});

test('data cannot reach a prototype or a method', () => {
  const text =
    '{"__proto__":{"bad":1},"constructor":{"prototype":{"bad":1}},"toString":1,"extra":{"deep":{"__proto__":{"bad":1}}},"named":{"__proto__":{}}}';
  for (const target of [new App(), {}]) {
    expect(Object.keys(configure(target, JSON.parse(text)))).toEqual(
      expect.arrayContaining([
        '.__proto__',
        '.constructor',
        '.toString',
        '.extra.deep.__proto__',
        '.named.__proto__',
      ]),
    );
    expect([target.bad, {}.bad, target.extra.deep.bad, typeof target.toString]).toEqual([
      undefined,
      undefined,
      undefined,
      'function',
    ]);
  }
  expect(configure(new State(), { turn: 1 })['.turn'].message).toContain('is a method');
});

test('an ivar that holds a function takes only another', () => {
  const { Job, configure } = define('class Job { run = ivar({ value: () => 1, desc: "What to do." }); }');
  const job = new Job();
  expect([Object.keys(configure(job, { run: 'text' })), job.run()]).toEqual([['.run'], 1]);
  expect([configure(job, { run: () => 2 }), job.run()]).toEqual([{}, 2]);
});

test('cycles and oversized data are refused before anything is set', () => {
  const cycle = { orientation: 'north', position: {} };
  cycle.position.x = cycle;
  const deep = Array.from({ length: 40 }).reduce((a) => ({ a }), {});
  const state = new State();
  expect(messagesOf(configure(state, cycle))).toEqual({ '.position.x': 'the data contains itself here' });
  expect(Object.values(configure(state, deep))[0].message).toContain('more than 32 deep');
  expect(configure(state, { orientation: Array(10_001).fill(0) })['.orientation'].message).toContain(
    'more than 10000 items',
  );
  expect(configure(state, 'text')['.'].message).toContain('expected an object');
  expect(state.orientation).toBeUndefined();
});

describe('configurable', () => {
  test('gives a config that only configure and reset can change', () => {
    const { config, configure, reset } = configurable(App);
    expect(configure({ db: { host: 'h' }, tags: ['a'] })).toEqual({});
    expect([
      config.db.host,
      config instanceof App,
      [...config.tags],
      JSON.parse(JSON.stringify(config)).tags,
    ]).toEqual(['h', true, ['a'], ['a']]);
    expect(inspect(config)).toContain("host: 'h'");
    for (const write of [
      () => (config.useDb = false),
      () => (config.db.host = 'x'),
      () => config.tags.push(1),
      () => delete config.extra.a,
    ]) {
      expect(write).toThrow(FrozenIvarError);
    }
    reset();
    expect([config.db.host, config.useDb]).toEqual([undefined, false]);
  });

  test('asOptions checks its overrides and leaves the config as it is', () => {
    const { config, configure, asOptions } = configurable(App);
    configure({ db: { host: 'h' } });
    expect(asOptions({ db: { port: '2' } })).toEqual({ ...asOptions(), db: { host: 'h', port: 2 } });
    expect(() => asOptions({ db: { port: 'x' } })).toThrow('.db.port: Db.port: expected an integer');
    expect(() => asOptions({ tgas: [] })).toThrow('Did you mean: tags?');
    expect(config.db.port).toBe(1);
  });

  test('can configure a readonly class', () => {
    const { Fixed, configurable, configure } = define(
      `class Fixed { static { ivar.model({ readonly: true }); } n = ivar.kwarg({ value: 1 }); }`,
    );
    const settings = configurable(Fixed);
    settings.configure({ n: 2 });
    expect([settings.config.n, Object.keys(configure(new Fixed(), { n: 2 }))]).toEqual([2, ['.n']]);
  });
});
