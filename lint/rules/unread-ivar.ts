// `this.column = 3` beside the setter `columns`, and other writes of a name that nothing reads.
import { wordsIn } from '../../core/words.ts';
import { isVue, type Lineage } from '../../project/index/lineage.ts';
import { type Owner, type OwnReference, ROLES } from '../../project/summary/summary.ts';
import { didYouMean } from '../../runtime/finding.ts';
import { fits } from '../../runtime/rules.ts';
import { suggest } from '../../runtime/suggest.ts';
import type { CheckedFile } from '../checked-file.ts';
import { isPrivate, isReadElsewhere, isReserved } from '../excuses.ts';
import type { Report } from '../finding.ts';
import { differsAtAnEnd, mayBeGarbled, SHORTEST } from '../slips.ts';
import type { Subject } from '../subject.ts';

const reads = ({ references }: Owner, name: string): boolean =>
  references.some((one) => one.name === name && one.access !== 'write');

function meantSetter({ name, within }: OwnReference, subject: Subject): string | undefined {
  // `this._size = 0` beside the setter `size` is where that keeps its value.
  const setters = isPrivate(name) ? [] : subject.lineage.owners.flatMap((owner) => owner.setters);
  const setter = suggest(
    name,
    setters.filter((other) => other !== within),
  );
  return setter && !isReadElsewhere(name, setter, subject) ? setter : undefined;
}

/** `this.activiy = …`, where other code reads `activity`. */
function misspelled({ name, within }: OwnReference, subject: Subject): string | undefined {
  const { lineage, evidence } = subject;
  const { slips, vocabulary } = evidence;
  // Where the lineage reads the other name, `unknown-ivar` decides which of the two is wrong.
  const isData = (other: string): boolean =>
    other !== within &&
    slips.isGarbled(name, other) &&
    !differsAtAnEnd(name, other) &&
    vocabulary.has(ROLES.reads, other) &&
    subject.kindOf(other) !== 'function' &&
    !lineage.inherited.some((names) => names.has(other)) &&
    !lineage.owners.some((owner) => reads(owner, other));
  return name.length >= SHORTEST && mayBeGarbled(name) && !vocabulary.has(ROLES.reads, name)
    ? slips.meantBy(name).find(isData)
    : undefined;
}

/**
 * The name that a write may have meant, with the same words in another order (`numItemsVisible` for
 * `numVisibleItems`), or with one more word (`isDirty` for a `dirty` that a method sets).
 */
function renamed({ name, within, holds }: OwnReference, { lineage, evidence }: Subject): string | undefined {
  const words = wordsIn(name);
  const writes = lineage.owners.flatMap(({ references }) =>
    references.filter((one) => one.access === 'write' && one.name !== name && one.name.length >= name.length),
  );
  const isMeant = (other: OwnReference): boolean => {
    const others = wordsIn(other.name);
    if (!words.every((word) => others.includes(word)) || !fits(holds, other.holds)) return false;
    // One member that sets both, as `idToName` and `nameToId`, means both.
    if (writes.some((one) => one.name === other.name && one.within === within)) return false;
    if (others.length === words.length)
      return others.join() !== words.join() && evidence.vocabulary.has(ROLES.reads, other.name);
    return (
      others.length === words.length + 1 &&
      within !== 'constructor' &&
      lineage.owners.some((owner) => reads(owner, other.name))
    );
  };
  return writes.find(isMeant)?.name;
}

/** `this._memo = undefined` in a method, which is the only place that has the name. It was meant to clear another. */
function clearsNothing({ name, isReset, within }: OwnReference, { evidence }: Subject): boolean {
  if (!isReset || within === 'constructor' || evidence.vocabulary.has(ROLES.reads | ROLES.assigns, name))
    return false;
  const isOnlyCleared = ({ references }: Owner): boolean =>
    references.every((one) => one.name !== name || (one.isReset && one.within !== 'constructor'));
  return evidence.definersOf(name).every(isOnlyCleared);
}

/** `this.allPlaylistItems = …` on a Vue component that never reads it, and declares `playlistItems`. */
function declaredInstead({ name }: OwnReference, subject: Subject): string | undefined {
  const { lineage } = subject;
  if (!subject.isSelfContained || !lineage.heads.some(isVue) || isReserved(name, lineage)) return undefined;
  const words = wordsIn(name);
  const isMeant = (field: string): boolean =>
    wordsIn(field).length >= 2 &&
    words.slice(1).join() === wordsIn(field).join() &&
    subject.kindOf(field) !== 'function';
  const field = lineage.owners.flatMap(({ fields }) => fields).find(isMeant);
  const isRead = (): boolean =>
    lineage.owners.some((owner) => reads(owner, name)) || isReadElsewhere(name, name, subject);
  return field && !isRead() ? field : undefined;
}

const isDeclared = (name: string, { owners, inherited }: Lineage): boolean =>
  owners.some(({ methods, fields }) => methods.includes(name) || fields.includes(name)) ||
  inherited.some((names) => names.has(name));

function judge(write: OwnReference, subject: Subject): { suggestion?: string } | undefined {
  const { name } = write;
  const { lineage, evidence } = subject;
  const setter = meantSetter(write, subject);
  if (setter) return lineage.owners.some((owner) => reads(owner, name)) ? undefined : { suggestion: setter };
  const declared = declaredInstead(write, subject);
  if (declared) return { suggestion: declared };
  if (evidence.vocabulary.isTabled && evidence.vocabulary.has(ROLES.reads, name)) return undefined;
  const suggestion = renamed(write, subject) ?? misspelled(write, subject);
  return (suggestion || clearsNothing(write, subject)) && evidence.isUnread(name)
    ? { suggestion }
    : undefined;
}

export function unreadIvar({ owners }: CheckedFile): Report[] {
  return owners.flatMap(({ subject, unread }) => {
    const { lineage } = subject;
    // A parent from outside may read any name.
    if (lineage.isLost || lineage.packages.length > 0) return [];
    return unread.flatMap((write): Report[] => {
      const { name, line, column } = write;
      const verdict = !isDeclared(name, lineage) && judge(write, subject);
      if (!verdict) return [];
      const message = `this.${name} is written and never read.${didYouMean(verdict.suggestion, 'this.')}`;
      return [{ name, className: subject.name, line, column, ...verdict, message }];
    });
  });
}
