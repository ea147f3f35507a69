const { spawn } = require('node:child_process');
const fs = require('node:fs');
const { join } = require('node:path');
const { SummaryCache } = require('../../dist/cjs/project/summary-cache.js');
const { COMMAND, scratch } = require('../support/scratch.js');

const CACHE = 'node_modules/.cache/ivar-codemod';
const TELL =
  "process.on('exit', () => console.error(Object.keys(require.cache).some((path) => /parser.lib/.test(path))));";

function project() {
  const folder = scratch({
    'package.json': '{ "private": true }',
    'node_modules/tell.cjs': TELL,
    'base.js': 'export class Base { items = []; }',
    'list.js': `import { Base } from './base.js';
export class List extends Base { constructor(name) { super(); this.name = name; } count() { return this.itmes; } }`,
  });
  const typos = (env) => {
    const args = ['-r', './node_modules/tell.cjs', COMMAND, '--typos', '--quiet', '.'];
    const { stdout, stderr } = folder.node(args, { env });
    return { stdout, parsed: JSON.parse(stderr) };
  };
  return { ...folder, typos };
}

const entriesIn = (folder) =>
  fs
    .readdirSync(folder, { recursive: true })
    .map((name) => join(folder, name))
    .filter((path) => fs.statSync(path).isFile());

const FOUND = expect.stringContaining('this.itmes. Did you mean: this.items?');

test('a second run parses nothing, also after a file has moved', () => {
  const folder = project();
  expect([folder.typos(), folder.typos()]).toEqual([
    { stdout: FOUND, parsed: true },
    { stdout: FOUND, parsed: false },
  ]);
  fs.renameSync(folder.path('list.js'), folder.path('moved.js'));
  expect(folder.typos()).toEqual({ stdout: expect.stringMatching(/^moved.js:2/), parsed: false });
});

test('a change is seen, though the size and the time of the file stay', () => {
  const folder = project();
  folder.typos();
  const { atime, mtime } = fs.statSync(folder.path('base.js'));
  folder.write('base.js', 'export class Base { itmes = []; }');
  fs.utimesSync(folder.path('base.js'), atime, mtime);
  expect(folder.typos().stdout).toBe('');
});

test('the same text under another extension is another entry', () => {
  const text = 'class A { size = 1; m() { return <number>this.size; } }';
  const folder = scratch({ 'package.json': '{}', 'a.ts': text, 'b.tsx': text });
  for (const run of [1, 2].map(() => folder.cli('--typos', '.')))
    expect(run.stderr).toMatch(/^b.tsx:1.*\nNo findings in 1 class, in 2 files. 1 file failed/);
});

test.each([
  ['cut short', (bytes) => bytes.subarray(0, 60)],
  ['empty', () => ''],
  ['changed within valid JSON', (bytes) => bytes.toString().replaceAll('items', 'itmes')],
  ["another's", (_, other) => other],
])('an entry that is %s changes no result, and is replaced', (_, damage) => {
  const folder = project();
  folder.typos();
  const entries = entriesIn(folder.path(CACHE));
  const stored = entries.map((path) => fs.readFileSync(path));
  entries.forEach((path, at) => fs.writeFileSync(path, damage(stored[at], stored[1 - at])));
  expect([folder.typos(), folder.typos()]).toEqual([
    { stdout: FOUND, parsed: true },
    { stdout: FOUND, parsed: false },
  ]);
});

test('a cache that is off, or cannot be written, changes no result', () => {
  const folder = project();
  for (const IVAR_CACHE of ['0', folder.path('base.js/below')])
    expect([folder.typos({ IVAR_CACHE }), folder.typos({ IVAR_CACHE })]).toEqual(
      Array(2).fill({ stdout: FOUND, parsed: true }),
    );
  expect(fs.existsSync(folder.path(CACHE))).toBe(false);
});

test('only their owner can read the entries', () => {
  const folder = project();
  folder.typos();
  const modes = [folder.path(CACHE), ...entriesIn(folder.path(CACHE))].map(
    (path) => fs.statSync(path).mode & 0o077,
  );
  expect(modes).toEqual([0, 0, 0]);
});

test('parallel runs share a cache', async () => {
  const folder = project();
  const env = { ...process.env, IVAR_CACHE: folder.path(CACHE) };
  const run = async () =>
    (
      await spawn(process.execPath, [COMMAND, '--typos', '.'], { cwd: folder.cwd, env }).stdout.toArray()
    ).join('');
  expect(await Promise.all([run(), run(), run(), run()])).toEqual(Array(4).fill(FOUND));
  expect(folder.typos()).toEqual({ stdout: FOUND, parsed: false });
});

test('a dry run is the same cold and warm', () => {
  const folder = project();
  const [cold, warm] = [1, 2].map(() => folder.cli('--dry-run', '.').stdout);
  expect([cold, warm]).toEqual([expect.stringContaining('name = ivar.arg()'), cold]);
});

test('the cache stays within its bound over many runs, and keeps the newest entry', () => {
  const { cwd } = scratch();
  const bound = 1024 * 1024;
  for (let run = 0; run < 4; run++) {
    const cache = new SummaryCache(cwd, bound);
    for (let file = 0; file < 200; file++) {
      const key = cache.keyOf('a.js', `${run} ${file}`);
      cache.write(key, JSON.stringify('x'.repeat(4000)));
      expect(cache.read(key)).toHaveLength(4002);
    }
    cache.write(cache.keyOf('a.js', 'huge'), 'x'.repeat(2 * bound));
  }
  const held = entriesIn(cwd).reduce((sum, path) => sum + fs.statSync(path).size, 0);
  expect(held).toBeGreaterThan(bound / 2);
  expect(held).toBeLessThanOrEqual(bound);
});
