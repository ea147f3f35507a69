// One class with its ancestors and its subclasses. Each answer reads only the files that it needs.
import type { Found } from './ancestry.ts';
import type { Installation } from '../summary/installations.ts';
import type { ClassOutline } from '../summary/outline.ts';
import { isHandedInItsFile, type Spread } from './spread.ts';

/** What a family needs from its project. */
export interface Kin {
  parentOf(outline: ClassOutline): Found | undefined;
  spreadOf(outline: ClassOutline): Spread;
  /** A library exports it, so code outside the project can extend it. */
  isPublic(outline: ClassOutline): boolean;
}

export class Family {
  private above?: { ancestors: ClassOutline[]; top: Found | undefined };
  private below?: ClassOutline[];
  private accessors?: Set<string>;
  private closed?: boolean;
  private seen?: boolean;

  constructor(
    readonly self: ClassOutline,
    private readonly kin: Kin,
  ) {}

  private get ancestry(): NonNullable<Family['above']> {
    if (this.above) return this.above;
    const line = new Set([this.self]);
    let top = this.kin.parentOf(this.self);
    for (; top?.kind === 'class' && !line.has(top.outline); top = this.kin.parentOf(top.outline))
      line.add(top.outline);
    return (this.above = {
      ancestors: [...line].slice(1),
      top: top?.kind === 'class' ? { kind: 'unknown' } : top,
    });
  }

  /** Those in the project, the parent first. */
  get ancestors(): ClassOutline[] {
    return this.ancestry.ancestors;
  }

  /** What stands above those; nothing if the topmost is a base class. */
  get top(): Found | undefined {
    return this.ancestry.top;
  }

  get subclasses(): ClassOutline[] {
    if (this.below) return this.below;
    const found = new Set([this.self]);
    for (const member of found)
      for (const subclass of this.kin.spreadOf(member).subclasses) found.add(subclass);
    return (this.below = [...found].slice(1));
  }

  get members(): ClassOutline[] {
    return [this.self, ...this.ancestors, ...this.subclasses];
  }

  get installations(): Installation[] {
    return this.members.flatMap((member) => this.kin.spreadOf(member).installations);
  }

  get hasKnownAncestors(): boolean {
    return !this.top || this.top.kind === 'built-in';
  }

  /** Whether the project shows all of the family that lies in it. */
  get isSeenWhole(): boolean {
    const isSeen = (member: ClassOutline): boolean => !member.isOpaque && !this.kin.spreadOf(member).isHanded;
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
      const { isWorkedOn, installations } = this.kin.spreadOf(member);
      return member.isOpaque || isWorkedOn || installations.some(({ name }) => name === undefined);
    });
  }

  get isClosed(): boolean {
    const { kin } = this;
    return (this.closed ??=
      !kin.isPublic(this.self) && this.isSeenWhole && !this.subclasses.some((one) => kin.isPublic(one)));
  }

  /** Whether a known member has `name` as an accessor, or as a property that is not an ordinary one. */
  hasAccessor(name: string): boolean {
    this.accessors ??= new Set([
      ...this.members.flatMap(({ accessors }) => [...accessors]),
      ...this.installations.flatMap((one) => (one.isDefined && one.name !== undefined ? one.name : [])),
      ...(this.top?.kind === 'built-in' ? this.top.members : []),
    ]);
    return this.accessors.has(name);
  }

  /** Whether other code may have had the instance before the class's own constructor does. */
  get ancestorsLeak(): boolean {
    const isBuiltIn = (name: string): boolean => this.top?.kind === 'built-in' && this.top.members.has(name);
    const runsAccessor = (name: string): boolean =>
      this.hasAccessor(name) &&
      (!isBuiltIn(name) || this.members.some(({ accessors }) => accessors.has(name)));
    return (
      !this.hasKnownAncestors ||
      this.ancestors.some(({ leaks }) => leaks) ||
      this.ancestors.some(
        ({ touched }) => touched.size > 0 && (!this.isClosed || [...touched].some(runsAccessor)),
      )
    );
  }
}
