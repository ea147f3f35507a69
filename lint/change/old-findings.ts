// Tells which of the working tree's findings the merge base has too. Line numbers and rule codes are not
// compared, since an unrelated edit can change both.
import { addTo, groupBy } from '../../core/lists.ts';
import type { LintFinding } from '../finding.ts';

/** A finding with its file and its line's text, by which an old and a new one are matched. */
export interface LocatedFinding<T extends LintFinding = LintFinding> {
  finding: T;
  path: string;
  /** The code of its line, without spaces, quotes and brackets, which a formatter may change. */
  text: string;
}

export interface Moves {
  isAdded(path: string): boolean;
  isDeleted(path: string): boolean;
  /** Whether the file at `path` still has an owner of that name. */
  hasOwner(path: string, name: string | undefined): boolean;
}

type Test = (old: LocatedFinding, now: LocatedFinding) => boolean;

const isInPlace: Test = (old, now) =>
  old.path === now.path && old.finding.className === now.finding.className;

/**
 * All uses of `this.itmes` in one class are one group: if one of them is old, none is reported. Uses on an
 * unknown object are grouped only by line.
 */
function groupsOf<T extends LintFinding>(findings: LocatedFinding<T>[]): LocatedFinding<T>[][] {
  const keyOf = ({ path, finding: { name, className, line } }: LocatedFinding): string =>
    JSON.stringify([path, name, className ?? line]);
  return [...groupBy(findings, keyOf).values()];
}

export class OldFindings {
  /** By name. An old finding matches only once, so a typo that is pasted into a second class is new there. */
  private readonly unclaimed = new Map<string, LocatedFinding[]>();

  constructor(private readonly moves: Moves) {}

  add(findings: LocatedFinding[]): void {
    for (const located of findings) addTo(this.unclaimed, located.finding.name, located);
  }

  /** Takes an old finding for each of the group that passes `test`. Tells whether there was any. */
  private claim(group: LocatedFinding[], test: Test): boolean {
    const olds = this.unclaimed.get(group[0]!.finding.name) ?? [];
    const before = olds.length;
    for (const now of group) {
      const at = olds.findIndex((old) => test(old, now));
      if (at >= 0) olds.splice(at, 1);
    }
    return olds.length < before;
  }

  private claimAll<T extends LintFinding>(findings: LocatedFinding<T>[], tests: Test[]): LocatedFinding<T>[] {
    let groups = groupsOf(findings);
    for (const test of tests) groups = groups.filter((group) => !this.claim(group, test));
    return groups.flat();
  }

  /** Claims those that are in their old file and owner, and gives the rest. */
  claimInPlace<T extends LintFinding>(findings: LocatedFinding<T>[]): LocatedFinding<T>[] {
    return this.claimAll(findings, [(old, now) => isInPlace(old, now) && old.text === now.text, isInPlace]);
  }

  /** Claims those whose line has moved, or whose file or owner has another name now, and gives the rest. */
  claimMoved<T extends LintFinding>(findings: LocatedFinding<T>[]): LocatedFinding<T>[] {
    const { moves } = this;
    const isRenamed: Test = ({ path, finding: { className } }, now) => {
      if (moves.isDeleted(path) && moves.isAdded(now.path)) return true;
      const mayBeSame = path === now.path || className === now.finding.className;
      return mayBeSame && className !== undefined && !moves.hasOwner(path, className);
    };
    return this.claimAll(findings, [(old, now) => old.text === now.text, isRenamed]);
  }
}
