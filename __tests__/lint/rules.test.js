const { lintFile } = require('../../lint/lint.ts');
const { Projects } = require('../../project/projects.ts');
const { reported, run } = require('../support/program.js');
const { QUIET, REPORTED } = require('../support/rule-cases.js');
const { scratch } = require('../support/scratch.js');

function linted(files) {
  const folder = scratch({
    'package.json': '{}',
    ...(typeof files === 'string' ? { 'main.js': files } : files),
  });
  const path = folder.path(files['main.ts'] ? 'main.ts' : 'main.js');
  const { findings } = lintFile(path, 'main.js', new Projects(folder.cwd).indexAround(path));
  return reported({ warnings: findings.map(({ message }) => message) });
}

describe.each([
  ['at run time', (files) => reported(run(files))],
  ['without running', linted],
])('%s', (_, judge) => {
  test.each(Object.entries(QUIET))('passes %s', (_, files) => expect(judge(files)).toEqual([]));
  test.each(Object.entries(REPORTED))('reports %s', (_, [files, expected]) =>
    expect(judge(files)).toEqual([expected]),
  );
});

test('a parent that Jest has mocked causes no warning', () => {
  const code = `const jest = { mock: (_, make) => (jest.made = make()) }; jest.mock('./b.js', () => class {});
    class A extends jest.made { m() { return this.connection; } } new A();`;
  expect(run(code).warnings).toEqual([]);
});
