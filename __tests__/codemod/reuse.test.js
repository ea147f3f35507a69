// A parameter that is used again is read from its ivar, for as long as that still holds it.
const { eject, expectSameBehaviour, migrate } = require('../support/codemod.js');

const program = (
  body,
  more = '',
) => `class A { constructor(x) { ${body} } reset() { this.x = 'reset'; return 1; } #use(value) { return value; } }
${more}
for (const given of [undefined, 0, 'ab', [1, 2], function () { return typeof this; }])
  try { log(Object.entries(new A(given)).join()); } catch (error) { log(error.name); }`;
const membersOf = (text) => /class A \{ (.*) reset\(\) \{/.exec(text)[1];

test.each([
  [
    'this.x = x; this.y = `of ${x}`; this.reset();',
    'x = ivar.arg(); y = `of ${this.x}`; constructor() { this.reset(); }',
  ],
  ['this._x = x; this.y = x; this.z = { x };', '_x = ivar.arg(); y = this._x; z = { x: this._x };'],
  [
    'if (!x) throw new TypeError(); this.x = x;',
    'x = ivar.arg(); constructor() { if (!this.x) throw new TypeError(); }',
  ],
  ['this.x = x; log(this.#use(x));', 'x = ivar.arg(); constructor() { log(this.#use(this.x)); }'],
  [
    'this.x = x; delete A[this.x]; log(x);',
    'x = ivar.arg(); constructor() { delete A[this.x]; log(this.x); }',
  ],
  ['this.x = x; this.reset(x);', 'x = ivar.arg(); constructor() { this.reset(this.x); }'],
  ['this.x = x; log([this, x].length);', 'x = ivar.arg(); constructor() { log([this, this.x].length); }'],
  [
    'this.x = x; if (x) this.y = 1; for (const item of x) this.z = item;',
    'x = ivar.arg(); constructor() { if (this.x) this.y = 1; for (const item of this.x) this.z = item; }',
  ],
])('%s', (body, expected) => {
  expect(membersOf(expectSameBehaviour(program(body)).migrated.text)).toBe(expected);
});

test.each([
  ['a method has run', 'this.x = x; this.reset(); log(x);'],
  ['a method has run in the same statement', 'this.x = x; log(this.reset(), x);'],
  ['a method runs later in a loop', 'this.x = x; for (const _ of [1, 2]) { log(x); this.reset(); }'],
  ['a method has run in a template', 'this.x = x; log(`${this.reset()}${x}`);'],
  ['the ivar is assigned', 'this.x = x; if (x) this.x = 1; log(x);'],
  ['the ivar is assigned in a loop', 'this.x = x; for (const n of [1, 2]) { log(x); this.x = n; }'],
  ['the ivar is counted up', 'this.x = x; this.x++; log(x);'],
  ['the ivar is deleted through a chain', 'this.x = x; delete this?.x; log(x);'],
  ['the ivar is deleted', 'this.x = x; delete this.x; log(x);'],
  ['a computed key is assigned', "this.x = x; this['x'.trim()] = 1; log(x);"],
  ['an arrow has the instance', 'this.x = x; const clear = () => (this.x = 1); clear(); log(x);'],
  ['an alias has the instance', 'this.x = x; const self = this; self.x = 1; log(x);'],
  ['a function has had the instance', 'this.x = x; Object.assign(this, { x: 1 }); log(x);'],
  ['the parameter is assigned', 'this.x = x; x = 1; log(x);'],
  ['a function reads it later', 'this.x = x; const get = () => x; this.reset(); log(get());'],
  ['it is called', 'this.x = x; log(x());'],
  ['its name is bound again', 'this.x = x; { const x = 1; log(x); } log(x);'],
  ['the ivar has a fallback', 'this.x = x || 1; log(x);'],
  ['a subclass has a setter', 'this.x = x; log(x);', 'class B extends A { set x(_) {} } new B(1);'],
  [
    'a subclass has a getter that writes',
    'this.x = x; log(this.y, x);',
    'class B extends A { get y() { this.x = 2; } } new B(1);',
  ],
])('the list stays where %s', (...[, body, more]) => {
  expect(expectSameBehaviour(program(body, more)).migrated.listsGone).toBe(0);
});

test('a key of the options is read from its ivar too', () => {
  const text =
    'class A { constructor(options) { const { x } = options; this.x = x; log(x); } } new A({ x: 1 });';
  expect(expectSameBehaviour(text).migrated.text).toContain(
    '{ x = ivar.kwarg(); constructor() { log(this.x); } }',
  );
});

test('an eject keeps the reads, and gives the constructor its list back', () => {
  const { text } = migrate(program('this._x = x; log(x);'));
  expect(membersOf(eject(text).text)).toBe('constructor(x) { this._x = x; log(this._x); }');
});

test.each(['#x', '#_x'])('%s is no use of the parameter', (name) => {
  const text = `class A { ${name}; constructor(x) { this.${name} = x; log(x); } } new A(1);`;
  const { migrated, ejected } = expectSameBehaviour(text);
  expect(migrated.text).toContain(`{ ${name} = ivar.arg(); constructor() { log(this.${name}); } }`);
  expect(ejected.text).toContain(`constructor(x) { this.${name} = x;`);
});

test('a shorthand __proto__ stays a key', () => {
  expectSameBehaviour(
    'class A { constructor(__proto__) { this.p = __proto__; log(Object.keys({ __proto__ })); } } new A({});',
  );
});
