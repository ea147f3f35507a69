// An object whose names are judged: an owner's `this`, or a receiver. It answers how much of that object is in
// sight, and whether another owner could be the same object.
//
// The less is in sight, the more a rule asks of a finding. The grades, surest first, and when each has a
// missing name reported:
//
//   isClosed            unless code sets it on an object that may be this one
//   isSeen              if only unrelated owners have it
//   lineage.copiesData  if it is called or private, and defined nowhere
//   isForeign           if it is defined nowhere, the parent's package included; never if `lineage.isLost`
//   isLoose             as a rule, only beside a close name
//
// A name that is close to one that the object has is reported at every grade.
import { basename } from 'node:path';
import type { Family } from '../project/index/family.ts';
import { VUE_DATA } from '../project/index/frameworks.ts';
import type { Located } from '../project/index/indexed-file.ts';
import { isVue, type Lineage } from '../project/index/lineage.ts';
import { ROLES } from '../project/summary/summary.ts';
import type { ValueKind } from '../runtime/source.ts';
import type { ResolvedReceiver, Evidence } from './evidence.ts';

/**
 * A Vue mixin, or a literal such as `{ click() { this.hide(); } }` that no `Base.extend(…)` makes a class of.
 * It may be a mixin or a table of callbacks, so its `this` may be another object.
 */
export const isBareLiteral = ({ kind, parent, mixins, makers }: Located): boolean =>
  kind === 'mixin' || (kind === 'object' && !parent && mixins.length + makers.length === 0);

export class Subject {
  private closed?: boolean;

  /** If it `isLoose`, its code may run with another `this`, as a mixin's or a callback's does. */
  constructor(
    readonly lineage: Lineage,
    readonly evidence: Evidence,
    readonly isLoose = false,
  ) {}

  get name(): string {
    const { kind, name, path } = this.lineage.heads[0] ?? this.lineage.owners[0]!;
    return kind !== 'class' && /^(\(anonymous\)|(module\.)?exports)$/.test(name) ? basename(path) : name;
  }

  get path(): string {
    return (this.lineage.heads[0] ?? this.lineage.owners[0]!).path;
  }

  get family(): Family | undefined {
    const { heads, isStatic } = this.lineage;
    const [head] = heads;
    return head?.kind === 'class' && heads.length === 1 && !isStatic
      ? this.evidence.index.familyOf(head.path, head.start)
      : undefined;
  }

  /** Its lineage with what any other file adds to it, as by `Cart.prototype.wipe = …`. */
  get wide(): Lineage {
    return this.evidence.lineages.widen(this.lineage);
  }

  /**
   * It may have members that cannot be listed: it is loose, or a parent or mixin is a package's, `isIncomplete`
   * or `isLost`. `Lineage` explains the last two.
   */
  get isForeign(): boolean {
    return this.isLoose || this.lineage.isForeign;
  }

  kindOf(name: string): ValueKind | undefined {
    for (const { methods, getters, setters, values } of this.lineage.owners) {
      if (methods.includes(name))
        return getters.includes(name) || setters.includes(name) ? undefined : 'function';
      const kind = values.find(([field]) => field === name)?.[1];
      if (kind && kind !== 'nothing') return kind;
    }
    return VUE_DATA.has(name) && this.lineage.heads.some(isVue) ? 'object' : undefined;
  }

  /**
   * Whether all its parents and mixins can be listed. Copied data or a function of the project may still add to
   * it.
   */
  private isInSight({ isForeign, owners, heads }: Lineage): boolean {
    const isAbstract = owners.some((one) => one.kind === 'class' && one.isAbstract);
    return !this.isLoose && !isForeign && !isAbstract && !heads.some(({ kind }) => kind === 'mixin');
  }

  get isSeenButForData(): boolean {
    return this.isInSight(this.lineage) && this.isInSight(this.wide) && !this.mayBeMixin;
  }

  /**
   * All its sources are the project's and it copies no data, but a function may add to it, as in
   * `enhance(Cart)`.
   */
  get isSeen(): boolean {
    return (
      !this.lineage.copiesData &&
      this.isSeenButForData &&
      !this.wide.copiesData &&
      !this.family?.subclasses.some((one) => one.copiesData)
    );
  }

  /** It is a React or Vue component, which declares its names. So `x.name = …` on an unknown `x` excuses none. */
  get isSelfContained(): boolean {
    const { isReact, heads, isMade } = this.lineage;
    return !this.isForeign && !isMade && (isReact || heads.some(({ kind }) => kind === 'component'));
  }

  /**
   * `class Draggable {}` with `mix(Card, Draggable)` may use the names of `Card`. It has no parent or
   * constructor.
   */
  private get mayBeMixin(): boolean {
    const { family } = this;
    return Boolean(
      family && !family.self.parent && !family.self.arguments.hasConstructor && family.mayGainMembers,
    );
  }

  private findIsClosed(): boolean {
    const { lineage, family } = this;
    if (
      !family ||
      lineage.copiesData ||
      !this.isInSight(lineage) ||
      lineage.owners.some((one) => one.hasComputedWrites || one.borrows)
    )
      return false;
    const isWorkedOn = lineage.isMade || family.mayGainMembers;
    return !isWorkedOn && family.hasKnownAncestors && !family.subclasses.some((one) => one.hasComputedWrites);
  }

  /** It is a class with all of its ancestors in sight, and gets no keys but those that code in sight names. */
  get isClosed(): boolean {
    return (this.closed ??= this.findIsClosed());
  }

  private isRelatedTo(owner: Located): boolean {
    return this.lineage.isRelatedTo(this.evidence.lineages.of(owner));
  }

  is(resolved: ResolvedReceiver): boolean {
    return typeof resolved !== 'string' && this.lineage.isRelatedTo(resolved);
  }

  /** Whether `owner` may be a subclass or a mixin of this that no link shows. */
  private mayBeRelatedTo(owner: Located): boolean {
    if (this.lineage.heads.some(isVue)) return owner.kind === 'mixin' || owner.kind === 'extension';
    if (owner.kind === 'class') return owner.isMixin || this.hasLostParent(owner);
    if (this.isClosed) return false;
    return isBareLiteral(owner) ? owner.references.length > 0 : this.evidence.lineages.of(owner).isForeign;
  }

  private hasLostParent({ parent, path }: Located): boolean {
    if (!parent) return false;
    const linked = this.evidence.lineages.linker.follow(parent, path);
    if (linked.kind === 'value') return linked.owners.length === 0;
    return (
      linked.kind === 'unknown' && (parent.kind === 'import' ? parent.from.startsWith('.') : !this.family)
    );
  }

  /** Whether one object may be both this and an instance of `owner`. */
  mayBe(owner: Located): boolean {
    return this.isRelatedTo(owner) || this.isForeign || this.mayBeRelatedTo(owner);
  }

  /** Whether a relative defines the name, or code sets it on one. */
  isGiven(name: string): boolean {
    const { evidence } = this;
    return (
      evidence.definersOf(name).some((owner) => this.isRelatedTo(owner)) ||
      evidence.vocabulary
        .filesWith(ROLES.assigns, name)
        .some((file) => evidence.assignedIn(file, name).some((resolved) => this.is(resolved))) ||
      Boolean(this.family?.installations.some((one) => one.name === name)) ||
      this.wide.has(name)
    );
  }
}
