// `this.itmes` beside `this.items`, or a `this.name` that a closed family lacks. The runtime has the same rule.
import { groupBy } from '../../core/lists.ts';
import type { Owner } from '../../project/summary/summary.ts';
import type { Reference } from '../../runtime/references.ts';
import { findUnknown } from '../../runtime/rules.ts';
import { isClose, plain } from '../../runtime/suggest.ts';
import type { CheckedFile, CheckedOwner } from '../checked-file.ts';
import type { Report } from '../finding.ts';
import { StaticHierarchy, strictNamesOf } from '../hierarchy.ts';
import { functionHint } from './unbound-this.ts';

const namesByLength = new WeakMap<Owner, Map<number, string[]>>();

/** The owner's names within two letters of the length of `name`, underscores aside. No other can be close to it. */
function namesLike(name: string, owner: Owner): string[] {
  if (!namesByLength.has(owner)) {
    const names = new Set([...owner.fields, ...owner.references.map((one) => one.name)]);
    namesByLength.set(
      owner,
      groupBy(names, (one) => plain(one).length),
    );
  }
  const { length } = plain(name);
  return [-2, -1, 0, 1, 2].flatMap((more) => namesByLength.get(owner)!.get(length + more) ?? []);
}

/** A cheap first test: a write is reported only beside a close name, so without one `findUnknown` need not run. */
function hasCloseName({ name, valueName = '' }: Reference, { owner, subject }: CheckedOwner): boolean {
  const isNear = (other: string): boolean => isClose(name, other);
  return (
    isNear(valueName) ||
    owner.privateNames.length > 0 ||
    subject.lineage.hasBuiltInParent ||
    subject.lineage.owners.some((one) => namesLike(name, one).some(isNear))
  );
}

export function unknownIvar({ owners }: CheckedFile): Report[] {
  return owners.flatMap((checked) => {
    const { owner, subject, references, unknown, unread } = checked;
    const isStrict = Boolean(strictNamesOf(subject));
    if (!isStrict && unknown.length === 0 && !unread.some((write) => hasCloseName(write, checked))) return [];
    const judged = { file: owner.path, references, privateNames: owner.privateNames };
    return findUnknown(new StaticHierarchy(subject), [judged], isStrict).map((finding) => {
      const namesFunction = unknown.some((one) => one.name === finding.name && one.namesFunction);
      return namesFunction && !finding.suggestion
        ? { ...finding, message: finding.message + functionHint(finding.name) }
        : finding;
    });
  });
}
