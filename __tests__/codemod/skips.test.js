const { REASONS } = require('../../codemod/reasons.ts');
const { eject, expectSameBehaviour, migrate } = require('../support/codemod.js');

const IMPORT = "import { ivar } from 'ivar-codemod'; ";
const TS = { path: 'a.ts' };

const SKIPS = [
  ['earlier-statement', 'class A { constructor(x) { check(this); this.x = x; } }'],
  ['earlier-statement', 'class A { constructor(y, x) { this.square = y * y; this.x = x; } }'],
  ['earlier-statement', 'class A { constructor(x) { this.kind = new.target; this.x = x; } }'],
  ['earlier-statement', 'class A { constructor(x) { this.f = f; this.x = x; function f() {} } }'],
  ['conditional', 'class A { constructor(x) { if (x) this.x = x; } }'],
  [
    'conditional-super',
    'class A extends B { constructor(x) { if (x) super(1); else super(); this.x = x; } }',
  ],
  ['list-stays', 'class A { constructor(x, y) { this.x = x || 1; use(y); } }'],
  ['hollow-constructor', 'class A extends B { constructor(x) { super(); this.x = x; } }'],
  ['wrapped-value', 'class A { constructor(x, y) { this.n = 0; this.x = x; use(y); } } decorate(A);'],
  ['fallback', 'class A { constructor(x, y) { this.x = x || y; } }'],
  ['open-family', 'class A extends B { x; constructor(x) { super(); this.x = x; } }'],
  ['open-family', 'class A { x; constructor(x) { this.x = x; } } decorate(A);'],
  ['untyped-value', '// @ts-check\nclass A { constructor(x) { this.x = x || 0; } }'],
  ['untyped-value', 'class A { x; constructor({ x }: Options) { this.x = x; } }', TS],
  ['coverage-hint', 'class A { /* istanbul ignore next */ constructor(x) { this.x = x; } }'],
  ['coverage-hint', 'class A { constructor(x) { /* c8 ignore start */ this.x = x; /* c8 ignore stop */ } }'],
  ['not-options', 'class A { constructor(text) { this.length = text.length; } }'],
  ['not-options', 'class A { constructor({ x }, y) { this.x = x; } }'],
  ['not-options', 'class A { constructor(point) { const { x } = point; this.x = x; } }'],
  ['unpacked', 'class A { constructor(...x) { this.x = x; } }'],
  ['unpacked', 'class A { constructor(options) { const { x } = check(options); this.x = x; } }'],
  [
    'parameter-property',
    'class A { x: number; constructor(public y: number, x: number) { this.x = x; } }',
    TS,
  ],
  [
    'options-stored',
    'class A { constructor(options) { this.options = options; this.x = options.x; f(() => options); } }',
  ],
  [
    'option-order',
    'class A extends B { constructor(options) { super(); const { x = 1 } = options; this.x = x; f(); } }',
  ],
  ['key-still-used', 'class A { constructor(options) { const { x } = options; this.x = x; use(() => x); } }'],
  [
    'unused-parameter',
    'class A { constructor(x) { this.x = x; } }',
    { checkJs: true, noUnusedParameters: true },
  ],
  ['assigned-twice', 'class A { x = 0; constructor(x) { this.x = x; } }'],
  ['computed-key', 'class A { constructor(x) { this[key] = x; } }'],
  ['member-clash', 'class A { constructor(x) { this.x = x; } set x(v) {} }'],
  [
    'setter-in-sight',
    'class B { set x(v) {} } class A extends B { x; constructor(x) { super(); this.x = x; } }',
  ],
  ['distant-field', 'class A { constructor(x) { this.x = x; } run() {} onClick = () => 1; }'],
  ['special-field', 'class A { @watched x; constructor(x) { this.x = x; } }'],
  ['field-order', 'class A { x; y = this.x; constructor(x) { this.x = x; } }'],
  [
    'field-order',
    'class A { x: number; y = 1; constructor(x: number) { this.x = x; } }',
    { ...TS, mayEraseFields: true },
  ],
  ['undeclared-field', 'class A extends B { constructor(x: number) { super(); this.x = x; } }', TS],
  ['narrowed-type', 'class A { x?: string; constructor(x: string) { this.x = x; this.x.trim(); } }', TS],
  ['narrowed-type', 'class A { x: string; constructor(x?: string) { if (!x) throw 1; this.x = x; } }', TS],
  ['narrowed-type', '// @ts-check\nclass A { constructor(x) { assert(x); this.x = x; } }'],
  [
    'untyped-value',
    'class A { x: string; constructor(x: number) {\n// @ts-expect-error\nthis.x = x; } }',
    TS,
  ],
  [
    'undeclared-field',
    'class B { f() { this.x = 1; } } class A extends B { constructor(x) { super(); this.x = x; f(); } }',
    { checkJs: true, noImplicitOverride: true },
  ],
  ['decorated-class', '@Injectable() class A { x: X; constructor(x: X) { this.x = x; } }', TS],
  ['decorated-class', 'class A { x: X; constructor(@Inject(X) x: X) { this.x = x; } }', TS],
  [
    'subclass-signature',
    `${IMPORT} class A { constructor(x) { this.x = x; } } class M extends A {} class B extends M { y = ivar.arg(); }`,
  ],
  ['other-kind', 'class A { constructor(x) { this.x = x; } }', { init: 'kwarg' }],
  ['ignored', '// ivar-ignore\nclass A { constructor(x) { this.x = x; } }'],
  ['ignored', 'class A { constructor(x) {\n// ivar-ignore\nthis.x = x; } }'],
  ['script', 'class A { constructor(x) { this.x = x; } }', { named: false }],
  [
    'script',
    '#!/usr/bin/env node\nrequire("a"); class A { constructor(x) { this.x = x; } }',
    { named: false },
  ],
  [
    'script',
    'class A { constructor(x) { this.x = x; } } if (typeof module === "object") module.exports = A;',
    { named: false },
  ],
  ['script', "/*\nconst A = require('a');\n*/ class A { constructor(x) { this.x = x; } }", { named: false }],
  ['proof-failed', 'class A { x; z = f(size); constructor(x, size) { this.x = x; use(size); } }'],
  ['unknown-parent', `${IMPORT} class B extends Imported { x = ivar.arg(); }`, { eject: true }],
  ['uses-models', `${IMPORT} class A { x = ivar.arg({ cast: 'integer' }); }`, { eject: true }],
  ['name-clash', `${IMPORT} class A { x = ivar({ value: y }); constructor(y) {} }`, { eject: true }],
];

test.each(SKIPS)('%s: %s', (...[reason, text, task]) => {
  const skips = migrate(text, task).skips.filter(({ name }) => name !== 'options');
  expect(skips).toEqual([
    expect.objectContaining({ reason, name: expect.stringMatching(/^(x|length|\[key\])$/) }),
  ]);
  const { line, column } = skips[0];
  expect(text.split('\n')[line - 1].slice(column - 1)).toMatch(/^(this\S+|x) =/);
});

test('every reason is tried', () => {
  const triedElsewhere = ['whole-class', 'unbuilt-page'];
  expect(new Set([...SKIPS.map(([reason]) => reason), ...triedElsewhere])).toEqual(
    new Set(Object.keys(REASONS)),
  );
});

const HALF = 'class A {\n  constructor(x, y) {\n    this.x = x;\n    check(this);\n    this.y = y;\n  }\n}\n';

test('a class migrates whole or not at all', () => {
  expect(migrate(HALF)).toMatchObject({
    text: HALF,
    skips: [
      { name: 'x', reason: 'whole-class', blockedBy: 4 },
      { name: 'y', reason: 'earlier-statement', blockedBy: 4 },
    ],
    left: [{ class: 'A', reason: 'earlier-statement', blockedBy: 4, excerpt: 'check(this);' }],
  });
});

test('a skip has its place in the new text when that is written', () => {
  expect(migrate(HALF, { partial: true }).skips).toMatchObject([{ line: 5, column: 5, blockedBy: 4 }]);
  const { text: next, skips } = migrate(HALF, { partial: true, write: true });
  expect([skips[0].line, skips[0].blockedBy].map((line) => next.split('\n')[line - 1].trim())).toEqual([
    'this.y = y;',
    'check(this);',
  ]);
});

test('a type or its JSDoc can say that a parameter is the options object', () => {
  expect(
    migrate('class A { x: number; constructor(given: { x: number }) { this.x = given.x; f(); } }', TS)
      .migrated,
  ).toBe(1);
  expect(
    migrate('class A { x: number; constructor(given: Partial<AOptions>) { this.x = given.x; f(); } }', TS)
      .migrated,
  ).toBe(1);
  expect(
    migrate('class A { /** @param {AOptions=} given */ constructor(given) { this.x = given.x; f(given); } }')
      .migrated,
  ).toBe(1);
});

test('--init migrates one kind, and the other can follow', () => {
  const text = 'class A { constructor(a, { b }) { this.a = a; this.b = b; } } log(new A(1, { b: 2 }));';
  const first = expectSameBehaviour(text, { init: 'arg' }).migrated.text;
  expect(first).toContain('a = ivar.arg(); constructor(a, { b }) { this.b = b; }');
  expect(migrate(first, { init: 'kwarg' }).text).toBe(migrate(text).text);
});

test('options that may be null still may', () => {
  expectSameBehaviour(
    'class A { constructor(options) { this.x = options?.x; log(options); } } log(new A(null));',
  );
  expectSameBehaviour('class A { constructor(options) { this.x = options?.x; } } log(new A(null));');
});

test('parameter properties stay as they are', () => {
  const text = 'class A { constructor(private readonly x: number) {} }';
  expect(migrate(text, TS)).toMatchObject({ text, skips: [] });
});

test.each([
  [
    'a.js',
    "import { checkIvars } from 'ivar-codemod';\n",
    "import { checkIvars, ivar } from 'ivar-codemod';\n",
    'ivar',
  ],
  [
    'a.js',
    "import { ivar as iv } from 'ivar-codemod';\n",
    "import { ivar as iv } from 'ivar-codemod';\n",
    'iv',
  ],
  ['a.mjs', '', "import { ivar } from 'ivar-codemod';\n\n", 'ivar'],
  [
    'a.js',
    '/* eslint-disable */\n',
    "/* eslint-disable */\nconst { ivar } = require('ivar-codemod');\n\n",
    'ivar',
  ],
  [
    'a.cts',
    "import fs = require('fs');\n",
    "import fs = require('fs');\nimport ivarCodemod = require('ivar-codemod');\nconst { ivar } = ivarCodemod;\n",
    'ivar',
  ],
])('%s beginning with %j gets its import', (path, head, expected, name) => {
  const { text } = migrate(`${head}class A { x; constructor(x) { this.x = x; } }`, { path });
  expect(text).toContain(`${expected}class A { x = ${name}.arg();`);
  expect(eject(text, { path }).text).not.toMatch(/\b(ivar|iv|ivarCodemod)\b(?!-)/);
});

test('eject writes accessors, names of a static block and comments as plain code', () => {
  const { text } = eject(`${IMPORT}
class A {
  static {
    // both
    ivar('a', 'b', { value: /* fresh */ [] });
    ivar.checked();
  }
  /** Never set. */
  side = ivar();
  #c = ivar.kwarg({ accessor: true });
}
`);
  expect(text).toBe(`class A {
  /** Never set. */
  #c;
  get c() {
    return this.#c;
  }
  set c(value) {
    this.#c = value;
  }

  constructor({ c } = {}) {
    // both
    /* fresh */
    this.a = [];
    this.b = [];
    this.#c = c;
  }
}
`);
});

test('eject moves only what has a macro', () => {
  const text =
    'class A {\n  town;\n  open = true;\n  staff = [];\n\n  constructor(town) {\n    this.town = town;\n    log(1);\n  }\n}\n';
  expect(eject(migrate(text).text).text).toBe(text);
});

test('eject writes the tags of numbered ivars in the order of the call', () => {
  const text = `class A {
  /**
   * @param {number} low
   * @param {string} high
   */
  constructor(low, high) {
    this._high = high;
    this._low = low;
  }
}
`;
  const migrated = migrate(text).text;
  expect([migrated.includes('_high = ivar.arg(1);'), eject(migrated).text]).toEqual([true, text]);
});
