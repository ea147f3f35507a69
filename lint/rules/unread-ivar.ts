// `this.column = 3` beside the setter `columns`, and other writes of a name that nothing reads.
import { type Owner, type OwnReference, ROLES } from '../../project/summary/summary.ts';
import { didYouMean } from '../../runtime/finding.ts';
import { suggest } from '../../runtime/suggest.ts';
import type { CheckedFile } from '../checked-file.ts';
import type { Report } from '../finding.ts';
import { SHORTEST, wordsIn } from '../slips.ts';
import { isPrivate, type Subject } from '../subject.ts';

const reads = ({ references }: Owner, name: string): boolean =>
  references.some((one) => one.name === name && one.access !== 'write');

function meantSetter({ name, within }: OwnReference, subject: Subject): string | undefined {
  // `this._size = 0` beside the setter `size` is where that keeps its value.
  const setters = isPrivate(name) ? [] : subject.lineage.owners.flatMap((owner) => owner.setters);
  const setter = suggest(
    name,
    setters.filter((other) => other !== within),
  );
  return setter && !subject.isReadElsewhere(name, setter) ? setter : undefined;
}

/** `this.activiy = …`, where other code reads `activity`. */
function misspelled({ name, within }: OwnReference, subject: Subject): string | undefined {
  const { lineage, evidence } = subject;
  const { slips, vocabulary } = evidence;
  // Where the lineage reads the other name, `unknown-ivar` decides which of the two is wrong.
  const isData = (other: string): boolean =>
    other !== within &&
    vocabulary.has(ROLES.reads, other) &&
    subject.kindOf(other) !== 'function' &&
    !lineage.inherited.some((names) => names.has(other)) &&
    !lineage.owners.some((owner) => reads(owner, other));
  return name.length < SHORTEST ? undefined : slips.meantBy(name).find(isData);
}

/** `numVisibleItems` beside `numItemsVisible`. */
function reordered({ name, within }: OwnReference, { lineage }: Subject): string | undefined {
  const words = wordsIn(name);
  const isReordered = (others: string[]): boolean =>
    others.join() !== words.join() && others.sort().join() === words.toSorted().join();
  return lineage.owners
    .flatMap(({ references }) => references.map((one) => one.name))
    .find(
      (other) =>
        other.length === name.length && other !== within && isReordered(wordsIn(other)) && lineage.has(other),
    );
}

/** `this._memo = undefined` in a method, which is the only place that has the name. It was meant to clear another. */
function clearsNothing({ name, isReset, within }: OwnReference, { evidence }: Subject): boolean {
  if (!isReset || within === 'constructor') return false;
  const isOnlyCleared = ({ references, fields }: Owner): boolean =>
    !fields.includes(name) &&
    references.every((one) => one.name !== name || (one.isReset && one.within !== 'constructor'));
  return evidence.definersOf(name).every(isOnlyCleared) && evidence.assignedOn(name).next().done === true;
}

export function unreadIvar({ owners, evidence }: CheckedFile): Report[] {
  return owners.flatMap(({ subject, references }) => {
    const { lineage } = subject;
    const isDeclared = (name: string): boolean =>
      lineage.owners.some(({ methods, fields }) => methods.includes(name) || fields.includes(name)) ||
      lineage.inherited.some((names) => names.has(name));
    const read = new Set(references.filter(({ access }) => access !== 'write').map(({ name }) => name));
    return references.flatMap((reference): Report[] => {
      const { name, line, column } = reference;
      if (read.has(name) || subject.lineage.isLost || subject.lineage.packages.length > 0 || isDeclared(name))
        return [];
      const setter = meantSetter(reference, subject);
      if (
        setter ? lineage.owners.some((owner) => reads(owner, name)) : subject.isReadElsewhere(name, undefined)
      )
        return [];
      const suggestion = setter ?? reordered(reference, subject) ?? misspelled(reference, subject);
      if (!setter && !((suggestion || clearsNothing(reference, subject)) && evidence.isUnread(name)))
        return [];
      const message = `this.${name} is written and never read.${didYouMean(suggestion, 'this.')}`;
      return [{ name, className: subject.name, line, column, suggestion, message }];
    });
  });
}
