// The bundlers that we have a plugin for.
import { dirname, sep } from 'node:path';
import { PACKAGE } from '../../../core/package-name.ts';
import { isTypeScript } from '../../../project/language.ts';
import type { Host } from '../host.ts';
import type { Migration } from '../migration.ts';
import { type ConfigFile, mentions, readConfigFile, stringsIn, valuesOf } from '../read/config-file.ts';
import { specifiersOf } from '../read/modules.ts';
import { pagesOf } from '../read/pages.ts';
import { importLine, step } from '../wording.ts';
import { buildKindOf } from './babel.ts';
import { entryOf } from './node.ts';

interface Bundler {
  name: string;
  tool: string;
  /** Our entry point for it. */
  entry: 'vite' | 'esbuild' | 'unplugin';
  /** Where it is not called `tool`. */
  dependency?: string;
  /** The oldest major version that our plugin is tested with. */
  since?: number;
  /** The plugin or loader by which it reads Babel's configuration. */
  babel?: string;
  /** The setting that lists plugins, if it is not `plugins`. */
  list?: string;
}

const VITE: Bundler = { name: 'Vite', tool: 'vite', entry: 'vite', since: 6 };
const VITEST: Bundler = { name: 'Vitest', tool: 'vitest', entry: 'vite' };
const BUNDLERS: Bundler[] = [
  VITE,
  { name: 'webpack', tool: 'webpack', entry: 'unplugin', since: 5, babel: 'babel-loader' },
  { name: 'Rspack', tool: 'rspack', entry: 'unplugin', dependency: '@rspack/core' },
  { name: 'Rollup', tool: 'rollup', entry: 'unplugin', since: 4, babel: '@rollup/plugin-babel' },
  { name: 'Rolldown', tool: 'rolldown', entry: 'unplugin' },
  { name: 'tsdown', tool: 'tsdown', entry: 'unplugin' },
  { name: 'tsup', tool: 'tsup', entry: 'esbuild', list: 'esbuildPlugins' },
  { name: 'esbuild', tool: 'esbuild', entry: 'esbuild' },
];
const OUR_PLUGINS = new RegExp(`^${PACKAGE}/(plugin|vite|esbuild|unplugin)$`);

/** Its configuration files, or else the build scripts that call its API. */
function configsOf({ tool, dependency = tool }: Bundler, migration: Migration): ConfigFile[] {
  const configs = migration.configsOf(tool, new RegExp(`^${tool}\\.config\\.[cm]?[jt]s$`));
  if (configs.length > 0) return configs;
  const scripts = new Set(
    migration.commandsOf('node').flatMap((command) => entryOf(command, migration) ?? []),
  );
  return [...scripts]
    .filter((path) => specifiersOf(path, migration.project).includes(dependency))
    .map(readConfigFile);
}

function entriesOf(bundler: Bundler, config: ConfigFile | undefined, migration: Migration): string[] {
  const names = ['input', 'entry', 'entryPoints'].flatMap((key) => stringsIn(valuesOf(config, key)));
  const pages = bundler === VITE ? pagesOf(migration.project) : [];
  return [
    ...names.flatMap((name) => migration.sourceAt(name) ?? []),
    ...pages
      .filter(({ path }) => `${dirname(path)}${sep}`.startsWith(migration.folder + sep))
      .flatMap(({ modules }) => modules),
  ];
}

function readsBabelConfig({ babel }: Bundler, config: ConfigFile | undefined, migration: Migration): boolean {
  if (!babel) return false;
  if (!config) return migration.declares(babel);
  return (
    config.words.has(babel) && !['babelrc', 'configFile'].some((key) => valuesOf(config, key).length > 0)
  );
}

function pluginSteps(bundler: Bundler, config: ConfigFile | undefined, migration: Migration): string[] {
  if (mentions(config, OUR_PLUGINS)) return [];
  const { name, tool, entry, since = 0, list = 'plugins' } = bundler;
  const major = migration.majorOf(tool) ?? since;
  const untried =
    major < since ? `, which is untried with version ${major} (it is tested from ${since})` : '';
  const why = `${name} needs the plugin${untried}.`;
  if (config) {
    const sentence = `${why} Add to ${migration.shown(config.path)}, before the other plugins:`;
    return [step(sentence, importLine(entry, config.format), `${list}: [ivar()]`)];
  }
  // Vite and Vitest need no configuration, so they have none. That of the others is out of sight.
  return entry === 'vite'
    ? [
        step(
          `${why} Create ${migration.shownName(`${tool}.config.mjs`)}:`,
          importLine(entry, 'esm'),
          'export default { plugins: [ivar()] };',
        ),
      ]
    : [
        step(
          `${why} Its configuration was not found. Add there:`,
          importLine(entry, 'esm'),
          `${list}: [ivar()]`,
        ),
      ];
}

function typeScriptSteps(config: ConfigFile | undefined, migration: Migration): string[] {
  if (!config || !migration.files.some(isTypeScript)) return [];
  const place = migration.shown(config.path);
  if (config.words.has('ts-loader') && !valuesOf(config, 'transpileOnly').includes(true))
    return [
      step(
        `ts-loader would check compiled code, so check types with tsc. Give it in ${place}:`,
        'options: { transpileOnly: true }',
      ),
    ];
  return mentions(config, /^(@rollup\/plugin-typescript|rollup-plugin-typescript2)$/)
    ? [
        `Cannot tell whether the TypeScript plugin in ${place} lets ours see the source first. Run the output to see.`,
      ]
    : [];
}

function hostFor(
  bundler: Bundler,
  config: ConfigFile | undefined,
  migration: Migration,
  others: string[],
): Host[] {
  const entries = entriesOf(bundler, config, migration);
  const near = migration.filesNear(entries);
  // An alias may lead further than the imports that we can follow, so it gets what nothing else runs.
  const tops = new Set(entries.map((path) => migration.topOf(path)));
  const rest = others.filter((file) => tops.size === 0 || tops.has(migration.topOf(file)));
  const runs = [...new Set([...near, ...rest])];
  if (runs.length === 0) return [];
  if (!mentions(config, OUR_PLUGINS) && readsBabelConfig(bundler, config, migration))
    return [{ steps: [], runs, babel: buildKindOf(migration.commandsOf(bundler.tool)) }];
  return [
    { steps: [...pluginSteps(bundler, config, migration), ...typeScriptSteps(config, migration)], runs },
  ];
}

/** `others` are the migrated files that no other host is known to run. */
export function bundlers(migration: Migration, others: string[]): Host[] {
  const found = BUNDLERS.flatMap((bundler) => {
    const configs = configsOf(bundler, migration);
    const isRun = bundler.tool !== 'esbuild' && migration.commandsOf(bundler.tool).length > 0;
    return configs.length > 0 || isRun ? [{ bundler, configs }] : [];
  });
  // A dependency alone may be there for another tool's sake, so it counts only where there is no better sign.
  const declared = BUNDLERS.filter(({ tool, dependency = tool }) => migration.declares(dependency))
    .filter((bundler) => bundler !== VITE || !migration.uses('vitest'))
    .map((bundler) => ({ bundler, configs: [] }));
  return (found.length > 0 ? found : declared.slice(0, 1)).flatMap(({ bundler, configs }) =>
    (configs.length > 0 ? configs : [undefined]).flatMap((config) =>
      hostFor(bundler, config, migration, others),
    ),
  );
}

/** Vitest reads Vite's configuration only if it has none of its own. */
export function vitest(migration: Migration): Host[] {
  if (!migration.uses('vitest')) return [];
  const own = configsOf(VITEST, migration);
  const isMerged = own.some((config) => mentions(config, /\/vite\.config(\.\w+)?$/));
  const shared = own.length === 0 || isMerged ? configsOf(VITE, migration) : [];
  if (shared.length > 0) return [{ steps: shared.flatMap((config) => pluginSteps(VITE, config, migration)) }];
  return [
    {
      steps: (own.length > 0 ? own : [undefined]).flatMap((config) => pluginSteps(VITEST, config, migration)),
    },
  ];
}
