// The code around a finding, or around the definition that it suggests.
import { visible } from '../../core/escape.ts';
import type { LineColumn } from '../../project/file-error.ts';

/** A few lines of a file, with a word to mark. */
export interface Excerpt extends LineColumn {
  file: string;
  length: number;
  /** The number of the first of `lines`. */
  first: number;
  lines: string[];
  /** Where the word starts in its line there, from 0. A long line is cut on both sides. */
  start: number;
}

const AROUND = 2;
const LONGEST_LINE = 200;

export const linesOf = (text: string): string[] => text.split(/\r\n?|[\n\u2028\u2029]/);

export function excerptOf(
  file: string,
  lines: string[],
  { line, column }: LineColumn,
  word: string,
): Excerpt {
  const first = Math.max(1, line - AROUND);
  const cut = column + word.length > LONGEST_LINE ? Math.max(0, column - LONGEST_LINE / 4) : 0;
  const near = lines.slice(first - 1, line + AROUND).map((text) => text.slice(cut, cut + LONGEST_LINE));
  return {
    file,
    line,
    column,
    length: word.split('\n')[0]!.length,
    first,
    lines: near,
    start: column - 1 - cut,
  };
}

export function frameOf({ line, start, length, first, lines }: Excerpt): string {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { codeFrameColumns } = require('@babel/code-frame') as typeof import('@babel/code-frame');
  return codeFrameColumns(
    '\n'.repeat(first - 1) + lines.map(visible).join('\n'),
    { start: { line, column: start + 1 }, end: { line, column: Math.min(start + length, LONGEST_LINE) + 1 } },
    { linesAbove: AROUND, linesBelow: AROUND },
  );
}
