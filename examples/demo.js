// The main job on a scratch copy of examples/pizzeria: diff, migrate, build, run.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { transformFileSync } = require('@babel/core');

const root = join(__dirname, '..');
const command = join(root, require('../package.json').bin['ivar-codemod']);
const cwd = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'ivar-demo-')));

function step(title, ...args) {
  console.log(`\n$ ${title}`);
  execFileSync(process.execPath, args, { cwd, stdio: 'inherit' });
}

function build(envName) {
  fs.mkdirSync(join(cwd, envName));
  for (const name of fs.readdirSync(join(cwd, 'src'))) {
    fs.writeFileSync(
      join(cwd, envName, name),
      transformFileSync(join(cwd, 'src', name), { cwd, envName }).code,
    );
  }
}

try {
  fs.cpSync(join(__dirname, 'pizzeria'), cwd, { recursive: true });
  fs.mkdirSync(join(cwd, 'node_modules'));
  fs.symlinkSync(root, join(cwd, 'node_modules/ivar-codemod'), 'junction');
  fs.writeFileSync(join(cwd, 'babel.config.json'), '{ "plugins": ["ivar-codemod/plugin"] }');
  step('npx ivar-codemod src/ --dry-run', command, 'src/', '--dry-run');
  step('npx ivar-codemod src/ --quiet', command, 'src/', '--quiet');
  for (const env of ['development', 'production']) {
    build(env);
    step(`node main.js   # built for ${env}`, join(env, 'main.js'));
  }
} finally {
  fs.rmSync(cwd, { recursive: true, force: true });
}
