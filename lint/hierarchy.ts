// What the rules need to know of a class, from the project's source alone.
import { groupBy } from '../core/lists.ts';
import { findParent, type Found } from '../project/index/ancestry.ts';
import type { Families } from '../project/index/families.ts';
import { Family } from '../project/index/family.ts';
import type { ClassOutline } from '../project/summary/outline.ts';
import { isSetting, type Reference } from '../runtime/references.ts';
import type { Hierarchy, Openness } from '../runtime/rules.ts';
import { type Owner, readOwners } from '../project/summary/owners.ts';
import type { Vocabulary } from './vocabulary.ts';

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

function has({ members, declared, references }: Owner, name: string): boolean {
  return (
    members.has(name) || declared.has(name) || references.some((one) => one.name === name && isSetting(one))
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
    private readonly owner: Owner,
    path: string,
    private readonly families: Families,
    private readonly vocabulary: Vocabulary,
  ) {
    const linked = owner.link && findParent(owner.link, path, families.project);
    const outline = linked?.kind === 'class' ? linked.outline : undefined;
    this.family =
      owner.start === undefined ? outline && new Family(outline, families) : families.of(path, owner.start);
    this.top = this.family ? this.family.top : linked;
    const classes = this.family ? [this.family.self, ...this.family.ancestors] : [];
    this.line = [...new Set([owner, ...classes.flatMap((one) => this.ownersOf(one))])];

    const inherited = this.top?.kind === 'built-in' ? [...this.top.members] : [];
    const builtIn = inherited.filter((name) => !BUILT_IN_DATA.includes(name));
    const lists = this.line.map(({ strictWith }) => strictWith).filter((list) => list !== undefined);
    this.className = owner.name;
    this.references = this.line.flatMap(({ references }) => references);
    this.members = new Set([
      ...this.line.flatMap(({ members }) => [...members]),
      ...builtIn,
      ...OBJECT_MEMBERS,
    ]);
    this.declared = new Set([
      ...this.line.flatMap(({ declared }) => [...declared]),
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

  /** A class, and what its file adds to its prototype. */
  private ownersOf({ path, start }: ClassOutline): Owner[] {
    return this.families.project.fromTree(path, readOwners)?.get(start) ?? [];
  }

  private get subclasses(): Owner[] {
    return this.family?.subclasses.flatMap((one) => this.ownersOf(one)) ?? [];
  }

  private listKeys(): Set<string> {
    const all = [...this.line, ...this.subclasses];
    const below = this.subclasses.flatMap(({ members, declared }) => [...members, ...declared]);
    const installed = this.family!.installations.flatMap(({ name }) => name ?? []);
    return new Set([...keysBuiltBy(all.flatMap(({ references }) => references)), ...below, ...installed]);
  }

  openness(): Openness {
    const { family, owner, top } = this;
    if (top && top.kind !== 'built-in') return 'foreign';
    if (
      !family ||
      owner.start === undefined ||
      this.line.some(({ hasComputedWrites, borrows }) => hasComputedWrites || borrows)
    )
      return 'open';
    return family.mayGainMembers || this.subclasses.some(({ hasComputedWrites }) => hasComputedWrites)
      ? 'open'
      : 'closed';
  }

  /** A tested name that is also called, or is named like a handler, is a hook for others to supply. */
  doubtsTestOf(name: string): boolean {
    const isHook = ({ access, isCalled }: Reference): boolean => Boolean(isCalled) || access === 'probe';
    return !/^_*on/.test(name) && !this.references.some((one) => one.name === name && isHook(one));
  }

  /** A class whose parent cannot be followed, as a mixin's cannot, may be a subclass of any. */
  private isInStrayClass(name: string): boolean {
    const { project } = this.families;
    const isLost = (outline: ClassOutline): boolean =>
      outline.parent?.kind === 'import' &&
      outline.parent.from.startsWith('.') &&
      this.families.parentOf(outline)!.kind === 'unknown';
    const holdsIt = (outline: ClassOutline): boolean => {
      const owners = this.ownersOf(outline);
      return owners.some((owner) => has(owner, name)) && (owners[0]!.isMixin || isLost(outline));
    };
    const files = this.vocabulary
      .filesThatDefine(name)
      .filter((path) => project.textOf(path).includes('extends'));
    return files.some((path) => [...(project.classesIn(path)?.values() ?? [])].some(holdsIt));
  }

  isAccountedFor(name: string, suggestion: string | undefined): boolean {
    const { vocabulary } = this;
    const isProbed = this.references.some((one) => one.name === name && one.access === 'probe');
    return (
      vocabulary.assigns(name) ||
      (!isProbed && vocabulary.quotes(name)) ||
      this.subclasses.some((owner) => has(owner, name)) ||
      Boolean(this.family?.installations.some((one) => one.name === name)) ||
      // No parent can have a private name, so that one is meant whatever the parents are.
      (this.openness() === 'closed'
        ? this.isInStrayClass(name)
        : suggestion !== `#${name}` && vocabulary.filesThatDefine(name).length > 0)
    );
  }

  isReadElsewhere(name: string): boolean {
    return this.vocabulary.reads(name);
  }
}
