// Scratch copies of pinned npm packages, for the benchmarks and for the tests on real code.
const { execFileSync, spawnSync } = require('node:child_process');
const fs = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const babel = require('@babel/core');

const ROOT = join(__dirname, '../..');
const COMMAND = join(ROOT, require('../../package.json').bin['ivar-codemod']);

/** The folder of each package that holds its own code. */
const SOURCES = { three: 'src', webpack: 'lib', eslint: 'lib', undici: 'lib' };

const stockOf = (name) => join(ROOT, 'node_modules', name);
const jobOf = (name) => join(__dirname, '../jobs', `${name}.js`);

function filesIn(folder, extension = '.js') {
  const names = fs.readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(extension));
  return names.sort().map((name) => join(folder, name));
}

function buildText(code, filename, cwd, envName) {
  const settings = { configFile: false, babelrc: false, compact: false, sourceType: 'unambiguous' };
  return babel.transformSync(code, {
    ...settings,
    filename,
    cwd,
    envName,
    plugins: [require('ivar-codemod/plugin')],
  }).code;
}

/** A copy of `name` from which its dependencies and ivar-codemod can be loaded. */
function copyOf(name, source = SOURCES[name]) {
  const top = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'ivar-corpus-')));
  const root = join(top, 'copy', name);
  fs.cpSync(stockOf(name), root, {
    recursive: true,
    filter: (path) => !/three[\\/](examples|build)$/.test(path),
  });
  fs.symlinkSync(join(ROOT, 'node_modules'), join(top, 'node_modules'));
  fs.mkdirSync(join(top, 'copy/node_modules'));
  fs.symlinkSync(ROOT, join(top, 'copy/node_modules/ivar-codemod'));
  return {
    name,
    root,
    source: join(root, source),
    /** Runs the command on the copy, and gives its JSON report. */
    codemod(...flags) {
      const report = join(top, 'report.json');
      execFileSync(process.execPath, [COMMAND, source, '--quiet', '--report', report, ...flags], {
        cwd: root,
      });
      return JSON.parse(fs.readFileSync(report, 'utf8'));
    },
    /** Builds in place the files that the plugin has work in. */
    build(env) {
      for (const file of filesIn(this.source)) {
        const code = fs.readFileSync(file, 'utf8');
        if (code.includes(env === 'production' ? 'ivar-codemod' : 'class'))
          fs.writeFileSync(file, buildText(code, file, root, env));
      }
    },
    remove: () => fs.rmSync(top, { recursive: true, force: true }),
  };
}

/** The JSON report of `--typos`. */
function typosIn(cwd, args) {
  const report = join(cwd, 'typos.json');
  spawnSync(process.execPath, [COMMAND, '--typos', '--report', report, ...args], { cwd, stdio: 'ignore' });
  return JSON.parse(fs.readFileSync(report, 'utf8'));
}

module.exports = { buildText, COMMAND, copyOf, filesIn, jobOf, ROOT, SOURCES, stockOf, typosIn };
