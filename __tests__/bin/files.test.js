const fs = require('node:fs');
const { writeAtomically } = require('../../project/files/write.ts');
const { MIGRATED_POINT, POINT } = require('../support/samples.js');
const { COMMAND, scratch } = require('../support/scratch.js');

const changed = (folder, ...args) =>
  folder
    .cli('--check', ...args)
    .stdout.split('\n')
    .filter(Boolean);
const all = (names) => Object.fromEntries(names.map((name) => [name, POINT]));

test('files keep their form, written or patched', () => {
  const note = (text) => `${text}// caf\xe9\n`;
  const forms = {
    'crlf.js': (text) => text.replaceAll('\n', '\r\n'),
    'cr.js': (text) => text.replaceAll('\n', '\r'),
    'mixed.js': (text) => `${text}// other\r\n`,
    'tabs.js': (text) => text.replaceAll('  ', '\t'),
    'bom.js': (text) => `\uFEFF${text}`,
    'no-newline.js': (text) => text.trimEnd(),
    'utf16le.js': (text) => Buffer.from(`\uFEFF${note(text)}`, 'utf16le'),
    'utf16be.js': (text) => Buffer.from(`\uFEFF${note(text)}`, 'utf16le').swap16(),
    'utf16-unmarked.js': (text) => Buffer.from(text, 'utf16le'),
    'latin1.js': (text) => Buffer.from(note(text), 'latin1'),
    'shift-jis.js': (text) =>
      Buffer.concat([Buffer.from(`${text}// `), Buffer.from([0x93, 0xfa, 0x96, 0x7b])]),
    'odd [id] "näme" (1)\t$&.js': (text) => text,
    'with space.js': (text) => text,
  };
  const files = Object.fromEntries(Object.entries(forms).map(([name, form]) => [name, form(POINT)]));
  const [written, patched] = [scratch(files), scratch(files)];
  expect(written.cli(...Object.keys(forms)).status).toBe(0);
  const diff = patched.node([COMMAND, '-d', '.'], { encoding: 'buffer' }).stdout;
  expect(patched.exec('git', ['apply', '--whitespace=nowarn'], { input: diff }).stderr).toBe('');
  for (const [name, form] of Object.entries(forms)) {
    const expected = Buffer.from(form(MIGRATED_POINT)).toString('latin1');
    expect([name, written.read(name, 'latin1'), patched.read(name, 'latin1')]).toEqual([
      name,
      expected,
      expected,
    ]);
  }
});

test.each([
  ['app', ['.'], 'app'],
  ['app', ['.', '../lib'], '.'],
])('in %s of a repository, the patch for %j applies in %s', (from, paths, where) => {
  const folder = scratch({ 'app/a.js': POINT, 'lib/b.js': POINT });
  folder.exec('git', ['init']);
  const { stdout, stderr } = folder.node([COMMAND, '--dry-run', ...paths], { cwd: folder.path(from) });
  expect(stderr.includes('Apply the patch in ../.')).toBe(from !== where);
  expect(folder.exec('git', ['apply'], { input: stdout, cwd: folder.path(where) }).stderr).toBe('');
  expect([folder.read('app/a.js'), folder.read('lib/b.js')]).toEqual([
    MIGRATED_POINT,
    paths[1] ? MIGRATED_POINT : POINT,
  ]);
});

test('the parser fits the file', () => {
  const typed = 'export class A { x: number; constructor(x: number) { this.x = x; } }\n';
  const files = {
    'a.js': `${POINT}const a = <div />;`,
    'b.js': `${POINT}type B = {| b: ?string |};`,
    'c.JSX': `${POINT}const c = <></>;`,
    'd.mjs': `import defer * as a from 'a'; import source b from 'b';\n${POINT}await import.meta.url;`,
    'e.cjs': `${POINT.replace('export ', '')}with (a) return 010;`,
    'f.ts': `${typed}const f = <number>g;`,
    'g.tsx': `${typed}const g = <G<number> />;`,
    'h.mts': `${typed}export @dec class H { @dec accessor h = 1; }`,
    'i.cts': `${typed}class I { @a().b m(@dec i: number) {} }`,
  };
  expect(changed(scratch(files), '.')).toEqual(Object.keys(files));
});

test('honours .gitignore, and passes over what is not source', () => {
  const folder = scratch({
    ...all([
      'a.js',
      'x.gen.js',
      'keep.gen.js',
      'out/a.js',
      'src/a.js',
      'src/local.js',
      'src/y.gen.js',
      'src/z.gen.js',
      'src/out/a.js',
    ]),
    ...all(['node_modules/p/a.js', 'a.min.js', '.cache/a.js']),
    'a.d.ts': 'class {',
    'bundle.js': POINT.replace(/\s+/g, ' ') + 'f(1,2);'.repeat(500),
    'long-string.js': `${POINT}export const image = '${'A'.repeat(50_000)}';`,
    '.git/HEAD': '',
    '.gitignore': '*.gen.js\n!keep.gen.js\nout/\n',
    'src/.gitignore': '/local.js\n!z.gen.js\n!out/\n',
  });
  expect(changed(folder, '.')).toEqual([
    'a.js',
    'keep.gen.js',
    'long-string.js',
    'src/a.js',
    'src/out/a.js',
    'src/z.gen.js',
  ]);
  expect(changed(folder, 'src')).toEqual(['src/a.js', 'src/out/a.js', 'src/z.gen.js']);
  expect(changed(folder, 'out', 'x.gen.js')).toEqual(['out/a.js', 'x.gen.js']);
});

test('takes globs, --ignore and --extensions', () => {
  const folder = scratch(all(['src/a.js', 'src/a.test.js', 'src/b.es6', 'src/old/c.js', 'lib/d.mjs']));
  expect(changed(folder, 'src/**/*.js', 'src/a.js')).toEqual(['src/a.js', 'src/a.test.js', 'src/old/c.js']);
  expect(changed(folder, '{src,lib}/*.{js,mjs}')).toEqual(['lib/d.mjs', 'src/a.js', 'src/a.test.js']);
  expect(changed(folder, '.', '--ignore', '*.test.js', '--ignore', 'src/old/')).toEqual([
    'lib/d.mjs',
    'src/a.js',
  ]);
  expect(changed(folder, '.', '--extensions', '.es6,mjs')).toEqual(['lib/d.mjs', 'src/b.es6']);
});

test('a script is skipped unless it is named', () => {
  const folder = scratch({
    'cli.js': `#!/usr/bin/env node\n${POINT}`,
    'page.js': POINT.replace('export ', ''),
  });
  expect(changed(folder, '.')).toEqual([]);
  folder.cli('cli.js', 'page.js');
  expect(folder.read('cli.js')).toBe(`#!/usr/bin/env node\n${MIGRATED_POINT}`);
  expect(folder.read('page.js')).toMatch(/^const \{ ivar \} = require/);
});

test('links stay links, and modes are kept', () => {
  const folder = scratch(all(['src/a.js', 'elsewhere/b.js']));
  const links = {
    'src/alias.js': 'a.js',
    'src/dead.js': 'gone.js',
    'src/loop': '.',
    'src/self.js': 'self.js',
    'b.js': 'elsewhere/b.js',
  };
  for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, folder.path(name));
  fs.chmodSync(folder.path('src/a.js'), 0o750);
  expect(folder.cli('src', 'src/alias.js', 'b.js').stderr).toContain('in 2 of 2 files');
  expect(Object.keys(links).map((name) => fs.readlinkSync(folder.path(name)))).toEqual(Object.values(links));
  expect([folder.read('src/a.js'), folder.read('elsewhere/b.js')]).toEqual([MIGRATED_POINT, MIGRATED_POINT]);
  expect(fs.statSync(folder.path('src/a.js')).mode & 0o777).toBe(0o750);
});

test('a dead link is named, and the run goes on', () => {
  const folder = scratch(all(['a.js', 'src/b.js']));
  fs.symlinkSync('gone.js', folder.path('src/dead.js'));
  expect(folder.cli('src')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^src.dead.js: warning: .*leads nowhere/),
  });
  expect(folder.cli('src/dead.js', 'a.js')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^src.dead.js: error: /),
  });
  expect([folder.read('a.js'), folder.read('src/b.js')]).toEqual([MIGRATED_POINT, MIGRATED_POINT]);
});

/** Runs the command after `patch` has changed `fs`, since no permission stops root. */
function withFs(folder, patch, ...args) {
  folder.write(
    'patch.cjs',
    `const fs = require('node:fs'), real = { ...fs };
    const refuse = (syscall) => { throw Object.assign(new Error('EACCES: permission denied, ' + syscall), { code: 'EACCES', syscall }); };
    ${patch}`,
  );
  return folder.node(['-r', './patch.cjs', COMMAND, ...args]);
}

test('an unreadable folder is named, and the run goes on', () => {
  const folder = scratch(all(['src/locked/a.js', 'src/z.js']));
  const { stderr, status } = withFs(
    folder,
    "fs.readdirSync = (path, how) => path.endsWith('locked') ? refuse('scandir') : real.readdirSync(path, how);",
    'src',
  );
  expect([status, folder.read('src/z.js')]).toEqual([2, MIGRATED_POINT]);
  expect(stderr).toMatch(/^src.locked: error: EACCES.*--ignore/);
});

test('an unwritable report fails before anything is written', () => {
  const folder = scratch({ 'a.js': POINT, 'out/keep': '' });
  const patch =
    "fs.openSync = (path, ...more) => /^out/.test(path) ? refuse('open') : real.openSync(path, ...more);";
  const { stderr, status } = withFs(folder, patch, 'a.js', '--report', 'out/report.json');
  expect([status, folder.read('a.js')]).toEqual([2, POINT]);
  expect(stderr).toContain('out/report.json cannot be written');
});

test('an interrupt in the middle of a write leaves whole files and no other', () => {
  const folder = scratch(all(['src/a.js', 'src/b.js', 'src/c.js', 'src/d.js']));
  const patch = "fs.fsyncSync = () => process.kill(process.pid, 'SIGINT');";
  expect(withFs(folder, patch, 'src').signal).toBe('SIGINT');
  expect(fs.readdirSync(folder.path('src'))).toEqual(['a.js', 'b.js', 'c.js', 'd.js']);
  expect([folder.read('src/a.js'), folder.read('src/d.js')]).toEqual([MIGRATED_POINT, POINT]);
});

test('a write keeps hard links, owner and group', () => {
  const folder = scratch(all(['a.js', 'b.js', 'c.js']));
  fs.linkSync(folder.path('a.js'), folder.path('other-name'));
  const owner = process.getuid() === 0 ? [4321, 8765] : [process.getuid(), process.getgid()];
  for (const name of ['b.js', 'c.js']) fs.chownSync(folder.path(name), ...owner);
  folder.cli('a.js', 'b.js');
  withFs(folder, "fs.fchownSync = () => refuse('fchown');", 'c.js');
  expect(['other-name', 'b.js', 'c.js'].map((name) => folder.read(name))).toEqual(
    Array(3).fill(MIGRATED_POINT),
  );
  expect(
    ['b.js', 'c.js'].map((name) => fs.statSync(folder.path(name))).map(({ uid, gid }) => [uid, gid]),
  ).toEqual([owner, owner]);
});

test("honours git's global excludes, and Windows separators in --ignore", () => {
  const folder = scratch({
    ...all(['a.js', 'mine.js', 'src/old/b.js']),
    'home/git/ignore': 'mine.js',
    'home/other': 'a.js',
  });
  folder.exec('git', ['init']);
  const env = { XDG_CONFIG_HOME: folder.path('home'), HOME: folder.path('home') };
  const listed = () => folder.node([COMMAND, '--check', '.', '--ignore', 'src\\old\\*.js'], { env }).stdout;
  expect(listed()).toBe('a.js\n');
  folder.write('home/.gitconfig', '[core]\n\texcludesFile = ~/other\n');
  expect(listed()).toBe('mine.js\n');
});

test('a file that fails is named and left alone, and the rest go on', () => {
  const files = {
    'a-broken.js': `${POINT}\nconst = 1;`,
    'b-deep.js': `${POINT}${'[\n'.repeat(50_000)}${']\n'.repeat(50_000)}`,
    'c-large.js': POINT + '//\n'.repeat(4_000_000),
    'd-misused.js': `import { ivar } from 'ivar-codemod';\n${POINT}ivar();`,
  };
  const folder = scratch({ ...files, 'z.js': POINT });
  const { stderr, status } = folder.cli('.');
  expect(status).toBe(2);
  expect(stderr).toMatch(/^a-broken\.js:8:7: error: Unexpected token\. Fix/m);
  expect(stderr).toMatch(/^b-deep\.js: error: .*nested too deeply/m);
  expect(stderr).toMatch(/^c-large\.js: error: .*10 MB/m);
  expect(stderr).toMatch(/^d-misused\.js:8:1: error: .*IVAR_MISPLACED/m);
  expect(Object.entries(files).every(([name, text]) => folder.read(name) === text)).toBe(true);
  expect(folder.read('z.js')).toBe(MIGRATED_POINT);
});

test('a code page that breaks the syntax is named as a cause', () => {
  const folder = scratch({ 'a.js': Buffer.from(`${POINT}const table = '\x95\x5c';`, 'latin1') });
  expect(folder.cli('a.js').stderr).toMatch(/^a\.js:7:15: error: .*save it as UTF-8/);
});

test('a write that runs out of room leaves the file whole', () => {
  const large = POINT + '// padding\n'.repeat(1000);
  const folder = scratch({ 'large.js': large, 'small.js': POINT });
  const { stderr, status } = folder.exec('bash', [
    '-c',
    'trap "" XFSZ; ulimit -f 4; "$0" "$1" .',
    process.execPath,
    COMMAND,
  ]);
  expect([status, folder.read('large.js'), folder.read('small.js')]).toEqual([2, large, MIGRATED_POINT]);
  expect(stderr).toMatch(/large\.js: error: EFBIG.*free space/);
  expect(fs.readdirSync(folder.cwd)).toEqual(['large.js', 'small.js']);
});

test('a kill in the middle of a write leaves the file whole', () => {
  const kill = `const fs = require('node:fs'), { writeFileSync } = fs;
    fs.writeFileSync = (to, bytes) => { writeFileSync(to, bytes.subarray(0, 20)); process.kill(process.pid, 'SIGKILL'); };`;
  const folder = scratch({ 'a.js': POINT, 'kill.cjs': kill });
  expect(folder.node(['-r', './kill.cjs', COMMAND, 'a.js']).signal).toBe('SIGKILL');
  expect(folder.read('a.js')).toBe(POINT);
});

test('a file edited during the run is not overwritten', () => {
  const folder = scratch({ 'a.js': 'edited' });
  expect(() => writeAtomically(folder.path('a.js'), 'migrated', Buffer.from('as it was read'))).toThrow(
    'edited during the run',
  );
  expect([folder.read('a.js'), fs.readdirSync(folder.cwd)]).toEqual(['edited', ['a.js']]);
});
