const { ENVS, IMPORT, run } = require('../support/program.js');

describe.each(ENVS)('the call signature in %s', (env) => {
  const logged = (code) => {
    const result = run(IMPORT + code, { env });
    expect(result.warnings).toEqual([]);
    return result.logged;
  };

  test('without a constructor: positional ivars, then options that may be left out', () => {
    expect(
      logged(`class A { k = ivar.kwarg(); a = ivar.arg(); b = ivar.arg(); }
        log({ ...new A(1, 2, { k: 3 }) }, { ...new A(1) }, new A({ k: 3 }).k, A.length);`),
    ).toEqual([{ k: 3, a: 1, b: 2 }, { k: undefined, a: 1, b: undefined }, undefined, 2]);
  });

  test('numbers give the order of the arguments, and the fields that of the keys', () => {
    const [instance, length] = logged(`
      class A {
        c = ivar.arg(2) || 'none'; k = ivar.kwarg(); #b = ivar.arg(1, { value: 'b', reader: true }); a = ivar.arg(0);
        again = ivar.arg(0, { from: 'a' });
        constructor() { this.seen = this.b; }
      }
      log(Object.entries(new A(1, undefined, 0, { k: 4 })).join(' '), A.length);`);
    expect([instance, length]).toEqual(['c,none k,4 a,1 again,1 seen,b', 1]);
  });

  test.each([
    ['in its file', 'class A { b = ivar.arg(1); a = ivar.arg(0); }'],
    ['in another', "import { A } from './a.js';"],
  ])('numbers follow the arguments of a parent %s', (_, parent) => {
    const files = {
      'main.js': `${IMPORT} ${parent} class B extends A { d = ivar.arg(1); c = ivar.arg(0); } log({ ...new B(1, 2, 3, 4) });`,
      'a.js': `${IMPORT} export class A { b = ivar.arg(1); a = ivar.arg(0); }`,
    };
    expect(run(files, { env })).toMatchObject({ logged: [{ a: 1, b: 2, c: 3, d: 4 }], warnings: [] });
  });

  test('with a constructor: by name or _name, and the others behind', () => {
    expect(
      logged(`class A { c = ivar.arg(); b = ivar.arg(); a = ivar.arg(); d = ivar.arg(); constructor(a, plain, _b) { log(plain); } }
        log({ ...new A(1, 'plain', 2, 3, 4) });`),
    ).toEqual(['plain', { a: 1, b: 2, c: 3, d: 4 }]);
  });

  test("a parameter's own default comes before the ivar's", () => {
    expect(logged(`class A { a = ivar.arg({ value: 1 }); constructor(a = 2) {} } log(new A().a);`)).toEqual([
      2,
    ]);
  });

  test('a plain options parameter gets the object untouched', () => {
    expect(
      logged(`class A { k = ivar.kwarg({ value: 1 }); j = ivar.kwarg(); constructor(first, options) { this.options = options; } }
        const given = Object.freeze({ j: 2 });
        const a = new A(0, given);
        log(a.options === given, a.k, a.j, { ...new A() });`),
    ).toEqual([true, 1, 2, { k: 1, j: undefined, options: undefined }]);
  });

  test('a rest in the pattern leaves out the kwargs', () => {
    expect(
      logged(`class A { k = ivar.kwarg(); j = ivar.kwarg({ value: 5 }); constructor({ j: own, ...rest }) { log(own, rest); } }
        log({ ...new A({ k: 1, other: 2 }) }); new A();`),
    ).toEqual([5, { other: 2 }, { k: 1, j: 5 }, 5, {}]);
  });

  test("the options follow a last parameter that is a positional ivar's", () => {
    expect(
      logged(
        `class A { a = ivar.arg(); b = ivar.arg(); k = ivar.kwarg(); constructor(a) {} } log({ ...new A(1, 2, { k: 3 }) });`,
      ),
    ).toEqual([{ a: 1, b: 2, k: 3 }]);
  });

  test('a listed ivar may stand before a rest parameter', () => {
    expect(
      logged(`class A { a = ivar.arg(); constructor(a, ...more) { log(more); } } log(new A(1, 2, 3).a);`),
    ).toEqual([[2, 3], 1]);
  });

  describe.each(['one file', 'separate files'])('a subclass, in %s,', (layout) => {
    const call = (parents, child, args) => {
      const main = `${child} log({ ...new Child(${args}) });`;
      const files =
        layout === 'one file'
          ? { 'main.js': IMPORT + parents + main }
          : {
              'main.js': `${IMPORT} import { Parent } from './parent.js'; ${main}`,
              'parent.js': `${IMPORT + parents} export { Parent };`,
            };
      return run(files, { env });
    };

    test.each([
      [
        "extends its ancestors' signature",
        `class Top { a = ivar.arg(); j = ivar.kwarg(); } class Mid extends Top { m() {} } class Parent extends Mid { b = ivar.arg(); }`,
        `class Child extends Parent { k = ivar.kwarg({ value: 0 }); c = ivar.arg(); }`,
        '1, 2, 3, { j: 4, k: 5 }',
        { a: 1, b: 2, c: 3, j: 4, k: 5 },
      ],
      [
        'adds kwargs to a parent without any',
        `class Parent { a = ivar.arg(); }`,
        `class Child extends Parent { k = ivar.kwarg(); }`,
        '1, { k: 2 }',
        { a: 1, k: 2 },
      ],
      [
        "follows a parent's constructor",
        `class Parent { w = ivar.arg(); constructor(color) { this.color = color; } }`,
        `class Child extends Parent { color2 = ivar.arg(); }`,
        "'red', 1, 2",
        { color: 'red', w: 1, color2: 2 },
      ],
      [
        'keeps the place of a name declared again, with the new default',
        `class Parent { a = ivar.arg({ value: 1 }); b = ivar.arg(); k = ivar.kwarg({ value: 1 }); sum = this.a + this.k; }`,
        `class Child extends Parent { c = ivar.arg(); a = ivar.arg({ value: 10 }); k = ivar.kwarg({ value: 20 }); }`,
        'undefined, 2, 3',
        { a: 10, b: 2, c: 3, k: 20, sum: 30 },
      ],
      [
        "keeps the ancestor's default for a name declared again without one",
        `class Parent { a = ivar.arg({ value: 1 }); k = ivar.kwarg({ value: 2 }); j = ivar.kwarg({ value: 3 }); n = ivar({ value: 4 }); }`,
        `class Child extends Parent { a = ivar.arg(); k = ivar.kwarg(); plain = 0; j = ivar.kwarg(); n = ivar.kwarg(); }`,
        '',
        { a: 1, k: 2, j: 3, n: undefined, plain: 0 },
      ],
      [
        'gives an inherited kwarg a new default where the options have private state',
        `class Parent { host = ivar.kwarg(); tries = ivar.kwarg(); constructor(url) { this.text = String(url); } }`,
        `class Child extends Parent { tries = ivar.kwarg({ value: 3 }); }`,
        "new URL('https://a.example/b')",
        { host: 'a.example', tries: 3, text: 'https://a.example/b' },
      ],
      [
        'comes first if no ancestor takes ivar arguments',
        `class Parent { constructor(...args) { this.args = args; } }`,
        `class Child extends Parent { a = ivar.arg(); k = ivar.kwarg(); }`,
        "1, { k: 2 }, 'more'",
        { a: 1, k: 2, args: [{ k: 2 }, 'more'] },
      ],
      [
        'passes nothing on that it was not given',
        `class Parent { constructor(...args) { this.args = args; } }`,
        `class Child extends Parent { a = ivar.arg(); k = ivar.kwarg({ value: 2 }); }`,
        '',
        { a: undefined, k: 2, args: [] },
      ],
      [
        'with values alone leaves the signature as it is',
        `class Parent { a = ivar.arg(); }`,
        `class Child extends Parent { v = ivar({ value: 2 }); }`,
        '1',
        { a: 1, v: 2 },
      ],
      [
        'may be made by a mixin',
        `class Parent { a = ivar.arg(); }`,
        `const mix = (Base) => class extends Base { b = ivar.arg(); }; mix(Object); class Child extends mix(Parent) { c = ivar.arg(); }`,
        '1, 2, 3',
        { a: 1, b: 2, c: 3 },
      ],
    ])('%s', (_, parents, child, args, expected) => {
      const result = call(parents, child, args);
      expect(result.logged).toEqual([expected]);
      expect(result.warnings).toEqual([]);
    });

    test('behind a plain constructor is told in development that the order is unknown', () => {
      const { warnings } = call(
        `class Top { a = ivar.arg(); } class Parent extends Top { constructor(x, y) { super(y); } }`,
        `class Child extends Parent { c = ivar.arg(); }`,
        '1, 2, 3',
      );
      expect(warnings).toEqual(
        env === 'production'
          ? []
          : [expect.stringMatching(/arguments of Child is unknown, because Parent has a plain constructor/)],
      );
    });
  });

  test('a built-in parent gets the rest', () => {
    expect(
      logged(
        `class E extends Error { code = ivar.arg(); } const e = new E(404, 'gone', { cause: 1 }); log(e.code, e.message, e.cause);`,
      ),
    ).toEqual([404, 'gone', 1]);
  });

  test('each turn of a loop has its own parent', () => {
    expect(
      logged(`const bases = [class { a = ivar.arg(); }, class {}], made = [];
        for (let i = 0; i < 2; i++) made.push(class extends bases[i] { b = ivar.arg(); });
        log(made.map((Made) => new Made(1, 2).b));`),
    ).toEqual([[2, 1]]);
  });
});
