import { countBefore } from '../core/syntax/offsets.ts';
import type { LineColumn } from '../project/file-error.ts';
import { addCounts, type Counts, type LeftClass, NO_COUNTS, type Outcome, type Skip } from './outcome.ts';
import { applyEdits, type Edit } from './text/edits.ts';

/** Offsets in the text before the edits. */
interface Located {
  at: number;
  blocker?: number;
}

/** One round of edits over a file. */
export interface Pass extends Counts {
  edits: Edit[];
  skips: (Pick<Skip, 'class' | 'name' | 'reason'> & Located)[];
  left: (Pick<LeftClass, 'class' | 'reason'> & Required<Located>)[];
  listsIdleParameters: boolean;
  /** A class inside moved text has to wait for the next pass. */
  unfinished: boolean;
}

export const emptyPass = (): Pass => ({
  ...NO_COUNTS,
  edits: [],
  skips: [],
  left: [],
  listsIdleParameters: false,
  unfinished: false,
});

/** Tells where the character at an offset of the old text stands in `next`, the text after `edits`. */
function placesAfter(edits: Edit[], next: string): (offset: number) => LineColumn & { text: string } {
  const lineStarts = [0, ...[...next.matchAll(/\r\n?|\n/g)].map((match) => match.index + match[0].length)];
  const sorted = edits.toSorted((one, other) => one.end - other.end);
  const ends = sorted.map(({ end }) => end);
  const shifts = [0];
  for (const { start, end, text } of sorted) shifts.push(shifts.at(-1)! + text.length - (end - start));
  return (offset) => {
    const moved = offset + shifts[countBefore(ends, offset + 1)]!;
    const line = countBefore(lineStarts, moved + 1);
    const text = next.slice(moved, Math.min(lineStarts[line] ?? Infinity, moved + LONGEST_EXCERPT)).trim();
    return { line, column: moved - lineStarts[line - 1]! + 1, text };
  };
}

const LONGEST_EXCERPT = 100;

/** The result of `pass` on `text`. With `isWritten`, places are those of the new text. */
export function outcomeOf(pass: Pass, text: string, isWritten: boolean): Outcome {
  const next = applyEdits(text, pass.edits);
  const outcome: Outcome = {
    ...addCounts(NO_COUNTS, pass),
    text: next,
    skips: [],
    left: [],
    listsIdleParameters: pass.listsIdleParameters,
  };
  if (pass.skips.length === 0) return outcome;
  const placeAt = isWritten ? placesAfter(pass.edits, next) : placesAfter([], text);
  const inOrder = (one: Located, other: Located): number => one.at - other.at;
  for (const { at, blocker, ...skip } of pass.skips.toSorted(inOrder)) {
    const { line, column } = placeAt(at);
    outcome.skips.push({
      line,
      column,
      ...skip,
      ...(blocker !== undefined && { blockedBy: placeAt(blocker).line }),
    });
  }
  for (const { at, blocker, ...left } of pass.left.toSorted(inOrder)) {
    const { line, column } = placeAt(at);
    outcome.left.push({
      line,
      column,
      ...left,
      blockedBy: placeAt(blocker).line,
      excerpt: placeAt(blocker).text,
    });
  }
  return outcome;
}
