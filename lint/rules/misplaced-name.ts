// `this._container`, which only unrelated objects have, in a family that is open but in sight.
import type { Reference } from '../../runtime/references.ts';
import type { CheckedFile } from '../checked-file.ts';
import { isAccountedFor, isTest } from '../excuses.ts';
import type { Report } from '../finding.ts';
import { isHook } from '../hierarchy.ts';
import type { Subject } from '../subject.ts';
import { isInProject } from './undefined-name.ts';

function isMisplaced({ name, guards = [] }: Reference, others: Reference[], subject: Subject): boolean {
  const uses = others.filter((one) => one.name === name);
  return (
    !subject.isForeign &&
    !subject.lineage.copiesData &&
    !(uses.some(isTest) && isHook(name, uses)) &&
    guards.every((guard) => guard === name || subject.lineage.has(guard)) &&
    !subject.evidence.isUnspelled(name) &&
    !isAccountedFor({ name, suggestion: undefined, uses, subject }) &&
    subject.isSeen
  );
}

export function misplacedName({ owners }: CheckedFile): Report[] {
  return owners.flatMap((checked) => {
    const { subject, references, unknown } = checked;
    if (unknown.length === 0 || subject.isLoose || !isInProject(checked)) return [];
    return unknown
      .filter((one) => isMisplaced(one, references, subject))
      .map(({ name, line, column }) => {
        const message = `this.${name} is no member of ${subject.name}. Only other objects have that name.`;
        return { name, className: subject.name, line, column, message };
      });
  });
}
