// Where a file defines its names, and what a change shows that one of them has become.
import type { Place } from '../../project/file-error.ts';
import type { IndexedFile } from '../../project/index/indexed-file.ts';
import { ROLES } from '../../project/summary/summary.ts';
import { suggest } from '../../runtime/suggest.ts';
import { isDefinition, type Mention, mentionsIn } from '../definitions.ts';

export const DEFINES = ROLES.defines | ROLES.assigns;

/** A file that was rewritten shows no rename, and comparing it would take long. */
const MOST_EDITS = 2000;

export interface Rename extends Place {
  to: string;
}

/** The definitions that stand where others stood, with the names around them as they were. */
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

/** Of `name`, which `old` defines. The new name is one that `present` defines and `old` did not: in its place, or close. */
export function findRename(name: string, old: IndexedFile, present: IndexedFile): Rename | undefined {
  const mentions = mentionsIn(present);
  const isNew = (mention: Mention): boolean => isDefinition(mention) && !old.has(DEFINES, mention.name);
  const inPlace = listReplacements(mentionsIn(old), mentions).find(
    ([one, other]) => one.name === name && isNew(other),
  )?.[1];
  const added = mentions.filter(isNew);
  const to =
    inPlace?.name ??
    suggest(
      name,
      added.map((one) => one.name),
    );
  const first = added.find((one) => one.name === to);
  return first && { to: first.name, line: first.line, column: first.column };
}
