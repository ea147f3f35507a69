// What the configuration files around a source file say about it.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { isTypeScript } from './language.ts';
import { isLibrary, isMarker, type PackageJson, readPackage } from './package.ts';
import { definesFields, optionsFor, readTsconfigs, type Tsconfig } from './tsconfig.ts';

export interface Surroundings {
  /** The folder of the nearest package.json. */
  packageFolder?: string;
  packageName?: string;
  /** Its package has `"type": "module"`. */
  inModulePackage?: boolean;
  inLibrary?: boolean;
  checkJs?: boolean;
  /** TypeScript reads the types of JavaScript files, for their callers or for declarations. */
  allowJs?: boolean;
  noUnusedParameters?: boolean;
  noImplicitOverride?: boolean;
  /** The build may delete a field that has no value, instead of defining it. */
  mayEraseFields?: boolean;
  /** The build may assign a field, instead of defining it. */
  mayAssignFields?: boolean;
  /** A lint rule may sort the members of classes. */
  sortsMembers?: boolean;
  /** A dependency reads the names of constructors' parameters. */
  injectsByName?: boolean;
}

interface FolderFacts extends Surroundings {
  tsconfigs?: Tsconfig[];
  babelErasesTypeScript?: boolean;
  babelErasesJavaScript?: boolean;
}

const CONFIG_FILE = /^(\.babelrc|\.swcrc|\.eslintrc|\.?biome\.json|\.oxlintrc|package\.json$)|\.config\./;
const FLOW_PRESET =
  /"@babel\/(preset-flow|plugin-transform-flow-strip-types)"\s*:\s*"\D*7|@react-native\/babel-preset|metro-react-native-babel-preset|babel-preset-(expo|react-app)|"react-scripts"/;
const LOOSE_FIELDS =
  /\bloose['"]?\s*:\s*true|setPublicClassFields|@react-native\/babel-preset|metro-react-native-babel-preset|babel-preset-(expo|react-app)|"react-scripts"/;
const SORTING_RULE = /perfectionist|sort-class|member-ordering|useSortedClassMembers/;
const SORTING_PLUGINS = ['eslint-plugin-perfectionist', 'eslint-plugin-sort-class-members'];
const INJECTOR =
  /"(awilix|angular|di|didi|dependable|electrolyte|@rocketmakers\/di|babel-plugin-angularjs-annotate|ng-annotate[\w-]*)"\s*:/;

/** The text of the files in `folder` that may configure its build and its linter. */
function buildConfiguration(folder: string): string {
  try {
    const entries = readdirSync(folder, { withFileTypes: true });
    const files = entries.filter((entry) => entry.isFile() && CONFIG_FILE.test(entry.name));
    return files.map(({ name }) => readFileSync(join(folder, name), 'utf8')).join('\n');
  } catch {
    return '';
  }
}

function readPackageFacts(folder: string, manifest: PackageJson, outer: FolderFacts): FolderFacts {
  const text = buildConfiguration(folder);
  // Babel 7's TypeScript and Flow presets delete a field without a value unless told otherwise.
  const erases = (preset: RegExp): boolean => preset.test(text) && !text.includes('allowDeclareFields');
  // A shared ESLint configuration can bring a plugin that the project never names.
  const isInstalled = (name: string): boolean =>
    ['node_modules', 'node_modules/.pnpm/node_modules'].some((store) =>
      existsSync(join(folder, store, name)),
    );
  return {
    packageFolder: folder,
    packageName: manifest.name,
    inModulePackage: manifest.type === 'module',
    inLibrary: isLibrary(manifest),
    babelErasesTypeScript: outer.babelErasesTypeScript || erases(/"@babel\/preset-typescript"\s*:\s*"\D*7/),
    babelErasesJavaScript: outer.babelErasesJavaScript || erases(FLOW_PRESET),
    mayAssignFields: outer.mayAssignFields || LOOSE_FIELDS.test(text),
    sortsMembers: outer.sortsMembers || SORTING_RULE.test(text) || SORTING_PLUGINS.some(isInstalled),
    injectsByName: outer.injectsByName || INJECTOR.test(text),
  };
}

export class Configuration {
  private readonly folders = new Map<string, FolderFacts>();

  private inFolder(folder: string): FolderFacts {
    let facts = this.folders.get(folder);
    if (facts) return facts;
    // An installed package is no part of the project around it.
    const isTop = dirname(folder) === folder || basename(folder) === 'node_modules';
    const outer = isTop ? {} : this.inFolder(dirname(folder));
    const manifest = readPackage(folder);
    facts = { ...outer, tsconfigs: readTsconfigs(folder) ?? outer.tsconfigs };
    if (manifest && outer.packageFolder && isMarker(manifest))
      facts.inModulePackage = manifest.type === 'module';
    else if (manifest) Object.assign(facts, readPackageFacts(folder, manifest, outer));
    this.folders.set(folder, facts);
    return facts;
  }

  around(file: string): Surroundings {
    const {
      tsconfigs = [],
      babelErasesTypeScript,
      babelErasesJavaScript,
      ...facts
    } = this.inFolder(dirname(file));
    const options = optionsFor(file, tsconfigs);
    const typescript = isTypeScript(file);
    const tscAssigns = typescript && !options.every(definesFields);
    return {
      ...facts,
      allowJs: options.some(({ allowJs }) => allowJs),
      checkJs: options.some(({ checkJs }) => checkJs),
      noUnusedParameters: options.some(({ noUnusedParameters }) => noUnusedParameters),
      noImplicitOverride: options.some(({ noImplicitOverride }) => noImplicitOverride),
      mayEraseFields: babelErasesJavaScript || (typescript && babelErasesTypeScript) || tscAssigns,
      mayAssignFields: facts.mayAssignFields || tscAssigns,
    };
  }
}
