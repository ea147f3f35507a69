const fs = require('node:fs');
const { join } = require('node:path');
const { pathToFileURL } = require('node:url');
const { MIGRATED_POINT, POINT } = require('../support/samples.js');
const { ROOT, scratch } = require('../support/scratch.js');
const { projectIn, TOOLS } = require('./project.js');

const TARBALL = process.env.IVAR_TARBALL;
const ENTRIES = [
  '',
  '/plugin',
  '/transform',
  '/models',
  '/matchers',
  '/eslint',
  '/vite',
  '/esbuild',
  '/unplugin',
  '/register',
].map((entry) => `ivar-codemod${entry}`);

/** A repository with the files of the checkout as they are now, committed or not. */
function gitUrl() {
  const repository = scratch();
  const listed = repository.exec('git', [
    '-C',
    ROOT,
    'ls-files',
    '-z',
    '--cached',
    '--others',
    '--exclude-standard',
  ]).stdout;
  for (const name of listed.split('\0').filter((one) => one && fs.existsSync(join(ROOT, one))))
    repository.write(name, fs.readFileSync(join(ROOT, name)));
  for (const args of [
    ['init'],
    ['add', '.'],
    ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '-m', 'Copy'],
  ])
    repository.exec('git', args);
  return `git+${pathToFileURL(repository.cwd)}`;
}

function installed(spec) {
  const project = projectIn(scratch({ 'package.json': '{ "type": "module" }', 'src/point.js': POINT }));
  project.npm('install', '--prefer-offline', '--save-dev', spec);
  return project;
}

test.each([
  ['a tarball', () => TARBALL],
  ['a git URL', gitUrl],
])('installed from %s, the command and the plugin work, and every entry loads both ways', (_, spec) => {
  const project = installed(spec());
  project.npm('exec', 'ivar-codemod', 'src/');
  expect(project.read('src/point.js')).toBe(MIGRATED_POINT);
  project.write(
    'try.js',
    `import { createRequire } from 'node:module';
     const require = createRequire(import.meta.url);
     console.log(require('@babel/core').transformFileSync('src/point.js', { envName: 'production', plugins: ['ivar-codemod/plugin'] }).code.includes('this.x = x'));
     for (const entry of ${JSON.stringify(ENTRIES)}) {
       const [imported, required] = [await import(entry), require(entry)];
       console.log(imported.default === required || Object.keys(required).every((name) => imported[name] === required[name]));
     }`,
  );
  expect(project.node(['try.js'])).toMatchObject({ stdout: 'true\n'.repeat(ENTRIES.length + 1), stderr: '' });
});

test('the tarball holds only what users need', () => {
  const names = scratch().exec('tar', ['-tzf', TARBALL]).stdout.trim().split('\n');
  expect(
    names.filter(
      (name) =>
        !/^package\/(dist\/.*\.([cm]?js|d\.[cm]?ts|json)|docs\/[\w-]+\.md|package\.json|README\.md|LICENSE)$/.test(
          name,
        ),
    ),
  ).toEqual([]);
});

test.each([
  ['publint', ['run', '--strict']],
  ['attw', []],
])('%s finds nothing', (tool, args) => {
  const { stdout, stderr, status } = scratch().exec(join(TOOLS, '.bin', tool), [...args, TARBALL]);
  expect({ status, output: status === 0 ? '' : stdout + stderr }).toEqual({ status: 0, output: '' });
});

test('the types hold under TypeScript 5, 6 and 7', () => {
  const project = installed(TARBALL);
  const compilerOptions = {
    strict: true,
    noEmit: true,
    noUnusedParameters: true,
    erasableSyntaxOnly: true,
    target: 'es2022',
    types: [],
  };
  for (const name of fs.readdirSync(join(ROOT, '__tests__/fixtures/types'))) {
    const text = fs.readFileSync(join(ROOT, '__tests__/fixtures/types', name));
    for (const extension of ['.mts', '.cts']) project.write(name.replace('.ts', extension), text);
  }
  for (const compiler of [
    join(TOOLS, 'typescript-5'),
    join(ROOT, 'node_modules/typescript'),
    join(TOOLS, 'typescript-7'),
  ]) {
    for (const module of ['nodenext', 'preserve']) {
      project.write('tsconfig.json', JSON.stringify({ compilerOptions: { ...compilerOptions, module } }));
      const { stdout, status } = project.node([join(compiler, 'bin/tsc')]);
      expect({ compiler, module, stdout, status }).toEqual({ compiler, module, stdout: '', status: 0 });
    }
  }
});

test('oxlint loads the typo rule as the docs say', () => {
  const project = installed(TARBALL);
  project.npm('install', '--prefer-offline', '--save-dev', 'oxlint@1.98.0');
  const [, settings] = /^```jsonc \.oxlintrc\.json\n([^]*?)^```/m.exec(
    fs.readFileSync(join(ROOT, 'docs/typos.md'), 'utf8'),
  );
  project.write('.oxlintrc.json', settings);
  project.write('src/a.js', 'export class A { extras = []; m() { return this.extars; } }');
  const { stdout } = projectIn(project, { needsNode22: true }).run(['exec', 'oxlint', 'src']);
  expect(stdout).toContain('Did you mean: this.extras?');
});

test("no Prettier comes with the package, and a project's Prettier 2 lays out new lines", () => {
  const project = installed(TARBALL);
  expect(fs.existsSync(project.path('node_modules/prettier'))).toBe(false);
  project.npm('install', '--prefer-offline', '--save-dev', 'prettier@2.8.8');
  project.write('.prettierrc', '{ "printWidth": 50 }');
  project.write(
    'src/a.js',
    'export class A { constructor(x) { this.x = x || A_RATHER_LONG_NAME_OF_DEFAULT_X; } }',
  );
  project.npm('exec', '--', 'prettier', '--write', 'src');
  project.npm('exec', 'ivar-codemod', 'src');
  expect(project.read('src/a.js')).toContain('x =\n    ivar.arg() ||');
  project.npm('exec', '--', 'prettier', '--check', 'src');
});
