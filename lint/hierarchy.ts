// What the rules need to know of an owner, from the index.
import { groupBy } from '../core/lists.ts';
import type { Found } from '../project/index/ancestry.ts';
import type { Family } from '../project/index/family.ts';
import type { Located, LocatedClass, Role } from '../project/index/indexed-file.ts';
import type { ProjectIndex } from '../project/index/project-index.ts';
import type { Owner } from '../project/summary/summary.ts';
import { isSetting, type Reference } from '../runtime/references.ts';
import type { Hierarchy } from '../runtime/rules.ts';

/** Of the members of built-in classes, those that a subclass sets. */
const BUILT_IN_DATA = ['name', 'message', 'stack', 'cause'];
const OBJECT_MEMBERS = Object.getOwnPropertyNames(Object.prototype);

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

function has({ methods, fields, references }: Owner, name: string): boolean {
  return (
    methods.includes(name) ||
    fields.includes(name) ||
    references.some((one) => one.name === name && isSetting(one))
  );
}

export class StaticHierarchy implements Hierarchy {
  readonly className: string;
  readonly references: Reference[];
  readonly members: Set<string>;
  readonly declared: Set<string>;
  readonly keys: Set<string>;
  readonly hasComputedWrites: boolean;
  readonly isStrict: boolean;
  /** The owner, and then its ancestors. */
  private readonly line: Owner[];
  private readonly family: Family | undefined;
  private readonly top: Found | undefined;

  constructor(
    private readonly owner: Located,
    private readonly index: ProjectIndex,
  ) {
    // What stands outside a class body has the family of the class that it builds on.
    const found: Found | undefined =
      owner.kind === 'class' ? { kind: 'class', owner } : index.parentOf(owner);
    this.family = found?.kind === 'class' ? index.familyOf(found.owner.path, found.owner.start) : undefined;
    this.top = this.family ? this.family.top : found;
    const classes = this.family ? [this.family.self, ...this.family.ancestors] : [];
    this.line = [...new Set([owner, ...classes.flatMap((one) => this.withExtensions(one))])];

    const inherited = this.top?.kind === 'built-in' ? [...this.top.members] : [];
    const builtIn = inherited.filter((name) => !BUILT_IN_DATA.includes(name));
    const lists = classes.map(({ strictWith }) => strictWith).filter((list) => list !== undefined);
    this.className = owner.name;
    this.references = this.line.flatMap(({ references }) => references);
    this.members = new Set([...this.line.flatMap(({ methods }) => methods), ...builtIn, ...OBJECT_MEMBERS]);
    this.declared = new Set([
      ...this.line.flatMap(({ fields }) => fields),
      ...lists.flatMap((list) => list ?? []),
      ...inherited.filter((name) => BUILT_IN_DATA.includes(name)),
    ]);
    this.hasComputedWrites = this.line.some(({ hasComputedWrites }) => hasComputedWrites);
    // The strict rule needs every key of an instance.
    this.isStrict =
      lists.length > 0 &&
      !lists.includes(null) &&
      !this.hasComputedWrites &&
      Boolean(this.family?.hasKnownAncestors);
    this.keys = this.isStrict ? this.listKeys() : new Set();
  }

  private withExtensions(owner: LocatedClass): Owner[] {
    return this.index.fileAt(owner.path).withExtensions(owner);
  }

  private anyFile(role: Role, name: string): boolean {
    return this.index.anyFile(role, name, this.owner.path);
  }

  private get subclasses(): Owner[] {
    return this.family?.subclasses.flatMap((one) => this.withExtensions(one)) ?? [];
  }

  private listKeys(): Set<string> {
    const all = [...this.line, ...this.subclasses];
    const below = this.subclasses.flatMap(({ methods, fields }) => [...methods, ...fields]);
    const installed = this.family!.installations.flatMap(({ name }) => name ?? []);
    return new Set([...keysBuiltBy(all.flatMap(({ references }) => references)), ...below, ...installed]);
  }

  kindOf(): undefined {
    return undefined;
  }

  isForeign(): boolean {
    return Boolean(this.top && this.top.kind !== 'built-in');
  }

  isClosed(): boolean {
    return (
      this.owner.kind === 'class' &&
      !this.isForeign() &&
      !this.line.some(({ hasComputedWrites, borrows }) => hasComputedWrites || borrows) &&
      !this.family!.mayGainMembers &&
      !this.subclasses.some(({ hasComputedWrites }) => hasComputedWrites)
    );
  }

  /** A tested name that is also called, or is named like a handler, is a hook for others to supply. */
  doubtsTestOf(name: string): boolean {
    const isHook = ({ access, holds }: Reference): boolean => holds === 'function' || access === 'probe';
    return !/^_*on/.test(name) && !this.references.some((one) => one.name === name && isHook(one));
  }

  /** A class whose parent cannot be followed, as a mixin's cannot, may be a subclass of any. */
  private isInUnlinkedClass(name: string): boolean {
    const { index } = this;
    const isLost = (owner: LocatedClass): boolean =>
      owner.parent?.kind === 'import' &&
      owner.parent.from.startsWith('.') &&
      index.parentOf(owner)!.kind === 'unknown';
    const holdsIt = (owner: LocatedClass): boolean =>
      this.withExtensions(owner).some((one) => has(one, name)) && (owner.isMixin || isLost(owner));
    return index.someFileWith(
      name,
      this.owner.path,
      (file) => file.has('defines', name) && [...file.classes.values()].some(holdsIt),
    );
  }

  isAccountedFor(name: string, suggestion: string | undefined): boolean {
    const isProbed = this.references.some((one) => one.name === name && one.access === 'probe');
    if (this.anyFile('assigns', name) || (!isProbed && this.anyFile('quotes', name))) return true;
    // No file has a typo in any role, so its family need not be searched for.
    if (!this.anyFile('defines', name) && !this.anyFile('quotes', name)) return false;
    return (
      this.subclasses.some((owner) => has(owner, name)) ||
      Boolean(this.family?.installations.some((one) => one.name === name)) ||
      // No parent can have a private name, so that one is meant whatever the parents are.
      (this.isClosed()
        ? this.isInUnlinkedClass(name)
        : suggestion !== `#${name}` && this.anyFile('defines', name))
    );
  }

  isReadElsewhere(name: string): boolean {
    return this.anyFile('reads', name) || this.anyFile('quotes', name);
  }
}
