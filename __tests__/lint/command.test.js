const { COMMAND, scratch } = require('../support/scratch.js');

const TYPO =
  'export class Order {\n  extras = [];\n  count() {\n    return this.extars.length; // </pre><script> ````\n  }\n}\n';
const WARNING =
  'src/order.js:4:17: warning: unknown instance variable this.extars. Did you mean: this.extras? [unknown-ivar]\n';
const projectOf = (files) => scratch({ 'package.json': '{}', 'src/order.js': TYPO, ...files });

test('--typos prints findings, exits 1, and writes and runs nothing', () => {
  const folder = projectOf({
    'src/run.js': "require('fs').writeFileSync('ran', ''); class A { constructor(x) { this.x = x; } }",
  });
  const before = folder.exec('sh', ['-c', 'ls -R; cat src/*']).stdout;
  expect(folder.cli('--typos', 'src')).toMatchObject({
    status: 1,
    stdout: WARNING,
    stderr: '1 finding in 2 classes, in 2 files.\n',
  });
  expect(folder.cli('--typos', 'src', '--quiet')).toMatchObject({ status: 1, stdout: WARNING, stderr: '' });
  expect(folder.cli('--typos', 'src', '--ignore', 'order.js')).toMatchObject({ status: 0, stdout: '' });
  expect(folder.exec('sh', ['-c', 'ls -R; cat src/*']).stdout).toBe(before);
});

test('it reports on the named paths, and knows the whole project', () => {
  const folder = projectOf({ 'other/a.js': 'order.extars = []; class A { m() { this.gone(); } }' });
  expect(folder.cli('--typos', 'src')).toMatchObject({ status: 0, stdout: '' });
});

test('a bundle of the project and a huge string hide no finding', () => {
  const data = (size) => `export const data = '${'A'.repeat(size)}'; // extars`;
  const folder = projectOf({ 'build/all.js': TYPO + data(11_000_000), 'build/data.js': data(9_000_000) });
  expect(folder.cli('--typos', 'src')).toMatchObject({ status: 1, stdout: WARNING });
});

test('a terminal gets a code frame', () => {
  const folder = projectOf({ 'tty.cjs': 'process.stdout.isTTY = true;' });
  expect(folder.node(['-r', './tty.cjs', COMMAND, '--typos', 'src']).stdout).toMatch(
    /> 4 \| {5}return this.extars.*\n +\| {17}\^{6}\n/,
  );
});

test('misused macros are findings, and a broken file is a failure', () => {
  const folder = projectOf({
    'src/a.js': "import { ivar } from 'ivar-codemod';\nclass A { x = ivar.arg({ valeu: 1 }); }\nivar();",
    'src/b.js': 'class B { m() { this.',
  });
  const { stdout, stderr, status } = folder.cli('--typos', 'src');
  expect(stdout).toMatch(
    /^src.a.js:2:26: warning: .*IVAR_UNKNOWN_OPTION\]\nsrc.a.js:3:1: warning: .*IVAR_MISPLACED\]\nsrc.order.js/,
  );
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^src.b.js:1:22: error: /)]);
});

test('the reports hold the findings, and source stays text', () => {
  const folder = projectOf();
  const report = (name) => (folder.cli('--typos', 'src', '--report', name), folder.read(name));
  expect(JSON.parse(report('out.json'))).toEqual({
    version: 1,
    mode: 'typos',
    totals: { files: 1, classes: 1, objects: 0, open: 0, findings: 1, failed: 0 },
    findings: [
      {
        code: 'unknown-ivar',
        name: 'extars',
        className: 'Order',
        file: 'src/order.js',
        line: 4,
        column: 17,
        suggestion: 'extras',
        message: expect.any(String),
      },
    ],
    failures: [],
    unread: [],
  });
  expect(report('out.html')).toContain('&lt;/pre&gt;&lt;script&gt;');
  expect(report('out.md')).toMatch(/^`````text\n[^]*this.extars[^]*\n`````$/m);
  expect(folder.cli('--typos', 'src', '--report', 'out.patch')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('.html, .json, .md'),
  });
});

test('--disable turns a rule off, and no other rule reports its findings', () => {
  const folder = projectOf({ 'src/jobs.js': 'export const size = (jobs) => jobs.lenght + jobs.length;' });
  const run = (...args) => folder.cli('--typos', 'src', ...args);
  expect(run().stdout).toMatch(/^src.jobs.js.*\[misspelled-name\]\nsrc.order.js/);
  expect(run('--disable', 'misspelled-name').stdout).toBe(WARNING);
  expect(run('--disable', 'unknown-ivar', '--disable', 'split-ivar,misspelled-name')).toMatchObject({
    status: 0,
    stdout: '',
  });
  expect(run('--disable', 'slips')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('The rules are unknown-ivar, '),
  });
  expect(folder.cli('src', '--disable', 'split-ivar')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('only with --typos'),
  });
});

test('the summary and the report say what was not checked', () => {
  const folder = projectOf({
    'src/a.coffee': 'class A',
    'src/B.vue': '<script lang="coffee">export default\n  name: "b"</script>',
    'src/broken.js': 'class {',
    'src/view.js': "import { View } from 'kit';\nexport class Menu extends View { m() { this.draw(); } }",
    'src/store.js': 'export const store = { size: 0, m() { return this.size; } };',
  });
  const { stderr } = folder.cli('--typos', 'src', '--report', 'out.json');
  expect(stderr).toContain(
    '1 finding in 2 classes and 1 other object, in 5 files. 1 file failed.\n' +
      'Not read: 2 coffee files.\nChecked in part: 2 classes or objects that may get names from outside.\n',
  );
  expect(JSON.parse(folder.read('out.json')).unread.map(({ path }) => path)).toEqual([
    'src/a.coffee',
    'src/B.vue',
  ]);
});

test('components are read unless --extensions leaves them out', () => {
  const folder = scratch({
    'package.json': '{}',
    'a.js': '',
    'B.VUE': '<script>export default { props: ["size"], mounted() { this.szie; } };</script>',
  });
  expect(folder.cli('--typos', '.').status).toBe(1);
  expect(folder.cli('--typos', '.', '--extensions', 'js').status).toBe(0);
});

test('many comments after the word "from" do not stall the search for imports', () => {
  const folder = projectOf({
    'src/base.js': 'export class Base { m() { return this.gone; } }',
    'other/notes.js': `// taken from\n${'/* note */\n'.repeat(60)}export const gone = 1;`,
  });
  expect(folder.cli('--typos', 'src/base.js').stdout).toContain('this.gone');
});

test('--typos needs no path, and a migration does', () => {
  const folder = projectOf();
  expect(folder.cli('--typos')).toMatchObject({ status: 1, stdout: WARNING });
  expect(folder.cli()).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("missing required argument 'paths'"),
  });
});

test('a report marks a name that is far along a line', () => {
  const folder = projectOf({ 'src/order.js': TYPO.replace('return', `return ${'1 + '.repeat(90)}`) });
  folder.cli('--typos', '--report', 'out.html');
  expect(folder.read('out.html')).toContain('this.<mark>extars</mark>.length');
});
