// The proof is fed rewrites by hand, right and wrong.
const { readFacts } = require('../../codemod/plan/facts.ts');
const { prove } = require('../../codemod/prove/prove.ts');
const { Projects } = require('../../project/projects.ts');
const { SourceFile } = require('../../project/source-file.ts');
const { scratch } = require('../support/scratch.js');

function holds(before, after, heritage = '', manifest = { private: true }) {
  const folder = scratch({
    'package.json': JSON.stringify(manifest),
    'a.js': `export class A ${heritage} { ${before} }`,
  });
  const path = folder.path('a.js');
  const index = new Projects(folder.cwd).indexAround(path);
  const facts = readFacts(new SourceFile(path, folder.read('a.js')), { path }, index);
  const node = facts.source.ast.program.body[0].declaration;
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
