// `this.wipe()` in an open family, where nothing defines `wipe`: not the project, the platform or a parent's package.
import { builtInMembers, isPartial, platformNames } from '../../project/index/built-ins.ts';
import { isVue } from '../../project/index/lineage.ts';
import { didYouMean } from '../../runtime/finding.ts';
import type { Reference } from '../../runtime/references.ts';
import { fits, withoutUnderscores } from '../../runtime/rules.ts';
import { suggest } from '../../runtime/suggest.ts';
import type { CheckedFile, CheckedOwner } from '../checked-file.ts';
import { isPrivate, isReserved, isTest } from '../excuses.ts';
import type { Report } from '../finding.ts';
import { isHook } from '../hierarchy.ts';
import type { Subject } from '../subject.ts';

/** A name that this many files take from `this` comes from something that they share. */
export const MANY_FILES = 3;

/**
 * Whether copied data or an ORM's model may bring the name: `this.email`, but not `this.wipe()` or
 * `this._rowCache`.
 */
const mayBeData = ({ name, holds }: Reference): boolean =>
  holds !== 'function' && !(isPrivate(name) && /[a-z][A-Z]/.test(name));

/** An ORM makes `getOrders` and `addOrder` from the name of a relation. */
const GENERATED = /^(get|set|add|remove|has|count|create|find|is)[A-Z]/;

function mayComeFromOutside(reference: Reference, { wide, evidence }: Subject): boolean {
  const { name } = reference;
  const { packages } = wide;
  if (wide.isLost || isReserved(name, wide)) return true;
  if (wide.heads.some(isVue) && evidence.isOfVuePlugin(name)) return true;
  if ((wide.copiesData || packages.length > 0) && mayBeData(reference)) return true;
  // After `button.onclick = Menu.open`, the `this` of that static method is the element.
  if (wide.isStatic && builtInMembers(undefined, ['HTMLElement'])!.has(name)) return true;
  // A built-in parent may have gained it in a later version.
  if (packages.length === 0) return wide.inherited.some(isPartial) && platformNames().has(name);
  return (
    GENERATED.test(name) ||
    platformNames().has(name) ||
    packages.some(({ from, importer }) => evidence.unread.packageHas(from, importer, name) !== false)
  );
}

/** Whether `reference` names what nothing could give the subject. `others` are the uses beside it. */
export function isUndefined(reference: Reference, others: Reference[], subject: Subject): boolean {
  const { name, guards = [] } = reference;
  const { evidence, lineage } = subject;
  if (!evidence.isUnspelled(name)) return false;
  const isTested = others.some((one) => one.name === name && isTest(one));
  // `if (this.onDone)` tests an optional hook.
  if (isTested && (isHook(name, others) || (subject.wide.copiesData && mayBeData(reference)))) return false;
  // `if (this.isAdmin) this.wipe()`, in a class without `isAdmin`, is meant for another class.
  if (guards.some((guard) => guard !== name && !lineage.has(guard))) return false;
  return (
    !mayComeFromOutside(reference, subject) &&
    !(
      lineage.owners.some((one) => one.hasComputedWrites) &&
      reference.holds !== 'function' &&
      name !== withoutUnderscores(name) &&
      lineage.has(withoutUnderscores(name))
    ) &&
    new Set(evidence.readersOf(name).map(({ path }) => path)).size < MANY_FILES &&
    evidence.isNowhere(name)
  );
}

/** A close name among the subject's members, with those that other files add, as by `Cart.prototype.wipe = …`. */
export function suggestFromAnyFile({ name, within, holds }: Reference, subject: Subject): string | undefined {
  const names = subject.wide.owners.flatMap(({ methods, fields }) => [...methods, ...fields]);
  return suggest(
    name,
    names.filter((other) => other !== within && fits(holds, subject.kindOf(other))),
  );
}

/**
 * Whether `this` can be taken for the owner. In `{ click() { this.hide(); } }` it may be any object. Such a
 * loose owner must read three names of its own, and use just one that nothing spells. For a literal in
 * `Base.extend({ … })`, one name of its own is enough.
 */
export function isThisTheOwner({ owner, subject, references, unknown }: CheckedOwner): boolean {
  const { lineage, evidence } = subject;
  const namesOf = (list: Reference[]): string[] => [...new Set(list.map(({ name }) => name))];
  const own = namesOf(references.filter(({ access }) => access !== 'write')).filter((name) =>
    lineage.has(name),
  );
  if (!subject.isLoose) return own.length > 0 || !lineage.heads.some(({ kind }) => kind === 'object');
  const undefinedNames = namesOf(unknown).filter((name) => evidence.isUnspelled(name));
  return (
    owner.kind !== 'class' &&
    !lineage.copiesData &&
    own.length >= 3 &&
    undefinedNames.length === 1 &&
    !platformNames().has(undefinedNames[0]!)
  );
}

export function undefinedName({ owners }: CheckedFile): Report[] {
  return owners.flatMap((checked) => {
    const { subject, references, unknown } = checked;
    if (unknown.length === 0 || !isThisTheOwner(checked)) return [];
    return unknown
      .filter((one) => isUndefined(one, references, subject))
      .map((reference) => {
        const { name, line, column } = reference;
        const suggestion = suggestFromAnyFile(reference, subject);
        const message = `this.${name} is defined nowhere in the project.${didYouMean(suggestion, 'this.')}`;
        return { name, className: subject.name, line, column, suggestion, message };
      });
  });
}
