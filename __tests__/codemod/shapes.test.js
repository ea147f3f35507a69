const { eject, expectSameBehaviour, migrate, printedByPlain } = require('../support/codemod.js');
const { run } = require('../support/program.js');

const bodyOf = (text) => /class A[^{]*\{ (.*) \}\n/.exec(text)[1];
const CALLS =
  "for (const given of [undefined, null, 0, '', 'ab']) try { log(new A(given, 2)); } catch (error) { log(error.name); }";

test.each([
  ['x || 1', 'ivar.arg() || 1'],
  ['x || A.x || 1', 'ivar.arg() || A.x || 1'],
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
  ['[...(x || [])]', '[...(ivar.arg() || [])]'],
  ['x.slice()', 'ivar.arg().slice()'],
  ['parseInt(x, 10)', 'parseInt(ivar.arg(), 10)'],
  ['x !== false', 'ivar.arg() !== false'],
])('this.x = %s', (value, expected) => {
  const { migrated } = expectSameBehaviour(`class A { constructor(x) { this.x = ${value}; } }\n${CALLS}`);
  expect(bodyOf(migrated.text)).toBe(`x = ${expected};`);
});

test.each(['{ x }', 'x * 2', 'x.size', 'String(x).trim()', 'merge({}, x)', '`${x}px`'])(
  'no macro is buried in %s',
  (value) => {
    const text = `class A { constructor(x, y) { this.x = ${value}; this.y = y; } }`;
    expect(migrate(text)).toMatchObject({ text, left: [{ reason: 'earlier-statement' }] });
  },
);

test("a function of the project converts an argument only if the field has that argument's name", () => {
  expect(migrate('class A { constructor(job) { this._job = new Job(job); } }').text).toContain(
    '_job = new Job(ivar.arg());',
  );
  expect(migrate('class A { constructor(name) { this.job = new Job(name); } }').classes).toBe(0);
});

test.each([
  'options = options || {};',
  'options ||= {};',
  'options ??= {};',
  'if (!options) options = {};',
  'if (options == null) { options = {}; }',
  'options = options ? options : {};',
])('%s goes beside a list, and null still passes', (opening) => {
  const { migrated } = expectSameBehaviour(
    `class A { constructor(options) { ${opening} this.x = options.x; log(1); } }\n${CALLS}`,
    { keepSignature: true },
    { options: { policy: 'none' } },
  );
  expect(bodyOf(migrated.text)).toBe('x = ivar.kwarg(); constructor(options) { log(1); }');
});

test.each([
  [
    'out of their order',
    'constructor(x, y) { this.y = y; this.x = x; }',
    'y = ivar.arg(1); x = ivar.arg(0);',
  ],
  [
    'out of their order, with a default',
    'constructor(x = 3, y) { this.y = y || 0; this.x = x; }',
    'y = ivar.arg(1) || 0; x = ivar.arg(0, { value: 3 });',
  ],
  [
    'in fields that wait for them',
    '#y = null; #x = null; constructor(x, y) { this.#x = x; this.#y = y; log(this.#x, this.#y); }',
    '#y = ivar.arg(1); #x = ivar.arg(0); constructor() { log(this.#x, this.#y); }',
  ],
  ['under any name', 'constructor(x, y) { this.a = x; this.b = y; }', 'a = ivar.arg(); b = ivar.arg();'],
  [
    'under a private and a public name that are alike',
    '#a; constructor(x, y) { this.#a = x; this.a = y; }',
    "#a = ivar.arg({ from: 'x' }); a = ivar.arg({ from: 'y' });",
  ],
  [
    'twice, each with a fallback',
    'constructor(x) { this.a = x || 1; this.b = x ?? 2; }',
    "a = ivar.arg() || 1; b = ivar.arg({ from: 'a' }) ?? 2;",
  ],
  [
    'with a default that takes their name',
    'constructor(x = () => 1) { this.a = x; log(this.a?.name); }',
    "a = ivar.arg({ from: 'x', value: () => 1 }); constructor() { log(this.a?.name); }",
  ],
  [
    'with values that let the constructor go',
    'constructor(x) { this.x = x; this.list = []; this.f = () => 1; }',
    'x = ivar.arg(); list = []; f = ivar({ value: () => 1 });',
  ],
  [
    'with values that would all need a wrapper',
    'constructor(x) { this.x = x; this.f = () => 1; this.g = () => 2; this.h = () => 3; }',
    'x = ivar.arg(); constructor() { this.f = () => 1; this.g = () => 2; this.h = () => 3; }',
  ],
  [
    'beside one that is no ivar',
    'constructor(x, y) { this._x = x; this.z = x || 0; log(y); }',
    "_x = ivar.arg({ from: 'x' }); constructor(x, y) { this.z = x || 0; log(y); }",
  ],
])('parameters are stored %s', (_, before, after) => {
  expect(bodyOf(expectSameBehaviour(`class A { ${before} }\n${CALLS}`).migrated.text)).toBe(after);
});

test('a rule that sorts members gets numbers', () => {
  const { text } = migrate('class A { constructor(x, y) { this.x = x; this.y = y; } }', {
    sortsMembers: true,
  });
  expect(text).toContain('{ x = ivar.arg(0); y = ivar.arg(1); }');
});

test.each([
  ['a dependency', '', { injectsByName: true }],
  ['a pattern for the constructor', 'const names = (type) => /constructor\\((.*?)\\)/.exec(type)[1];'],
  ['the text of a function', "const names = (fn) => fn.toString().split('(')[1];"],
])('an injector keeps the names, if known by %s', (...[, injector, task]) => {
  const { text } = migrate(`class A { constructor(db) { this._db = db; } } ${injector}`, task);
  expect(text).toContain("{ _db = ivar.arg({ from: 'db' }); }");
  expect(migrate(`class A { constructor(deps) { this.db = deps.db; } } ${injector}`, task).classes).toBe(0);
});

test('other uses of toString are no injector', () => {
  const other = 'const parts = (color) => /rgb\\((.*)\\)/.exec(color.toString());';
  expect(migrate(`class A { constructor(db) { this._db = db; } } ${other}`).text).toContain(
    '{ _db = ivar.arg(); }',
  );
});

test.each([
  ['a directive', "class A { constructor(x) { 'ngInject'; this.x = x; } }"],
  ['an injection comment', 'class A { /* @ngInject */ constructor(x) { this.x = x; } }'],
  ['an injection list', "class A { constructor(x) { this.x = x; } } A.$inject = ['x'];"],
  ['a lint directive', 'class A {\n// eslint-disable-next-line max-params\nconstructor(x) { this.x = x; } }'],
  [
    "a library's tags",
    'class A { /** @param {number} x */ constructor(x) { this.x = x; } }',
    { inLibrary: true },
  ],
  [
    'a tag that no field can take',
    'class A { /** @param {string} y */ constructor(x, y) { this.x = x; this.y = new Date(y); } }',
  ],
  ['checkJs', 'class A { constructor(x) { this.x = x; } }', { checkJs: true }],
  ['types', 'class A { x: number; constructor(x: number) { this.x = x; } }', { path: 'a.ts' }],
  [
    '--keep-signature',
    'class A { constructor(x = 1, { y }) { this.x = x; this.y = y; } }',
    { keepSignature: true },
  ],
])('the constructor keeps its whole list for %s', (...[, text, task]) => {
  expect(migrate(text, task)).toMatchObject({
    listsKept: 1,
    listsGone: 0,
    text: expect.stringContaining(/constructor\(.*?\) \{/.exec(text)[0]),
  });
  expect(migrate(text, { ...task, shorter: true })).toMatchObject({ text, left: [{ reason: 'list-stays' }] });
});

test.each([
  ['the order of the arguments', 'class A { constructor(x, y) { this.y = y; this.x = x; } }'],
  ['a default', 'class A { constructor(x, y = x) { this.x = x; this.y = y; } }'],
  ['what the parent gets', 'class A extends Error { constructor(x) { super(); this.x = x; } }'],
])('no empty constructor is left whose deletion would change %s', (_, text) => {
  expect(migrate(text, { keepSignature: true })).toMatchObject({
    text,
    left: [{ reason: 'hollow-constructor' }],
  });
});

test.each([
  [
    'a list that only repeats its ivars',
    'class A { constructor(x, y) { this.x = x; this.y = y; later(() => y); } }',
  ],
  [
    'tags that share a line',
    'class A { /** @param {number} x one @param {number} y two */ constructor(x, y) { this.x = x; this.y = y; } }',
  ],
  [
    'as many wrappers as ivars, beside a constructor',
    "class A extends Error { constructor(x) { super('no'); this.name = 'A'; this.x = x; } }",
  ],
])('a class is left alone rather than given %s', (_, text) => {
  expect(migrate(text).text).toBe(text);
});

test('a list that the constructor would not use is not left', () => {
  const text = 'class A { constructor({ x, y }) { this.y = y; this.x = x; log(1); } }';
  expect(migrate(text)).toMatchObject({ text, left: [{ reason: 'option-order' }] });
});

test('--keep-signature repeats a default, so that the empty constructor may be deleted', () => {
  const text = `class A { constructor(x = 5, y) { this.x = x; this.y = y; } }\n${CALLS}`;
  const { migrated } = expectSameBehaviour(text, { keepSignature: true });
  expect(bodyOf(migrated.text)).toBe('x = ivar.arg({ value: 5 }); y = ivar.arg(); constructor(x = 5, y) {}');
  expect(run(migrated.text.replace('constructor(x = 5, y) {}', '')).printed).toEqual(printedByPlain(text));
});

test('a description stays with a constructor that has work left, and its tags go to the fields', () => {
  const { text } = migrate(`export class A {
  /**
   * The limit.
   * @private
   */
  limit;

  /**
   * Starts empty.
   * @param {number} limit The limit.
   * @param {string} name
   */
  constructor(limit, name) {
    this.limit = limit;
    this.name = name;
    this.items = [];
  }
}
`);
  expect(text).toContain(`export class A {
  /**
   * The limit.
   * @private
   * @type {number}
   */
  limit = ivar.arg();

  /** @type {string} */
  name = ivar.arg();

  /** Starts empty. */
  constructor() {
    this.items = [];
  }
}`);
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
