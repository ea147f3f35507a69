// Each folder has an `input.*`, and may have the plugin's `options.json`. Its `output.js` is the production build,
// and `printed.txt` what that and the development build print. A folder with an `error.txt` must fail to build.
// UPDATE_FIXTURES=1 rewrites those three; start a failing case with an empty `error.txt`.
const fs = require('node:fs');
const { join, resolve } = require('node:path');
const { expectFileToHold, FIXTURES, fixturesIn } = require('../support/fixtures.js');
const { build, run } = require('../support/program.js');

function errorOf(input, settings) {
  try {
    build(input, settings);
  } catch ({ message }) {
    return `${message.replace(resolve(settings.file), settings.file)}\n`;
  }
  throw new Error(`The ${settings.env} build did not fail.`);
}

async function printedBy(input, settings) {
  const { printed, warnings } = await run(input, { ...settings, models: true });
  expect(warnings).toEqual([]);
  return printed.map((line) => `${line}\n`).join('');
}

test.each(fixturesIn(join(FIXTURES, 'plugin')))('%s', async (_, folder) => {
  const names = fs.readdirSync(folder);
  const read = (name) => fs.readFileSync(join(folder, name), 'utf8');
  const file = names.find((name) => name.startsWith('input.'));
  const input = read(file);
  const options = names.includes('options.json') ? JSON.parse(read('options.json')) : {};
  const production = { file, options, env: 'production' };
  const [expected, resultOf] = names.includes('error.txt')
    ? ['error.txt', errorOf]
    : ['printed.txt', printedBy];

  if (resultOf === printedBy)
    expectFileToHold(join(folder, 'output.js'), `${build(input, production).code}\n`);
  expectFileToHold(join(folder, expected), await resultOf(input, production));
  expect(await resultOf(input, { ...production, env: 'development' })).toBe(read(expected));
});
