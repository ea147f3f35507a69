// Scratch folders outside the checkout, and the built command to run in them.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const { tmpdir } = require('node:os');
const { dirname, join } = require('node:path');

const ROOT = join(__dirname, '../..');
const COMMAND = join(ROOT, require('../../package.json').bin['ivar-codemod']);
const folders = [];
/** Stands for the user's own cache folder. */
let caches;

afterAll(() => {
  for (const folder of folders.splice(0)) fs.rmSync(folder, { recursive: true, force: true });
});

function makeFolder() {
  folders.push(fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'ivar-test-'))));
  return folders.at(-1);
}

function scratch(files = {}) {
  const cwd = makeFolder();
  const path = (name) => join(cwd, name);
  const write = (name, content) => {
    fs.mkdirSync(dirname(path(name)), { recursive: true });
    fs.writeFileSync(path(name), content);
  };
  const exec = (program, args, { env, ...options } = {}) => {
    const inherited = {
      ...process.env,
      NODE_ENV: undefined,
      FORCE_COLOR: undefined,
      GITHUB_ACTIONS: undefined,
      JEST_WORKER_ID: undefined,
      IVAR_CACHE: undefined,
      XDG_CACHE_HOME: (caches ??= makeFolder()),
    };
    return spawnSync(program, args, {
      cwd,
      encoding: 'utf8',
      maxBuffer: 1 << 28,
      env: { ...inherited, ...env },
      ...options,
    });
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  return {
    cwd,
    path,
    write,
    exec,
    read: (name, encoding = 'utf8') => fs.readFileSync(path(name), encoding),
    node: (args, options) => exec(process.execPath, args, options),
    cli: (...args) => exec(process.execPath, [COMMAND, ...args]),
    /** Makes `ivar-codemod` resolvable from the folder. */
    link() {
      fs.mkdirSync(path('node_modules'), { recursive: true });
      fs.symlinkSync(ROOT, path('node_modules/ivar-codemod'));
      return this;
    },
  };
}

module.exports = { COMMAND, ROOT, scratch };
