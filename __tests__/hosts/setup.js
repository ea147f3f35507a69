const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');

module.exports = function setup() {
  const npm = (cwd, ...args) =>
    execFileSync('npm', [...args, '--loglevel=error'], { cwd, stdio: ['ignore', 'ignore', 'inherit'] });
  npm(join(__dirname, 'tools'), 'ci');
  const folder = fs.mkdtempSync(join(tmpdir(), 'ivar-pack-'));
  npm(join(__dirname, '../..'), 'pack', '--pack-destination', folder);
  process.env.IVAR_TARBALL = join(folder, fs.readdirSync(folder)[0]);
};
