import { countBefore } from '../core/syntax/offsets.ts';
import type { Place } from '../project/file-error.ts';
import type { Counts, Skip } from './outcome.ts';
import type { Edit } from './text/edits.ts';

/** One round of edits over a file. */
export interface Pass extends Counts {
  edits: Edit[];
  /** Each with its offset in the text before the edits. */
  skips: (Skip & { offset: number; blockerOffset?: number })[];
  /** A class inside moved text has to wait for the next pass. */
  unfinished: boolean;
}

export const emptyPass = (): Pass => ({
  edits: [],
  classes: 0,
  migrated: 0,
  lifted: 0,
  skips: [],
  unfinished: false,
});

/** Tells where the character at an offset of the old text stands in `next`, the text after `edits`. */
export function placesAfter(edits: Edit[], next: string): (offset: number) => Place {
  const lineStarts = [0, ...[...next.matchAll(/\r\n?|\n/g)].map((match) => match.index + match[0].length)];
  return (offset) => {
    const moved = edits.reduce(
      (at, { start, end, text }) => (end <= offset ? at + text.length - (end - start) : at),
      offset,
    );
    const line = countBefore(lineStarts, moved + 1);
    return { line, column: moved - lineStarts[line - 1]! + 1 };
  };
}
