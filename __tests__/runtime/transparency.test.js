const { build, IMPORT, reported, run } = require('../support/program.js');
const { scratch } = require('../support/scratch.js');

test.each([
  [
    'names',
    `const A = class {}; let B; B = class {}; const { C = class {} } = {}; const o = { D: class {}, ['E' + 1]: class {}, __proto__: class {} };
     class F { static G = class {}; h = class {}; } const I = class Own {}; o.j = class {};
     log([A, B, C, o.D, o.E1, F, F.G, new F().h, I, o.j, [class {}][0], Object.getPrototypeOf(o)].map(({ name }) => name));`,
  ],
  [
    'length, keys and prototype',
    `class A { constructor(a, b = 1) { this.a = a; } m() {} static s = 1; } class B extends A {} class C extends null {}
     for (const K of [A, B, C]) log(K.length, Reflect.ownKeys(K), Reflect.ownKeys(K.prototype), K.prototype.constructor === K);
     log(Reflect.ownKeys(new B(1)), Object.getPrototypeOf(B) === A);`,
  ],
  [
    'frozen instances and classes',
    `class A { constructor() { this.x = 1; Object.freeze(this); } } Object.freeze(A); Object.freeze(A.prototype); log(new A());`,
  ],
  [
    'constructors that return or throw',
    `const spare = { spare: 1 };
     class A extends Object { constructor(how) {
       if (how === 0) return spare;
       if (how === 1) return;
       super();
       if (how === 2) return;
       if (how === 3) throw new Error('three');
       if (how === 4) return 4;
       if (how === 5) try { return this; } finally { this.last = 1; }
       this.x = [1].map(function () { return 2; });
     } }
     for (const how of [0, 1, 2, 3, 4, 5, 6]) try { log(new A(how)); } catch (error) { log(error.name); }`,
  ],
  [
    'a parent that returns another object',
    `class Base { constructor(o) { return o; } } class A extends Base { x = 1; m() { return this.y; } } log(new A({}));`,
  ],
  [
    'getters',
    `class A { constructor() { Object.defineProperty(this, 'own', { get() { log('own'); } }); } get g() { log('g'); } get constructor_() { log('c'); } m() { return this.g + this.own; } } new A();`,
  ],
  [
    'a class used before its line',
    `function early() { return new (class { x = 1; })(); } log(early()); switch (1) { case 1: class A {} log(new A()); }`,
  ],
  [
    'await and yield in a heritage',
    `function* g() { return class extends (yield) {}; } const it = g(); it.next(); log(new (it.next(Array).value)(2).length);`,
  ],
])('instrumenting leaves %s as they are', (_, code) => {
  const checked = run(code);
  expect(checked.printed).toEqual(run(code, { unbuilt: true }).printed);
  expect(checked.warnings).toEqual([]);
});

test.each([
  'class A { static ONE = new A(); m() { return this.gone; } }',
  'const A = class { static { new this(); } m() { return this.gone; } };',
  'class A { constructor() { return; } m() { return this.gone; } } new A();',
  'class A { constructor() { return Object.freeze(this); } m() { return this.gone; } } new A();',
])('the check still sees: %s', (code) => expect(reported(run(code))).toEqual(['gone']));

test('a subclass that the plugin never saw causes no false alarm', () => {
  const result = run(`class Base { m() { return this.kind; } }
    new (new Function('Base', 'return class extends Base { kind = 1 }')(Base))();`);
  expect(result.warnings).toEqual([]);
});

test('a class evaluated again is checked afresh', () => {
  const result = run(
    `const make = () => class { m() { return this.gone; } }; const [A, B] = [make(), make()]; new A(); new A(); new B();`,
  );
  expect(reported(result)).toEqual(['gone', 'gone']);
});

test('the runtime keeps no class or instance alive', () => {
  const { code } = build(`class Base { m() { return this.gone; } }
    const refs = (() => { class A extends Base { n() { return this.lost; } } return [A, new A()].map((value) => new WeakRef(value)); })();
    setTimeout(() => { gc(); console.log(refs.map((ref) => ref.deref() === undefined), Base.name); });`);
  const { stdout, stderr } = scratch({ 'a.js': code }).link().node(['--expose-gc', 'a.js']);
  expect(stderr).toContain('this.lost');
  expect(stdout).toBe('[ true, true ] Base\n');
});

test('manifestOf gives plain data', () => {
  const code = `${IMPORT} class Base { id = ivar.arg(); }
class A extends Base {
  side = ivar();
  constructor() { super(1); this.made = 1; }
  m() { return this.sied; }
}
log(manifestOf(A).captured); new A(); log(manifestOf(A), manifestOf(Map));`;
  const [before, manifest, none] = run(code).logged;
  const at = (line, column) => ({ file: 'main.js', line, column });
  expect([before, none]).toEqual([[], undefined]);
  expect(JSON.parse(JSON.stringify(manifest))).toEqual({
    name: 'A',
    file: 'main.js',
    declarations: [
      expect.objectContaining({ name: 'id', kind: 'arg' }),
      { name: 'side', kind: 'ivar', ...at(3, 3) },
    ],
    captured: ['id', 'made'],
    references: [
      { name: 'made', access: 'write', ...at(4, 34) },
      { name: 'sied', access: 'read', ...at(5, 21) },
    ],
    unknown: [expect.objectContaining({ name: 'sied', suggestion: 'side', ...at(5, 21) })],
  });
});

describe('a class without a constructor', () => {
  const TYPO = 'm() { return this.gone; }';

  const expectChecked = (code) => {
    const observe = `${code} log(A.length, Reflect.ownKeys(new A()));`;
    const result = run(observe);
    expect([result.logged, reported(result)]).toEqual([run(observe, { unbuilt: true }).logged, ['gone']]);
  };

  test.each([
    `class A { ${TYPO} }`,
    `class A { x = 1; f = () => 1; ${TYPO} }`,
    `class A extends Error { ${TYPO} }`,
    `class A extends require('node:events') { ${TYPO} }`,
  ])('is checked where it has no parent, or a built-in one: %s', expectChecked);

  const PACKAGE = "const { Command } = require('commander');";

  test.each([
    `class Base { constructor(db) { this.db = db; } } class A extends Base { ${TYPO} }`,
    `class Top {} class Base extends Top {} class A extends Base { y; ${TYPO} }`,
    `${PACKAGE} class A extends Command { gonne = { name: this.name() }; ${TYPO} }`,
  ])("is checked, and hides no parent's parameters from an injector: %s", (code) => {
    const result = run(`${code} log(/constructor/.test(String(A))); new A();`);
    expect([result.logged, reported(result)]).toEqual([[false], [expect.stringMatching(/^gone/)]]);
  });

  test.each(['', 'x = 1;'])('may have an unseen parent that returns one object twice: %s', (field) => {
    const code = `let only; globalThis.Shared = function () { return (only ??= this); };
      class A extends Shared { ${field} } delete globalThis.Shared; log(new A() === new A());`;
    expect(run(code).logged).toEqual([true]);
  });

  test('may have a parent that returns one object twice', () => {
    const result = run(`let only; class Base { constructor() { return (only ??= this); } }
      class A extends Base { ${TYPO} } log(new A() === new A());`);
    expect([result.logged, reported(result)]).toEqual([[true], ['gone']]);
  });

  test('is checked once its fields have set their keys', () => {
    const result = run(`${IMPORT} const fill = (to) => Object.assign(to, { ['la' + 'te']: 1 });
      class Base { constructor() {} } class A extends Base { x = Boolean(fill(this)); m() { return this.late; } }
      new A(); log(manifestOf(A).captured);`);
    expect([result.logged, result.warnings]).toEqual([[['late', 'x']], []]);
  });

  test.each([
    'class A { static Failure = class extends Error {}; }',
    'class A { make() { class Part {} return new Part(); } }',
  ])('adds none to the text of a class around it: %s', (code) => {
    const [text] = run(`class Base {} ${code.replace('A', 'A extends Base')} log(String(A));`).logged;
    expect(text).not.toContain('constructor');
  });

  test("hides no parameters of Node's streams", () => {
    const code = "class A extends require('node:stream').Writable {} log(String(A));";
    expect(run(code).logged[0]).not.toContain('constructor');
  });

  test('is not checked before a field that may set keys', () => {
    const code = `const fill = (to) => Object.assign(to, { ['la' + 'te']: 1 });
      class Base {} class A extends Base { first = 1; x = fill(this); m() { return this.late; } } new A();`;
    expect(run(code, { options: { strict: true } }).warnings).toEqual([]);
  });

  test('reports again under a new policy', () => {
    const result = run(`${IMPORT} class Base { constructor() {} } class A extends Base { ${TYPO} }
      new A(); new A(); setPolicy('warn'); new A(); new A();`);
    expect(reported(result)).toEqual(['gone', 'gone', 'gone']);
  });
});

test.each([
  'for (const type of [null, class { m() { return this.gone; } }]) if (type) new type();',
  'outer: for (let type = class { m() { return this.gone; } }; type; type = null) { new type(); continue outer; }',
  'for (const n of [1]) while (new (class { m() { return this.gone; } })().length);',
])("a class in a loop's head is checked: %s", (code) => expect(reported(run(code))).toEqual(['gone']));

test('a UMD script runs without require, and beside RequireJS', () => {
  const { code } = build(`(function (root, make) {
      if (typeof module === 'object') module.exports = make(); else root.Lib = make();
    })(globalThis, () => { class A { x = 1; } return class extends A {}; }); new Lib().x;`);
  const refuse = () => {
    throw new Error('not loaded');
  };
  for (const globals of [{}, { require: refuse, requirejs: refuse }])
    expect(require('node:vm').runInNewContext(code, globals)).toBe(1);
});

test('capture leaves out the elements of a list', () => {
  const result = run(`${IMPORT} class Bitmap extends Uint8Array {
      constructor(size) { super(size); this.width = size; } m() { return this.widht; } }
    class Few extends Array { constructor() { super(1, 2); this.tag = 1; } }
    new Bitmap(1920 * 1080 * 4); new Few(); log(manifestOf(Bitmap).captured, manifestOf(Few).captured);`);
  expect([result.logged, reported(result)]).toEqual([[['width'], ['length', 'tag']], ['widht>width']]);
});

test('the marks survive code that copies statics by assignment', () => {
  const { logged } = run(
    `${IMPORT} class A { a = ivar.arg({ cast: 'integer' }); } class B { b = ivar.arg({ cast: 'string' }); }
     for (const key of Object.getOwnPropertyNames(A)) if (key.startsWith('__')) B[key] = A[key];
     log(B.__ivars, new B(1).b);`,
    { models: true },
  );
  expect(logged).toEqual([[['b']], '1']);
});

test('a test may replace JSON.parse', () => {
  const result = run(`class A { m() { return this.gone; } } const { parse } = JSON;
    JSON.parse = () => log('called'); try { new A(); } finally { JSON.parse = parse; }`);
  expect([result.logged, reported(result)]).toEqual([[], ['gone']]);
});

test('the manifest has the positions of numbered ivars', () => {
  const { logged } = run(
    `${IMPORT} class A { b = ivar.arg(1); a = ivar.arg(0); k = ivar.kwarg(); } log(...manifestOf(A).declarations);`,
  );
  expect(logged.map(({ name, position }) => [name, position])).toEqual([
    ['b', 1],
    ['a', 0],
    ['k', undefined],
  ]);
});
