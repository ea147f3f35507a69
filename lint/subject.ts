// An object whose names are judged: an owner's `this`, or a receiver. It weighs the evidence for that object.
import { basename } from 'node:path';
import { platformNames } from '../project/index/built-ins.ts';
import type { Family } from '../project/index/family.ts';
import type { Located } from '../project/index/indexed-file.ts';
import { isVue, type Lineage } from '../project/index/lineage.ts';
import { ROLES } from '../project/summary/summary.ts';
import type { Reference } from '../runtime/references.ts';
import type { ValueKind } from '../runtime/source.ts';
import { areTwins } from '../runtime/suggest.ts';
import type { Bearer, Evidence } from './evidence.ts';

export const VENDOR_PREFIX = /^(moz|ms|o|webkit)[A-Z][a-z]+[A-Z]/;

export const isPrivate = (name: string): boolean => /^_|_$/.test(name);

/** `options.theme` says nothing of `this.theme` beside `this.theme_`. Other objects seldom have private names. */
const isShadowed = (name: string, suggestion: string | undefined): boolean =>
  suggestion !== undefined && areTwins(name, suggestion.replace(/^#/, '_')) && !isPrivate(name);

/** A literal that no call makes a class of may be a mixin, or a table of callbacks. */
export const isBareLiteral = ({ kind, parent, mixins, makers }: Located): boolean =>
  kind === 'mixin' || (kind === 'object' && !parent && mixins.length + makers.length === 0);

/** Vue keeps these for itself and its plugins. */
export const isVuesOwn = (name: string, { heads }: Lineage): boolean =>
  /^[$_]/.test(name) && heads.some(isVue);

export class Subject {
  private closed?: boolean;

  /** If it `isLoose`, its methods may be called on some other object. */
  constructor(
    readonly lineage: Lineage,
    readonly evidence: Evidence,
    readonly isLoose = false,
  ) {}

  get name(): string {
    const { kind, name, path } = this.lineage.heads[0] ?? this.lineage.owners[0]!;
    return kind !== 'class' && /^(\(anonymous\)|(module\.)?exports)$/.test(name) ? basename(path) : name;
  }

  get family(): Family | undefined {
    const { heads, isStatic } = this.lineage;
    const [head] = heads;
    return head?.kind === 'class' && heads.length === 1 && !isStatic
      ? this.evidence.index.familyOf(head.path, head.start)
      : undefined;
  }

  get wide(): Lineage {
    return this.evidence.lineages.widen(this.lineage);
  }

  /** It may have members that no code of the project gives it. */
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
    return undefined;
  }

  /** Whether nothing out of sight adds to it, but perhaps a function of the project. */
  private isInSight({ isForeign, copiesData, owners, heads }: Lineage): boolean {
    const isAbstract = owners.some((one) => one.kind === 'class' && one.isAbstract);
    return (
      !this.isLoose && !isForeign && !copiesData && !isAbstract && !heads.some(({ kind }) => kind === 'mixin')
    );
  }

  get isSeen(): boolean {
    return (
      this.isInSight(this.lineage) &&
      this.isInSight(this.wide) &&
      !this.family?.subclasses.some((one) => one.copiesData)
    );
  }

  private findIsClosed(): boolean {
    const { lineage, family } = this;
    if (
      !family ||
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

  private is(bearer: Bearer): boolean {
    return typeof bearer !== 'string' && this.lineage.isRelatedTo(bearer);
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
      [...evidence.assignedOn(name)].some((bearer) => this.is(bearer)) ||
      this.wide.has(name)
    );
  }

  /** Whether something may give it `name`, which its own lineage lacks. `suggestion` is a close name that it has. */
  isAccountedFor(name: string, suggestion: string | undefined, uses: Reference[]): boolean {
    const { evidence, lineage } = this;
    const { vocabulary } = evidence;
    const isCalled = uses.some(({ holds }) => holds === 'function');
    const isMethod = suggestion !== undefined && this.kindOf(suggestion) === 'function';
    const hasTwin = isShadowed(name, suggestion) && (isCalled || !isMethod);
    if (this.isForeign && !hasTwin && platformNames().has(name)) return true;
    if (isVuesOwn(name, lineage) && suggestion?.[0] !== name[0]) return true;
    if (VENDOR_PREFIX.test(name)) return true;
    if (lineage.packages.some(({ from, importer }) => evidence.unread.packageHas(from, importer, name)))
      return true;
    // A framework's templates can pass it in.
    if (this.isForeign && evidence.unread.projectHas(name)) return true;
    if (evidence.isUnspelled(name)) return false;
    if (this.isGiven(name) || this.family?.installations.some((one) => one.name === name)) return true;

    // `Target.prototype.name = …` for some `Target`, or an accessor on some object.
    const isOnAnyPrototype = (owner: Located): boolean =>
      owner.kind === 'extension' && evidence.lineages.of(owner).heads.length === 0;
    if (evidence.definersOf(name).some(isOnAnyPrototype)) return true;
    if (
      vocabulary
        .filesWith(ROLES.describes, name)
        .some((file) => !file.owners.some((one) => one.methods.includes(name)))
    )
      return true;

    // No data can have a private name, and a method beside its twin is none either.
    const isMeant = suggestion === `#${name}` || (hasTwin && isMethod);
    const isComponent = lineage.isReact || lineage.heads.some(isVue);
    const takesKeys = !isMeant && lineage.owners.some(({ hasComputedWrites }) => hasComputedWrites);
    if ((takesKeys || (this.isForeign && !isMeant)) && vocabulary.has(ROLES.quotes, name)) return true;
    if (
      !isMeant &&
      (lineage.copiesData || (!suggestion && !this.isClosed && !isComponent)) &&
      evidence.isKey(name)
    )
      return true;
    if (hasTwin) return false;
    const bearers = [...evidence.assignedOn(name)];
    const isProbed = uses.some(({ access }) => access === 'probe');
    if (bearers.includes('unknown') || vocabulary.has(ROLES.mentions | (isProbed ? 0 : ROLES.quotes), name))
      return true;
    if (bearers.includes('this') && !this.isClosed) return true;
    if (this.isForeign) return vocabulary.has(ROLES.defines, name);
    return evidence.definersOf(name).some((owner) => this.mayBeRelatedTo(owner));
  }

  /** Whether code outside its lineage may read `name` from it. `suggestion` is a close name that it has. */
  isReadElsewhere(name: string, suggestion: string | undefined): boolean {
    const { evidence } = this;
    if (suggestion !== undefined && this.isForeign && evidence.unread.projectHas(name)) return true;
    if (!evidence.vocabulary.has(ROLES.reads | ROLES.quotes | ROLES.mentions, name)) return false;
    if (suggestion === undefined || evidence.vocabulary.has(ROLES.mentions, name)) return true;
    const isSure =
      isShadowed(name, suggestion) &&
      !this.isForeign &&
      !this.lineage.owners.some(({ references }) =>
        references.some((one) => one.name === name && one.within === 'constructor'),
      );
    if (!isSure && evidence.vocabulary.has(ROLES.quotes, name)) return true;
    for (const bearer of evidence.readOn(name))
      if (typeof bearer === 'string' ? !isSure : this.is(bearer)) return true;
    return evidence.readersOf(name).some((owner) => this.mayBe(owner));
  }
}
