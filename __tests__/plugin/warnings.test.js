// A build's warning reaches the user once in every host.
const { build } = require('../support/program.js');
const { scratch } = require('../support/scratch.js');

const STORE = `import { ivar } from 'ivar-codemod';
class Store {
  pool = ivar.arg();
  constructor(db) {}
}
console.log(new Store('db', 'pool').pool);`;
const MESSAGE =
  "pool matches no parameter of the constructor, so it takes argument 2. Write from: 'db' if that is its parameter, " +
  'or add pool to the list. [unmatched-ivar]';
const count = (text, part) => text.split(part).length - 1;

describe('Babel', () => {
  let warn;
  beforeEach(() => (warn = jest.spyOn(console, 'warn').mockImplementation(() => {})));
  afterEach(() => warn.mockRestore());

  test('prints it once for all targets, and again once the mistake is made anew', () => {
    for (const env of ['production', 'development']) build(STORE, { env, file: 'src/a.js' });
    expect(warn.mock.calls).toEqual([[`src/a.js:3:3: warning: ${MESSAGE}`]]);
    build(STORE.replace('(db)', '(pool)'), { file: 'src/a.js' });
    build(STORE, { file: 'src/a.js' });
    expect(warn).toHaveBeenCalledTimes(2);
  });

  test('does not throw it under the policy raise', () => {
    build(STORE, { file: 'raise.js', options: { policy: 'raise' } });
    expect(warn).toHaveBeenCalledTimes(1);
  });

  test.each([
    ['the policy none', { file: 'none.js', options: { policy: 'none' } }],
    ['exclude', { file: 'old/a.js', options: { exclude: 'old' } }],
    ['a dependency', { file: 'node_modules/kit/a.js' }],
  ])('is silent for %s, and the output is the same', (_, settings) => {
    const { code } = build(STORE, { ...settings, env: 'production' });
    expect(warn).not.toHaveBeenCalled();
    expect(code).toBe(build(STORE, { env: 'production' }).code);
  });
});

test.each([
  ['a.mjs', STORE],
  ['a.cjs', STORE.replace(/import (.*) from (.*);/, 'const $1 = require($2);')],
  ['a.mts', STORE],
  ['a.cts', STORE],
])('the hook prints it for %s, also from its cache', (file, text) => {
  const folder = scratch({ [file]: `${text} process.exit();`, 'package.json': '{}' }).link();
  const start = () => folder.node(['--import', 'ivar-codemod/register', file]);
  const expected = { status: 0, stdout: 'pool\n', stderr: `${file}:3:3: warning: ${MESSAGE}\n` };
  expect([start(), start()]).toMatchObject([expected, expected]);
});

const load = (name) => `require(${JSON.stringify(require.resolve(name))})`;
const PLUGIN = "require('ivar-codemod/unplugin')";

test.each([
  [
    'esbuild',
    `${load('esbuild')}.build({ entryPoints: ['a.js'], write: false, logLevel: 'silent', plugins: [${PLUGIN}.esbuild()] })
      .then(({ warnings }) => warnings.forEach(({ text }) => console.log(text)));`,
  ],
  [
    'Rollup',
    `${load('rollup')}.rollup({ input: 'a.js', plugins: [${PLUGIN}()], onwarn: ({ message }) => console.log(message) });`,
  ],
  [
    'webpack',
    `${load('webpack')}({ mode: 'none', entry: './a.js', plugins: [${PLUGIN}()] },
      (_, stats) => console.log(stats.toString('errors-warnings')));`,
  ],
  [
    'Vite',
    `${PLUGIN}.vite().transform.call({ warn: console.log }, require('fs').readFileSync('a.js', 'utf8'), 'a.js');`,
  ],
])('%s gets it through its own channel', (_, script) => {
  const { stdout, stderr, status } = scratch({ 'a.js': STORE }).link().node(['-e', script]);
  expect([count(stdout, `a.js:3:3: ${MESSAGE}`), stderr, status]).toEqual([1, '', 0]);
});

test("a component's warning has the line of the whole file", () => {
  const script = `${PLUGIN}.vite().transform.call({ warn: console.log }, process.argv[1], 'A.vue');`;
  const { stdout } = scratch()
    .link()
    .node(['-e', script, `<template />\n<script>\n${STORE}\n</script>`]);
  expect(stdout).toBe(`A.vue:5:3: ${MESSAGE}\n`);
});
