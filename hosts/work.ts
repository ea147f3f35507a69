// Whether a file may have work for the plugin, from its path and its text alone.
import { PACKAGE } from '../core/package-name.ts';
import type { PluginOptions } from '../plugin/options.ts';
import { isOwnFile } from '../plugin/own-files.ts';

/**
 * A file that names this package may have macros, wherever it lies. Any other matters only to the check: it must have
 * a class, and lie outside `node_modules` unless `include` is given.
 */
export function mayHaveWork(path: string, code: string, { check, include }: PluginOptions): boolean {
  if (isOwnFile(path)) return false;
  if (code.includes(PACKAGE)) return true;
  const isIncluded = include !== undefined || !/[\\/]node_modules[\\/]/.test(path);
  return check !== false && isIncluded && /\bclass(\s+[^\s=]|\s*[{</])/.test(code);
}

/** The source that another loader has given. */
export const textOf = (source: unknown): string =>
  typeof source === 'string' ? source : new TextDecoder().decode(source as Uint8Array);
