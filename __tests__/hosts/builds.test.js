const { join } = require('node:path');
const PROGRAMS = require('../support/node-programs.js');
const { install, installByDocs, ORDER, TOOLS, TRACES, WARNING } = require('./project.js');

function expectWarningInDevelopmentAlone(project) {
  // In turns, so that a cache would be caught serving the wrong one.
  for (const script of ['dev', 'build', 'dev']) {
    project.npm('run', script);
    const { stdout, stderr } = project.npm('start', '--silent');
    expect(stdout).toBe(`${ORDER}\n`);
    expect(stderr).toMatch(script === 'dev' ? WARNING : /^$/);
    expect(TRACES.test(project.output('dist'))).toBe(script === 'dev');
    expect(project.output('dist')).not.toContain(project.cwd);
  }
}

test.each([
  ['webpack', {}],
  ['rollup', {}],
  ['babel-cli', {}],
  ['babel-8', { needsNode22: true }],
  ['react-native', { needsNode22: true }],
])('%s warns in development and leaves no trace in production', (example, options) => {
  const project = install(example, options);
  expectWarningInDevelopmentAlone(project);
});

test.each(['esbuild', 'rspack', 'rolldown'])('%s does so with ivar() alone, and NODE_ENV unset', (example) =>
  expectWarningInDevelopmentAlone(installByDocs(example)),
);

test.each([
  ['webpack', "module.exports = { entry: './src/main.js', plugins: [require('ivar-codemod/unplugin')()] };"],
  [
    'rollup',
    `import { nodeResolve } from '@rollup/plugin-node-resolve';
     import ivar from 'ivar-codemod/unplugin';
     export default { input: 'src/main.js', output: { dir: 'dist' }, plugins: [ivar(), nodeResolve()] };`,
  ],
])('%s takes the same plugin', (example, configuration) => {
  const project = install(example);
  project.write(`${example}.config.js`, configuration);
  expectWarningInDevelopmentAlone(project);
});

test('Vitest warns', () => {
  const { stdout, stderr } = installByDocs('vitest').npm('test');
  expect(stdout + stderr).toMatch(WARNING);
  expect(stdout).toContain('1 passed');
});

test.each(['node', 'node-24'])('what the package `%s` runs, it runs with register', (name) => {
  const project = install('node');
  for (const [title, files] of Object.entries(PROGRAMS)) {
    const folder = title.replace(/\W+/g, '-');
    project.write(`${folder}/package.json`, '{}');
    for (const [file, text] of Object.entries(files)) project.write(join(folder, file), text);
    // The second start with register comes from the cache.
    for (const flags of [[], ['--import=ivar-codemod/register'], ['--import=ivar-codemod/register']]) {
      const { stdout } = project.exec(join(TOOLS, name, 'bin/node'), [
        ...flags,
        join(folder, Object.keys(files)[0]),
      ]);
      expect({ title, flags, stdout }).toEqual({ title, flags, stdout: 'ran\n' });
    }
  }
});

test('jest warns, and does not when NODE_ENV is production', () => {
  const project = install('jest');
  const { stdout, stderr } = project.npm('test');
  expect(stdout + stderr).toMatch(WARNING);
  expect(stderr).toContain('2 passed');
  const production = project.exec('npm', ['test'], { env: { NODE_ENV: 'production' } });
  expect([production.status, TRACES.test(production.stdout + production.stderr)]).toEqual([0, false]);
});

test.each([[{}], [{ needsNode22: true }]])('plain Node warns, with %j', (options) => {
  const project = install('node', options);
  expect(project.npm('start', '--silent')).toMatchObject({
    stdout: `${ORDER}\n`,
    stderr: expect.stringMatching(WARNING),
  });
  project.write(
    'typed.cts',
    "import { ivar } from 'ivar-codemod';\nclass A { x: number = ivar.arg(); m() { return this.y; } }\nconsole.log(new A(1).x);",
  );
  expect(project.npm('exec', '--call', 'node --import ivar-codemod/register typed.cts')).toMatchObject({
    stdout: '1\n',
    stderr: expect.stringContaining('typed.cts:2:53'),
  });
  expect(project.exec('npm', ['start', '--silent'], { env: { NODE_ENV: 'production' } })).toMatchObject({
    stdout: `${ORDER}\n`,
    stderr: '',
  });
});
