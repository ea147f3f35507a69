// What the rules need to know of a class, from the project's source alone.
import { groupBy } from '../core/lists.ts';
import { findParent, type Found } from '../project/family/ancestry.ts';
import type { Families } from '../project/family/families.ts';
import { Family } from '../project/family/family.ts';
import type { ClassOutline } from '../project/family/outline.ts';
import { isSetting, type Reference } from '../runtime/references.ts';
import type { Hierarchy, Openness } from '../runtime/rules.ts';
import type { Usage } from '../runtime/usage.ts';
import { type Owner, readOwners } from './owners.ts';
import type { Vocabulary } from './vocabulary.ts';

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

    const builtIn = this.top?.kind === 'built-in' ? this.top.members : [];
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
    const isSeen = family.isSeenWhole && family.installations.every(({ name }) => name !== undefined);
    return isSeen && !this.subclasses.some(({ hasComputedWrites }) => hasComputedWrites) ? 'closed' : 'open';
  }

  doubtsTests(): boolean {
    return Boolean(process.env.DOUBT);
  }

  isAccountedFor(name: string, { isTested }: Usage): boolean {
    const { vocabulary } = this;
    const isProbed = isTested && this.references.some((one) => one.name === name && one.access === 'probe');
    const has = ({ members, declared, references }: Owner): boolean =>
      members.has(name) ||
      declared.has(name) ||
      references.some((one) => one.name === name && isSetting(one));
    return (
      vocabulary.assigns(name) ||
      (!isProbed && vocabulary.quotes(name)) ||
      this.subclasses.some(has) ||
      Boolean(this.family?.installations.some((one) => one.name === name)) ||
      (this.openness() !== 'closed' && vocabulary.defines(name))
    );
  }

  isReadElsewhere(name: string): boolean {
    return this.vocabulary.reads(name);
  }
}
