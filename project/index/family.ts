// One class with its ancestors and its subclasses. Each answer reads only the files that it needs.
import type { Installation } from '../summary/summary.ts';
import type { Found } from './ancestry.ts';
import type { LocatedClass } from './indexed-file.ts';
import { isHandedInItsFile, type Spread } from './spread.ts';

/** What a family needs from its project. */
export interface Relations {
  parentOf(owner: LocatedClass): Found | undefined;
  spreadOf(owner: LocatedClass): Spread;
  /** A library exports it, so code outside the project can extend it. */
  isPublic(owner: LocatedClass): boolean;
  /** Whether any file of the repository may define a getter or setter of that name, on whatever object. */
  mayDefineAccessor(name: string): boolean;
}

/** It has an accessor whose name only running it can tell, or a decorator that may do anything. */
const mayHaveAnyAccessor = ({ hasUnnamedAccessor, isDecorated }: LocatedClass): boolean =>
  hasUnnamedAccessor || isDecorated;

export class Family {
  private above?: { ancestors: LocatedClass[]; top: Found | undefined };
  private below?: LocatedClass[];
  private closed?: boolean;
  private seen?: boolean;

  constructor(
    readonly self: LocatedClass,
    private readonly relations: Relations,
  ) {}

  private get ancestry(): NonNullable<Family['above']> {
    if (this.above) return this.above;
    const line = new Set([this.self]);
    let top = this.relations.parentOf(this.self);
    for (; top?.kind === 'class' && !line.has(top.owner); top = this.relations.parentOf(top.owner))
      line.add(top.owner);
    return (this.above = {
      ancestors: [...line].slice(1),
      top: top?.kind === 'class' || top?.kind === 'value' ? { kind: 'unknown' } : top,
    });
  }

  /** The ancestors that are in the project, the parent first. */
  get ancestors(): LocatedClass[] {
    return this.ancestry.ancestors;
  }

  /**
   * What the topmost of those extends, such as a built-in or a package's class. Undefined if it extends
   * nothing.
   */
  get top(): Found | undefined {
    return this.ancestry.top;
  }

  get subclasses(): LocatedClass[] {
    if (this.below) return this.below;
    const found = new Set([this.self]);
    for (const member of found)
      for (const subclass of this.relations.spreadOf(member).subclasses) found.add(subclass);
    return (this.below = [...found].slice(1));
  }

  get members(): LocatedClass[] {
    return [this.self, ...this.ancestors, ...this.subclasses];
  }

  get installations(): Installation[] {
    return this.members.flatMap((member) => this.relations.spreadOf(member).installations);
  }

  get hasKnownAncestors(): boolean {
    return !this.top || this.top.kind === 'built-in';
  }

  /**
   * Whether every ancestor, every subclass in the project and all their accessors are known. After
   * `register(Cart)` they are not: `register` may extend the class, or change its prototype.
   */
  get isSeenWhole(): boolean {
    const isSeen = (member: LocatedClass): boolean =>
      !mayHaveAnyAccessor(member) && !this.relations.spreadOf(member).isHanded;
    return (this.seen ??=
      // The cheapest tests come first.
      !isHandedInItsFile(this.self) &&
      this.hasKnownAncestors &&
      !this.ancestors.some(isHandedInItsFile) &&
      [this.self, ...this.ancestors].every(isSeen) &&
      this.subclasses.every(isSeen) &&
      !this.installations.some(({ name, isDefined }) => name === undefined && isDefined));
  }

  /** Whether code out of sight may give the class, or an ancestor, further members. */
  get mayGainMembers(): boolean {
    return [this.self, ...this.ancestors].some((member) => {
      const { isWorkedOn, installations } = this.relations.spreadOf(member);
      return mayHaveAnyAccessor(member) || isWorkedOn || installations.some(({ name }) => name === undefined);
    });
  }

  /** It is seen whole, and no library exports it or a subclass, so no code outside the project extends it. */
  get isClosed(): boolean {
    const { relations } = this;
    return (this.closed ??=
      !relations.isPublic(this.self) &&
      this.isSeenWhole &&
      !this.subclasses.some((one) => relations.isPublic(one)));
  }

  private isBuiltIn(name: string): boolean {
    return this.top?.kind === 'built-in' && this.top.members.has(name);
  }

  private definesAccessor(name: string): boolean {
    return (
      this.members.some(({ accessors }) => accessors.includes(name)) ||
      this.installations.some((one) => one.isDefined && one.name === name)
    );
  }

  /** Whether a known member has `name` as an accessor, or as a property that is not an ordinary one. */
  hasAccessor(name: string): boolean {
    return this.isBuiltIn(name) || this.definesAccessor(name);
  }

  /**
   * Whether `this.name = x` runs no setter, and so does what a field would. A subclass with `set name(x)` may
   * escape the search, in a hidden folder or behind a custom loader. So an accessor of that name anywhere in
   * the repository counts.
   */
  isPlain(name: string): boolean {
    return this.isClosed && !this.hasAccessor(name) && !this.relations.mayDefineAccessor(name);
  }

  /**
   * Whether other code may get the instance during `super()`: an ancestor calls `track(this)` or `this.init()`,
   * touches an accessor, or is unknown.
   */
  get ancestorsLeak(): boolean {
    const runsCode = (name: string): boolean =>
      !this.isClosed || this.definesAccessor(name) || this.relations.mayDefineAccessor(name);
    return (
      !this.hasKnownAncestors ||
      this.ancestors.some(({ construction }) => construction.leaks) ||
      this.ancestors.some(({ construction }) => construction.touched.some(runsCode))
    );
  }
}
