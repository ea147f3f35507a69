// What Node's loaders get for one file. Babel is loaded only when the cache cannot tell.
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
  /** An ES module's own imports would pass no hook, so TypeScript becomes CommonJS if it can. */
  isBareRequire?: boolean;
}

export function loadSource(
  path: string,
  code: string,
  { format, isBareRequire = false }: Known = {},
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
      if (!made.map) return `${made.format}\n`;
      // Node reads a map from a file faster than from the code. A report of coverage may outlive that file.
      const url = (!request.isCovered && storeMap(made.map)) || dataUrlOf(made.map);
      return `${made.format}\n${made.source}\n//# sourceMappingURL=${url}\n`;
    } finally {
      isCompiling = false;
    }
  });
  const end = text.indexOf('\n');
  return { format: text.slice(0, end) as Format, source: text.slice(end + 1) || code };
}
