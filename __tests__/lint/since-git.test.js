// How `--since` deals with git: what it refuses, where it runs, and that it writes nothing.
const fs = require('node:fs');
const { pathToFileURL } = require('node:url');
const { placesIn, repositoryOf } = require('../support/repository.js');
const { scratch } = require('../support/scratch.js');

const FILES = {
  'src/base.js': 'export class Base { total = 0; count() { return this.cuont; } }\n',
  'src/shop/cart.js':
    "import { Base } from '../base.js';\nexport class Cart extends Base { m() { return this.total; } }\n",
};
const RENAMED = FILES['src/base.js'].replace('total', 'sum');
const refusal = (pattern) => ({ status: 2, stdout: '', stderr: expect.stringMatching(pattern) });

describe('it exits with 2, the cause and the remedy', () => {
  test('without git', () => {
    const result = repositoryOf(FILES).typos(['--since', 'main'], { env: { PATH: scratch().cwd } });
    expect(result).toMatchObject(refusal(/needs git, .* Install it/));
  });

  test('without a repository, or a commit in it', () => {
    const folder = scratch(FILES);
    expect(folder.cli('--typos', '--since', 'main')).toMatchObject(
      refusal(/needs a git repository.* Run it in a clone/),
    );
    folder.exec('git', ['init', '-q']);
    expect(folder.cli('--typos', '--since', 'HEAD')).toMatchObject(refusal(/no commit .* Commit first/));
  });

  test.each(['mian', '^main', 'main:src', 'HEAD~9'])('for the ref %s', (ref) => {
    expect(repositoryOf(FILES).typos(['--since', ref])).toMatchObject(
      refusal(/Git knows no commit .* git fetch/),
    );
  });

  test.each(['--output=made', '--all', '-q', '', 'main..work'])('for "%s", which git never gets', (ref) => {
    const repository = repositoryOf(FILES);
    expect(repository.typos([`--since=${ref}`])).toMatchObject(refusal(/needs a branch, a tag or a commit/));
    expect(repository.git('status', '--porcelain')).toBe('');
  });

  test('for a ref with another history', () => {
    const repository = repositoryOf(FILES);
    repository.git('checkout', '-q', '--orphan', 'alone');
    repository.write('other.js', '');
    repository.commit();
    expect(repository.since()).toMatchObject(refusal(/no commit in common. Name the branch/));
  });

  test('in a shallow clone that lacks the merge base, or the ref', () => {
    const repository = repositoryOf(FILES);
    repository.write('src/base.js', RENAMED);
    repository.commit();
    const { cwd } = scratch();
    repository.git('clone', '-q', '--depth=1', '--no-single-branch', pathToFileURL(repository.cwd).href, cwd);
    const since = (ref) => repository.typos(['--since', ref], { cwd });
    expect(since('origin/main')).toMatchObject(refusal(/shallow clone lacks the merge base.*--unshallow/));
    expect(since('HEAD~1')).toMatchObject(refusal(/knows no commit.*--unshallow/));
    repository.git('-C', cwd, 'fetch', '-q', '--unshallow');
    expect(placesIn(since('origin/main'))).toEqual(['src/shop/cart.js:2 total']);
  });

  test('for a path outside the repository, and without --typos', () => {
    const repository = repositoryOf(FILES);
    expect(repository.since(scratch(FILES).cwd)).toMatchObject(refusal(/is outside the repository/));
    expect(repository.cli('src', '--since', 'main')).toMatchObject(refusal(/only with --typos/));
  });
});

test('it leaves the working tree, the index and the stash as they are', () => {
  const repository = repositoryOf(FILES);
  repository.write('src/base.js', '// stashed');
  repository.git('stash', '-q');
  repository.write('src/base.js', RENAMED);
  // A stale entry, which `git status` and `git diff` would write back.
  fs.utimesSync(repository.path('src/shop/cart.js'), 1, 1);
  const stateOf = () =>
    fs
      .readdirSync(repository.cwd, { recursive: true })
      .map((name) => [name, fs.statSync(repository.path(name)).mtimeMs]);
  const before = stateOf();
  expect(repository.since().stderr).toContain('1 source file changed');
  expect(stateOf()).toEqual(before);
});

test('from a subfolder it reports on that, and knows the change outside it', () => {
  const repository = repositoryOf(FILES);
  repository.write('src/base.js', `${RENAMED}class Other { m() { this.gone(); } }`);
  expect(repository.typos(['--since', 'main'], { cwd: repository.path('src/shop') }).stdout).toBe(
    'cart.js:2:52: warning: this.total is no longer defined. This change renamed it to this.sum (../base.js:1). [removed-name]\n',
  );
});

test('it works in a linked worktree, also from a subfolder in a hook', () => {
  const repository = repositoryOf(FILES);
  const linked = scratch();
  repository.git('worktree', 'add', '-q', '--detach', linked.cwd);
  linked.write('src/base.js', RENAMED);
  const env = { GIT_DIR: repository.git('-C', linked.cwd, 'rev-parse', '--absolute-git-dir') };
  expect(placesIn(repository.typos(['--since', 'main'], { cwd: linked.path('src'), env }))).toEqual([
    'shop/cart.js:2 total',
  ]);
  expect(repository.since().status).toBe(0);
});

test('a submodule is compared with the commit that the merge base has for it', () => {
  const library = repositoryOf({ 'base.js': FILES['src/base.js'] });
  library.remove('package.json');
  library.commit();
  const repository = repositoryOf({ 'cart.js': FILES['src/shop/cart.js'].replace('../', './lib/') });
  repository.git('submodule', 'add', '-q', library.cwd, 'lib');
  repository.commit();
  const since = () => repository.typos(['--since', 'work']);
  expect(since()).toMatchObject({ status: 0, stderr: expect.stringContaining('1 older finding') });
  repository.write('lib/base.js', RENAMED);
  repository.git('-C', 'lib', 'commit', '-q', '-a', '-m', 'A rename');
  expect(placesIn(since())).toEqual(['cart.js:2 total']);

  repository.git('-C', 'lib', 'checkout', '-q', 'HEAD~');
  repository.git('mv', 'lib', 'moved');
  repository.edit('cart.js', './lib/', './moved/');
  expect(since()).toMatchObject({ status: 0, stderr: expect.stringContaining('1 older finding') });
  repository.git('mv', 'moved', 'lib');
  repository.edit('cart.js', './moved/', './lib/');

  repository.remove('lib/.git');
  repository.git('init', '-q', 'lib');
  expect(since()).toMatchObject(refusal(/submodule .* lacks \w+, .* git fetch/));
  repository.remove('lib');
  expect(placesIn(since())).toEqual(['cart.js:2 total']);
  fs.mkdirSync(repository.path('lib'));
  expect(since().status).toBe(0);
});

test('files that a sparse checkout leaves out were not deleted', () => {
  const repository = repositoryOf({
    'lib/clock.js': 'export class Clock { rewindAll() {} }',
    'src/use.js': 'export const run = (any) => any.rewindAll();',
  });
  repository.git('sparse-checkout', 'set', 'src');
  expect(repository.since()).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('No source file changed'),
  });
});

test('names with spaces, quotes and other letters are compared too', () => {
  const name = 'src/ä "b"\tc.js';
  const repository = repositoryOf({ [name]: FILES['src/base.js'] });
  repository.edit(name, 'export', '\nexport');
  expect(repository.since()).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/1 source file changed.*1 older finding/),
  });
});

test.each(['--assume-unchanged', '--skip-worktree'])(
  'a file that is marked with %s is compared too',
  (mark) => {
    const repository = repositoryOf(FILES);
    repository.git('update-index', mark, 'src/base.js');
    repository.write('src/base.js', RENAMED);
    expect(placesIn(repository.since())).toEqual(['src/shop/cart.js:2 total']);
  },
);

test('in the middle of a merge, what the ref brings is not new', () => {
  const repository = repositoryOf(FILES);
  repository.write('other.js', '');
  repository.commit();
  repository.git('checkout', '-q', 'main');
  repository.write('src/base.js', RENAMED);
  repository.commit();
  repository.git('checkout', '-q', 'work');
  repository.git('merge', '-q', '--no-commit', 'main');
  expect(repository.since()).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('2 older findings'),
  });
});
