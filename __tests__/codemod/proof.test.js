// The proof is fed rewrites by hand, right and wrong.
const { readFacts } = require('../../codemod/plan/facts.ts');
const { prove } = require('../../codemod/prove/prove.ts');
const { Projects } = require('../../project/projects.ts');
const { SourceFile } = require('../../project/source-file.ts');
const { scratch } = require('../support/scratch.js');

function holds(before, after, heritage = '', manifest = { private: true }, above = '') {
  const folder = scratch({
    'package.json': JSON.stringify(manifest),
    'a.js': `${above} export class A ${heritage} { ${before} }`,
  });
  const path = folder.path('a.js');
  const index = new Projects(folder.cwd).indexAround(path);
  const facts = readFacts(new SourceFile(path, folder.read('a.js')), { path }, index);
  const node = facts.source.ast.program.body.at(-1).declaration;
  const edit = { start: node.body.start + 1, end: node.body.end - 1, text: after };
  return prove(facts.classes.shapeOf(node), { edits: [edit], ivar: 'ivar', readsIvars: true }, facts).holds;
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
    'constructor(a) { check(this); this.a = a; }',
    'constructor(a) { check(this); this.a = a; }',
    'a = ivar.arg(); constructor(a) { check(this); }',
  ],
  [
    'another name for a parameter, where an injector reads it',
    'constructor(db) { this.a = db; } static list = /constructor\\((.*?)\\)/;',
    "a = ivar.arg({ from: 'db' }); static list;",
    'a = ivar.arg(); static list;',
  ],
  [
    'a read of the wrong ivar',
    'constructor(a, b) { this.a = a; this.b = b; f(a); }',
    'a = ivar.arg(); b = ivar.arg(); constructor() { f(this.a); }',
    'a = ivar.arg(); b = ivar.arg(); constructor() { f(this.b); }',
  ],
  [
    'a read of an ivar that has yet to start',
    'constructor(a) { this.n = f(a); this.a = a; }',
    'n = f(ivar.arg({ from: "a" })); a = ivar.arg();',
    'n = f(this.a); a = ivar.arg();',
  ],
  [
    'a call through an ivar',
    'constructor(a) { this.a = a; a(); }',
    'a = ivar.arg(); constructor(a) { a(); }',
    'a = ivar.arg(); constructor() { this.a(); }',
  ],
  [
    'a read of an ivar in a function',
    'constructor(a) { this.a = a; f(() => a); }',
    'a = ivar.arg(); constructor(a) { f(() => a); }',
    'a = ivar.arg(); constructor() { f(() => this.a); }',
  ],
  [
    'a lost directive',
    "constructor(a) { 'ngInject'; this.a = a; }",
    "a = ivar.arg(); constructor(a) { 'ngInject'; }",
    'a = ivar.arg();',
  ],
  [
    'two calls with the same text, swapped',
    'a; b; constructor() { this.b = next(); this.a = next(); }',
    'a; b = next(); constructor() { this.a = next(); }',
    'a = next(); b = next();',
  ],
  [
    'a store moved behind a call, once this is in a closure',
    'f = () => this.a; b; a; constructor(a) { this.a = a; this.b = run(); }',
    'f = () => this.a; b; a = ivar.arg(); constructor(a) { this.b = run(); }',
    'f = () => this.a; b = run(); a = ivar.arg();',
  ],
  [
    'a default that the rest of the constructor would see',
    'constructor(a) { this.a = a === undefined ? 1 : a; use(a); }',
    'constructor(a) { this.a = a === undefined ? 1 : a; use(a); }',
    'a = ivar.arg({ value: 1 }); constructor(a) { use(a); }',
  ],
  [
    "a key that '' has, for `options || {}`",
    'constructor(options) { options = options || {}; this.x = options.x; this.length = options.length; }',
    'x = ivar.kwarg(); constructor(options) { options = options || {}; this.length = options.length; }',
    'x = ivar.kwarg(); length = ivar.kwarg(); constructor(options) {}',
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
    'a; b = this.a; constructor(a) { this.a = a; }',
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

test.each([
  ['a key taken for a variable', 'constructor(a) { f(a, x.a); }', 'constructor(b) { f(b, x.b); }'],
  [
    'a key that would set the prototype',
    'constructor(__proto__) { f({ __proto__ }); }',
    'constructor(a) { f({ __proto__: a }); }',
  ],
  [
    'two conversions, swapped',
    'a; b; constructor(x) { this.a = x == 1; this.b = x == 2; }',
    'a; b; constructor(x) { this.b = x == 2; this.a = x == 1; }',
  ],
  [
    'a variable read after a call that may change it',
    'a; constructor() { this.a = count; bump(); }',
    'a; constructor() { bump(); this.a = count; }',
  ],
  ['a read moved ahead of a call', 'constructor(o) { this.x = f() + o.x; }', 'x = f() + ivar.kwarg();'],
  [
    'a default function with another name',
    'constructor(done = () => {}) { this.a = done; }',
    'constructor(a = () => {}) { this.a = a; }',
  ],
  [
    'a getter read once instead of twice',
    'constructor(a) { this.a = a.b ? a.b : 1; }',
    'constructor(a) { this.a = a.b || 1; }',
  ],
  [
    'a pattern in another order',
    'constructor([x, y]) { this.a = x; }',
    'constructor([y, x]) { this.a = x; }',
  ],
  [
    'fields assigned in another order, once they may be setters',
    'a; b; constructor() { watch(this); this.a = 1; this.b = 2; }',
    'a; b; constructor() { watch(this); this.b = 2; this.a = 1; }',
  ],
  [
    'keys assigned in another order, once they may be setters',
    'constructor() { this.a = 0; this.b = 0; watch(this); this.a = 1; this.b = 2; }',
    'constructor() { this.a = 0; this.b = 0; watch(this); this.b = 2; this.a = 1; }',
  ],
  [
    'a store moved across super.method()',
    'a; constructor() { this.a = 1; super.toString(); }',
    'a; constructor() { super.toString(); this.a = 1; }',
  ],
  [
    'a store moved across a return',
    'a; constructor(x) { this.a = 1; if (x) return; }',
    'a; constructor(x) { if (x) return; this.a = 1; }',
  ],
  [
    'a store moved across eval',
    'a; constructor(x) { this.a = 1; eval(x); }',
    'a; constructor(x) { eval(x); this.a = 1; }',
  ],
  [
    'a store moved across a call that gets a closure',
    'a; constructor() { this.a = 1; f(() => this.a); }',
    'a; constructor() { f(() => this.a); this.a = 1; }',
  ],
  [
    'keys in another order after a delete',
    'a; constructor() { delete this.a; this.a = 1; this.b = 2; }',
    'a; constructor() { delete this.a; this.b = 2; this.a = 1; }',
  ],
  [
    'a store moved across a call of a field',
    'a; f = g; constructor() { this.a = 1; this.f(); }',
    'a; f = g; constructor() { this.f(); this.a = 1; }',
  ],
  [
    'a store that undoes an increment',
    'n = 0; constructor() { this.n++; }',
    'n = 0; constructor() { this.n++; this.n = 0; }',
  ],
  [
    'a parameter read after it is reassigned',
    'a; constructor(a) { this.a = a; a = f(); }',
    'a; constructor(a) { a = f(); this.a = a; }',
  ],
  [
    'a parameter read after a var replaces it',
    'a; constructor(a) { this.a = a; var a = f(); }',
    'a; constructor(a) { var a = f(); this.a = a; }',
  ],
  ['a field moved across a computed one', 'a = 1; [k] = 2;', '[k] = 2; a = 1;'],
  ['an assigned function that a field would name', 'constructor() { this.f = () => {}; }', 'f = () => {};'],
  [
    'a prototype taken for a key',
    'constructor(p) { Object.assign(this, { __proto__: p }); }',
    'constructor(p) { this.__proto__ = p; }',
  ],
  [
    'a function that loses its name',
    'constructor() { Object.assign(this, { f: () => {} }); }',
    'constructor() { this.f = () => {}; }',
  ],
  [
    'a field that would start after a default',
    'a = f(); constructor(x = g()) {  }',
    'a; constructor(x = g()) { this.a = f(); }',
  ],
  [
    'a read of an ivar that a call may have changed',
    'constructor(a) { this.a = a; watch(this); f(a); }',
    'constructor(a) { this.a = a; watch(this); f(this.a); }',
  ],
  [
    'a read of an ivar that was overwritten',
    'constructor(a) { this.a = a; this.a = 1; f(a); }',
    'constructor(a) { this.a = a; this.a = 1; f(this.a); }',
  ],
  [
    'a read of a field that may have become an accessor',
    'a; constructor(a) { watch(this); this.a = a; f(a); }',
    'a; constructor(a) { watch(this); this.a = a; f(this.a); }',
  ],
  [
    'a read of an ivar that a loop overwrites',
    'constructor(a) { this.a = a; while (g()) { f(a); this.a++; } }',
    'constructor(a) { this.a = a; while (g()) { f(this.a); this.a++; } }',
  ],
  [
    'a parameter that only eval names',
    'constructor(a) { this.a = a; eval(s); }',
    'constructor(b) { this.a = b; eval(s); }',
  ],
])('refuses %s', (_, before, wrong) => {
  expect([holds(before, before), holds(before, wrong)]).toEqual([true, false]);
});

test.each([
  ['an argument', '$0', 'constructor(a) { this.a = $0; }', 'a = ivar.arg();'],
  ['a key of the options', 'k', 'constructor({ [k]: x }) { this.k = x; }', 'k = ivar.kwarg();'],
])('does not take a constant for %s by its name', (_, name, before, wrong) => {
  const results = [before, wrong].map((after) => holds(before, after, '', undefined, `const ${name} = f();`));
  expect(results).toEqual([true, false]);
});

test('refuses a subclass whose constructor goes or whose super call changes', () => {
  const before = 'constructor(a, b) { super(a); this.b = b; }';
  const results = ['constructor(a) { super(a); }', '', 'constructor(a) { super(); }'].map((rest) =>
    holds(before, `b = ivar.arg(); ${rest}`, 'extends B'),
  );
  expect(results).toEqual([true, false, false]);
});

test.each([
  ['a declared field as an assignment', 'a; constructor(a) { this.a = a; }', 'a = ivar.arg();'],
  ['an assignment as a plain field', 'constructor(a) { this.a = a; this.n = 0; }', 'a = ivar.arg(); n = 0;'],
  [
    'a store ahead of a guard',
    'constructor(a) { check(a); this.a = a; }',
    'a = ivar.arg(); constructor(a) { check(a); }',
  ],
])('takes %s only in a closed family', (_, before, after) => {
  expect([holds(before, after), holds(before, after, '', { exports: './a.js' })]).toEqual([true, false]);
});
