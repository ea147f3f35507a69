const fs = require('node:fs');
const { Projects } = require('../../project/projects.ts');
const { scratch } = require('../support/scratch.js');

/** The family of the first class in `entry`. */
function familyIn(files, entry = 'src/a.js', prepare = () => {}) {
  const folder = scratch({ 'package.json': '{ "private": true }', ...files });
  prepare(folder);
  const index = new Projects(folder.cwd).indexAround(folder.path(entry));
  const [start] = index.fileAt(folder.path(entry)).classes.keys();
  return index.familyOf(folder.path(entry), start);
}

const ESM = 'export class A {}';
const SUB = 'class B extends X { set x(value) {} }';

test.each([
  ['a renamed import', ESM, { 'b.js': `import { A as X } from './src/a.js'; ${SUB}` }],
  ['a default export', 'export default class {}', { 'b.js': `import X from './src/a'; ${SUB}` }],
  ['a namespace', ESM, { 'b.js': `import * as all from './src/a.js'; const { A: X } = all; ${SUB}` }],
  [
    'barrels',
    ESM,
    {
      'src/index.js': "export * from './a.js';",
      'top.js': "export { A as default } from './src';",
      'b.js': `import X from './top.js'; ${SUB}`,
    },
  ],
  [
    'CommonJS',
    'class A {} module.exports = { A };',
    {
      'all.js': "module.exports = { ...require('./src/a') };",
      'b.js': `const X = require('./all').A; ${SUB}`,
    },
  ],
  ['an awaited import', ESM, { 'b.js': `const { A: X } = await import('./src/a.js'); ${SUB}` }],
  [
    'tsconfig paths',
    ESM,
    {
      'tsconfig.json': '{ "compilerOptions": { "paths": { "@app/*": ["./src/*"] } } }',
      'b.ts': `import { A as X } from '@app/a'; ${SUB}`,
    },
  ],
  [
    'package imports',
    ESM,
    {
      'package.json': '{ "imports": { "#base": "./src/a.js" } }',
      'b.js': `import { A as X } from '#base'; ${SUB}`,
    },
  ],
])('a family is followed through %s, both ways', (_, text, others) => {
  const files = { 'src/a.js': text, ...others };
  const parent = familyIn(files);
  expect([parent.subclasses.map(({ name }) => name), parent.hasAccessor('x'), parent.isClosed]).toEqual([
    ['B'],
    true,
    true,
  ]);
  expect(familyIn(files, Object.keys(others).at(-1)).ancestors).toHaveLength(1);
});

test('a family is followed through workspace links', () => {
  const files = {
    'package.json': '{ "workspaces": ["*"] }',
    'base/package.json': '{ "name": "base", "private": true, "main": "a.js" }',
    'base/a.js': ESM,
    'app/package.json': '{}',
    'app/b.js': `import { A as X } from 'base'; ${SUB}`,
    'node_modules/keep': '',
  };
  const link = (folder) => fs.symlinkSync('../base', folder.path('node_modules/base'));
  expect(familyIn(files, 'base/a.js', link)).toMatchObject({ isClosed: true, subclasses: [{ name: 'B' }] });
  expect(familyIn(files, 'base/a.js').isClosed).toBe(false);
});

test('a class of the same name elsewhere, or in an ignored file, is not of the family', () => {
  const others = {
    'other/a.js': ESM,
    'b.js': `import { A as X } from './other/a.js'; ${SUB}`,
    'out/c.js': `import { A as X } from '../src/a.js'; ${SUB}`,
  };
  expect(familyIn({ 'src/a.js': ESM, '.gitignore': 'out', ...others })).toMatchObject({
    isClosed: true,
    subclasses: [],
  });
});

test.each([
  [
    'a parent from a package',
    { 'src/a.js': "import B from 'b'; export class A extends B {}", 'node_modules/b/index.js': '' },
  ],
  ['a mixin', { 'src/a.js': 'export class A extends mix(Object) {}' }],
  ['a class that is handed on', { 'src/a.js': ESM, 'b.js': "import { A } from './src/a.js';\nobserve(A);" }],
  [
    'a module that is handed on',
    { 'src/a.js': ESM, 'b.js': "import * as all from './src/a.js';\nObject.values(all);" },
  ],
  [
    'a prototype that is handed on',
    { 'src/a.js': ESM, 'b.js': "import { A } from './src/a.js';\npatch(A.prototype);" },
  ],
  ['a static block that hands the class on', { 'src/a.js': 'export class A { static { register(this); } }' }],
  [
    'an accessor with a computed name',
    { 'src/a.js': `${ESM} Object.defineProperty(A.prototype, name, {});` },
  ],
  ['a decorator', { 'src/a.js': '@watched export class A {}' }],
  ['a library', { 'src/a.js': ESM, 'package.json': '{ "files": ["src"] }' }],
  [
    "a library's subclass",
    { 'src/a.js': 'class A {} export class B extends A {}', 'package.json': '{ "exports": "./src/a.js" }' },
  ],
  [
    'an importer that cannot be parsed',
    {
      'src/a.js': ESM,
      'b.vue': "<script>\nimport { A } from './src/a.js';\nclass B extends A {\n</script>",
    },
  ],
  [
    "a component's markup",
    { 'src/a.js': ESM, 'b.svelte': "<script>import { A } from './src/a.js';</script><Form type={A} />" },
  ],
  ['another script', { 'src/a.js': 'class A {}', 'b.js': 'class B extends A {}' }],
])('a family is open with %s', (_, files) => expect(familyIn(files).isClosed).toBe(false));

test('a family stays closed where the class is only used', () => {
  const use =
    "import { A } from './src/a.js';\nA.make(new A() instanceof A); A.prototype.m = A.prototype.n; expect(1).toBeInstanceOf(A);";
  expect(familyIn({ 'src/a.js': ESM, 'b.js': use }).isClosed).toBe(true);
});

test.each([
  ['Error', 'message'],
  ['Event', 'target'],
  ['HTMLElement', 'title'],
  ['Uint8Array', 'length'],
  ["require('node:events')", '_events'],
  ["require('stream').Readable", 'destroyed'],
])('%s is known to have %s', (parent, name) => {
  const family = familyIn({ 'src/a.js': `module.exports = class A extends ${parent} {}` });
  expect([family.isClosed, family.hasAccessor(name), family.hasAccessor('colour')]).toEqual([
    true,
    true,
    false,
  ]);
});

test('one file, its folder and the whole project give that file the same text', () => {
  const files = {
    'package.json': '{ "private": true }',
    'src/lamp.js':
      'export class Lamp {\n  constructor(room) {\n    this.room = room;\n    this.level = 0;\n    this.hours = 0;\n  }\n}\n',
    'app/dimmer.js':
      "import { Lamp } from '../src/lamp.js';\nclass Dimmer extends Lamp { constructor(a) { super(); this.a = a; } set hours(value) {} }",
  };
  const texts = ['src/lamp.js', 'src', '.'].map((path) => {
    const folder = scratch(files);
    folder.cli(path);
    return folder.read('src/lamp.js');
  });
  expect(texts).toEqual(Array(3).fill(expect.stringContaining('level = 0;\n  hours = ivar({ value: 0 });')));
});
