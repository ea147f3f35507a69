// Pinned npm packages, unpacked without installing or running them.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');

/** Gives `use` the folder of the package, and removes it afterwards. */
function withPackage(spec, use) {
  const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'ivar-package-')));
  try {
    execFileSync('npm', ['pack', spec, '--prefer-offline', '--silent'], { cwd: folder });
    execFileSync('tar', ['-xzf', fs.readdirSync(folder)[0], '--strip-components=1'], { cwd: folder });
    return use(folder);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

module.exports = { withPackage };
