// The import of the runtime never changes what kind of file it is in, and never fails.
const vm = require('node:vm');
const babel = require('@babel/core');
const { build } = require('../support/program.js');
const { scratch } = require('../support/scratch.js');

const CLASS = 'class A { m() { return this.gone; } }';
const callerNamed = (name) => ({ caller: { name, supportsStaticESM: true } });
const isUntouched = (code, settings) =>
  build(code, settings).code === build(code, { ...settings, options: null }).code;

describe.each([
  ['an AMD module', `define([], function () { ${CLASS} return A; });`],
  ['a sloppy script', `Tooltip = ${CLASS}`],
  ['a classic worker', `importScripts('a.js'); /* no import.meta here */ ${CLASS}`],
])('%s', (_, code) => {
  test('stays a script under babel-loader', () => {
    const output = build(code, callerNamed('babel-loader')).code;
    expect(output).toContain('__watch');
    expect(babel.parseSync(output, { configFile: false, sourceType: 'unambiguous' }).program.sourceType).toBe(
      'script',
    );
  });

  test('is left as it is by a bundler that may have no require', () =>
    expect(isUntouched(code, callerNamed('@rollup/plugin-babel'))).toBe(true));

  test('is left as it is in a package of ES modules', () => {
    const folder = scratch({ 'package.json': '{ "type": "module" }', 'a.js': code }).link();
    expect(isUntouched(code, { file: folder.path('a.js') })).toBe(true);
  });
});

test("a page's own `require` or `module` is no reason to fail", () => {
  const { code } = build(`require(['a'], () => module('app')); ${CLASS} typeof new A();`);
  const require = (names) => {
    if (typeof names === 'string') throw new Error('not loaded');
  };
  expect(vm.runInNewContext(code, { require })).toBe('object');
  expect(isUntouched(`function require() {} ${CLASS}`)).toBe(true);
});

test.each(['amd', 'umd', 'systemjs'])('output for %s gains no dependency', (modules) => {
  const plugins = [`@babel/plugin-transform-modules-${modules}`];
  expect(isUntouched(`export ${CLASS}`, { plugins })).toBe(true);
});

describe('in a workspace', () => {
  const MACROS = "import { ivar } from 'ivar-codemod'; export class B { x = ivar.arg(); }";
  const files = {
    'app/node_modules/ivar-codemod/package.json': '{}',
    'app/a.js': `export ${CLASS}`,
    'app/cache/deps/_metadata.json': '{}',
    'app/cache/deps/a.js': `export ${CLASS}`,
    'sibling/a.js': `export ${CLASS}`,
    'sibling/b.js': MACROS,
  };
  const outputOf = (name) => build(files[name], { file: scratch(files).path(name) }).code;

  test('only a package that depends on the runtime imports it', () => {
    const names = ['app/a.js', 'sibling/a.js', 'app/cache/deps/a.js'];
    expect(names.filter((name) => outputOf(name).includes('ivar-codemod'))).toEqual(['app/a.js']);
  });

  test('macros are compiled in the others too', () => {
    expect(outputOf('sibling/b.js')).toContain('this.x = x');
    expect(outputOf('sibling/b.js')).not.toContain('ivar-codemod');
  });
});
