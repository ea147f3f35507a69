const { GUARDED, manyPoints, MIGRATED_POINT, POINT } = require('../support/samples.js');
const { COMMAND, scratch } = require('../support/scratch.js');

test('writes by default, sums up, and says what is left to set up', () => {
  const folder = scratch({ 'src/a.js': POINT, 'src/b.js': GUARDED, 'package.json': '{}' });
  const { stdout, stderr, status } = folder.cli('src/');
  expect([stdout, status, folder.read('src/a.js')]).toEqual(['', 0, MIGRATED_POINT]);
  expect(stderr).toContain(
    'Migrated 1 class in 1 of 2 files: parameter list gone in 1, kept in 0. 1 class left alone.',
  );
  const reason =
    /1 {2}earlier-statement: .*\n.*top of the constructor.\n +src\/b.js:3 {2}Guarded: watch\(this\);/;
  expect(stderr).toMatch(reason);
  expect(stderr).toMatch(/Left to do[^]*npm install[^]*--import ivar-codemod\/register/);
  const again = folder.cli('src/').stderr;
  expect(again).toMatch(reason);
  expect(again).toContain('Nothing to migrate in 2 files. 1 class left alone.');
});

test('says nothing about a setup that is there', () => {
  const folder = scratch({
    'a.js': POINT,
    'package.json': '{}',
    '.babelrc': '{ "plugins": ["ivar-codemod/plugin"] }',
  }).link();
  expect(folder.cli('a.js').stderr).not.toContain('Left to do');
});

test('--dry-run prints a diff that git applies, also below the top of a repository', () => {
  const folder = scratch({ 'app/src/a.js': POINT });
  const cwd = folder.path('app');
  folder.exec('git', ['init']);
  const { stdout, stderr, status } = folder.node([COMMAND, '-d', 'src'], { cwd });
  expect([status, folder.read('app/src/a.js')]).toEqual([0, POINT]);
  expect(stderr).toContain('Would migrate 1 class');
  folder.exec('git', ['apply'], { cwd, input: stdout });
  expect(folder.read('app/src/a.js')).toBe(MIGRATED_POINT);
});

test('--check names the files that would change, and exits 1', () => {
  const folder = scratch({ 'a.js': POINT, 'b.js': MIGRATED_POINT });
  expect(folder.cli('--check', '.')).toMatchObject({ status: 1, stdout: 'a.js\n' });
  expect(folder.cli('--check', 'b.js')).toMatchObject({ status: 0, stdout: '' });
  expect(folder.read('a.js')).toBe(POINT);
});

test('--verbose gives each place, and --quiet nothing', () => {
  const folder = scratch({ 'a.js': GUARDED + POINT });
  expect(folder.cli('-d', '--verbose', 'a.js').stderr).toContain(
    'a.js:4:5  this.x in Guarded, behind line 3',
  );
  expect(folder.cli('--quiet', 'a.js')).toMatchObject({ stdout: '', stderr: '', status: 0 });
});

test('--eject is the way back', () => {
  const folder = scratch({ 'a.js': MIGRATED_POINT });
  expect(folder.cli('--eject', 'a.js').stderr).toContain('Ejected 2 ivars in 1 class');
  expect(folder.read('a.js')).toBe(POINT);
});

test('--help and --version', () => {
  const folder = scratch();
  expect(folder.cli('--help')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('--keep-signature'),
  });
  expect(folder.cli('--version')).toMatchObject({
    status: 0,
    stdout: `${require('../../package.json').version}\n`,
  });
});

test.each([
  [[], 'missing required argument'],
  [['--dryrun', 'a.js'], 'Did you mean --dry-run?'],
  [['--init', 'both', 'a.js'], 'arg, kwarg'],
  [['--jobs', '0', 'a.js'], 'whole number'],
  [['--eject', '--keep-signature', 'a.js'], 'cannot be used with'],
  [['--report', 'out.pdf', 'a.js'], '.html, .json, .md, .patch'],
  [['--report', 'nowhere/out.json', 'a.js'], 'Create it first'],
  [['a.js', 'missing'], 'missing does not exist'],
  [['notes.txt'], 'No file to work on in notes.txt'],
  [['**/*.vue'], 'No file to work on'],
])('%j gets one line and exit 2', (args, expected) => {
  const folder = scratch({ 'a.js': POINT, 'notes.txt': '' });
  const { stdout, stderr, status } = folder.cli(...args);
  expect([stdout, status, folder.read('a.js')]).toEqual(['', 2, POINT]);
  expect(stderr).toMatch(/^ivar-codemod: error: .+\n$/);
  expect(stderr).toContain(expected);
});

test('workers give the same diff', () => {
  const folder = scratch({ ...manyPoints(100), 'src/broken.js': 'class A {' });
  const [one, three] = ['1', '3'].map((jobs) => folder.cli('-d', '--jobs', jobs, 'src'));
  expect(three).toMatchObject({ stdout: one.stdout, stderr: one.stderr, status: 2 });
});

test('a diff is whole in a slow pipe and in a file, and head is no failure', () => {
  const folder = scratch(manyPoints(600));
  const shell = (tail) =>
    folder.exec('bash', [
      '-c',
      `set -o pipefail; "$0" "$1" -d src --quiet ${tail}`,
      process.execPath,
      COMMAND,
    ]);
  const whole = folder.cli('-d', 'src').stdout;
  expect(whole.match(/^\+\+\+ /gm)).toHaveLength(600);
  expect(shell('| (sleep 1; cat)').stdout).toBe(whole);
  expect(shell('> out.diff; cat out.diff').stdout).toBe(whole);
  expect(shell('| head -1')).toMatchObject({ stdout: '--- a/src/point-0.js\n', stderr: '', status: 0 });
});

test('checkJs in a tsconfig keeps signatures', () => {
  const folder = scratch({
    'base.json': '{ "compilerOptions": { "checkJs": true } }',
    'tsconfig.json': '{ /* c */ "extends": "./base.json" }',
    'src/a.js': 'export class A { constructor(x) { this.x = x; } }',
  });
  folder.cli('src');
  expect(folder.read('src/a.js')).toContain('x = ivar.arg(); constructor(x) {}');
});

test('a parent stays as it is while a subclass in another file takes its signature from it', () => {
  const child =
    "import { ivar } from 'ivar-codemod';\nimport Base from './middle.js';\nexport class Child extends Base { z = ivar.arg(); }\n";
  const files = {
    'point.js': POINT,
    'middle.js': "import { Point } from './point.js';\nexport default class Middle extends Point {}\n",
    'child.js': child,
  };
  expect(scratch(files).cli('--check', '.')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('subclass-signature'),
  });
  const mixed = child.replace('extends Base', 'extends mix(Base)');
  expect(
    scratch({ ...files, 'point.js': MIGRATED_POINT, 'child.js': mixed }).cli('--check', '--eject', '.'),
  ).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/subclass-signature[^]*unknown-parent/),
  });
});

test('--eject finds a signature across files, in either module system', () => {
  const [esm, cjs] = ["import { ivar } from 'ivar-codemod';", "const { ivar } = require('ivar-codemod');"];
  const folder = scratch({
    'a-top.cjs': `${cjs} const Emitter = require('node:events');
      class Top extends Emitter { a = ivar.arg(); k = ivar.kwarg({ value: 'k' }); } module.exports = { Top };`,
    'b-middle.cjs': `${cjs} const { Top: Base } = require('./a-top.cjs'); module.exports = class extends Base { b = ivar.arg(); };`,
    'c-plain.mjs': "import Middle from './b-middle.cjs'; export class Plain extends Middle {}",
    'd-index.mjs': "export * from './c-plain.mjs';",
    'main.mjs': `${esm} import { Plain } from './d-index.mjs'; class Child extends Plain { c = ivar.arg(); j = ivar.kwarg(); }
      const { a, b, c, k, j } = new Child(1, 2, 3, { j: 4 }); console.log(a, b, c, k, j);`,
  });
  expect(folder.cli('--eject', '.').stderr).toContain('Ejected 5 ivars in 3 classes, in 3 of 5 files.');
  expect(folder.node(['main.mjs'])).toMatchObject({ stdout: '1 2 3 k 4\n', stderr: '' });
});

test('checkJs in a configuration that tsconfig.json refers to keeps signatures', () => {
  const folder = scratch({
    'tsconfig.json': '{ "files": [], "references": [{ "path": "./config/app.json" }] }',
    'config/app.json': '{ "compilerOptions": { "checkJs": true }, "include": ["../src"] }',
    'src/a.js': 'export class A { constructor(x) { this.x = x; } }',
    'tools/b.js': 'export class B { constructor(x) { this.x = x; } }',
  });
  folder.cli('.');
  expect(
    [folder.read('src/a.js'), folder.read('tools/b.js')].map((text) => text.includes('constructor')),
  ).toEqual([true, false]);
});

test('--partial moves what can move', () => {
  const text = GUARDED.replace('(x) {', '(w, x) {\n    this.w = w;');
  const folder = scratch({ 'a.js': text });
  expect(folder.cli('--check', 'a.js').status).toBe(0);
  folder.cli('--partial', 'a.js');
  expect(folder.read('a.js')).toContain(
    'w = ivar.arg();\n\n  constructor(w, x) {\n    watch(this);\n    this.x = x;',
  );
});

test.each([[[]], [['--dry-run']]])(
  'a library is told to publish built code before anything is written: %j',
  (flags) => {
    const spy = `const fs = require('node:fs'), { renameSync } = fs;
    fs.renameSync = (...paths) => (console.error('WRITTEN'), renameSync(...paths));`;
    const folder = scratch({
      'package.json': '{ "name": "shapes", "files": ["a.js"] }',
      'a.js': POINT,
      'spy.cjs': spy,
    });
    const { stderr } = folder.node(['-r', './spy.cjs', COMMAND, 'a.js', ...flags]);
    expect(stderr).toMatch(/^warning: shapes is a library.*publish built code.*check: false/);
    expect(stderr.includes('WRITTEN')).toBe(flags.length === 0);
  },
);
