// Jest loads modules by itself, so the hook is of no use there. Only babel-jest takes our plugin.
import { isTypeScript } from '../../../project/language.ts';
import { assignsFields } from '../../../project/tsconfig.ts';
import type { Host } from '../host.ts';
import type { Migration } from '../migration.ts';
import { type ConfigFile, mentions, stringsIn, valuesOf } from '../read/config-file.ts';
import { edit, PLUGIN, type Target } from '../wording.ts';

const OTHER_TRANSFORMER = /^(ts-jest|@swc\/jest|esbuild-jest)(\/|$)/;
const BABEL_PRESET = /^(react-native|jest-expo|@react-native\/jest-preset)(\/|$)/;
const TO_COMMONJS = '@babel/plugin-transform-modules-commonjs';
const TYPESCRIPT = '@babel/preset-typescript';

/** In place of a transformer that takes no plugin. Jest leaves ES modules as they are only under a flag of Node's. */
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

function withoutTransform(target: Target, migration: Migration): Host {
  const options = { babelrc: false, configFile: false, plugins: [PLUGIN] };
  const settings = { transform: { '\\.[cm]?js$': ['babel-jest', options] } };
  return {
    steps: [edit('Jest transforms nothing, and needs the plugin.', 'Set in', target, settings, migration)],
  };
}

function hostFor(config: ConfigFile | undefined, migration: Migration): Host {
  if (!config) return { steps: [], babel: 'run' };
  if (config.words.has(PLUGIN)) return { steps: [] };
  const other = [...config.words].map((word) => OTHER_TRANSFORMER.exec(word)?.[1]).find(Boolean);
  const transforms = valuesOf(config, 'transform');
  const usesBabel = stringsIn(transforms).some((name) => name.includes('babel-jest'));
  // ts-jest leaves JavaScript to Jest's default, unless its preset says otherwise.
  const takesAll = other !== 'ts-jest' || mentions(config, /js-with-ts/);
  if (other && (migration.files.some(isTypeScript) || (takesAll && !usesBabel)))
    return replacing(other, config, migration);
  if (transforms.some((value) => value && Object.keys(value).length === 0))
    return withoutTransform(config, migration);
  const hasOwnTransformer = transforms.some(
    (value) => !value || Object.keys(value).some((key) => /js|\[jt\]|\|[jt]\)|\.{3}/.test(key)),
  );
  const hasOtherPreset = stringsIn(valuesOf(config, 'preset')).some((name) => !BABEL_PRESET.test(name));
  if (usesBabel || other || !(hasOwnTransformer || hasOtherPreset || mentions(config, /^next\/jest/)))
    return { steps: [], babel: 'run' };
  const place = migration.shown(config.path);
  return {
    steps: [
      `Cannot tell what transforms the source for Jest in ${place}. It has to be babel-jest, with the plugin ${PLUGIN}.`,
    ],
  };
}

export function jest(migration: Migration): Host[] {
  const isRun = migration.commands.some(({ args }) => args.some((arg) => /(^|\/)jest(\.js)?$/.test(arg)));
  if (!isRun && !migration.uses('jest')) return [];
  const configs = migration.configsOf('jest', /^jest\.config\./, 'jest');
  return (configs.length > 0 ? configs : [undefined]).map((config) => hostFor(config, migration));
}
