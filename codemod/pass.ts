import type { Counts, Place, Skip } from './outcome.ts';
import { applyEdits, type Edit } from './text/edits.ts';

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

/** Where the character at `offset` stands once `edits` are made. */
export function placeAfter(text: string, edits: Edit[], offset: number): Place {
  const earlier = edits.filter(({ end }) => end <= offset);
  const lines = applyEdits(text, earlier, { start: 0, end: offset }).split(/\r\n?|\n/);
  return { line: lines.length, column: lines.at(-1)!.length + 1 };
}
