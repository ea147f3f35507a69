const { originalPositionFor, TraceMap } = require('@jridgewell/trace-mapping');
const { build, IMPORT, reported, run } = require('../support/program.js');

const ORDER = `import { ivar } from 'ivar-codemod';
export class Order {
  // the key
  id = ivar.arg();
  size = ivar.kwarg();
  extras = ivar.kwarg({ value: makeExtras() });
  count() { return this.extars.length; }
}`;

const squeeze = (code) => code.replace(/\s+/g, ' ');

test('production output is a plain constructor and a mark', () => {
  expect(squeeze(build(ORDER, { env: 'production' }).code)).toBe(
    squeeze(`export class Order {
      constructor(id, { size, extras = makeExtras() } = {}) {
        // the key
        this.id = id; this.size = size; this.extras = extras;
      }
      count() { return this.extars.length; }
      static get __ivars() { return [["id"], ["size", "extras"]]; }
      static set __ivars(_) {}
    }`),
  );
});

test('production leaves a file without macros as it is', () => {
  const code = 'class A { m() { return this.x; } }';
  expect(build(code, { env: 'production' }).code).toBe(build(code, { options: null }).code);
});

test('production drops checkIvars and ivar.checked, and keeps what is still used', () => {
  const code = `import { ivar, checkIvars, setPolicy } from 'ivar-codemod';
    class A { static { ivar.checked({ add: ['x'] }); } constructor() { checkIvars(this, { add: ['y'], policy() {} }); } }`;
  expect(squeeze(build(`${code} setPolicy('none');`, { env: 'production' }).code)).toBe(
    "import { setPolicy } from 'ivar-codemod'; class A { constructor() {} } setPolicy('none');",
  );
});

test.each(['development', 'production'])('source maps lead back to the fields in %s', (env) => {
  const { code, map } = build(ORDER, { env, sourceMaps: true });
  const origin = (text) => {
    const before = code.slice(0, code.indexOf(text)).split('\n');
    const { line, column } = originalPositionFor(new TraceMap(map), {
      line: before.length,
      column: before.at(-1).length,
    });
    return [line, column];
  };
  expect(['this.id = id', 'this.size = size', 'makeExtras()', 'this.extars'].map(origin)).toEqual([
    [4, 2],
    [5, 2],
    [6, 31],
    [7, 19],
  ]);
});

describe("the runtime is loaded in the file's own module system", () => {
  const CLASS = 'class A { m() { return this.x; } }';
  const bundler = { caller: { name: 'bundler', supportsStaticESM: true } };
  test.each([
    ['an ES module', `export ${CLASS}`, {}, 'import'],
    ['.mjs', CLASS, { file: 'a.mjs' }, 'import'],
    [
      'a file whose only import is the macro',
      `import { ivar } from 'ivar-codemod'; class B { x = ivar(); }`,
      {},
      'import',
    ],
    ['a file with import.meta', `${CLASS} use(import.meta);`, bundler, 'import'],
    ['CommonJS', `module.exports = ${CLASS}`, {}, 'require'],
    ['bundled CommonJS', `module.exports = ${CLASS}`, bundler, 'require'],
    ['.cjs', CLASS, { file: 'a.cjs', ...bundler }, 'require'],
    ['a script', CLASS, { sourceType: 'script', ...bundler }, 'require'],
  ])('%s', (_, code, settings, expected) => {
    expect(build(code, settings).code.match(/\b(import|require)\b/)[1]).toBe(expected);
  });

  test('a classic script runs unchecked where there is no require', () => {
    const { code } = build(
      'class A { constructor() { this.x = 1; return; } } const B = class extends A {}; new B().x;',
    );
    expect(require('node:vm').runInNewContext(code)).toBe(1);
  });
});

test('directives and pragmas stay on top', () => {
  expect(build(`'use client';\n${ORDER}`).code).toMatch(/^'use client';\s+import/);
  expect(build(`#!/usr/bin/env node\n${ORDER}`).code).toMatch(/^#!\/usr\/bin\/env node\nimport/);
  expect(build(`/** @jsxImportSource preact */\n${ORDER}`).code).toMatch(
    /^\/\*\* @jsxImportSource preact \*\//,
  );
});

test('a file compiled twice warns once, at its true line', () => {
  const code = `${ORDER}\nfunction makeExtras() {} new Order();`;
  for (const plugins of [[], ['@babel/plugin-transform-modules-commonjs']]) {
    expect(run(build(code, { plugins }).code).warnings).toEqual([expect.stringMatching(/^main\.js:7:25: /)]);
  }
});

test('the plugin listed twice warns once', () => {
  const twice = [require('../../plugin/index.ts').default, {}, 'again'];
  expect(reported(run(`${ORDER}\nfunction makeExtras() {} new Order();`, { plugins: [twice] }))).toEqual([
    'extars>extras',
  ]);
});

test('no absolute path reaches the output', () => {
  const { code } = build(ORDER, { cwd: '/home/someone/app', file: '/home/someone/app/src/order.js' });
  expect(code).toContain('"file":"src/order.js"');
  expect(code).not.toContain('someone');
});

test('odd characters in a name or path stay text', () => {
  const file = `it's "a\\\u2028é.js`;
  expect(run(`class A { m() { return this["a'\\\\b"]; } } new A();`, { file }).warnings).toEqual([
    `${file}:1:29: warning: unknown instance variable this.a'\\b.`,
  ]);
});

test('one configuration serves both envs in one process', () => {
  const plugins = [require('../../plugin/index.ts').default];
  const outputs = ['development', 'production', 'development'].map(
    (env) => build(ORDER, { env, options: null, plugins }).code,
  );
  expect(outputs.map((code) => code.includes('__watch'))).toEqual([true, false, true]);
});

test('a tree without its text is compiled too', () => {
  const babel = require('@babel/core');
  const settings = {
    configFile: false,
    envName: 'production',
    plugins: [require('../../plugin/index.ts').default],
  };
  const ast = babel.parseSync(`${IMPORT} class A { x = ivar.arg(); }`, settings);
  expect(babel.transformFromAstSync(ast, undefined, settings).code).toContain('this.x = x');
});

test('generated members pass isolatedDeclarations', () => {
  const source = `${IMPORT} export class A {
    #a: string = ivar.arg({ accessor: true }); b: number = ivar.kwarg({ value: Math.PI, cast: 'integer' }); }
    export class B extends A { c: number = ivar.arg(); }`;
  const { code } = build(source, { env: 'production', parserOpts: { plugins: ['typescript'] } });
  const { diagnostics, outputText } = require('typescript').transpileDeclaration(code, {
    reportDiagnostics: true,
  });
  expect(diagnostics.map(({ messageText }) => messageText)).toEqual([]);
  expect(outputText).toContain('__ivars');
});
