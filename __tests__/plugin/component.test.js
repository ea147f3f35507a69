const { join } = require('node:path');
const { originalPositionFor, TraceMap } = require('@jridgewell/trace-mapping');
const { compileModule } = require('../../dist/cjs/hosts/bundlers/compile.js');
const { ROOT } = require('../support/scratch.js');

const compile = (code, name = 'A.vue') =>
  compileModule({ path: join(ROOT, name), code }, { options: { check: 'all' }, cwd: ROOT });

const COMPONENT = `<template><input placeholder="a <script> tag"></template>
<script>import { ivar } from 'ivar-codemod';
class Tag {
  name = ivar.arg();
}
const tag = makeTag();
</script>
<docs><script>import { ivar } from 'ivar-codemod'; ivar();</script></docs>
<style>p { color: red }</style>`;

test("only a component's own scripts change, and every line keeps its number", () => {
  const [before, after] = [COMPONENT, compile(COMPONENT).code].map((text) => text.split('\n'));
  expect(after.join('')).toContain('this.name = name');
  expect([after[0], ...after.slice(-3)]).toEqual([before[0], ...before.slice(-3)]);
  expect(after).toHaveLength(before.length);
});

test.each([
  ['makeTag', 6, 12],
  ['color', 9, 11],
])('the map leads from %s to its place', (word, line, column) => {
  const { code, map } = compile(COMPONENT);
  const before = code.slice(0, code.indexOf(word)).split('\n');
  const place = { line: before.length, column: before.at(-1).length };
  expect(originalPositionFor(new TraceMap(map), place)).toMatchObject({ line, column });
});

test('a misused macro is reported at its line', () => {
  expect(() => compile(COMPONENT.replace('makeTag', 'ivar'))).toThrow(/IVAR_MISPLACED[^]*6 \|/);
});

test('a component that its framework has compiled already gets its macros too', () => {
  const compiled = "import { ivar } from 'ivar-codemod'; export default () => class { x = ivar.arg(); };";
  expect(compile(compiled, 'A.svelte').code).toContain('this.x = x');
});

test('one that does not use the package is left as it is', () => {
  expect(compile('<script>export class A {}</script>')).toBeUndefined();
});
