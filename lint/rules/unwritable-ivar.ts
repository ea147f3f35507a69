// `this.size = 3` where `size` has only a getter, and `this.enable = true` where `enable` is a method.
import type { Owner, OwnReference } from '../../project/summary/summary.ts';
import { didYouMean } from '../../runtime/finding.ts';
import { isSetting } from '../../runtime/references.ts';
import { suggest } from '../../runtime/suggest.ts';
import type { CheckedFile } from '../checked-file.ts';
import type { Report } from '../finding.ts';
import type { Subject } from '../subject.ts';

/** A subclass may have a setter, or the instance a property of its own. */
function isOverridden(name: string, { evidence, lineage }: Subject): boolean {
  const overrides = (owner: Owner): boolean =>
    owner.setters.includes(name) ||
    owner.fields.includes(name) ||
    owner.references.some((one) => one.name === name && one.access === 'install');
  return evidence
    .definersOf(name)
    .some((owner) => overrides(owner) && lineage.isRelatedTo(evidence.lineages.of(owner)));
}

function reportOf({ name, line, column, holds }: OwnReference, definer: Owner, subject: Subject): Report[] {
  const isGetter = definer.getters.includes(name);
  if (definer.setters.includes(name) || (!isGetter && (!holds || holds === 'function'))) return [];
  const data = subject.lineage.owners
    .flatMap(({ references, fields }) => [...fields, ...references.filter(isSetting).map((one) => one.name)])
    .filter((other) => subject.kindOf(other) !== 'function');
  const suggestion = suggest(name, data);
  // A method may be replaced on purpose, so that needs a close name.
  if ((!isGetter && !suggestion) || isOverridden(name, subject)) return [];
  const cause = isGetter ? 'has a getter and no setter' : 'is a method, which this line replaces';
  const message = `this.${name} ${cause}.${didYouMean(suggestion, 'this.')}`;
  return [{ name, className: subject.name, line, column, suggestion, message }];
}

export function unwritableIvar({ owners }: CheckedFile): Report[] {
  return owners.flatMap(({ subject, references }) =>
    references.flatMap((write) => {
      if (subject.isLoose || write.access !== 'write') return [];
      const definer = subject.lineage.owners.find(({ methods }) => methods.includes(write.name));
      return definer ? reportOf(write, definer, subject) : [];
    }),
  );
}
