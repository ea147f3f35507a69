// Migrates a working project, does only what the command then says, and runs the project's own scripts.
const { COMMONJS, ESM, follow, manifest, stepsIn } = require('../support/advice.js');
const { scratch } = require('../support/scratch.js');
const { projectIn } = require('./project.js');

const START = { start: 'node src/main.js' };
const appIn = (system) => ({ 'src/cart.js': system.cart, 'src/main.js': system.user('./cart.js') });
const mochaCase = (system) => `${system.user('../src/cart.js')}it('cart', () => {});\n`;
const TYPED_CART =
  'export class Cart {\n  owner: string;\n  tip: number;\n\n  constructor(owner: string, tip: number) {\n    this.owner = owner;\n    this.tip = tip;\n  }\n}\n';

function installed(files) {
  const project = projectIn(
    scratch({ '.npmrc': 'prefer-offline=true\naudit=false\nfund=false\nloglevel=error\n', ...files }),
  );
  project.npm('install');
  return project;
}

function migrateAndFollow(project, args = ['src']) {
  const steps = stepsIn(project.cli(...args).stderr);
  for (const command of follow(project, steps)) {
    const line = command.replace(/<the git URL.*?>/, process.env.IVAR_TARBALL);
    expect(project.exec('sh', ['-c', line])).toMatchObject({ status: 0 });
  }
}

function expectToPass(project, scripts) {
  for (const name of scripts) {
    const { status, stdout, stderr } = project.run(['run', name], { CI: 'true' });
    expect(status === 0 ? 'passes' : stdout + stderr).toBe('passes');
  }
}

test.each([
  [
    'Mocha 7 and ESLint 6',
    {
      scripts: { ...START, test: 'mocha', lint: 'eslint src' },
      devDependencies: { mocha: '7.2.0', eslint: '6.8.0' },
    },
    {
      ...appIn(COMMONJS),
      'test/cart.js': mochaCase(COMMONJS),
      '.babelrc': '{}',
      '.eslintrc':
        '{ "extends": "eslint:recommended", "env": { "node": true }, "parserOptions": { "ecmaVersion": 2018 } }',
    },
  ],
  [
    'Mocha 11 on ES modules, and ESLint 7',
    {
      type: 'module',
      scripts: { ...START, test: 'mocha', lint: 'eslint src' },
      devDependencies: { mocha: '11.7.5', eslint: '7.32.0' },
    },
    {
      ...appIn(ESM),
      'test/cart.js': mochaCase(ESM),
      '.mocharc.yml': 'timeout: 60000\n',
      '.eslintrc.json':
        '{ "extends": "eslint:recommended", "parserOptions": { "ecmaVersion": 2020, "sourceType": "module" } }',
    },
  ],
  [
    'AVA',
    { type: 'module', scripts: { ...START, test: 'ava' }, devDependencies: { ava: '6.4.1' } },
    {
      ...appIn(ESM),
      'test/cart.js': `import test from 'ava';\n${ESM.user('../src/cart.js')}test('cart', (t) => t.pass());\n`,
    },
  ],
  [
    'lab, with full coverage',
    { scripts: { ...START, test: 'lab -t 100' }, devDependencies: { '@hapi/lab': '25.3.2' } },
    {
      'src/cart.js': COMMONJS.cart,
      'src/main.js': COMMONJS.user('./cart.js'),
      'test/cart.js': `${COMMONJS.user('../src/cart.js')}exports.lab = require('@hapi/lab').script();\nexports.lab.test('cart', () => {});\n`,
    },
  ],
  [
    "Babel's CLI, and standard 16",
    {
      type: 'module',
      scripts: { build: 'babel src -d dist && node dist/main.js', lint: 'standard src' },
      devDependencies: { '@babel/cli': '7', '@babel/core': '7', standard: '16.0.4' },
    },
    {
      'src/cart.js': ESM.cart.replaceAll(';', '').replace('constructor(', 'constructor ('),
      'src/main.js': ESM.user('./cart.js').replaceAll(';', ''),
      // Version 17 would reject the name of this rule.
      'src/link.js': "/* eslint-disable node/no-deprecated-api */\nexport const link = 'shop'\n",
    },
  ],
  [
    'eslint-plugin-n',
    {
      name: 'shop',
      version: '1.0.0',
      private: false,
      type: 'module',
      scripts: { lint: 'eslint src', test: 'node --test' },
      devDependencies: { eslint: '9', 'eslint-plugin-n': '17' },
    },
    {
      'src/cart.js': ESM.cart,
      'test/cart.js': ESM.user('../src/cart.js'),
      '.babelrc': '{ "plugins": ["ivar-codemod/plugin"] }',
      'eslint.config.js':
        "import n from 'eslint-plugin-n';\nexport default [n.configs['flat/recommended'],];",
    },
  ],
  [
    'ts-jest and tsx',
    {
      scripts: { start: 'tsx src/main.ts', test: 'jest' },
      jest: { transform: { '\\.ts$': 'ts-jest' } },
      devDependencies: {
        jest: '29.7.0',
        'ts-jest': '29.4.5',
        '@types/jest': '29.5.14',
        typescript: '5.9.3',
        tsx: '4.20.6',
      },
    },
    {
      'tsconfig.json':
        '{ "compilerOptions": { "target": "es2022", "module": "commonjs", "esModuleInterop": true } }',
      'src/cart.ts': TYPED_CART,
      'src/main.ts': ESM.user('./cart'),
      'src/cart.test.ts': `${ESM.user('./cart')}test('cart', () => {});\n`,
    },
  ],
  [
    "webpack with babel-loader, and ESLint 8 with Airbnb's rules",
    {
      scripts: { build: 'webpack && node dist/main.js', lint: 'eslint src' },
      devDependencies: {
        webpack: '5.114.1',
        'webpack-cli': '6.0.1',
        'babel-loader': '10.0.0',
        '@babel/core': '7',
        eslint: '8.57.1',
        'eslint-config-airbnb-base': '15.0.0',
        'eslint-plugin-import': '2.32.0',
      },
      eslintConfig: { extends: 'airbnb-base', rules: { 'import/prefer-default-export': 'off' } },
    },
    {
      'src/cart.js': ESM.cart,
      'src/main.js': ESM.user('./cart'),
      'webpack.config.js':
        "module.exports = { mode: 'production', entry: './src/main.js', module: { rules: [{ test: /\\.js$/, use: 'babel-loader' }] }, };",
    },
  ],
  [
    'Vite and Vitest without a configuration',
    {
      type: 'module',
      scripts: { build: 'vite build --ssr src/main.js && node dist/main.js', test: 'vitest run' },
      devDependencies: { vite: '7', vitest: '3' },
    },
    {
      ...appIn(ESM),
      'index.html': '<script type="module" src="/src/main.js"></script>',
      'src/cart.test.js': `import { test } from 'vitest';\n${ESM.user('./cart.js')}test('cart', () => {});\n`,
    },
  ],
  [
    'Create React App',
    {
      scripts: { build: 'react-scripts build && node build/static/js/main.*.js', test: 'react-scripts test' },
      dependencies: { react: '18', 'react-dom': '18', 'react-scripts': '5.0.1', typescript: '4' },
      browserslist: ['last 1 chrome version'],
    },
    {
      'public/index.html': '<div></div>',
      'src/cart.js': ESM.cart,
      'src/index.js': ESM.user('./cart.js'),
      'src/cart.test.js': `${ESM.user('./cart.js')}test('cart', () => {});\n`,
    },
  ],
])('%s', (_, fields, files) => {
  const project = installed({ ...manifest(fields), ...files });
  const scripts = Object.keys(fields.scripts);
  migrateAndFollow(project);
  expect(project.read(Object.keys(files).find((name) => /^src\/cart\.[jt]s$/.test(name)))).toContain(
    'ivar.arg(',
  );
  expectToPass(project, scripts);
});

test('ESLint 8 rejects a kept list, and passes what --shorter migrates', () => {
  const till =
    'class Till {\n  constructor(onOpen, owner) {\n    this.owner = owner;\n    onOpen();\n  }\n}\n\nmodule.exports = { Till };\n';
  const project = installed({
    ...appIn(COMMONJS),
    'src/till.js': till,
    ...manifest({
      scripts: { ...START, lint: 'eslint src' },
      devDependencies: { eslint: '8.57.1' },
      eslintConfig: { extends: 'eslint:recommended', env: { node: true, es2022: true } },
    }),
  });
  const [first] = stepsIn(project.cli('src').stderr);
  expect(first.sentence).toMatch(/Restore the migrated files .* migrate again with --shorter/);
  expect(project.run(['run', 'lint']).stdout).toContain('no-unused-vars');

  project.write('src/cart.js', COMMONJS.cart);
  project.write('src/till.js', till);
  migrateAndFollow(project, ['src', '--shorter']);
  expect(project.read('src/cart.js')).toContain('ivar.arg(');
  expectToPass(project, ['start', 'lint']);
});

test('a server starts without its development dependencies', () => {
  const devDependencies = { 'ivar-codemod': `file:${process.env.IVAR_TARBALL}` };
  const project = installed({ ...appIn(COMMONJS), ...manifest({ scripts: START, devDependencies }) });
  migrateAndFollow(project);
  project.npm('ci', '--omit=dev');
  expectToPass(project, ['start']);
});

test.each([
  [
    'one folder',
    { main: 'src/index.js', files: ['src'] },
    { 'src/index.js': "module.exports = require('./cart.js');" },
    [],
    '.',
  ],
  [
    'several places',
    { files: ['index.js', 'src'] },
    { 'index.js': "module.exports = require('./src/cart.js');" },
    ['build:package'],
    './.package',
  ],
])('a library with its source in %s works for a user without us', (_, fields, files, scripts, published) => {
  const project = installed({
    ...manifest({ name: 'shop', version: '1.0.0', private: false, ...fields }),
    'src/cart.js': COMMONJS.cart,
    ...files,
  });
  migrateAndFollow(project);
  expect(project.read('src/cart.js')).toContain('ivar.arg(');
  expectToPass(project, scripts);
  project.npm('pack', published);
  const dependencies = { shop: `file:${project.path('shop-1.0.0.tgz')}` };
  expectToPass(
    installed({ ...manifest({ scripts: START, dependencies }), 'src/main.js': COMMONJS.user('shop') }),
    ['start'],
  );
});
