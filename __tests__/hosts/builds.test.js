const { install, ORDER, TRACES, WARNING } = require('./project.js');

test.each([
  ['webpack', {}],
  ['rollup', {}],
  ['babel-cli', {}],
  ['babel-8', { needsNode22: true }],
  ['react-native', { needsNode22: true }],
])('%s warns in development and leaves no trace in production', (example, options) => {
  const project = install(example, options);
  // In turns, so that a cache would be caught serving the wrong one.
  for (const script of ['dev', 'build', 'dev']) {
    project.npm('run', script);
    const { stdout, stderr } = project.npm('start', '--silent');
    expect(stdout).toBe(`${ORDER}\n`);
    expect(stderr).toMatch(script === 'dev' ? WARNING : /^$/);
    expect(TRACES.test(project.output('dist'))).toBe(script === 'dev');
    expect(project.output('dist')).not.toContain(project.cwd);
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
