import type { Failure } from '../project/file-error.ts';
import { NO_COUNTS, type Outcome } from './outcome.ts';

export interface Hunk {
  oldStart: number;
  oldLines: number;
  newStart: number;
  newLines: number;
  /** Each begins with ` `, `-`, `+` or `\`. */
  lines: string[];
}

export interface FileResult extends Omit<Outcome, 'text' | 'isMinified' | 'rewritten' | 'waitsFor'> {
  path: string;
  status: 'changed' | 'unchanged' | 'minified' | 'failed';
  error?: Failure;
  /** The path as a patch names it. */
  patchPath?: string;
  /** For people to read. */
  hunks?: Hunk[];
  /** For `git apply`, where the file is not UTF-8: a patch of its bytes, one character for each. */
  bytePatch?: string;
}

export function failedResult(path: string, error: Failure): FileResult {
  return { ...NO_COUNTS, path, status: 'failed', skips: [], left: [], error };
}
