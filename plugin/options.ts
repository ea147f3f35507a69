import { existsSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import picomatch from 'picomatch';
import { offer } from '../core/errors.ts';
import type { PolicyName } from '../runtime/source.ts';
import type { Reason } from './unchecked.ts';

/** A glob or path, relative to Babel's `cwd`, or a regular expression for the absolute path. */
export type Pattern = string | RegExp;

export interface PluginOptions {
  /** Which classes are checked. Default: `false` in Babel's `production` env, else `'all'`. */
  check?: 'all' | 'marked' | false;
  /** What a finding does, unless `setPolicy`, the class or the call says otherwise. */
  policy?: PolicyName;
  /** Holds every checked class to the strict rule. */
  strict?: boolean;
  /** Checks only these files. A pattern that names `node_modules` adds files to the rest instead. */
  include?: Pattern | Pattern[];
  /** Never checks these files. */
  exclude?: Pattern | Pattern[];
}

const CHOICES: Record<string, readonly unknown[]> = {
  check: ['all', 'marked', false],
  policy: ['warn_once', 'warn', 'raise', 'log', 'none'] satisfies PolicyName[],
  strict: [true, false],
};
const NAMES = [...Object.keys(CHOICES), 'include', 'exclude'];

function refuse(message: string): never {
  throw new Error(`ivar-codemod/plugin: ${message} [IVAR_PLUGIN_OPTION]`);
}

export function validateOptions(options: object): PluginOptions {
  for (const [name, value] of Object.entries(options)) {
    if (!NAMES.includes(name)) refuse(`Unknown option \`${name}\`. ${offer(name, NAMES)}`);
    if (value === undefined) continue;
    const choices = CHOICES[name];
    if (!choices) {
      if ([value].flat().every((pattern) => (typeof pattern === 'string' ? pattern : isRegExp(pattern))))
        continue;
      refuse(`\`${name}\` takes a glob, a regular expression, or a list of them.`);
    }
    if (choices.includes(value)) continue;
    if (name === 'policy' && typeof value !== 'string') {
      refuse("`policy` takes a name here. Pass a function or a logger to `setPolicy` from 'ivar-codemod'.");
    }
    const shown = choices.map((choice) => JSON.stringify(choice));
    refuse(`\`${name}\` cannot be ${JSON.stringify(value)}. ${offer(String(JSON.stringify(value)), shown)}`);
  }
  return options;
}

// Not `instanceof`: Jest and other hosts load configuration in another realm, with a `RegExp` of its own.
function isRegExp(value: unknown): value is RegExp {
  return Object.prototype.toString.call(value) === '[object RegExp]';
}

export const toPosix = (path: string): string => path.split(sep).join('/');

function matches(pattern: Pattern, file: string, cwd: string): boolean {
  if (typeof pattern !== 'string') return toPosix(file).search(pattern) >= 0;
  if (`${file}${sep}`.startsWith(`${resolve(cwd, pattern)}${sep}`)) return true;
  const path = toPosix(isAbsolute(pattern) ? file : relative(cwd, file));
  return picomatch.isMatch(path, [pattern, `${pattern}/**`], { dot: true });
}

/** Vite bundles dependencies into its `cacheDir`, which may lie anywhere. */
const isPrebundled = (file: string): boolean =>
  basename(dirname(file)).startsWith('deps') && existsSync(join(dirname(file), '_metadata.json'));

/** Why `include` and `exclude`, or their defaults, leave a file unchecked. */
export function exclusionOf(
  { include = [], exclude = [] }: PluginOptions,
  file: string | undefined,
  cwd: string,
): Reason | undefined {
  if (file === undefined) return undefined;
  const isMatch = (pattern: Pattern): boolean => matches(pattern, file, cwd);
  if ([exclude].flat().some(isMatch)) return 'excluded';
  if (isPrebundled(file)) return 'prebundled';
  const included = [include].flat();
  const own = included.filter((pattern) => !String(pattern).includes('node_modules'));
  // Relative to `cwd`, so that a project in `/x/node_modules/app` does not count as its own dependency.
  if (relative(cwd, file).split(sep).includes('node_modules')) {
    const isAdded = (pattern: Pattern): boolean =>
      (typeof pattern !== 'string' || !own.includes(pattern)) && isMatch(pattern);
    return included.some(isAdded) ? undefined : 'dependency';
  }
  return own.length === 0 || own.some(isMatch) ? undefined : 'excluded';
}
