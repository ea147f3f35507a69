export interface Range {
  start: number;
  end: number;
}

export interface Edit extends Range {
  text: string;
}

/** Parsed nodes and comments always have positions. */
export const rangeOf = (node: { start?: number | null; end?: number | null }): Range => node as Range;

export const insert = (at: number, text: string): Edit => ({ start: at, end: at, text });
export const replace = ({ start, end }: Range, text: string): Edit => ({ start, end, text });
export const remove = (range: Range): Edit => replace(range, '');
export const covers = (outer: Range, inner: Range): boolean =>
  outer.start <= inner.start && inner.end <= outer.end;
export const editsIn = (range: Range, edits: Edit[]): Edit[] => edits.filter((edit) => covers(range, edit));

/** The text of `range` after `edits`. Insertions at one place keep their order; removals may overlap. */
export function applyEdits(
  text: string,
  edits: Edit[],
  range: Range = { start: 0, end: text.length },
): string {
  let result = '';
  let at = range.start;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(at, Math.max(at, edit.start)) + edit.text;
    at = Math.max(at, edit.end);
  }
  return result + text.slice(at, range.end);
}
