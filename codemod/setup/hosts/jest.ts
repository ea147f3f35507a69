// Jest loads modules by itself, so the hook is of no use there. Only babel-jest takes our plugin.
import { isTypeScript } from '../../../project/language.ts';
import { assignsFields } from '../../../project/tsconfig.ts';
import type { Host } from '../host.ts';
import type { Migration } from '../migration.ts';
import { type ConfigFile, mentions, SPREAD, stringsIn, valuesOf } from '../read/config-file.ts';
import { edit, PLUGIN } from '../wording.ts';

const OTHER_TRANSFORMER = /^(ts-jest|@swc\/jest|esbuild-jest)(\/|$)/;
const BABEL_PRESET = /^(react-native|jest-expo|@react-native\/jest-preset)(\/|$)/;
const TO_COMMONJS = '@babel/plugin-transform-modules-commonjs';
const TYPESCRIPT = '@babel/preset-typescript';

/** In place of a transformer that takes no plugin. ES modules become CommonJS, unless the project runs Jest in its ESM mode. */
function replacing(name: string, config: ConfigFile, migration: Migration): Host {
  const keepsModules =
    valuesOf(config, 'useESM').includes(true) || mentions(config, /-esm$|^extensionsToTreatAsEsm$/);
  const typed = migration.files.filter(isTypeScript);
  const allowDeclareFields = !typed.some((file) => assignsFields(file));
  const options = {
    presets: [[TYPESCRIPT, { allowDeclareFields }]],
    plugins: keepsModules ? [PLUGIN] : [PLUGIN, TO_COMMONJS],
  };
  const why =
    `${name} takes no plugin, so babel-jest has to compile in its place: remove a preset that names it. ` +
    'JSX and decorators need their own Babel presets, and types need tsc.';
  return {
    steps: [
      edit(why, 'Set in', config, { transform: { '\\.[jt]sx?$': ['babel-jest', options] } }, migration),
    ],
    needs: migration.lacking(TYPESCRIPT, ...(keepsModules ? [] : [TO_COMMONJS])).map((one) => `${one}@7`),
  };
}

function withoutTransform(config: ConfigFile, migration: Migration): Host {
  const options = { babelrc: false, configFile: false, plugins: [PLUGIN] };
  const settings = { transform: { '\\.[cm]?js$': ['babel-jest', options] } };
  return {
    steps: [
      edit('Jest transforms no JavaScript, and needs the plugin.', 'Add to', config, settings, migration),
    ],
  };
}

function fits(pattern: string, file: string): boolean {
  try {
    return new RegExp(pattern).test(file);
  } catch {
    return false;
  }
}

/** The module that transforms `file`, or `none`. Nothing where the configuration does not show it. */
function transformerOf(file: string, config: ConfigFile): string | undefined {
  const [transform] = valuesOf(config, 'transform');
  const entries = Object.entries(transform ?? {});
  const own = entries.find(([pattern]) => pattern !== SPREAD && fits(pattern, file));
  if (own) return stringsIn(own[1])[0];
  const presets = stringsIn(valuesOf(config, 'preset'));
  if (mentions(config, /^ts-jest(\/|$)/)) {
    if (isTypeScript(file) || mentions(config, /js-?with-?ts/i)) return 'ts-jest';
    return mentions(config, /js-?with-?babel/i) ? 'babel-jest' : 'none';
  }
  if (presets.length > 0) return presets.every((name) => BABEL_PRESET.test(name)) ? 'babel-jest' : undefined;
  if (mentions(config, /^next\/jest/)) return undefined;
  // Any `transform` takes the place of the default, also for the files that it does not name.
  if (!config.words.has('transform')) return 'babel-jest';
  return transform && !entries.some(([pattern]) => pattern === SPREAD) ? 'none' : undefined;
}

function hostsFor(config: ConfigFile, migration: Migration): Host[] {
  if (config.words.has(PLUGIN)) return [];
  const transformers = [...new Set(migration.files.map((file) => transformerOf(file, config)))];
  const other = transformers.map((name) => OTHER_TRANSFORMER.exec(name ?? '')?.[1]).find(Boolean);
  if (other) return [replacing(other, config, migration)];
  return transformers.map((name): Host => {
    if (name === 'none') return withoutTransform(config, migration);
    if (name?.includes('babel-jest')) return { steps: [], babel: 'run' };
    const place = migration.shown(config.path);
    return {
      steps: [
        `Cannot tell what transforms the source for Jest in ${place}. It has to be babel-jest, with the plugin ${PLUGIN}.`,
      ],
    };
  });
}

export function jest(migration: Migration): Host[] {
  const isRun = migration.commands.some(({ args }) => args.some((arg) => /(^|\/)jest(\.js)?$/.test(arg)));
  if (!isRun && !migration.uses('jest')) return [];
  const configs = migration.configsOf('jest', /^jest\.config\./, 'jest');
  return configs.length > 0
    ? configs.flatMap((config) => hostsFor(config, migration))
    : [{ steps: [], babel: 'run' }];
}
