// The closing advice, with the tools that the checkout has. hosts/advice.test.js follows it with the others.
const fs = require('node:fs');
const { join } = require('node:path');
const { COMMONJS, ESM, follow, manifest, stepsIn } = require('../support/advice.js');
const { COMMAND, ROOT, scratch } = require('../support/scratch.js');

const OURS = { 'ivar-codemod': 'file:../ivar' };
const CJS_APP = { 'src/cart.js': COMMONJS.cart, 'src/main.js': COMMONJS.user('./cart.js') };
const ESM_APP = { 'src/cart.js': ESM.cart, 'src/main.js': ESM.user('./cart.js') };
const JEST_CASE = "test('cart', () => {});\n";

function projectWith(files) {
  const folder = scratch(files).link();
  for (const name of ['.bin', '@babel', '@eslint', 'babel-jest', 'esbuild', 'webpack'])
    fs.symlinkSync(join(ROOT, 'node_modules', name), folder.path(`node_modules/${name}`));
  return folder;
}

const outcomeOf = ({ status, stdout, stderr }) => (status === 0 ? 'passes' : stdout + stderr);
const runScript = (folder, name) => outcomeOf(folder.exec('npm', ['run', '--silent', name]));
const adviceFor = (files, ...args) => scratch(files).cli('--dry-run', '.', ...args).stderr;

describe('following the advice mends what the migration broke', () => {
  test.each(
    [
      [
        'npm start',
        { ...CJS_APP, ...manifest({ scripts: { start: 'npm run app', app: 'node src/main' } }) },
        ['start'],
      ],
      [
        'a .babelrc that nothing reads',
        {
          ...ESM_APP,
          '.babelrc': '{}',
          'test/cart.js': ESM.user('../src/cart.js'),
          ...manifest({
            type: 'module',
            scripts: { start: 'echo "a && b" && A=1 node src/main.js', test: 'node --test' },
            devDependencies: { '@babel/cli': '7' },
          }),
        },
        ['start', 'test'],
      ],
      [
        'classes that a loader finds',
        {
          ...CJS_APP,
          'src/main.js': COMMONJS.user('./cart.js').replace("'./cart.js'", "__dirname + '/cart'"),
          ...manifest({ scripts: { start: 'node src/main.js' } }),
        },
        ['start'],
      ],
      [
        '@babel/register',
        {
          ...CJS_APP,
          '.babelrc': '{}',
          ...manifest({ scripts: { start: 'node -r @babel/register src/main.js' } }),
        },
        ['start'],
      ],
      [
        'Jest, where a nested package.json shadows the .babelrc',
        {
          ...CJS_APP,
          '.babelrc': '{}',
          'src/package.json': '{ "type": "commonjs", "version": "1.0.0" }',
          'cart.test.js': COMMONJS.user('./src/cart.js') + JEST_CASE,
          ...manifest({ scripts: { start: 'node src/main.js', test: 'jest' } }),
        },
        ['start', 'test'],
      ],
      [
        'Jest without a transform',
        {
          ...ESM_APP,
          'cart.test.js': ESM.user('./src/cart.js') + JEST_CASE,
          'jest.config.js': 'export default { transform: {}, };',
          ...manifest({
            type: 'module',
            scripts: { start: 'node src/main.js', test: 'NODE_OPTIONS=--experimental-vm-modules jest' },
          }),
        },
        ['test'],
      ],
      [
        'Rollup, with a configuration that the script names',
        {
          ...ESM_APP,
          'config/bundle.mjs': "export default { input: 'src/main.js', output: { file: 'dist/main.mjs' }, };",
          ...manifest({ scripts: { build: 'rollup -c config/bundle.mjs && node dist/main.mjs' } }),
        },
        ['build'],
      ],
      [
        "a script that calls esbuild's API",
        {
          ...ESM_APP,
          'build.js':
            "require('esbuild').build({ entryPoints: ['src/main.js'], bundle: true, outdir: 'dist', });",
          ...manifest({ scripts: { build: 'node build.js && node dist/main.js' } }),
        },
        ['build'],
      ],
      [
        'a command in CommonJS',
        {
          ...CJS_APP,
          'cli.js': "#!/usr/bin/env node\nrequire('./src/main.js');\n",
          ...manifest({ bin: 'cli.js', scripts: { start: 'node cli.js' } }),
        },
        ['start'],
      ],
      [
        'an entry point without an extension',
        {
          ...CJS_APP,
          'bin/www': "#!/usr/bin/env node\nrequire('../src/main.js');\n",
          ...manifest({ scripts: { start: 'node ./bin/www' } }),
        },
        ['start'],
      ],
      [
        'a command without an extension',
        {
          ...CJS_APP,
          'bin/cart': "#!/usr/bin/env node\nrequire('../src/main.js');\n",
          ...manifest({ bin: 'bin/cart', scripts: { cart: 'node bin/cart' } }),
        },
        ['cart'],
      ],
      [
        'ESLint, with rules against a kept list',
        {
          ...ESM_APP,
          'eslint.config.js':
            "import js from '@eslint/js';\nexport default [js.configs.recommended, { rules: { 'no-useless-constructor': 'error' } },];",
          ...manifest({ type: 'module', scripts: { start: 'node src/main.js', lint: 'eslint src' } }),
        },
        ['lint'],
        ['--keep-signature'],
      ],
    ].map(([name, files, scripts, flags = []]) => [name, files, scripts, flags]),
  )('%s', (_, files, scripts, flags) => {
    const folder = projectWith(files);
    const steps = stepsIn(folder.cli('src', ...flags).stderr);
    for (const name of scripts) expect(runScript(folder, name)).not.toBe('passes');
    follow(folder, steps);
    for (const name of scripts) expect(runScript(folder, name)).toBe('passes');

    // A project that is set up is told nothing but how to install.
    folder.write('src/cart.js', files['src/cart.js']);
    const again = stepsIn(folder.cli('src', ...flags).stderr);
    expect(again.filter(({ sentence }) => !sentence.endsWith('Run:'))).toEqual([]);
  });

  test('a command that is an ES module, from any folder', () => {
    const folder = projectWith({ ...ESM_APP, ...manifest({ type: 'module', bin: { cart: 'src/main.js' } }) });
    follow(folder, stepsIn(folder.cli('src').stderr));
    expect(outcomeOf(scratch().node([folder.path('src/main-launch.mjs')]))).toBe('passes');
  });

  test.each([
    ['Dockerfile', 'FROM node\nCMD ["node", "src/main.js"]\n', (line) => JSON.parse(line.slice(4))],
    ['DevDockerfile', 'FROM node:20\nCMD node src/main.js\n', (line) => line.split(' ').slice(1)],
    ['Procfile', 'web: node src/main.js\n', (line) => line.split(' ').slice(1)],
  ])('a %s', (name, text, wordsOf) => {
    const folder = projectWith({ ...CJS_APP, [name]: text, ...manifest() });
    follow(folder, stepsIn(folder.cli('src').stderr));
    const [program, ...args] = wordsOf(folder.read(name).trim().split('\n').at(-1));
    expect(outcomeOf(folder.exec(program, args))).toBe('passes');
  });

  test('a workspace, where the root tests a package and another package runs it', () => {
    const folder = projectWith({
      ...manifest({ workspaces: ['packages/*'], scripts: { test: 'jest' } }),
      'packages/shop/package.json': '{ "name": "shop", "private": true, "main": "cart.js" }',
      'packages/shop/.babelrc': '{}',
      'packages/shop/cart.js': COMMONJS.cart,
      'packages/shop/cart.test.js': COMMONJS.user('./cart.js') + JEST_CASE,
      'packages/app/package.json':
        '{ "scripts": { "start": "node main.js" }, "dependencies": { "shop": "*" } }',
      'packages/app/main.js': COMMONJS.user('shop'),
    });
    fs.symlinkSync(folder.path('packages/shop'), folder.path('node_modules/shop'));
    const steps = stepsIn(folder.cli('.').stderr);
    const [install] = steps.splice(
      steps.findIndex(({ sentence }) => sentence.includes('regular dependency')),
      1,
    );
    expect(install.sentence).toMatch(/Run in packages\/app:$/);
    follow(folder, steps);
    expect(runScript(folder, 'test')).toBe('passes');
    expect(outcomeOf(folder.exec('npm', ['start'], { cwd: folder.path('packages/app') }))).toBe('passes');
  });
});

test.each([
  [{}, 'npm install --save-prod "ivar-codemod@file:../ivar"'],
  [{ 'pnpm-lock.yaml': '' }, 'pnpm add --save-prod "ivar-codemod@file:../ivar"'],
  [{ 'yarn.lock': '' }, 'yarn remove ivar-codemod\n      yarn add "ivar-codemod@file:../ivar"'],
])('production under the hook needs a regular dependency, beside %j', (files, command) => {
  const fields = {
    scripts: { start: 'node src/main.js' },
    devDependencies: OURS,
    engines: { node: '^18 || ^20' },
  };
  const advice = adviceFor({ ...CJS_APP, ...manifest(fields), ...files });
  expect(advice).toContain(`must be a regular dependency. Run:\n      ${command}\n`);
  expect(advice).toContain('"node": ">=20.6"');
});

test.each([
  ['FROM node:18-slim', true],
  ['FROM --platform=linux/amd64 node:20.5.1', true],
  ['FROM node:18 AS build\nFROM node:22', false],
  ['FROM node:lts', false],
])('an image that is too old for the hook is named: %j', (from, isNamed) => {
  const advice = adviceFor({ ...CJS_APP, ...manifest(), Dockerfile: `${from}\nCMD node src/main.js\n` });
  expect(advice.includes('In Dockerfile, raise the version of the image')).toBe(isNamed);
});

test('a bundler that builds only the client is left out of the advice for the server', () => {
  const advice = adviceFor({
    ...CJS_APP,
    'client/app.js': 'export const app = 1;',
    'index.html': '<script type="module" src="/client/app.js"></script>',
    'tools/release.js': "require('node:fs');",
    ...manifest({
      scripts: { start: 'node src/main.js', build: 'vite build', release: 'node tools/release.js' },
    }),
  });
  expect(stepsIn(advice).at(-1).code).toEqual(['"start": "node --import ivar-codemod/register src/main.js"']);
  expect(advice).not.toContain('Vite');
});

test.each([
  [
    'Next',
    manifest({ dependencies: { next: '16', webpack: '5' } }),
    'Create .babelrc:\n      { "presets": ["next/babel"]',
  ],
  [
    'an old Vite',
    { ...manifest({ devDependencies: { vite: '^2.9' } }), 'vite.config.ts': '' },
    'untried with version 2',
  ],
  [
    'a library whose .babelrc is shadowed',
    {
      ...manifest({
        private: false,
        files: ['build'],
        scripts: { build: 'rollup -c' },
        devDependencies: { '@rollup/plugin-babel': '6' },
      }),
      '.babelrc': '{}',
      'babel.config.js': 'module.exports = {};',
      'src/package.json': '{ "type": "module", "version": "1.0.0" }',
    },
    "Add to babel.config.js:\n      plugins: [['ivar-codemod/plugin', { check: false }]]",
  ],
  [
    'a plugin that is only named in a comment',
    { ...manifest({ scripts: { build: 'babel src -d dist' } }), '.babelrc': '// "ivar-codemod/plugin"\n{}' },
    'Add to .babelrc',
  ],
  [
    'an ecmaVersion below 2022',
    { ...manifest(), 'eslint.config.js': 'module.exports = [{ languageOptions: { ecmaVersion: 2020 } }];' },
    'Raise each lower ecmaVersion in eslint.config.js',
  ],
  [
    'a "main" that is the source',
    manifest({ main: 'src/main.js' }),
    'the command is:\n      node --import ivar-codemod/register src/main.js',
  ],
  ['nothing that runs it', manifest(), 'Cannot tell what runs src/cart.js.'],
  [
    'a tool that we do not know',
    manifest({ scripts: { build: 'gulp' } }),
    'how the source is loaded by gulp',
  ],
  [
    'a Mocha "require" that is no list',
    manifest({ scripts: { test: 'mocha' }, mocha: { require: 'test/setup.js' } }),
    'Make a list of the "require" that is there. Add to "mocha"',
  ],
  [
    'a command without semicolons',
    { ...manifest({ bin: 'cli.js' }), 'cli.js': 'require("./src/main.js")\n' },
    '      require("ivar-codemod/register")\n',
  ],
  [
    'an ESLint configuration that got "globals" from an older Babel',
    {
      ...manifest({ devDependencies: OURS }),
      'eslint.config.js': "module.exports = [{ languageOptions: { globals: require('globals').node } }];",
      'node_modules/globals/package.json': '{ "name": "globals", "version": "11.12.0" }',
    },
    'npm install --save-dev globals@11.12.0\n',
  ],
  [
    'lab with a transform of its own',
    manifest({ scripts: { test: 'lab -T compile.js' } }),
    'Cannot tell how lab compiles',
  ],
  [
    'a Jest preset that we do not know',
    manifest({ scripts: { test: 'jest' }, jest: { preset: 'acme' } }),
    'Cannot tell what transforms',
  ],
])('a dry run advises on %s', (_, files, expected) => {
  expect(adviceFor({ ...ESM_APP, ...files })).toContain(expected);
});

test.each([
  [{ devDependencies: { standard: '17' } }, {}],
  [{ devDependencies: { '@biomejs/biome': '2' } }, {}],
  [{ scripts: { lint: 'oxlint' } }, {}],
  [{ devDependencies: { eslint: '8' } }, { '.eslintrc.yml': 'extends: eslint:recommended\n' }],
])('a linter that cannot take our plugin is met with --shorter, if a list stays: %j', (fields, files) => {
  const project = { ...ESM_APP, ...manifest(fields), ...files };
  expect(stepsIn(adviceFor(project, '--keep-signature'))[0].sentence).toContain('--shorter');
  expect(
    stepsIn(adviceFor(project))
      .map(({ sentence }) => sentence)
      .join(),
  ).not.toContain('--shorter');
});

test('--shorter is named once for all linters, with the way back if files were written', () => {
  const folder = scratch({
    ...ESM_APP,
    ...manifest({ devDependencies: { eslint: '8', oxlint: '1' } }),
    '.eslintrc.json': '{}',
  });
  const sentences = (...flags) =>
    stepsIn(folder.cli('src', '--keep-signature', ...flags).stderr)
      .map(({ sentence }) => sentence)
      .filter((sentence) => sentence.includes('--shorter'));
  expect(sentences('--dry-run')).toEqual([
    expect.stringContaining('by ESLint under .eslintrc.json and oxlint. Migrate with --shorter instead'),
  ]);
  expect(sentences()).toEqual([expect.stringContaining('Restore the migrated files')]);
});

test.each([
  ['tests that import its files', { 'test/cart.js': COMMONJS.user('../src/cart.js') }, 'prepack'],
  ['a test that imports its folder', { 'test/cart.js': COMMONJS.user('..') }, 'build:package'],
  ['a test that imports its name', { 'test/cart.js': COMMONJS.user('shop') }, 'build:package'],
  [
    'a published folder that imports it',
    { 'extra/tip.js': COMMONJS.user('../src/cart.js') },
    'build:package',
  ],
])("a library's manifest names a build only if nothing is tied to the source: %s", (_, files, script) => {
  const fields = { name: 'shop', private: false, main: 'src/cart.js', exports: './src/cart.js' };
  const advice = adviceFor({ ...CJS_APP, ...manifest({ ...fields, files: ['src', 'extra'] }), ...files });
  expect(advice.match(/"(prepack|build:package)":/g)).toEqual([`"${script}":`]);
});

test.each([
  ['Create React App', { start: 'react-scripts start' }, true],
  ['tsc', { build: 'tsc' }, true],
  ['tsc', { check: 'tsc --noEmit' }, false],
  ["esbuild's command line", { build: 'esbuild src/cart.js' }, true],
  ["esbuild's command line", { build: 'esbuild style.css' }, false],
])('that %s takes no plugin is said before any file is written: %j', (name, scripts, isSaid) => {
  const spy = `const fs = require('node:fs'), { renameSync } = fs;
    fs.renameSync = (from, to) => (to.endsWith('cart.js') && console.error('WRITTEN'), renameSync(from, to));`;
  const folder = scratch({
    'api/package.json': '{ "private": true }',
    'api/cart.js': ESM.cart,
    'web/package.json': JSON.stringify({ private: true, scripts }),
    'web/tsconfig.json': '{ "compilerOptions": { "allowJs": true, "outDir": "dist" } }',
    'web/src/cart.js': ESM.cart,
    'spy.cjs': spy,
  });
  const [before, after] = folder.node(['-r', './spy.cjs', COMMAND, 'api', 'web']).stderr.split('WRITTEN');
  expect([before.includes(`warning: ${name} takes no`), after]).toEqual([isSaid, '\n']);
});

test('a configuration is never run, and a broken one does not stop the command', () => {
  const folder = scratch({
    ...CJS_APP,
    ...manifest({ scripts: { test: 'mocha', build: 'rollup -c', odd: 7 }, bin: 3, engines: null }),
    'rollup.config.js': "require('node:fs').writeFileSync('ran', '');",
    '.mocharc.yml': 'require: [',
    '.eslintrc.json': '{',
  });
  expect(folder.cli('src')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('Add to .mocharc.yml'),
  });
  expect(fs.existsSync(folder.path('ran'))).toBe(false);
});
