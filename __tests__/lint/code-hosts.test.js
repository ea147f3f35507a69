// What code hosts read: SARIF, and the annotations of GitHub Actions.
const { toBeValidSarifLog } = require('@microsoft/jest-sarif/lib/matchers/to-be-valid-sarif-log');
const { repositoryOf } = require('../support/repository.js');

expect.extend({ toBeValidSarifLog });

const ORDER =
  'export class Order {\n  extras = [];\n  count() { return this.extars.length; }\n  last() { return this.extars; }\n}\n';

function sarifOf(repository, folder = '.') {
  repository.typos(['--report', repository.path('out.sarif')], { cwd: repository.path(folder) });
  const log = JSON.parse(repository.read('out.sarif'));
  expect(log).toBeValidSarifLog();
  return log.runs[0];
}

test('SARIF has each finding with its rule, its place in the repository and its definition', () => {
  const repository = repositoryOf({
    'src/my order#1.js': ORDER,
    'src/broken.js': 'class {',
    'src/macro.js': "import { ivar } from 'ivar-codemod';\nivar();",
    'src/odd.js': "class Odd { m() { return this['[a](1){0}']; } }",
  });
  const { tool, results, invocations } = sarifOf(repository, 'src');
  expect(results.map(({ ruleIndex }) => tool.driver.rules[ruleIndex].id)).toEqual(
    results.map(({ ruleId }) => ruleId),
  );
  expect(results.map(({ ruleId }) => ruleId)).toEqual([
    'IVAR_MISPLACED',
    'unknown-ivar',
    'unknown-ivar',
    'unknown-ivar',
  ]);
  expect(tool.driver.rules.filter(({ help }) => !help.text)).toEqual([]);
  const at = (startLine, startColumn) => ({
    physicalLocation: {
      artifactLocation: { uri: 'src/my%20order%231.js' },
      region: { startLine, startColumn, endColumn: startColumn + 6 },
    },
  });
  expect(results[1]).toMatchObject({ locations: [at(3, 25)], relatedLocations: [at(2, 3)] });
  expect(results[3].message.text).toBe('unknown instance variable this.\\[a\\](1){{0}}.');
  expect(invocations).toMatchObject([
    { executionSuccessful: false, toolExecutionNotifications: [{ level: 'error' }] },
  ]);
});

test('fingerprints differ from each other, and outlast moved lines and another folder', () => {
  const repository = repositoryOf({ 'src/order.js': ORDER });
  const prints = (folder) =>
    sarifOf(repository, folder).results.map((one) => one.partialFingerprints['ownerAndName/v1']);
  const before = prints('.');
  repository.write('src/order.js', `class First { m() { this.gone(); } }\n\n${ORDER}`);
  expect([new Set(before).size, prints('src').slice(1)]).toEqual([2, before]);
});

test('a run without findings gives a log that clears the old alerts', () => {
  expect(sarifOf(repositoryOf({ 'a.js': '' })).results).toEqual([]);
});

test('under GitHub Actions findings and failures are annotations, and no name is a command', () => {
  const repository = repositoryOf({
    'src/::stop-commands::a,b%.js': "class Odd { m() { return this['50%\\n::error::x']; } }",
    'src/broken.js': 'class {',
  });
  const run = (env) => repository.typos([], { cwd: repository.path('src'), env }).stdout.split('\n');
  expect(run({ GITHUB_ACTIONS: 'true' }).filter((line) => line.startsWith('::'))).toEqual([
    '::warning file=src/%3A%3Astop-commands%3A%3Aa%2Cb%25.js,line=1,col=31,endColumn=33,title=unknown-ivar::unknown instance variable this.50%25%0A::error::x.',
    expect.stringMatching(/^::error file=src\/broken.js,line=1,col=7::A class name/),
  ]);
  expect(run({})).toHaveLength(2);
});
