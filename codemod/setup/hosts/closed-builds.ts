// Builds that take no plugin. These are told before a file is written, since the user may rather not migrate.
import { join } from 'node:path';
import { isTypeScript } from '../../../project/language.ts';
import { optionsFor, readTsconfigs } from '../../../project/tsconfig.ts';
import type { Host } from '../host.ts';
import type { Migration } from '../migration.ts';
import { type Command, optionValues, withToolsReplaced } from '../read/commands.ts';
import { readConfigFile } from '../read/config-file.ts';
import { docsPage, editManifest, listed, step } from '../wording.ts';
import { CRACO_CONFIG } from './frameworks.ts';

export interface ClosedBuild extends Host {
  warning: string;
}

const UNDO = '--eject undoes a migration';
const COMPILERS = new Map([
  ['swc', 'SWC'],
  ['ng', "Angular's CLI"],
  ['nest', "Nest's CLI"],
  ['pkg', 'pkg'],
  ['nexe', 'nexe'],
]);

function createReactApp(migration: Migration): ClosedBuild[] {
  const commands = migration.commandsOf('react-scripts').filter(({ args }) => args[0] !== 'eject');
  const runs = migration.files.filter((file) => migration.topOf(file) === 'src');
  if (commands.length === 0 || runs.length === 0) return [];
  const warning =
    `Create React App takes no Babel plugin, so it cannot build macros in ${migration.shownName('src')}. ` +
    `Run it through CRACO, move to Vite, or leave the folder unmigrated (${UNDO}).`;
  const config = migration.manifest.type === 'module' ? 'craco.config.cjs' : 'craco.config.js';
  const steps = [
    step(
      `Create React App takes a Babel plugin only through CRACO. Create ${migration.shownName(config)}:`,
      CRACO_CONFIG,
    ),
    editManifest(
      'Run it through CRACO.',
      'scripts',
      withToolsReplaced(commands, () => 'craco'),
      migration,
    ),
  ];
  // CRACO 7 is for version 5, CRACO 6 for version 4, and so on.
  return [{ warning, steps, runs, needs: [`@craco/craco@${(migration.majorOf('react-scripts') ?? 5) + 2}`] }];
}

function closed(name: string, commands: Command[], runs: string[], remedy: string): ClosedBuild[] {
  if (commands.length === 0 || runs.length === 0) return [];
  const warning =
    `${name} takes no plugin of ours, so macros would reach the output of ${listed(commands.map(({ script }) => `"${script}"`))} and throw. ` +
    `${remedy} (${docsPage('bundlers')}), or leave these files unmigrated (${UNDO}).`;
  return [{ warning, steps: [warning], runs }];
}

/** Only a `tsc` that writes JavaScript counts. */
function typescriptCompiler(migration: Migration): ClosedBuild[] {
  const silencers = ['noEmit', 'emitDeclarationOnly'] as const;
  const commands = migration.commandsOf('tsc').filter((command) => {
    if (silencers.some((name) => command.args.includes(`--${name}`))) return false;
    const [project] = optionValues(command, '-p', '--project');
    const own = project?.endsWith('.json') ? readConfigFile(join(migration.folder, project)) : undefined;
    return !own?.settings.some(([key, value]) => value === true && silencers.some((name) => name === key));
  });
  const configs = commands.length > 0 ? (readTsconfigs(migration.folder) ?? []) : [];
  const runs = migration.files.filter((file) =>
    optionsFor(
      file,
      configs.filter(({ includes, isGuess }) => !isGuess && includes(file)),
    ).some((options) => (isTypeScript(file) || options.allowJs) && !silencers.some((name) => options[name])),
  );
  const remedy =
    'Compile with Babel or a bundler, and keep tsc for types, with --emitDeclarationOnly or --noEmit';
  return closed('tsc', commands, runs, remedy);
}

function esbuildCommand(migration: Migration): ClosedBuild[] {
  const commands = migration.commandsOf('esbuild');
  const entries = commands.flatMap(({ args }) => args).flatMap((arg) => migration.sourceAt(arg) ?? []);
  return closed(
    "esbuild's command line",
    commands,
    migration.filesNear(entries),
    "Call esbuild's API with ivar()",
  );
}

export function closedBuilds(migration: Migration): ClosedBuild[] {
  const others = [...COMPILERS].flatMap(([tool, name]) =>
    closed(
      name,
      migration.commandsOf(tool),
      migration.files,
      'Give it source that Babel or a bundler has compiled',
    ),
  );
  return [
    ...createReactApp(migration),
    ...typescriptCompiler(migration),
    ...esbuildCommand(migration),
    ...others,
  ];
}
