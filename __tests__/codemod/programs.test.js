// Each case is a program: one file, or a folder whose `main.*` is the entry. It must print the same as it is,
// migrated, and ejected again, each with and without the plugin. IVAR_CASES names another folder of cases.
const fs = require('node:fs');
const { join, resolve } = require('node:path');
const { copyOf, FIXTURES, fixturesIn } = require('../support/fixtures.js');

const CASES = resolve(process.env.IVAR_CASES || join(FIXTURES, 'programs'));

/** Plain Node runs neither macros nor, in every version, TypeScript. */
const needsBuild = (project) =>
  project.names.some((name) => /\.[cm]?ts$/.test(name) || /['"]ivar-codemod['"/]/.test(project.read(name)));

/** What the program does in each way that it can be run. */
function runsOf(project, entry) {
  const built = (NODE_ENV) =>
    project.node(['--import', 'ivar-codemod/register', entry], { env: { NODE_ENV } });
  const runs = {
    ...(!needsBuild(project) && { unbuilt: project.node([entry]) }),
    development: built('development'),
    production: built('production'),
  };
  return Object.entries(runs).map(([way, { stdout, stderr, status }]) => ({ way, stdout, stderr, status }));
}

test.each(fixturesIn(CASES))('%s', (name, path) => {
  const project = copyOf(path).link();
  const isFile = fs.statSync(path).isFile();
  const entry = isFile ? name : project.names.find((file) => /^main\.\w+$/.test(file));
  const target = isFile ? name : '.';
  expect(entry).toBeDefined();

  let stdout;
  const expectSameOutput = (stage) => {
    for (const run of runsOf(project, entry)) {
      stdout ??= run.stdout;
      expect({ stage, ...run }).toEqual({ stage, way: run.way, stdout, stderr: '', status: 0 });
    }
  };
  expectSameOutput('original');
  expect(project.cli(target)).toMatchObject({ status: 0 });
  expectSameOutput('migrated');
  expect(project.cli('--eject', target)).toMatchObject({ status: 0 });
  expectSameOutput('ejected');
});
