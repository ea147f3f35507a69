// Adapts a subject to `Hierarchy`, so that the lint and the runtime share the rule in runtime/rules.ts.
import { groupBy } from '../core/lists.ts';
import { type Owner, ROLES } from '../project/summary/summary.ts';
import { isSetting, type Reference } from '../runtime/references.ts';
import type { Hierarchy } from '../runtime/rules.ts';
import type { ValueKind } from '../runtime/source.ts';
import { isAccountedFor, isReadElsewhere } from './excuses.ts';
import type { Subject } from './subject.ts';

/** Of the members of built-in classes, those that a subclass sets. */
const BUILT_IN_DATA = ['name', 'message', 'stack', 'cause'];

/** The names that are assigned by the constructor, the fields and the methods that those name. */
function keysBuiltBy(references: Reference[]): Set<string> {
  const byMember = groupBy(references, ({ within }) => within);
  const running = new Set<string | undefined>(['constructor', undefined]);
  const keys = new Set<string>();
  for (const member of running) {
    for (const reference of byMember.get(member) ?? []) {
      running.add(reference.name);
      if (isSetting(reference)) keys.add(reference.name);
    }
  }
  return keys;
}

/**
 * The names in `add: […]`, if the class or an ancestor asks for the strict rule. Undefined if none does, or if
 * an instance's keys cannot all be listed, as with `this[key] = …` or a parent from a package.
 */
export function strictNamesOf({ lineage, family, isLoose }: Subject): string[] | undefined {
  const lists = lineage.owners.flatMap((one) =>
    one.kind === 'class' && one.strictWith !== undefined ? [one.strictWith] : [],
  );
  if (lists.length === 0 || lists.includes(null) || isLoose || !family?.hasKnownAncestors) return undefined;
  return lineage.owners.some(({ hasComputedWrites }) => hasComputedWrites)
    ? undefined
    : (lists.flat() as string[]);
}

/**
 * Whether a tested name is one for others to supply: `if (this.onDone)`, `if (this.done) this.done()`,
 * `'done' in this`.
 */
export function isHook(name: string, references: Reference[]): boolean {
  const showsIt = ({ access, holds }: Reference): boolean => holds === 'function' || access === 'probe';
  return /^_*on/.test(name) || references.some((one) => one.name === name && showsIt(one));
}

export class StaticHierarchy implements Hierarchy {
  readonly className: string;
  readonly references: Reference[];
  readonly members: Set<string>;
  readonly declared: Set<string>;
  readonly keys: Set<string>;
  readonly hasComputedWrites: boolean;

  /** `outside` has uses such as `tank.refil()`, which are judged as if `Tank` itself had `this.refil()`. */
  constructor(
    private readonly subject: Subject,
    private readonly outside: Reference[] = [],
  ) {
    const { owners, inherited } = subject.lineage;
    const added = owners.flatMap((one) => (one.kind === 'class' && one.strictWith) || []);
    this.className = subject.name;
    this.references = [...owners.flatMap(({ references }) => references), ...outside];
    // A parent's own `_events` is never what `this.events` was meant as.
    const isOffered = (name: string): boolean =>
      name[0] !== '_' || this.references.some((one) => one.name === name);
    const builtIn = inherited.flatMap((names) => [...names].filter(isOffered));
    this.members = new Set([
      ...owners.flatMap(({ methods }) => methods),
      ...builtIn.filter((name) => !BUILT_IN_DATA.includes(name)),
    ]);
    this.declared = new Set([
      ...owners.flatMap(({ fields }) => fields),
      ...added,
      ...builtIn.filter((name) => BUILT_IN_DATA.includes(name)),
    ]);
    this.hasComputedWrites = owners.some(({ hasComputedWrites }) => hasComputedWrites);
    this.keys = strictNamesOf(subject) ? this.listKeys() : new Set();
  }

  private listKeys(): Set<string> {
    const { family, evidence } = this.subject;
    const below: Owner[] = family!.subclasses.flatMap((one) => evidence.lineages.of(one).owners);
    const members = below.flatMap(({ methods, fields }) => [...methods, ...fields]);
    const installed = family!.installations.flatMap(({ name }) => name ?? []);
    const built = keysBuiltBy([...this.references, ...below.flatMap(({ references }) => references)]);
    return new Set([...built, ...members, ...installed]);
  }

  kindOf(name: string): ValueKind | undefined {
    return this.subject.kindOf(name);
  }

  isForeign(): boolean {
    return this.subject.isForeign;
  }

  isClosed(): boolean {
    return this.subject.isClosed;
  }

  isNeverProvided(name: string): boolean {
    return this.outside.length === 0 && !isHook(name, this.references);
  }

  isAccountedFor(name: string, suggestion: string | undefined): boolean {
    const uses = this.references.filter((one) => one.name === name);
    return isAccountedFor({ name, suggestion, uses, subject: this.subject });
  }

  isReadElsewhere(name: string, suggestion?: string): boolean {
    return suggestion === undefined
      ? this.subject.evidence.vocabulary.has(ROLES.reads | ROLES.quotes | ROLES.mentions, name)
      : isReadElsewhere(name, suggestion, this.subject);
  }
}
