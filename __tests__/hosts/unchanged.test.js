// Adding the plugin to a project that has migrated nothing changes nothing, in each host of the docs.
const { expectSameWithAndWithout, makeAwkward } = require('./awkward.js');
const { open, until } = require('./browser.js');
const { install } = require('./project.js');

const NODE_22 = { needsNode22: true };
const printed = ({ stdout, stderr }) => stdout + stderr;
const envOf = (isDevelopment) => ({ NODE_ENV: isDevelopment ? undefined : 'production' });

const buildAndStart = (project) => (isDevelopment) => {
  project.npm('run', isDevelopment ? 'dev' : 'build');
  return printed(project.npm('start', '--silent'));
};

async function loggedAt(url) {
  const { logged } = await open(url);
  await until(
    () => logged.some((text) => /^(REPORT|uncaught)/.test(text)),
    () => logged,
  );
  return logged.join('\n');
}

const serveAndOpen = (project, hostFlag) => async (isDevelopment) => {
  if (!isDevelopment) project.npm('run', 'build');
  const server = await project.serve(isDevelopment ? 'dev' : 'start', [hostFlag, '127.0.0.1', '--port', '0']);
  try {
    return await loggedAt(server.url);
  } catch (cause) {
    throw new Error(`${cause.message}\nThe server printed:\n${server.output()}`, { cause });
  } finally {
    await server.stop();
  }
};

const RAW_RULE = "{ resourceQuery: /raw/, type: 'asset/source' }";
const FOR_WEBPACK = ['amd', 'sloppy', 'sibling'];

test.each([
  ['esbuild', 'build.js', ['text', 'sibling']],
  ['rolldown', 'rolldown.config.js', ['sibling']],
  ['rollup', 'rollup.config.js', ['sibling']],
  ['webpack', 'webpack.config.js', FOR_WEBPACK],
  ['babel-cli', 'babel.config.json', []],
  ['babel-8', 'babel.config.json', []],
  ['react-native', 'babel.config.json', []],
])('%s', (example, config, extras) => {
  const project = makeAwkward(install(example, NODE_22), extras);
  return expectSameWithAndWithout(project, config, buildAndStart(project));
});

test.each([
  [
    'webpack',
    [...FOR_WEBPACK, 'raw'],
    `const ivar = require('ivar-codemod/unplugin');
     module.exports = { entry: './src/main.js', module: { rules: [${RAW_RULE}] }, plugins: [ivar()] };`,
  ],
  [
    'rspack',
    ['amd', 'sibling', 'raw'],
    `import ivar from 'ivar-codemod/unplugin';
     const loose = { test: /\\.js$/, resourceQuery: { not: [/raw/] }, loader: 'builtin:swc-loader', options: { isModule: 'unknown', jsc: { loose: true, target: 'es2020' } } };
     export default { entry: './src/main.js', amd: {}, module: { rules: [${RAW_RULE}, loose] }, plugins: [ivar()] };`,
  ],
  [
    'rollup',
    ['sibling'],
    `import ivar from 'ivar-codemod/unplugin';
     const resolveId = (id) => (id === 'old-logger' ? './node_modules/old-logger/index.mjs' : null);
     export default { input: 'src/main.js', output: { dir: 'dist', format: 'iife' }, plugins: [{ name: 'alias', resolveId }, ivar()] };`,
  ],
])('%s with ivar()', (example, extras, text) => {
  const project = makeAwkward(install(example, NODE_22), extras);
  project.write(`${example}.config.js`, text);
  return expectSameWithAndWithout(project, `${example}.config.js`, buildAndStart(project));
});

test.each([[{}], [NODE_22]])('plain Node, with %j', (options) => {
  const project = makeAwkward(install('node', options), ['sloppy', 'sibling']);
  return expectSameWithAndWithout(project, 'package.json', (isDevelopment) =>
    printed(project.run(['start', '--silent'], envOf(isDevelopment))),
  );
});

const HOISTED = `import { test, vi } from 'vitest';
  import { report } from './report.js';
  import { Shape } from './shape.js';
  const { Fake } = vi.hoisted(() => ({ Fake: class { constructor() { this.isFake = true; } } }));
  vi.mock(import('./shape.js'), () => { class Shape extends Fake { size = 1; } return { Shape }; });
  test('it runs', () => void (new Shape().isFake && console.log(report())));`;
const MOCKED = `import { report } from './report.js';
  import { Shape } from './shape.js';
  jest.mock('./shape.js', () => ({ Shape: class { isFake = true; } }));
  test('it runs', () => void (new Shape().isFake && process.stdout.write(report())));`;

test.each([
  ['vitest', 'vitest.config.js', HOISTED],
  ['jest', 'babel.config.json', MOCKED],
])('%s', (example, config, text) => {
  const project = makeAwkward(install(example, NODE_22));
  project.write('src/a.test.js', text);
  // Vitest has no production mode, so the option stands in for one.
  const run = (isDevelopment) => {
    const original = project.read(config);
    if (!isDevelopment) project.write(config, original.replace('ivar()', 'ivar({ check: false })'));
    const output = printed(project.run(['test'], envOf(isDevelopment)));
    project.write(config, original);
    return output;
  };
  return expectSameWithAndWithout(project, config, run);
});

test.each([
  ['vite', ['raw', 'sibling']],
  ['vite-babel', ['sibling']],
])('%s, with its cache moved', (example, extras) => {
  const project = makeAwkward(install(example, NODE_22), extras);
  const config = project.read('vite.config.js').replace(/plugins: \[(?!')/, "cacheDir: 'moved', $&");
  project.write('vite.config.js', config);
  return expectSameWithAndWithout(project, 'vite.config.js', serveAndOpen(project, '--host'));
});

test('Next.js', () => {
  const project = makeAwkward(install('next', NODE_22));
  project.write(
    'app/page.jsx',
    `'use client';
     import { useEffect } from 'react';
     import { report } from '../src/report.js';
     export default function Page() { useEffect(() => console.log(report()), []); return null; }`,
  );
  return expectSameWithAndWithout(project, '.babelrc', serveAndOpen(project, '--hostname'));
});
