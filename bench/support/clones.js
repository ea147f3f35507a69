// The text files of a commit, copied out of a clone. The clone is not changed, and none of its code is run.
const { execFileSync, spawnSync } = require('node:child_process');
const fs = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');

const ASSET =
  /\.(png|jpe?g|gif|webp|ico|svg|dds|hdr|basis|ktx2?|glb|bin|ply|wasm|mp[34]|ogg|wav|webm|ttf|woff2?|zip|jar|map)$/i;

function findClone(clones, repo) {
  const [owner, name] = repo.split('/');
  const places = [repo, `${owner}+${name}/repo`, `${owner}+${name}`, name].map((one) => join(clones, one));
  const found = places.flatMap((one) => [one, `${one}.git`]).find((one) => fs.existsSync(one));
  if (!found) throw new Error(`There is no clone of ${repo}. Clone it to ${places[0]}.`);
  return found;
}

function copyCommit(clone, commit, folder) {
  const env = { ...process.env, GIT_INDEX_FILE: `${folder}.index` };
  const options = { cwd: clone, env, encoding: 'utf8', maxBuffer: 1 << 28 };
  const git = ['-c', 'core.symlinks=false', `--work-tree=${folder}`];
  fs.mkdirSync(join(folder, '.git'), { recursive: true });
  execFileSync('git', [...git, 'read-tree', commit], options);
  const paths = execFileSync('git', [...git, 'ls-files', '-z'], options).split('\0');
  const input = paths.filter((path) => path && !ASSET.test(path)).join('\0');
  // A partial clone may lack its largest files, which only makes git complain.
  spawnSync('git', [...git, 'checkout-index', '-z', '--stdin'], { ...options, input });
  fs.rmSync(env.GIT_INDEX_FILE);
}

/** Gives `use` a folder with the commit's files, and removes it afterwards. */
function withCommit(clones, repo, commit, use) {
  const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'ivar-commit-')));
  try {
    copyCommit(findClone(clones, repo), commit, folder);
    return use(folder);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

module.exports = { copyCommit, findClone, withCommit };
