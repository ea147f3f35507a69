const { ENVS, IMPORT, run } = require('../support/program.js');

describe.each(ENVS)('in %s', (env) => {
  const made = (body, ...calls) => {
    const result = run(
      `${IMPORT} class A { ${body} } log(${calls.map((args) => `{ ...new A(${args}) }`)});`,
      { env, models: true },
    );
    expect(result.warnings).toEqual([]);
    return result.logged;
  };

  test('a macro inside a value stands for the argument', () => {
    expect(
      made(
        "tip = ivar.arg() || 0; tags = [...ivar.arg({ value: 'ab' })]; milk = ivar.kwarg() ?? 'oat';",
        'null',
        "1, [2], { milk: '' }",
      ),
    ).toEqual([
      { tip: 0, tags: ['a', 'b'], milk: 'oat' },
      { tip: 1, tags: [2], milk: '' },
    ]);
  });

  test('the value runs when the field starts, with the outer meaning of its names', () => {
    const { logged } = run(
      `${IMPORT} const unit = 10;
       class A { a = ivar.arg(); b = this.a * unit + ivar.arg(); c = [this.b, new.target]; d = ivar.arg() ?? new.target;
         constructor(a, b, unit) { log(unit); } }
       log({ ...new A(1, 2, 3) });`,
      { env },
    );
    expect(logged).toEqual([3, { a: 1, b: 12, c: [12, undefined], d: undefined }]);
  });

  test('a kwarg that is called does not get the options as this', () => {
    expect(made('x = ivar.kwarg()(); constructor(options) {}', '{ x() { return this; } }')).toEqual([
      { x: undefined },
    ]);
  });

  test('it works beside model options', () => {
    expect(made("n = ivar.arg({ cast: 'integer' }); tags = [...ivar.arg({ value: 'a' })];", "'1'")).toEqual([
      { n: 1, tags: ['a'] },
    ]);
  });

  test.each(['arg', 'kwarg'])('a shared default that uses this reaches every ivar of its %s', (kind) => {
    const body = `a = ivar.${kind}({ from: 'b' }); n = 1; b = ivar.${kind}({ value: [this.n++] }); c = ivar.${kind}({ from: 'b' });`;
    const [defaulted, given] = made(body, '', kind === 'arg' ? '5' : '{ b: 5 }');
    expect([defaulted, given]).toEqual([
      { a: [1], n: 2, b: [1], c: [1] },
      { a: 5, n: 1, b: 5, c: 5 },
    ]);
    expect(defaulted.a).toBe(defaulted.c);
  });

  test('a shared default reaches every ivar in a model', () => {
    expect(made("a = ivar.arg({ value: '1', cast: 'integer' }); b = ivar.arg({ from: 'a' });", '')).toEqual([
      { a: 1, b: '1' },
    ]);
  });
});

test("a parameter has its overload's name at run time", () => {
  const code = `${IMPORT} class A { x: number = ivar.arg(); constructor(x: number); constructor(_x: number) {} } log(String(A), new A(1).x);`;
  expect(run(code, { file: 'a.ts' }).logged).toEqual([expect.stringContaining('constructor(x)'), 1]);
});

test('a CommonJS file that imports types gets no import', () => {
  const { build } = require('../support/program.js');
  expect(
    build("import type { B } from './b'; module.exports = class A {};", { file: 'a.ts' }).code,
  ).toContain('require("ivar-codemod")');
});

test.each(ENVS)("in %s, a class may be the value of a static block's ivar", (env) => {
  const text = `${IMPORT} class A { static { ivar('type', { value: class Item {} }); } } log(new (new A().type)().constructor.name);`;
  expect(run(text, { env, options: { check: env === 'development' && 'all' } }).logged).toEqual(['Item']);
});
