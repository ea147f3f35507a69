// The Babel configuration that applies to the migrated files, and the commands that read it.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { foldersUpFrom, isLibrary } from '../../../project/package.ts';
import type { Host } from '../host.ts';
import type { Migration } from '../migration.ts';
import type { Command } from '../read/commands.ts';
import type { ConfigFile } from '../read/config-file.ts';
import { configIn } from '../read/package-facts.ts';
import { createJson, edit, PLUGIN, step } from '../wording.ts';

/** Babel looks for a `.babelrc` from the file upwards, and stops at the first package.json, whatever it holds. */
function relativeConfigOf(file: string, root: string): ConfigFile | undefined {
  const folders = foldersUpFrom(dirname(file));
  const top = folders.findIndex((folder) => existsSync(join(folder, 'package.json')));
  if (top >= 0 && folders[top] !== root) return undefined;
  const inside = folders.slice(0, folders.indexOf(root) + 1);
  return inside.map((folder) => configIn(folder, /^\.babelrc(\.\w+)?$/, 'babel')).find(Boolean);
}

/** For each folder of migrated files, the configurations that apply there. The project-wide one comes first. */
function configsByFolder({ files, folder }: Migration): ConfigFile[][] {
  const wide = configIn(folder, /^babel\.config\.\w+$/);
  const samples = new Map(files.map((file) => [dirname(file), file]));
  return [...samples.values()].map((file) =>
    [wide, relativeConfigOf(file, folder)].filter((one) => one !== undefined),
  );
}

const lacksPlugin = (configs: ConfigFile[]): boolean => !configs.some(({ words }) => words.has(PLUGIN));

export const hasBabelPlugin = (migration: Migration): boolean =>
  !configsByFolder(migration).some(lacksPlugin);

/** Outside Babel's production env, the output has the check and imports our runtime. */
export function buildKindOf(commands: Command[]): Host['babel'] {
  const isProduction = ({ env, args }: Command): boolean =>
    [...env, ...args].some((word) => /^(NODE_ENV|BABEL_ENV|--env-name)[=:]production$/.test(word));
  return commands.length > 0 && commands.every(isProduction) ? 'run' : 'build';
}

/** A new configuration is created as `name`, with `presets`. */
export function babelSteps(
  migration: Migration,
  isBuild: boolean,
  { name = 'babel.config.json', presets }: { name?: string; presets?: string[] } = {},
): string[] {
  const lacking = configsByFolder(migration).filter(lacksPlugin);
  if (lacking.length === 0) return [];
  if (migration.majorOf('@babel/core') === undefined && migration.majorOf('babel-core') === 6)
    return [step(`Babel 6 cannot load our plugin. Move to Babel 7, and add ${PLUGIN} to its plugins.`)];
  const isCheckOff = isBuild || isLibrary(migration.manifest);
  const plugins = [isCheckOff ? [PLUGIN, { check: false }] : PLUGIN];
  const why = `The source goes through Babel, which needs the plugin${isCheckOff ? ', with the development check kept out of the build' : ''}.`;
  if (lacking.some((configs) => configs.length === 0))
    return [createJson(why, name, { ...(presets && { presets }), plugins }, migration)];
  const targets = new Map(lacking.map(([config]) => [config!.path, config!]));
  return [...targets.values()].map((config) => edit(why, 'Add to', config, { plugins }, migration));
}

export function babelCli(migration: Migration): Host[] {
  const commands = migration.commandsOf('babel');
  if (commands.length === 0) return [];
  const inputs = commands
    .flatMap(({ args }) => args)
    .map((arg) => migration.topOf(join(migration.folder, arg)));
  const runs = migration.files.filter(
    (file) => inputs.includes('') || inputs.includes(migration.topOf(file)),
  );
  return runs.length > 0 ? [{ steps: [], runs, babel: buildKindOf(commands) }] : [];
}
