import type { FileError, Place } from '../project/file-error.ts';
import type { Counts, Skip } from './outcome.ts';

export interface Hunk {
  oldStart: number;
  oldLines: number;
  newStart: number;
  newLines: number;
  /** Each begins with ` `, `-`, `+` or `\`. */
  lines: string[];
}

export interface FileResult extends Counts {
  path: string;
  status: 'changed' | 'unchanged' | 'minified' | 'failed';
  skips: Skip[];
  error?: Partial<Place> & { code: FileError['code']; message: string };
  /** For people to read. */
  hunks?: Hunk[];
  /** For `git apply`, where the file is not UTF-8: a patch of its bytes, one character for each. */
  bytePatch?: string;
}
