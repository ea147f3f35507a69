// `this._container`, where only unrelated objects have that name. It covers owners that are not closed, but
// whose parents and mixins are all the project's (`Subject.isSeen`).
import type { IndexedFile } from '../../project/index/indexed-file.ts';
import { ROLES } from '../../project/summary/summary.ts';
import type { Reference } from '../../runtime/references.ts';
import type { CheckedFile } from '../checked-file.ts';
import type { Evidence } from '../evidence.ts';
import { isAccountedFor, isTest } from '../excuses.ts';
import type { Report } from '../finding.ts';
import { isHook } from '../hierarchy.ts';
import type { Subject } from '../subject.ts';
import { isThisTheOwner, MANY_FILES } from './undefined-name.ts';

/** Whether only classes define it, as a method. `Object.assign(this, data)` is then unlikely to bring it. */
function isOnlyMethodOfClasses(name: string, { vocabulary }: Evidence): boolean {
  const files = vocabulary.filesWith(ROLES.defines, name);
  const hasMethod = ({ classes }: IndexedFile): boolean =>
    [...classes.values()].some(({ methods }) => methods.includes(name));
  return files.length > 0 && files.every(hasMethod);
}

/**
 * If owners in many files use `this.logger` and none has it, something out of sight injects it. That may inject
 * other names too, so this rule passes over an owner that uses such a name.
 */
function isLackedWidely(name: string, evidence: Evidence): boolean {
  const lacking = evidence.readersOf(name).filter((owner) => !evidence.lineages.of(owner).has(name));
  return new Set(lacking.map(({ path }) => path)).size >= MANY_FILES;
}

function isMisplaced(
  { name, holds, guards = [] }: Reference,
  others: Reference[],
  subject: Subject,
): boolean {
  const uses = others.filter((one) => one.name === name);
  return (
    !subject.isForeign &&
    !(uses.some(isTest) && isHook(name, uses)) &&
    guards.every((guard) => guard === name || subject.lineage.has(guard)) &&
    !subject.evidence.isUnspelled(name) &&
    !isAccountedFor({ name, suggestion: undefined, uses, subject }) &&
    (subject.isSeen ||
      (holds === 'function' && subject.isSeenButForData && isOnlyMethodOfClasses(name, subject.evidence)))
  );
}

export function misplacedName({ owners }: CheckedFile): Report[] {
  return owners.flatMap((checked) => {
    const { subject, references, unknown } = checked;
    if (unknown.length === 0 || subject.isLoose || !isThisTheOwner(checked)) return [];
    const misplaced = unknown.filter((one) => isMisplaced(one, references, subject));
    if (misplaced.length > 0 && unknown.some(({ name }) => isLackedWidely(name, subject.evidence))) return [];
    return misplaced.map(({ name, line, column }) => {
      const message = `this.${name} is no member of ${subject.name}. Only other objects have that name.`;
      return { name, className: subject.name, line, column, message };
    });
  });
}
