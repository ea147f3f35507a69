// Whether `this.level = 0` may become a plain field, beside files that have nothing to do with its class.
const { Projects } = require('../../project/projects.ts');
const { scratch } = require('../support/scratch.js');

function isPlainBeside(files, lamp = 'export class Lamp {}') {
  const folder = scratch({
    'app/package.json': '{ "private": true }',
    'app/lamp.js': lamp,
    '.git/HEAD': '',
    ...files,
  });
  const path = folder.path('app/lamp.js');
  const index = new Projects(folder.cwd).indexAround(path);
  const [start] = index.fileAt(path).classes.keys();
  return index.familyOf(path, start).isPlain('level');
}

test.each([
  ['a.js', 'class A { get level() {} }'],
  ['a.js', "class A { set /* loud */ 'level'(value) {} }"],
  ['a.js', 'class A { set l\\u0065vel(value) {} }'],
  ['a.js', 'class A { accessor level; }'],
  ['a.js', 'class A { /** Watched. */ @watched level; }'],
  ['a.ts', 'class A { constructor(@watched private level: number) {} }'],
  ['a.js', "import { ivar } from 'ivar-codemod'; class A { #level = ivar({ writer: true }); }"],
  ['a.js', "import { ivar } from 'ivar-codemod'; class A { #level = ivar({ accessor: true }); }"],
  ['a.js', 'export const mixin = { set level(value) {} };'],
  ['a.js', 'export const descriptors = { level: { set() {} } };'],
  ['a.js', "createClass(A, [{ key: 'level', set: function () {} }]);"],
  ['a.js', "Reflect.defineProperty(target, 'level', descriptor);"],
  ['a.js', 'Object.defineProperties(target, { level: descriptor });'],
  ['a.js', "target.__defineSetter__('level', paint);"],
  ['a.js', 'export const watch = (type, key) => Object.defineProperty(type.prototype, key, { set: paint });'],
  ['a.js', 'export const watch = (one, key) => Object.defineProperty(one.__proto__, key, { get: read });'],
  [
    'a.js',
    'export const watch = (one, key) => Object.defineProperty(one.constructor.prototype, key, logged());',
  ],
  [
    'a.js',
    'export const derive = (type, key) => (type.prototype = Object.create(base, { [key]: logged() }));',
  ],
  ['a.js', 'export const watch = (type, key) => type.prototype.__defineSetter__(key, paint);'],
  ['a.js', 'Object.defineProperty(Object.prototype, key, { set: paint });'],
  ['a.js', "const KEY = 'level'; class A extends load() { set [KEY](value) {} }"],
  [
    'a.js',
    "class A extends load() {} for (const key of ['level']) Object.defineProperty(A.prototype, key, logged());",
  ],
  [
    'a.js',
    'class A extends load() {} const all = { level: logged() }; Object.defineProperties(A.prototype, all);',
  ],
  [
    'a.js',
    "class A extends load() {} const define = Object.defineProperty; define(A.prototype, 'level', logged());",
  ],
  ['a.js', 'class A { set level(value) {'],
  ['a.vue', '<script>class A { set level(value) {} }</script>'],
  ['a.astro', '---\nclass A { set level(value: number) {} }\n---\n<p></p>'],
  ['.hidden/a.js', 'class A { set level(value) {} }'],
])('not beside %s with %s', (name, text) => expect(isPlainBeside({ [name]: text })).toBe(false));

test.each([
  ['a.js', '// set level(value) {}\nexport const hint = "get level() {}";'],
  ['a.js', 'class A { level() {} static set level(value) {} get other() {} }'],
  ['a.js', "Object.defineProperty(target, 'level', { value: 1 });"],
  ['a.js', 'function A() {} Object.defineProperty(A.prototype, key, { set: paint });'],
  [
    'a.js',
    'export const mix = (type, from) => Object.defineProperties(type.prototype, Object.getOwnPropertyDescriptors(from));',
  ],
  ['a.js', 'class A { add(key) { Object.defineProperty(this.constructor.prototype, key, logged()); } }'],
  ['a.vue', '<template><p @click="set(level)" /></template><script>export default {};</script>'],
  ['node_modules/a/a.js', 'class A { set level(value) {} }'],
])('also beside %s with %s', (name, text) => expect(isPlainBeside({ [name]: text })).toBe(true));

test('not beside a file that is too large to parse', () => {
  const text = `class A { set level(value) {} }\n${'// Nothing to see.\n'.repeat(600_000)}`;
  expect(isPlainBeside({ 'a.js': text })).toBe(false);
});

test('a file with an extension from the command line counts', () => {
  const folder = scratch({
    'package.json': '{ "private": true }',
    'lamp.js': 'export class Lamp { constructor(room) { this.level = 0; this.room = room; } }',
    'dimmer.es6': 'export class Dimmer extends load() { set level(value) {} }',
  });
  expect(folder.cli('--dry-run', '.').stdout).toContain('{ level = 0;');
  expect(folder.cli('--dry-run', '--extensions', 'js,es6', '.').stdout).toContain(
    'level = ivar({ value: 0 })',
  );
});

test('a project that its repository ignores is still read', () => {
  const files = { '.gitignore': 'app', 'app/.hidden/a.js': 'class A { set level(value) {} }' };
  expect(isPlainBeside(files)).toBe(false);
});

test.each([
  'export class Lamp { constructor() { watch(this.constructor); } }',
  'export class Lamp { constructor() { watch(new.target); } }',
  'export class Lamp { start() { watch(Object.getPrototypeOf(this)); } }',
  'exports.Lamp = class {}; watch(exports.Lamp);',
])('not where the class gets out, as in %s', (lamp) => expect(isPlainBeside({}, lamp)).toBe(false));

test('also where it only uses its own constructor', () => {
  const lamp = 'export class Lamp { copy() { return new this.constructor(this.constructor.name); } }';
  expect(isPlainBeside({}, lamp)).toBe(true);
});
