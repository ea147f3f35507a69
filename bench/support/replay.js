// `--since` on a commit of a clone, as a check of its pull request would have run. The clone is not changed.
const { execFileSync, spawnSync } = require('node:child_process');
const fs = require('node:fs');
const { tmpdir } = require('node:os');
const { join, resolve } = require('node:path');
const { findClone } = require('./clones.js');
const { COMMAND } = require('./corpus.js');

const SOURCES = [
  'js',
  'jsx',
  'mjs',
  'cjs',
  'ts',
  'tsx',
  'vue',
  'svelte',
  'json',
  'html',
  'hbs',
  'yml',
  'coffee',
  'gitignore',
];

/** A working tree of its own, which borrows the clone's objects. */
class Replay {
  constructor(clones, repo) {
    const clone = findClone(clones, repo);
    this.top = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'ivar-replay-')));
    this.folder = join(this.top, 'tree');
    fs.mkdirSync(this.folder);
    const objects = execFileSync('git', ['rev-parse', '--git-path', 'objects'], {
      cwd: clone,
      encoding: 'utf8',
    });
    this.git('init', '-q');
    fs.writeFileSync(join(this.folder, '.git/objects/info/alternates'), resolve(clone, objects.trim()));
    this.git('config', 'core.symlinks', 'false');
  }

  git(...args) {
    return execFileSync('git', args, {
      cwd: this.folder,
      encoding: 'utf8',
      maxBuffer: 1 << 28,
      stdio: 'pipe',
    }).trim();
  }

  /** A partial clone may lack its largest files, which are then left out, as a sparse checkout would. */
  checkOut(commit) {
    const missing =
      this.git('rev-list', '--objects', '--missing=print', '--no-walk', commit, `${commit}^`).match(
        /(?<=^\?)\w+/gm,
      ) ?? [];
    const entries = [commit, `${commit}^`].flatMap((one) => this.git('ls-tree', '-r', '-z', one).split('\0'));
    const lacking = entries
      .filter((line) => missing.some((id) => line.includes(id)))
      .map((line) => `!/${line.split('\t')[1]}`);
    fs.writeFileSync(
      join(this.folder, '.git/info/sparse-checkout'),
      [...SOURCES.map((one) => `*.${one}`), ...lacking].join('\n'),
    );
    this.git('-c', 'core.sparseCheckout=true', 'checkout', '-q', '--force', '--detach', commit);
  }

  /** The JSON report, or nothing if the command refused to run. */
  since(commit, paths) {
    this.checkOut(commit);
    const report = join(this.top, 'report.json');
    fs.rmSync(report, { force: true });
    const args = [
      COMMAND,
      '--typos',
      '--since',
      'HEAD^',
      '--report',
      report,
      ...paths.filter((path) => fs.existsSync(join(this.folder, path))),
    ];
    spawnSync(process.execPath, args, { cwd: this.folder, stdio: 'ignore' });
    return fs.existsSync(report) ? JSON.parse(fs.readFileSync(report, 'utf8')) : undefined;
  }
}

function withReplay(clones, repo, use) {
  const replay = new Replay(clones, repo);
  try {
    return use(replay);
  } finally {
    fs.rmSync(replay.top, { recursive: true, force: true });
  }
}

module.exports = { withReplay };
