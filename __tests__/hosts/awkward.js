// Runs the program in fixtures/awkward with and without the plugin, in development and production.
const fs = require('node:fs');
const { join, relative } = require('node:path');
const { ROOT, scratch } = require('../support/scratch.js');

const FIXTURE = join(ROOT, '__tests__/fixtures/awkward');
const MAIN = "import { report } from './report.js';\nconsole.log(report());";
const TYPO = /report\.js:8:17: warning: unknown instance variable this\.itmes/;

/** Parts that only some hosts can run: an import, and a probe of it. */
const EXTRAS = {
  amd: () => ["import Greeter from './legacy/amd.js';", 'new Greeter().greet()'],
  sloppy: () => ["import './legacy/sloppy.js';", 'new Popover().show()'],
  raw: () => ["import raw from './shape.js?raw';", 'raw'],
  text: () => ["import text from './shape.js' with { type: 'text' };", 'text'],
  /** A package of the same workspace that does not depend on ivar-codemod. */
  sibling(project) {
    const folder = scratch({
      'package.json': '{ "type": "module" }',
      'shape.js': project.read('src/shape.js'),
    });
    const path = relative(project.path('src'), folder.path('shape.js'));
    return [`import { Shape } from '${path}';`, 'Object.keys(new Shape())'];
  },
};

/** Puts the program in place of the example's own. */
function makeAwkward(project, extras = []) {
  fs.rmSync(project.path('src'), { recursive: true });
  fs.cpSync(FIXTURE, project.path('src'), { recursive: true });
  fs.renameSync(project.path('src/old-logger'), project.path('node_modules/old-logger'));
  const parts = extras.map((name) => [name, ...EXTRAS[name](project)]);
  const probes = parts.map(([name, , probe]) => `${name}: () => ${probe}`);
  project.write(
    'src/extras.js',
    `${parts.map(([, load]) => load).join('\n')}\nexport const extras = { ${probes} };`,
  );
  project.write('src/main.js', MAIN);
  return project;
}

const withoutPlugin = (text) =>
  text.replace(/ivar\(\)|(["'])ivar-codemod\/plugin\1|--import ivar-codemod\/register/g, '');

/** `run(isDevelopment)` gives all that the program printed. `config` is the file that names the plugin. */
async function expectSameWithAndWithout(project, config, run) {
  const withPlugin = project.read(config);
  const outputs = [];
  for (const text of [withoutPlugin(withPlugin), withPlugin]) {
    project.write(config, text);
    for (const isDevelopment of [true, false]) outputs.push(await run(isDevelopment));
  }
  const reports = outputs.map((output) =>
    JSON.parse(/REPORT (\{.*\})/.exec(output)?.[1] ?? JSON.stringify(output)),
  );
  expect(reports[0]).toMatchObject({ shared: ['info', 'info', 'app', 'app'], script: 'shown' });
  expect(reports.slice(2)).toEqual(reports.slice(0, 2));
  // The one typo shows that the check was on, and it is all that is reported.
  const warnings = outputs.map((output) => [...new Set(output.match(/\S+ warning: .*?this\.\w+/g))]);
  expect(warnings).toEqual([[], [], [expect.stringMatching(TYPO)], []]);
}

module.exports = { expectSameWithAndWithout, makeAwkward };
