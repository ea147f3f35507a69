// What Node's loaders get for one file. Babel is loaded only when the cache cannot tell.
import { writeSync } from 'node:fs';
import { dirname } from 'node:path';
import type { PluginOptions } from '../../plugin/options.ts';
import { isOwnFile } from '../../plugin/own-files.ts';
import { isTypeScript } from '../../project/language.ts';
import { packageSystem } from '../../project/package.ts';
import { assignsFields, tsconfigsAround } from '../../project/tsconfig.ts';
import { dataUrlOf } from '../source-maps.ts';
import { readVersion } from '../../project/version.ts';
import { mayHaveWork } from '../work.ts';
import { cached } from './cache.ts';
import type { Format, Request } from './compile.ts';
import { readOptions } from './options.ts';

export interface Loaded {
  format: Format;
  source: string;
}

const given = readOptions();
const envName = process.env.BABEL_ENV || process.env.NODE_ENV;
const options: PluginOptions = { ...given, check: given.check ?? (envName !== 'production' && 'all') };
const cwd = process.cwd();

let version: string | undefined;
// eslint-disable-next-line @typescript-eslint/no-require-imports
const compiler = (): typeof import('./compile.ts') => require('./compile');

// Babel loads parts of itself as it compiles, and those must not come back here.
let isCompiling = false;

export const needsCompiling = (path: string, code: string): boolean =>
  !isCompiling && (isTypeScript(path) ? !isOwnFile(path) : mayHaveWork(path, code, options));

/** Answers once for each folder. */
function byFolder<T>(find: (path: string) => T): (path: string) => T {
  const answers = new Map<string, T>();
  return (path) => {
    const folder = dirname(path);
    if (!answers.has(folder)) answers.set(folder, find(path));
    return answers.get(folder)!;
  };
}

const systemAround = byFolder(packageSystem);
const configsAround = byFolder(tsconfigsAround);

/** `require` takes a file with any other ending, or with none, for CommonJS whatever its package says. */
function declaredFormat(path: string): Format | undefined {
  if (/\.[cm][jt]s$/.test(path)) return /m.s$/.test(path) ? 'module' : 'commonjs';
  return /\.[jt]sx?$/.test(path) ? systemAround(path) && 'module' : undefined;
}

interface Known {
  /** The format that Node's own loader has found. */
  format?: string | null;
  /**
   * It is loaded by `require` on a Node without `registerHooks`. There the imports of a required ES module bypass our
   * hooks, so TypeScript becomes CommonJS if it can.
   */
  isBareRequire?: boolean;
  /** If it proves to be CommonJS, the hook for `require` loads it again, and prints its warnings. */
  leavesCommonJs?: boolean;
}

/** The first line of a cache entry. The compiled text follows, unless the file runs as it is. */
type Head = [format: Format, ...warnings: string[]];

const warned = new Set<string>();

/** Not through `console`, whose output from the hooks' thread is lost if the program ends soon. */
function printOnce(warning: string): void {
  if (warned.has(warning)) return;
  warned.add(warning);
  try {
    writeSync(2, `${warning}\n`);
  } catch {
    // A closed or full stderr must not stop the program.
  }
}

export function loadSource(
  path: string,
  code: string,
  { format, isBareRequire = false, leavesCommonJs = false }: Known = {},
): Loaded {
  const request: Request = {
    path,
    cwd,
    options,
    format: format === 'module' || format === 'commonjs' ? format : declaredFormat(path),
    prefersCommonJs: isBareRequire,
    isCovered: Boolean(process.env.NODE_V8_COVERAGE),
    stripsTypes: 'typescript' in process.features,
    assignsFields: assignsFields(path, configsAround),
  };
  const text = cached(JSON.stringify(request), [(version ??= readVersion()), code], (storeMap) => {
    isCompiling = true;
    try {
      const made = compiler().compile(code, request);
      const head = JSON.stringify([made.format, ...(made.warnings ?? [])] satisfies Head);
      if (!made.map) return `${head}\n`;
      // Node reads a map from a file faster than from the code. A report of coverage may outlive that file.
      const url = (!request.isCovered && storeMap(made.map)) || dataUrlOf(made.map);
      return `${head}\n${made.source}\n//# sourceMappingURL=${url}\n`;
    } finally {
      isCompiling = false;
    }
  });
  const end = text.indexOf('\n');
  const [found, ...warnings] = JSON.parse(text.slice(0, end)) as Head;
  if (found === 'module' || !leavesCommonJs) warnings.forEach(printOnce);
  return { format: found, source: text.slice(end + 1) || code };
}
