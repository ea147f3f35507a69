// What cannot be told from the project, said as such.
import { PACKAGE } from '../../../core/package-name.ts';
import type { Host } from '../host.ts';
import type { Migration } from '../migration.ts';
import type { Command } from '../read/commands.ts';
import { SCRIPT_RUNNERS } from '../read/package-facts.ts';
import { docsPage, HOOK, listed, step } from '../wording.ts';
import { hasBabelPlugin } from './babel.ts';
import { NODE_TOOLS } from './node.ts';

/** The tools that other files of this folder advise on. */
const ADVISED = new Set([
  ...NODE_TOOLS,
  ...'babel mocha ava lab jest vitest vite webpack webpack-dev-server rspack rollup rolldown tsdown tsup esbuild'.split(
    ' ',
  ),
  ...'next expo react-native react-scripts craco tsc swc ng nest pkg nexe'.split(' '),
]);
/** These load none of a project's source, or only run its other scripts. */
const BYSTANDERS = new Set([
  ...SCRIPT_RUNNERS,
  ...'turbo nx lerna wait-on serve http-server nyc c8'.split(' '),
  ...'eslint standard semistandard xo biome oxlint prettier stylelint tsd vue-tsc sass postcss'.split(' '),
  ...'cd cp mv rm mkdir chmod cat echo exit true git rimraf shx cpy copyfiles mkdirp del-cli'.split(' '),
]);
const MAIN_SCRIPTS = ['start', 'dev', 'build', 'test'];
const TEST_FILE = /(^|\/)(tests?|specs?|__tests__|__mocks__)\/|\.(test|spec)\.\w+$/;

/** The commands of the main scripts that we have no advice for. */
function unknownCommands(migration: Migration): Command[] {
  const names = migration.scriptsFrom(...MAIN_SCRIPTS);
  const isKnown = (tool: string): boolean => ADVISED.has(tool) || BYSTANDERS.has(tool);
  return migration.commands.filter(
    ({ script, tool }) => names.has(script) && !isKnown(tool) && /^[\w@-]+$/.test(tool),
  );
}

/** A `main` that is source may be a program's entry point, or what others import. */
export function mainEntry(migration: Migration, files: string[]): Host[] {
  const { main, private: isPrivate } = migration.manifest;
  const entry = typeof main === 'string' && files.length > 0 ? migration.sourceAt(main) : undefined;
  const runs = entry ? migration.filesNear([entry]) : [];
  if (!runs.some((file) => files.includes(file))) return [];
  const published = isPrivate
    ? ''
    : ` If the package is published, it must publish a build (${docsPage('publishing')}).`;
  const sentence =
    `"main" of ${migration.shownName('package.json')} is the source, and nothing here shows who loads it.${published} ` +
    `If Node starts it, ${PACKAGE} must be a regular dependency, and the command is:`;
  return [{ steps: [step(sentence, `node --import ${HOOK} ${main}`)], runs }];
}

/** `files` are those that no host is known to run. */
export function unknownSteps(migration: Migration, files: string[]): string[] {
  const tools = unknownCommands(migration).map(({ tool }) => tool);
  // Whoever has set Babel up for a file knows what runs it.
  const shown = (hasBabelPlugin(migration) ? [] : files)
    .map((file) => migration.shown(file))
    .filter((file) => !TEST_FILE.test(file));
  const doubts = [
    ...(shown.length > 0 ? [`what runs ${listed(shown)}`] : []),
    ...(tools.length > 0
      ? [`how the source is loaded by ${listed(tools)}, in ${migration.shownName('package.json')}`]
      : []),
  ];
  if (doubts.length === 0) return [];
  const sentence = `Cannot tell ${doubts.join(', or ')}. A build needs a plugin (${docsPage('bundlers')}), and Node needs the hook:`;
  return [step(sentence, `node --import ${HOOK} <entry point>`, `NODE_OPTIONS="--import ${HOOK}" <command>`)];
}
