// One field under two spellings: `this._socket` is only ever null, and `this.socket` gets the value.
import { groupBy } from '../../core/lists.ts';
import type { Owner, OwnReference } from '../../project/summary/summary.ts';
import { ROLES } from '../../project/summary/summary.ts';
import { didYouMean } from '../../runtime/finding.ts';
import { isSetting } from '../../runtime/references.ts';
import { areTwins, suggest } from '../../runtime/suggest.ts';
import type { CheckedFile } from '../checked-file.ts';
import type { Report } from '../finding.ts';
import { SHORTEST } from '../slips.ts';
import type { Subject } from '../subject.ts';

const givesValue = (reference: OwnReference): boolean => isSetting(reference) && !reference.isReset;

function hasValue(name: string, { methods, fields, values, references }: Owner): boolean {
  const isEmptyField = values.some(([field, kind]) => field === name && kind === 'nothing');
  return (
    methods.includes(name) ||
    (fields.includes(name) && !isEmptyField) ||
    references.some((one) => one.name === name && givesValue(one))
  );
}

/** A close name that methods give a value, and that no constructor or field introduces. */
function otherSpelling(name: string, { lineage }: Subject): string | undefined {
  const references = lineage.owners.flatMap((owner) => owner.references);
  const isIntroduced = (other: string): boolean =>
    lineage.owners.some(({ methods, fields }) => methods.includes(other) || fields.includes(other)) ||
    references.some((one) => one.name === other && isSetting(one) && one.within === 'constructor');
  const other = suggest(name, new Set(references.filter(givesValue).map((one) => one.name)));
  const isSameWord = other && (areTwins(name, other) || name.length >= SHORTEST);
  return isSameWord && !isIntroduced(other) ? other : undefined;
}

function mayGetValueElsewhere(name: string, subject: Subject): boolean {
  const { evidence, lineage } = subject;
  return (
    lineage.copiesData ||
    evidence.vocabulary.has(ROLES.assigns | ROLES.mentions, name) ||
    evidence.definersOf(name).some((owner) => hasValue(name, owner) && subject.mayBe(owner))
  );
}

export function splitIvar({ owners }: CheckedFile): Report[] {
  return owners.flatMap(({ owner, subject, references }) => {
    const empty = new Set([
      ...references.filter(({ isReset }) => isReset).map(({ name }) => name),
      ...owner.values.filter(([, kind]) => kind === 'nothing').map(([name]) => name),
    ]);
    for (const reference of references) if (givesValue(reference)) empty.delete(reference.name);
    if (empty.size === 0 || subject.isForeign) return [];
    const byName = groupBy(
      references.filter(({ name }) => empty.has(name)),
      ({ name }) => name,
    );
    return [...byName].flatMap(([name, own]): Report[] => {
      if (subject.lineage.owners.some((one) => hasValue(name, one))) return [];
      const suggestion = otherSpelling(name, subject);
      if (!suggestion || mayGetValueElsewhere(name, subject)) return [];
      const message = `this.${name} is never given a value, and this.${suggestion} is.${didYouMean(suggestion, 'this.')}`;
      return own.map(({ line, column }) => ({
        name,
        className: subject.name,
        line,
        column,
        suggestion,
        message,
      }));
    });
  });
}
