// What the project's ESLint needs to pass migrated code.
import { PACKAGE } from '../../../core/package-name.ts';
import { isTypeScript } from '../../../project/language.ts';
import type { Host } from '../host.ts';
import type { Migration } from '../migration.ts';
import { type ConfigFile, mentions, stringsIn, valuesOf } from '../read/config-file.ts';
import { specifiersOf } from '../read/modules.ts';
import { configIn } from '../read/package-facts.ts';
import { edit, importLine, listed, printValue, step } from '../wording.ts';
import type { LintFacts } from './others.ts';

const FLAT = /^eslint\.config\./;
const LEGACY = /^\.eslintrc(\.\w+)?$/;
/** The shared configurations that are known to do each thing. Others are not read. */
const BRINGS_PARSER = /^(react-app|next|@react-native|plugin:@typescript-eslint\/)/;
const STRICT_STYLE = /^(eslint-config-)?(airbnb|xo)/;
const BANS_HOLLOW_CONSTRUCTORS = /^(eslint-config-)?(airbnb|xo|(neo|semi)?standard|react-app)/;
const HOLLOW_RULE = /^(@typescript-eslint\/)?no-(useless-constructor|empty-function)$/;

function findConfig(migration: Migration): { config: ConfigFile; isFlat: boolean } | undefined {
  const major = migration.majorOf('eslint') ?? 9;
  const nearest = (name: RegExp, field?: string): ConfigFile | undefined =>
    migration.folders.map((folder) => configIn(folder, name, field)).find(Boolean);
  const flat = major >= 8 ? nearest(FLAT) : undefined;
  const config = flat ?? nearest(LEGACY, 'eslintConfig');
  return config && { config, isFlat: Boolean(flat) };
}

const levelOf = (setting: unknown): unknown => (Array.isArray(setting) ? setting[0] : setting);
const isOff = (setting: unknown): boolean => levelOf(setting) === 'off' || levelOf(setting) === 0;

/** Nothing if the configuration does not name the rule itself. */
function isOn(config: ConfigFile, rule: string): boolean | undefined {
  const settings = valuesOf(config, rule);
  return settings.length > 0 ? !isOff(settings.at(-1)) : undefined;
}

/** Class fields came with ES2022, which ESLint also calls 13. */
const isTooOld = (version: unknown): boolean =>
  typeof version === 'number' && (version < 13 || (version >= 2015 && version < 2022));

function parserHosts(config: ConfigFile, isFlat: boolean, migration: Migration): Host[] {
  const parsers = stringsIn(valuesOf(config, 'parser')).filter(
    (name) => !/^(espree|vue-eslint-parser)$/.test(name),
  );
  const hasParser = isFlat
    ? config.words.has('parser')
    : parsers.length > 0 || mentions(config, BRINGS_PARSER);
  if (hasParser || migration.files.every(isTypeScript)) return [];
  const versions = valuesOf(config, 'ecmaVersion');
  const why = 'ESLint has to read class fields.';
  if (isFlat) {
    const sentence = `${why} Raise each lower ecmaVersion in ${migration.shown(config.path)}:`;
    return versions.some(isTooOld) ? [{ steps: [step(sentence, 'ecmaVersion: 2022')] }] : [];
  }
  const major = migration.majorOf('eslint') ?? 8;
  if (major < 8) {
    const [parser, version] = major === 7 ? ['@babel/eslint-parser', 7] : ['babel-eslint', 10];
    const settings = { parser, ...(major === 7 && { parserOptions: { requireConfigFile: false } }) };
    const needs = [
      `${parser}@${version}`,
      ...(major === 7 && !migration.rangeOf('@babel/core') ? ['@babel/core@7'] : []),
    ];
    return [
      {
        steps: [
          edit(
            `The parser of ESLint ${major} cannot read class fields.`,
            'Add to',
            config,
            settings,
            migration,
          ),
        ],
        needs,
      },
    ];
  }
  const isRecent = versions.length > 0 ? !versions.some(isTooOld) : mentions(config, /^es202[2-9]$/);
  return isRecent
    ? []
    : [{ steps: [edit(why, 'Add to', config, { parserOptions: { ecmaVersion: 2022 } }, migration)] }];
}

function checksParameters(config: ConfigFile): boolean {
  const settings = ['no-unused-vars', '@typescript-eslint/no-unused-vars'].flatMap((rule) =>
    valuesOf(config, rule),
  );
  const spares = (setting: unknown): boolean =>
    isOff(setting) || (Array.isArray(setting) && setting[1]?.args === 'none');
  return settings.length === 0 || !settings.every(spares);
}

function hollowRulesOf(config: ConfigFile): string[] {
  const shared = [
    ...(mentions(config, BANS_HOLLOW_CONSTRUCTORS) ? ['no-useless-constructor'] : []),
    ...(mentions(config, /^typescript-eslint$/) && mentions(config, /^strict(TypeChecked)?$/)
      ? ['@typescript-eslint/no-useless-constructor']
      : []),
    ...(mentions(config, /^typescript-eslint$/) && mentions(config, /^stylistic(TypeChecked)?$/)
      ? ['@typescript-eslint/no-empty-function']
      : []),
  ];
  const own = [...config.words].filter((word) => HOLLOW_RULE.test(word));
  return [...new Set([...own, ...shared])].filter((rule) => isOn(config, rule) !== false);
}

/** A kept parameter list looks unused, and a constructor that only holds it looks useless. */
function parameterHosts(config: ConfigFile, isFlat: boolean, migration: Migration): Host[] {
  const needsPlugin = checksParameters(config) && !config.words.has(`${PACKAGE}/eslint`);
  const hollowRules = hollowRulesOf(config);
  if (!needsPlugin && hollowRules.length === 0) return [];
  const major = migration.majorOf('eslint') ?? 9;
  if (!isFlat || major < 9)
    return [{ steps: [], rejectsKeptLists: `ESLint under ${migration.shown(config.path)}` }];
  // Not `configs.recommended`, whose typo rules may find something that is no matter of this migration.
  const rules = [
    ...(needsPlugin ? ["'ivar/uses-parameters': 'error'"] : []),
    ...hollowRules.map((rule) => `'${rule}': 'off'`),
  ];
  const misled = listed([...(needsPlugin ? ['no-unused-vars'] : []), ...hollowRules]);
  const steps = [
    step(
      `A parameter list that feeds ivars would trip ${misled}. Add to ${migration.shown(config.path)}, at the end of its list:`,
      ...(needsPlugin ? [importLine('eslint', config.format)] : []),
      `{ ${needsPlugin ? 'plugins: { ivar }, ' : ''}rules: { ${rules.join(', ')} } },`,
    ),
  ];
  return [{ steps }];
}

/** A flat configuration is a list, whose later entries win. */
function addSettings(
  why: string,
  settings: object,
  config: ConfigFile,
  isFlat: boolean,
  migration: Migration,
): string {
  if (!isFlat) return edit(why, 'Add to', config, settings, migration);
  return step(
    `${why} Add to ${migration.shown(config.path)}, at the end of its list:`,
    `${printValue(settings, config.format)},`,
  );
}

/** Rules that forbid the import of a development dependency. Ours is gone from built code. */
function importSteps(config: ConfigFile, isFlat: boolean, migration: Migration): string[] {
  const bansExtraneous = isOn(config, 'import/no-extraneous-dependencies') ?? mentions(config, STRICT_STYLE);
  const bansUnpublished =
    !migration.manifest.private &&
    mentions(config, /^(plugin:(n|node)\/recommended|eslint-plugin-n$|(n|node)\/no-unpublished)/);
  if (!bansExtraneous && !bansUnpublished) return [];
  if (stringsIn(valuesOf(config, 'settings')).includes(PACKAGE)) return [];
  const settings = {
    ...(bansExtraneous && { 'import/core-modules': [PACKAGE] }),
    ...(bansUnpublished && { node: { allowModules: [PACKAGE] } }),
  };
  return [
    addSettings(
      'ESLint forbids importing a development dependency.',
      { settings },
      config,
      isFlat,
      migration,
    ),
  ];
}

function spacingSteps(config: ConfigFile, isFlat: boolean, migration: Migration): string[] {
  const rule = 'lines-between-class-members';
  const isSpared = valuesOf(config, 'exceptAfterSingleLine').includes(true);
  if (isSpared || !(isOn(config, rule) ?? mentions(config, STRICT_STYLE))) return [];
  const rules = { [rule]: ['error', 'always', { exceptAfterSingleLine: true }] };
  return [
    addSettings('ESLint wants a blank line between any two fields.', { rules }, config, isFlat, migration),
  ];
}

/** Older versions of Babel bring `globals`, so a configuration may have had it unasked. Ours can take their place. */
function undeclaredGlobals(config: ConfigFile, migration: Migration): string[] {
  const isImported =
    config.words.has('globals') && specifiersOf(config.path, migration.project).includes('globals');
  if (!isImported || migration.rangeOf('globals')) return [];
  const version = migration.installed('globals')?.version;
  return [version ? `globals@${version}` : 'globals'];
}

export function eslint(migration: Migration, { listsIdleParameters, isRegular }: LintFacts): Host[] {
  const found = findConfig(migration);
  if (!found) {
    const sentence = `Cannot tell how ESLint is configured. It has to read class fields, and no-unused-vars needs ${PACKAGE}/eslint or --shorter.`;
    return migration.commandsOf('eslint').length > 0 ? [{ steps: [sentence] }] : [];
  }
  const { config, isFlat } = found;
  const steps = [
    ...(isRegular ? [] : importSteps(config, isFlat, migration)),
    ...spacingSteps(config, isFlat, migration),
  ];
  return [
    ...parserHosts(config, isFlat, migration),
    ...(listsIdleParameters ? parameterHosts(config, isFlat, migration) : []),
    { steps, needs: isFlat ? undeclaredGlobals(config, migration) : [] },
  ];
}
