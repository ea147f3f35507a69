// The proof is fed rewrites by hand, right and wrong.
const { readFacts } = require('../../codemod/plan/facts.ts');
const { prove } = require('../../codemod/prove/prove.ts');
const { Source } = require('../../codemod/text/source.ts');
const { readClass } = require('../../core/read/class.ts');

function holds(before, after, heritage = '') {
  const source = new Source('a.js', `class A ${heritage} { ${before} }`);
  const node = source.ast.program.body[0];
  const shape = readClass(node, () => false, heritage ? 'unknown' : 'base');
  const edit = { start: node.body.start + 1, end: node.body.end - 1, text: after };
  return prove(shape, [edit], readFacts(source, { path: 'a.js' }), 'ivar').holds;
}

const PAIR = 'constructor(a, b = 1) { this.a = a; this.b = b; }';
const RIGHT_PAIR = 'a = ivar.arg(); b = ivar.arg({ value: 1 });';
const KEYS = 'constructor({ a = f(), b = g() }) { this.a = a; this.b = b; }';
const RIGHT_KEYS = 'a = ivar.kwarg({ value: f() }); b = ivar.kwarg({ value: g() });';

test.each([
  ['swapped arguments', PAIR, RIGHT_PAIR, 'b = ivar.arg({ value: 1 }); a = ivar.arg();'],
  ['swapped keys', PAIR, RIGHT_PAIR, 'b = ivar.arg(); a = ivar.arg(); constructor(a, b = 1) {}'],
  ['a lost default', PAIR, RIGHT_PAIR, 'a = ivar.arg(); b = ivar.arg();'],
  ['another default', PAIR, RIGHT_PAIR, "a = ivar.arg(); b = ivar.arg({ value: '1' });"],
  ['a lost assignment', PAIR, RIGHT_PAIR, 'a = ivar.arg(); constructor(a, b = 1) {}'],
  ['an extra key', PAIR, RIGHT_PAIR, `${RIGHT_PAIR} c;`],
  ['another name', PAIR, RIGHT_PAIR, "a = ivar.arg(); c = ivar.arg({ from: 'b', value: 1 });"],
  ['a kwarg for an arg', PAIR, RIGHT_PAIR, 'a = ivar.arg(); b = ivar.kwarg({ value: 1 });'],
  ['text that does not parse', PAIR, RIGHT_PAIR, 'a = ivar.arg(;'],
  ['a misused macro', PAIR, RIGHT_PAIR, 'a = ivar.arg(); b = ivar.arg({ valeu: 1 });'],
  ['a new method', PAIR, RIGHT_PAIR, `${RIGHT_PAIR} m() {}`],
  ['a lost comment', `/* note */ ${PAIR}`, `/* note */ ${RIGHT_PAIR}`, RIGHT_PAIR],
  ['another key', KEYS, RIGHT_KEYS, RIGHT_KEYS.replace('value: g()', "from: 'c', value: g()")],
  [
    'defaults in another order',
    KEYS,
    RIGHT_KEYS,
    'a = ivar.kwarg(); b = ivar.kwarg(); constructor({ b = g(), a = f() }) {}',
  ],
  [
    'a fallback taken for a default',
    'constructor(a) { this.a = a || 1; }',
    'constructor(a) { this.a = a || 1; }',
    'a = ivar.arg({ value: 1 });',
  ],
  [
    'an assignment moved across an effect',
    'constructor(a) { check(a); this.a = a; }',
    'constructor(b) { check(b); this.a = b; }',
    'a = ivar.arg(); constructor(a) { check(a); }',
  ],
  [
    'a parameter that the body still needs',
    'constructor(a) { this.a = a; use(a); }',
    'a = ivar.arg(); constructor(a) { use(a); }',
    'a = ivar.arg(); constructor() { use(a); }',
  ],
  [
    'a default that reads a parameter',
    'constructor(a, b = a) { this.a = a; this.b = b; }',
    'a = ivar.arg(); b = ivar.arg(); constructor(a, b = a) {}',
    'a = ivar.arg(); b = ivar.arg({ value: a });',
  ],
  [
    'a field that would see the ivar',
    'a; b = this.a; constructor(a) { this.a = a; }',
    'a; b = this.a; constructor(c) { this.a = c; }',
    'a = ivar.arg(); b = this.a;',
  ],
  [
    'keys ahead of a field',
    'kind = 1; constructor(a) { this.a = a; }',
    'kind = 1; a = ivar.arg();',
    'a = ivar.arg(); kind = 1;',
  ],
  [
    'a shared value',
    'constructor(a = []) { this.a = a; this.b = a; }',
    "a = ivar.arg({ value: [] }); b = ivar.arg({ from: 'a' });",
    'a = ivar.arg({ value: [] }); b = ivar({ value: [] });',
  ],
  [
    'null for the options',
    'constructor(options) { this.a = options?.a; }',
    'a = ivar.kwarg(); constructor(options) {}',
    'a = ivar.kwarg();',
  ],
])('refuses %s', (_, before, right, wrong) => {
  expect([holds(before, right), holds(before, wrong)]).toEqual([true, false]);
});

test('refuses a subclass whose constructor goes or whose super call changes', () => {
  const before = 'constructor(a, b) { super(a); this.b = b; }';
  const results = ['constructor(a) { super(a); }', '', 'constructor(a) { super(); }'].map((rest) =>
    holds(before, `b = ivar.arg(); ${rest}`, 'extends B'),
  );
  expect(results).toEqual([true, false, false]);
});
