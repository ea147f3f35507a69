// The code around a finding, or around the definition that it suggests.
import { visible } from '../../core/escape.ts';
import type { Place } from '../../project/file-error.ts';

/** A few lines of a file, with a word to mark. */
export interface Excerpt extends Place {
  file: string;
  length: number;
  /** The number of the first of `lines`. */
  first: number;
  lines: string[];
}

const AROUND = 2;
const LONGEST_LINE = 200;

export const linesOf = (text: string): string[] => text.split(/\r\n?|[\n\u2028\u2029]/);

export function excerptOf(file: string, lines: string[], { line, column }: Place, word: string): Excerpt {
  const first = Math.max(1, line - AROUND);
  const near = lines.slice(first - 1, line + AROUND).map((text) => text.slice(0, LONGEST_LINE));
  return { file, line, column, length: word.split('\n')[0]!.length, first, lines: near };
}

export function frameOf({ line, column, length, first, lines }: Excerpt): string {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { codeFrameColumns } = require('@babel/code-frame') as typeof import('@babel/code-frame');
  const start = { line, column: Math.min(column, LONGEST_LINE) };
  const end = { line, column: Math.min(column + length, LONGEST_LINE) };
  return codeFrameColumns(
    '\n'.repeat(first - 1) + lines.map(visible).join('\n'),
    { start, end },
    { linesAbove: AROUND, linesBelow: AROUND },
  );
}
