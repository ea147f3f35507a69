// The scripts in which Node runs the source itself, and so needs the hook.
import { isLibrary } from '../../../project/package.ts';
import type { Host } from '../host.ts';
import type { Migration } from '../migration.ts';
import { type Command, optionValues, withToolsReplaced } from '../read/commands.ts';
import { specifiersOf } from '../read/modules.ts';
import { editManifest, HOOK, listed } from '../wording.ts';

export const NODE_TOOLS = ['node', 'nodemon', 'babel-node', 'tsx', 'ts-node'];
export const BABEL_HOOK = /^@babel\/register(\/|$)/;
/** These compile a file before our hook could, so ours has to take their place. */
export const OTHER_HOOK = /^(tsx|ts-node|esbuild-register|@swc-node\/register|@swc\/register|esm)(\/|$)/;

const PRELOADS = ['-r', '--require', '--import', '--loader', '--experimental-loader'];
const TAKE_VALUES = [...PRELOADS, '-w', '-i', '--ignore', '--config', '--test-reporter'];
const PRODUCTION_SCRIPT = /^(start|serve|prod(uction)?)(\W|$)/;
const DEVELOPMENT_WORD = /dev|watch|debug|test/;

/** The source file that a command runs. */
export function entryOf({ tool, args }: Command, migration: Migration): string | undefined {
  const takeValues = tool === 'nodemon' ? [...TAKE_VALUES, '--watch', '-e', '--ext'] : TAKE_VALUES;
  const name = args.find(
    (arg, at) => !/^-|^(watch|inspect)$/.test(arg) && !takeValues.includes(args[at - 1] ?? ''),
  );
  const entry = name ?? (tool === 'nodemon' ? '.' : undefined);
  return entry === undefined ? undefined : migration.sourceAt(entry);
}

/** `names`, with what they import. A file of the project that is loaded first may set a hook up. */
export function withTheirImports(names: string[], migration: Migration): string[] {
  const files = names.flatMap((name) => migration.sourceAt(name) ?? []);
  return [...names, ...files.flatMap((path) => specifiersOf(path, migration.project))];
}

/** What a command loads before the program. */
export function preloadsOf(command: Command, migration: Migration): string[] {
  const fromEnv = command.env
    .filter((word) => word.startsWith('NODE_OPTIONS='))
    .flatMap((word) => word.split(/[\s=]/));
  return [...fromEnv, ...withTheirImports(optionValues(command, ...PRELOADS), migration)];
}

function isProduction(script: string, migration: Migration): boolean {
  const isNamedSo = PRODUCTION_SCRIPT.test(script) && !DEVELOPMENT_WORD.test(script);
  return isNamedSo || migration.scriptsFrom('start').has(script);
}

function scriptHost(command: Command, migration: Migration): (Host & { command?: Command })[] {
  const { script, tool, args } = command;
  const isTest = args.includes('--test');
  const entry = isTest ? undefined : entryOf(command, migration);
  const isMain = migration.scriptsFrom('start', 'dev').has(script);
  const runs = entry && (isMain || migration.isLoadedBy([entry])) ? migration.filesNear([entry]) : [];
  if (!isTest && runs.length === 0) return [];
  const preloads = [
    ...preloadsOf(command, migration),
    ...(entry ? specifiersOf(entry, migration.project) : []),
  ];
  const host = { steps: [], runs: /^test/.test(script) ? [] : runs };
  if (tool === 'babel-node' || preloads.some((name) => BABEL_HOOK.test(name)))
    return [{ ...host, babel: 'run' }];
  const hooksProduction = isProduction(script, migration) && !isLibrary(migration.manifest);
  if (preloads.includes(HOOK)) return [{ ...host, hooksProduction }];
  // Node would refuse the options of tsx and ts-node.
  const hasOwnOptions = OTHER_HOOK.test(tool) && args.some((arg) => /^-(?!-test$)/.test(arg));
  const other = hasOwnOptions ? tool : preloads.find((name) => OTHER_HOOK.test(name));
  if (!other) return [{ ...host, hooksProduction, command }];
  const steps = [
    `In the script "${script}", ${other} compiles the source without our plugin. Use node --import ${HOOK} in its place.`,
  ];
  return [{ ...host, hooksProduction, steps }];
}

function withHook(written: string, { tool }: Command): string {
  return `${tool === 'node' || tool === 'nodemon' ? written : 'node'} --import ${HOOK}`;
}

/** `hooked` are the entry points that load the hook themselves, or are told to. */
export function nodeScripts(migration: Migration, hooked: string[]): Host[] {
  const hosts = migration.commandsOf(...NODE_TOOLS).flatMap((command) => scriptHost(command, migration));
  const bare = hosts
    .flatMap(({ command }) => command ?? [])
    .filter((command) => !hooked.includes(entryOf(command, migration) ?? ''));
  if (bare.length === 0) return hosts;
  const replaced = bare.map(({ tool }) => tool).filter((tool) => tool.startsWith('ts'));
  const instead =
    replaced.length > 0
      ? `, in place of ${listed(replaced)}. It reads no JSX, decorators or tsconfig paths`
      : '';
  const scripts = withToolsReplaced(bare, withHook);
  for (const [name, line] of Object.entries(scripts))
    scripts[name] = line.replace(`${HOOK} watch `, `${HOOK} --watch `);
  return [
    ...hosts,
    {
      steps: [
        editManifest(`Node runs the source, so it needs the hook${instead}.`, 'scripts', scripts, migration),
      ],
    },
  ];
}
