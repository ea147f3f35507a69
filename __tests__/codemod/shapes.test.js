const { eject, expectSameBehaviour, migrate } = require('../support/codemod.js');

const bodyOf = (text) => /class A[^{]*\{ (.*) \}\n/.exec(text)[1];
const CALLS =
  "for (const given of [undefined, null, 0, '', 'ab']) try { log(new A(given, 2)); } catch (error) { log(error.name); }";

test.each([
  ['x || 1', 'ivar.arg() || 1'],
  ['x ?? []', 'ivar.arg() ?? []'],
  ['x === undefined ? 1 : x', 'ivar.arg({ value: 1 })'],
  ['(x !== void 0) ? x : 1', 'ivar.arg({ value: 1 })'],
  ["typeof x === 'undefined' ? 1 : x", 'ivar.arg({ value: 1 })'],
  ['x != null ? x : 1 || 2', 'ivar.arg() ?? (1 || 2)'],
  ['x === null || x === undefined ? 1 : x', 'ivar.arg() ?? 1'],
  ['x ? x : 1', 'ivar.arg() || 1'],
  ['!!x', '!!ivar.arg()'],
  ['[...x]', '[...ivar.arg()]'],
  ['new Date(x)', 'new Date(ivar.arg())'],
  ['{ x }', '{ x: ivar.arg() }'],
])('this.x = %s', (value, expected) => {
  const { migrated } = expectSameBehaviour(`class A { constructor(x) { this.x = ${value}; } }\n${CALLS}`);
  expect(bodyOf(migrated.text)).toBe(`x = ${expected};`);
});

test.each([
  'options = options || {};',
  'options ||= {};',
  'options ??= {};',
  'if (!options) options = {};',
  'if (options == null) { options = {}; }',
  'options = options ? options : {};',
])('%s goes, and null still passes', (opening) => {
  const { migrated } = expectSameBehaviour(
    `class A { constructor(options) { ${opening} this.x = options.x || 1; } }\n${CALLS}`,
    {},
    { options: { policy: 'none' } },
  );
  expect(bodyOf(migrated.text)).toBe('x = ivar.kwarg() || 1; constructor(options) {}');
});

test.each([
  [
    'out of their order',
    'constructor(x, y) { this.y = y; this.x = x; }',
    'y = ivar.arg(); x = ivar.arg(); constructor(x, y) {}',
  ],
  [
    'under any name',
    'constructor(x, y) { this.a = x; this.b = y; }',
    "a = ivar.arg({ from: 'x' }); b = ivar.arg({ from: 'y' });",
  ],
  [
    'behind a guard',
    'constructor(x) { if (!x) throw new Error(); this.x = x; }',
    'x = ivar.arg(); constructor(x) { if (!x) throw new Error(); }',
  ],
  [
    'with values that let the constructor go',
    'constructor(x) { this.x = x; this.list = []; this.f = () => 1; }',
    'x = ivar.arg(); list = []; f = ivar({ value: () => 1 });',
  ],
  [
    'with values that need not move',
    'constructor(x) { this.x = x; this.list = []; log(x); }',
    'x = ivar.arg(); constructor(x) { this.list = []; log(x); }',
  ],
])('parameters are stored %s', (_, before, after) => {
  expect(bodyOf(expectSameBehaviour(`class A { ${before} }\n${CALLS}`).migrated.text)).toBe(after);
});

test.each([
  ['a directive', "class A { constructor(x) { 'ngInject'; this.x = x; } }"],
  ['an injection comment', 'class A { /* @ngInject */ constructor(x) { this.x = x; } }'],
  ['an injection list', "class A { constructor(x) { this.x = x; } } A.$inject = ['x'];"],
  ['a name that an injector may look up', 'class A { constructor(config) { this.x = config.x; } }'],
  ['an injector', 'class A { constructor(options) { this.x = options.x; } }', { injectsByName: true }],
  ['a lint directive', 'class A {\n// eslint-disable-next-line max-params\nconstructor(x) { this.x = x; } }'],
  [
    'a parent in another file',
    "import B from './b.js'; class A extends B { constructor(x) { super(); this.x = x; } }",
  ],
  [
    "a library's tags",
    'class A { /** @param {number} x */ constructor(x) { this.x = x; } }',
    { inLibrary: true },
  ],
  [
    'a tag that no field can take',
    'class A { /** @param {string} x */ constructor(x) { this.x = new Date(x); } }',
  ],
  ['a rule that sorts members', 'class A { constructor(x) { this.x = x; } }', { sortsMembers: true }],
  ['checkJs', 'class A { constructor(x) { this.x = x; } }', { checkJs: true }],
  ['types', 'class A { x: number; constructor(x: number) { this.x = x; } }', { path: 'a.ts' }],
  [
    '--keep-signature',
    'class A { constructor(x = 1, { y }) { this.x = x; this.y = y; } }',
    { keepSignature: true },
  ],
])('the constructor keeps its whole list for %s', (...[, text, task]) => {
  const result = migrate(text, task);
  expect(result).toMatchObject({
    constructorsKept: 1,
    text: expect.stringContaining(/constructor\(.*?\) \{/.exec(text)[0]),
  });
});

test("each @param becomes its field's @type and description, and back", () => {
  const text = `export class Cart {
  /**
   * Makes a cart.
   *
   * @param {string} owner - Who pays,
   * and how.
   * @param {number} [tip]
   * @param {number} [limit=10] - In items.
   * @example new Cart('me')
   */
  constructor(owner, tip, limit = 10) {
    this.owner = owner;
    this.tip = tip;
    this.limit = limit;
  }

  /**
   * Adds.
   *
   * @param {string} [item='x'] - What.
   */
  add(item) {}
}
`;
  const migrated = migrate(text).text;
  expect(migrated).toContain(`  /**
   * Makes a cart.
   *
   * @example new Cart('me')
   */

  /**
   * Who pays,
   * and how.
   * @type {string}
   */
  owner = ivar.arg();
  /** @type {number | undefined} */
  tip = ivar.arg();
  /**
   * In items.
   * @type {number}
   */
  limit = ivar.arg({ value: 10 });
`);
  expect(eject(migrated).text).toBe(text);
});

test('a CommonJS .ts file gets no import', () => {
  const { text } = migrate(
    "import type { B } from './b';\nclass A { x: B; constructor(x: B) { this.x = x; } }\nmodule.exports = A;\n",
    { path: 'a.ts' },
  );
  expect(text).toMatch(/^const \{ ivar \} = require/);
});

test('where a build erases bare fields of untyped files, both readings hold', () => {
  const settings = { presets: ['@babel/preset-flow'] };
  const run = (body) =>
    expectSameBehaviour(
      `class A { ${body} }\nlog(Object.keys(new A(1)));`,
      { mayEraseFields: true },
      settings,
    ).migrated.classes;
  expect([
    run('x; n = 0; constructor(x) { this.x = x; }'),
    run('constructor(x) { this.x = x; this.n = 0; }'),
  ]).toEqual([0, 1]);
});
