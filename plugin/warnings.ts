// How a build's warnings reach the user: through the host that runs the plugin, or else on the console.
import type * as Babel from '@babel/core';
import type { MacroWarning } from '../core/read/warning.ts';
import type { Caller } from './host/runtime-access.ts';

export interface HostCaller extends Caller {
  /** The host takes the warnings from Babel's result, so the plugin prints none. */
  showsWarnings?: boolean;
}

export interface BuildWarning {
  /** `src/store.js:6:3` */
  place: string;
  message: string;
}

/** Those that the file shows by itself, in the order of its text. */
export function describeWarnings(warnings: MacroWarning[], file: string): BuildWarning[] {
  return warnings
    .filter(({ condition }) => !condition)
    .map(({ node, message, code }) => ({ ...node.loc!.start, message: `${message} [${code}]` }))
    .sort((one, other) => one.line - other.line || one.column - other.column)
    .map(({ line, column, message }) => ({ place: `${file}:${line}:${column + 1}`, message }));
}

export const lineOf = ({ place, message }: BuildWarning): string => `${place}: warning: ${message}`;

export const warningsIn = ({ metadata }: Babel.BabelFileResult): BuildWarning[] =>
  (metadata as { ivarWarnings?: BuildWarning[] } | undefined)?.ivarWarnings ?? [];

/** By file, what its last build printed. */
const printed = new Map<string | undefined, string[]>();

/** One process may build a file for several targets. A mistake that is mended and made again is printed again. */
export function printOnce(file: string | undefined, warnings: BuildWarning[]): void {
  const lines = warnings.map(lineOf);
  for (const line of lines) if (!printed.get(file)?.includes(line)) console.warn(line);
  if (lines.length > 0) printed.set(file, lines);
  else printed.delete(file);
}
