// Where a file defines its names, and what a change shows that one of them has become.
import { wordsIn } from '../../core/words.ts';
import type { LineColumn } from '../../project/file-error.ts';
import type { IndexedFile } from '../../project/index/indexed-file.ts';
import { suggest } from '../../runtime/suggest.ts';
import { DEFINES, isDefinition, type Mention, mentionsIn } from '../definitions.ts';

/** A file that was rewritten shows no rename, and comparing it would take long. */
const MOST_EDITS = 2000;

export interface Version {
  file: IndexedFile;
  lines: string[];
}

export interface Rename extends LineColumn {
  to: string;
}

/** Diffs a file's old and new names, and pairs those replaced in place: `a, total, b` → `a, sum, b`. */
function listReplacements(before: Mention[], after: Mention[]): [Mention, Mention][] {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { diffArrays } = require('diff') as typeof import('diff');
  const comparator = (one: Mention, other: Mention): boolean => one.name === other.name;
  const parts = diffArrays(before, after, { comparator, maxEditLength: MOST_EDITS }) ?? [];
  return parts.flatMap(({ removed, value }, at) => {
    const next = parts[at + 1];
    if (!removed || !next?.added) return [];
    // A method may go right beside a field that is renamed, so each kind is paired by itself.
    return ['key', 'write'].flatMap((kind) => {
      const [olds, news] = [value, next.value].map((list) => list.filter((one) => one.kind === kind)) as [
        Mention[],
        Mention[],
      ];
      return olds.length === news.length
        ? olds.map((old, index): [Mention, Mention] => [old, news[index]!])
        : [];
    });
  });
}

/**
 * Whether a replacement looks like a rename. The names share a word (`total` → `totalPrice`), or the rest of
 * the line is the same (`total = 0;` → `sum = 0;`).
 */
function areAlike(one: Mention, other: Mention, old: Version, present: Version): boolean {
  const restOf = ({ name, line, column }: Mention, { lines }: Version): string =>
    lines[line - 1]!.slice(column - 1 + name.length).trim();
  return (
    wordsIn(one.name).some((word) => wordsIn(other.name).includes(word)) ||
    restOf(one, old) === restOf(other, present)
  );
}

/**
 * What `name` was renamed to: a definition that is new in `present`, and stands in its place or is spelled
 * alike.
 */
export function findRename(name: string, old: Version, present: Version): Rename | undefined {
  const mentions = mentionsIn(present.file);
  const added = mentions.filter((one) => isDefinition(one) && !old.file.has(DEFINES, one.name));
  const inPlace = listReplacements(mentionsIn(old.file), mentions).find(
    ([one, other]) => one.name === name && added.includes(other) && areAlike(one, other, old, present),
  )?.[1];
  const to =
    inPlace?.name ??
    suggest(
      name,
      added.map((one) => one.name),
    );
  const first = added.find((one) => one.name === to);
  return first && { to: first.name, line: first.line, column: first.column };
}
