// For its coverage, hapi's lab reads each file by itself, past the hook. It takes a transform instead.
import { PACKAGE } from '../../../core/package-name.ts';
import type { Host } from '../host.ts';
import type { Migration } from '../migration.ts';
import { optionValues, withToolsReplaced } from '../read/commands.ts';
import { configIn } from '../read/package-facts.ts';
import { editManifest, PLUGIN, step } from '../wording.ts';

const FILE = '.lab-transform.cjs';

/** Lab would count added code as uncovered. It also hands the transform Babel's own files. */
const TRANSFORM = [
  '/* eslint-disable */',
  "const { transformSync } = require('@babel/core');",
  `const plugins = [[require('${PLUGIN}'), { check: false }]];`,
  "const marks = { auxiliaryCommentBefore: '$lab:coverage:off$', auxiliaryCommentAfter: '$lab:coverage:on$' };",
  'const options = { babelrc: false, configFile: false, retainLines: true, plugins, ...marks };',
  `const isOurs = (code, filename) => code.includes('${PACKAGE}') && !filename.includes('node_modules');`,
  'const transform = (code, filename) =>',
  '  isOurs(code, filename) ? transformSync(code, { ...options, filename }).code : code;',
  "module.exports = [{ ext: '.js', transform }];",
];

export function lab(migration: Migration): Host[] {
  const all = migration.commandsOf('lab');
  const commands = all.filter((command) => !optionValues(command, '--transform').includes(FILE));
  if (commands.length === 0) return [];
  const hasOwnTransform =
    commands.some(({ args }) => args.some((arg) => /^(-T|--transform|--typescript)(=|$)/.test(arg))) ||
    ['transform', 'typescript'].some((key) => configIn(migration.folder, /^\.labrc\./)?.words.has(key));
  if (hasOwnTransform || migration.manifest.type === 'module') {
    const sentence = `Cannot tell how lab compiles the source. It has to go through Babel, with the plugin ${PLUGIN}.`;
    return [{ steps: [sentence] }];
  }
  const scripts = withToolsReplaced(commands, (written) => `${written} --transform ${FILE}`);
  const steps = [
    step(
      `Lab loads the source past the hook, so it needs a transform. Create ${migration.shownName(FILE)}:`,
      ...TRANSFORM,
    ),
    editManifest('Give lab that transform.', 'scripts', scripts, migration),
  ];
  return [{ steps, needs: migration.lacking('@babel/core').map((name) => `${name}@7`) }];
}
