const { inspect } = require('node:util');
const { defineMethods } = require('../../models/index.ts');
const matchers = require('../../models/matchers.ts');
const { define } = require('../support/models.js');

expect.extend(matchers);

const CLASSES = `
  class Db { port = ivar.kwarg({ cast: 'integer', value: 1, desc: 'Where it */ listens.\\nSecond <line>.' }); }
  class App {
    static { ivar.model({ envPrefix: 'APP' }); }
    name = ivar.kwarg({ value: 'a"<b>' });
    logLevel = ivar.kwarg({ allowed: ['info', 'debug'], value: 'info', env: true, required: true });
    token = ivar.kwarg({ value: process.env.APP_TOKEN, shown: false });
    home = ivar.kwarg({ value: process.env.APP_TOKEN });
    alias = ivar.kwarg({ lazy: 'name' });
    tags = ivar.kwarg({ value: ['x'] });
    db = ivar.kwarg({ component: Db });
    replicas = ivar.kwarg({ component: [Db] });
  }`;

describe('freeze', () => {
  const { App, freeze, assignDefaults, FrozenIvarError } = define(CLASSES);
  const WRITES = [
    (app) => (app.name = 'new'),
    (app) => (app.logLevel = 'debug'),
    (app) => app.tags.push('y'),
    (app) => app.replicas.push({}),
  ];
  const valuesOf = (app) => [app.name, app.logLevel, app.tags.length, app.replicas.length];
  const [OLD, NEW] = [
    ['a"<b>', 'info', 1, 0],
    ['new', 'debug', 2, 1],
  ];

  test('raises by default, and leaves children alone unless asked', () => {
    const app = freeze(new App());
    for (const write of WRITES) expect(() => write(app)).toThrow(FrozenIvarError);
    app.db.port = 2;
    expect([valuesOf(app), app.db.port, app.alias]).toEqual([OLD, 2, 'a"<b>']);
    expect(() => (freeze(new App({ replicas: [{}] }), { children: true }).replicas[0].port = 2)).toThrow(
      'Db.port is frozen',
    );
    expect(inspect(app)).toContain("logLevel: 'info'");
  });

  test.each([
    ['log_and_allow', NEW],
    ['log_and_skip', OLD],
  ])('%s', (behavior, expected) => {
    const logger = { warn: jest.fn() };
    const app = freeze(new App(), { behavior, logger });
    for (const write of WRITES) write(app);
    expect([valuesOf(app), logger.warn.mock.calls.length]).toEqual([expected, 4]);
  });

  test('a function decides, also for a plain object', () => {
    const plain = freeze({ a: 1, b: 1 }, { behavior: ({ name, value }) => name === 'a' && value < 5 });
    Object.assign(plain, { a: 2, b: 2 });
    plain.a = 9;
    expect({ ...plain }).toEqual({ a: 2, b: 1 });
    expect(() => freeze({}, { behavior: 'ignore' })).toThrow('log_and_skip');
  });

  test('assignDefaults settles lazy values first', () => {
    const apps = [
      assignDefaults(new App()),
      freeze(new App(), { behavior: () => true, assignDefaults: true }),
      new App(),
    ];
    for (const app of apps) app.name = 'later';
    expect(apps.map(({ alias }) => alias)).toEqual(['a"<b>', 'a"<b>', 'later']);
  });
});

test('template is a valid file, commented or not, and holds nothing from the environment', () => {
  const replaced = jest.replaceProperty(process, 'env', { APP_TOKEN: 'hunter2', APP_LOG_LEVEL: 'from-env' });
  const { App, template, configure } = define(CLASSES);
  const text = template(App, { format: 'commonjs' });
  replaced.restore();
  const load = (code) => new Function('module', `${code}; return module.exports;`)({});
  expect(load(text)).toEqual({});
  expect(text).not.toMatch(/hunter2|from-env/);
  expect(text).toContain(`  /*
   * Type: "info" | "debug"
   * Default: "info"
   * Required: yes
   * Environment: APP_LOG_LEVEL
   */
  // logLevel: "info",`);
  expect(text).toContain('     * Second <line>.\n     * Type: integer');
  const uncommented = load(text.replace(/^(\s*)\/\/ /gm, '$1'));
  expect(uncommented).toEqual({
    name: 'a"<b>',
    logLevel: 'info',
    tags: ['x'],
    db: { port: 1 },
    replicas: [{ port: 1 }],
  });
  expect(configure(new App(), uncommented)).toEqual({});
  expect(template(App)).toMatch(/^export default \{/);
});

test('equals and toObject', () => {
  const { App, Money, Keyed, equals, toObject } = define(`${CLASSES}
    class Money { #cents = ivar.arg({ cast: 'integer' }); at = ivar.arg(); }
    class Keyed { static { ivar.model({ compare: ['id'] }); } id = ivar.arg(); note = ivar.arg(); }`);
  const app = () => new App({ replicas: [{ port: '2' }] });
  expect([equals(app(), app()), equals(app(), new App()), equals(app(), toObject(app()))]).toEqual([
    true,
    false,
    false,
  ]);
  expect(
    [new Money('1', new Date(0)), new Money(2, new Date(0)), new Money(1, new Date(1))].map((other) =>
      equals(new Money(1, new Date(0)), other),
    ),
  ).toEqual([true, false, false]);
  expect([equals(new Keyed(1, 'a'), new Keyed(1, 'b')), equals(new Keyed(1), new Keyed(2))]).toEqual([
    true,
    false,
  ]);
  expect(structuredClone(toObject(app()))).toEqual({
    name: 'a"<b>',
    logLevel: 'info',
    alias: 'a"<b>',
    tags: ['x'],
    db: { port: 1 },
    replicas: [{ port: 2 }],
  });
  expect(toObject(new Money(1, 2))).toEqual({ at: 2 });

  const [a, b] = [new Money(1), new Money(1)];
  [a.at, b.at] = [a, b];
  expect(equals(a, b)).toBe(true);
  expect(() => toObject(a)).toThrow('cycle at .at');
});

test('renderForm and renderDisplay label and escape, with replaceable elements', () => {
  const { App, renderForm, renderDisplay } = define(CLASSES);
  const app = new App({ token: 'hunter2' });
  const form = renderForm(app, { action: '/save?a="', root: 'app', submit: '<Go>' });
  expect(form).toContain(
    '<label for="ivar-app-name">Name</label> <input type="text" id="ivar-app-name" name="app[name]" value="a&quot;&lt;b&gt;">',
  );
  expect(form).toContain(
    'name="app[logLevel]" required><option value="info" selected>info</option><option value="debug">debug</option></select>',
  );
  expect(form).toMatch(/<legend>Db<\/legend>\n.*name="app\[db\]\[port\]".*Where it.*\nSecond &lt;line&gt;/);
  expect(form).toMatch(/action="\/save\?a=&quot;"[^]*<button type="submit">&lt;Go&gt;<\/button>/);
  expect(
    renderForm(app, { elements: { input: ({ name, value }) => `<x-field ${name}="${value}">` } }),
  ).toContain('<x-field name="a&quot;&lt;b&gt;">');
  expect(renderDisplay(app)).toMatch(
    /<dt>Name<\/dt><dd>a&quot;&lt;b&gt;<\/dd>\n<dt>Log level<\/dt><dd>info<\/dd>[^]*<dt>Db<\/dt><dd><dl>\n<dt>Port<\/dt><dd>1<\/dd>/,
  );
  expect(form + renderDisplay(app)).not.toContain('hunter2');
});

describe('defineMethods', () => {
  test('adds instance and static methods, cached as asked', () => {
    class A {}
    const counter = (results) => () => results.shift();
    defineMethods(A, {
      instance: {
        plain: counter([1, 2]),
        cached: { body: counter([null, 1, 2]), cached: true },
        full: { body: counter([null, 1]), cached: 'full' },
      },
      static: {
        self() {
          return this;
        },
      },
    });
    const a = new A();
    expect([
      a.plain(),
      a.plain(),
      a.cached(),
      a.cached(),
      a.cached(),
      new A().cached(),
      a.full(),
      a.full(),
    ]).toEqual([1, 2, null, 1, 1, 2, null, null]);
    expect([A.self(), Object.keys(A.prototype)]).toEqual([A, []]);
  });

  test('refuses text as a body, and then adds nothing', () => {
    class A {}
    expect(() => defineMethods(A, { instance: { good() {}, bad: 'return 1' } })).toThrow(
      'Text is never evaluated',
    );
    expect(A.prototype.good).toBeUndefined();
  });

  test.each(['instance', 'static'])('the matchers see an %s method added and changed', (kind) => {
    class A {}
    const place = { static: kind === 'static' };
    const action = () => defineMethods(A, { [kind]: { m() {} } });
    expect(() => {}).not.toAddMethod(A, 'm', place);
    expect(action).toAddMethod(A, 'm', place);
    expect(action).toChangeMethod(new A(), 'm', place);
    expect(action).not.toChangeMethod(A, 'm', { static: !place.static });
    expect(() => expect(action).toAddMethod(A, 'm', place)).toThrow(
      `expected the function to add the ${kind} method m of A, but it was changed`,
    );
  });
});
