// Builds dist/. Node gets one CommonJS copy behind both `require` and `import`, so they share their state;
// bundlers get ES modules, through the `module` condition, so they can drop what is unused.
const { execFileSync } = require('node:child_process');
const { createHash } = require('node:crypto');
const { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const domMembers = require('./dom-members.js');
const platformNames = require('./platform-names.js');

const root = join(__dirname, '..');
const write = (path, text) => writeFileSync(join(root, 'dist', path), text);

rmSync(join(root, 'dist'), { recursive: true, force: true });
for (const project of ['tsconfig.json', 'tsconfig.esm.json']) {
  // Types are checked by `npm run typecheck`.
  const args = [require.resolve('typescript/bin/tsc'), '--project', project, '--noCheck'];
  execFileSync(process.execPath, args, { cwd: root, stdio: 'inherit' });
}
// Also beside the source, for the tests that run it unbuilt.
for (const [name, data] of Object.entries({ 'dom-members': domMembers(), 'platform-names': platformNames() }))
  for (const top of ['.', 'dist/cjs'])
    writeFileSync(join(root, top, `project/index/${name}.json`), JSON.stringify(data));
mkdirSync(join(root, 'dist/node'));
write('esm/package.json', '{ "type": "module", "sideEffects": false }\n');
chmodSync(join(root, 'dist/cjs/bin/ivar-codemod.js'), 0o755);

const NAMED = { index: 'runtime/index.js', models: 'models/index.js', matchers: 'models/matchers.js' };
for (const [entry, file] of Object.entries(NAMED)) {
  const names = Object.keys(require(join(root, 'dist/cjs', file))).join(', ');
  write(`node/${entry}.mjs`, `import entry from '../cjs/${file}';\nexport const { ${names} } = entry;\n`);
  write(`node/${entry}.d.mts`, `export * from '../cjs/${file}';\n`);
}

// Their hosts expect the thing itself from `require`, and as the default from `import`.
const DEFAULTS = {
  plugin: ['plugin/index.js', 'PluginOptions'],
  transform: ['codemod/transform.js', 'TransformOptions'],
  eslint: ['lint/eslint.js'],
  vite: ['hosts/bundlers/vite.js'],
  esbuild: ['hosts/bundlers/esbuild.js'],
  unplugin: ['hosts/bundlers/unplugin.js'],
};
for (const [entry, [file, type]] of Object.entries(DEFAULTS)) {
  const from = `'../cjs/${file}'`;
  write(
    `node/${entry}.cjs`,
    `module.exports = require(${from}).default;\nmodule.exports.default = module.exports;\n`,
  );
  write(
    `node/${entry}.d.cts`,
    `import own = require(${from});\ndeclare const entry: typeof own.default & { default: typeof own.default };\n` +
      `${type ? `declare namespace entry {\n  type ${type} = own.${type};\n}\n` : ''}export = entry;\n`,
  );
  write(`node/${entry}.mjs`, `export { default } from './${entry}.cjs';\n`);
  write(`node/${entry}.d.mts`, `export { default${type ? `, type ${type}` : ''} } from './${entry}.cjs';\n`);
}

// A require hook, such as @babel/register, must not compile the plugin's own files: it would ask for the plugin
// meanwhile. Babel's asynchronous calls come through here.
write(
  'node/plugin.mjs',
  `import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const hooked = { ...require.extensions };
for (const ending of ['.js', '.cjs'])
  require.extensions[ending] = (loaded, file) => loaded._compile(readFileSync(file, 'utf8'), file);
let plugin;
try {
  plugin = require('./plugin.cjs');
} finally {
  delete require.extensions['.cjs'];
  Object.assign(require.extensions, hooked);
}
export default plugin;
`,
);

// The caches of summaries, `register` and webpack are keyed on this, since every install from git has the same version.
const hash = createHash('sha256');
for (const name of readdirSync(join(root, 'dist/cjs'), { recursive: true }).sort())
  if (name.endsWith('.js')) hash.update(readFileSync(join(root, 'dist/cjs', name)));
write('cjs/project/build.json', JSON.stringify(hash.digest('hex')));

// A published path, which has to stay where it is.
mkdirSync(join(root, 'dist/cjs/register'));
write('cjs/register/index.js', "require('../hosts/register/index.js');\n");
write('cjs/register/index.d.ts', 'export {};\n');

// Of the declarations, users need only those that an entry leads to.
const declarations = readdirSync(join(root, 'dist'), { recursive: true })
  .filter((name) => /\.d\.[cm]?ts$/.test(name))
  .map((name) => join(root, 'dist', name));
const needed = new Set([
  ...declarations.filter((path) => !path.endsWith('.d.ts')),
  join(root, 'dist/cjs/register/index.d.ts'),
]);
for (const path of needed) {
  for (const [, from] of readFileSync(path, 'utf8').matchAll(/['"](\.[^'"]*)\.[jt]s['"]/g))
    needed.add(join(path, '..', `${from}.d.ts`));
}
for (const path of declarations) if (!needed.has(path)) rmSync(path);
