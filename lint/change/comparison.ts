// What a change has broken: the uses of what it removed, and the findings that the merge base does not have.
import { groupBy } from '../../core/lists.ts';
import { FileError } from '../../project/file-error.ts';
import { shownPath } from '../../project/files/discover.ts';
import type { Change } from '../../project/history/change.ts';
import type { ProjectIndex } from '../../project/index/project-index.ts';
import type { Projects } from '../../project/projects.ts';
import type { CheckedFile } from '../checked-file.ts';
import type { LintFinding, Report } from '../finding.ts';
import { lintFile } from '../lint.ts';
import { type Leftover, removedName } from '../rules/removed-name.ts';
import { linesOf } from '../report/frames.ts';
import { Removals } from './removals.ts';

/** A file's findings of one name on one owner. Their lines play no part, nor does the rule, which an edit elsewhere may change. */
interface Group<T extends LintFinding = LintFinding> {
  path: string;
  name: string;
  owner?: string;
  findings: T[];
  /** The code of its lines, without spaces or quotes. */
  texts: string[];
}

export class Comparison {
  private readonly removals = new WeakMap<ProjectIndex, Removals>();

  constructor(
    readonly change: Change,
    private readonly projects: Projects,
    private readonly cwd: string,
  ) {}

  private pastAround(path: string): ProjectIndex {
    return this.projects.indexAround(path).before(this.change);
  }

  private describe({ removal, isOwn, ...leftover }: Leftover): Report {
    const { from, renamed } = removal;
    const dot = isOwn ? 'this.' : '.';
    const cause = renamed
      ? `renamed it to ${dot}${renamed.to} (${shownPath(renamed.path, this.cwd)}:${renamed.line})`
      : `removed it from ${shownPath(from.path, this.cwd)}`;
    const message = `${dot}${leftover.name} is no longer defined. This change ${cause}.`;
    return { ...leftover, suggestion: renamed?.to, message };
  }

  /** The rule `removed-name`, for `lintFile`. */
  readonly leftoversIn = (checked: CheckedFile, others: Report[]): Report[] => {
    const { index } = checked.evidence;
    if (!this.removals.has(index))
      this.removals.set(index, new Removals(index.before(this.change), index, this.change));
    return removedName(checked, this.removals.get(index)!, others).map((one) => this.describe(one));
  };

  /** Whether a file that cannot be checked was no better before. */
  hadFailed(path: string): boolean {
    return !this.change.isAdded(path) && Boolean(this.pastAround(path).fileAt(path).summary.failure);
  }

  private groupsOf<T extends LintFinding>(path: string, findings: T[], index: ProjectIndex): Group<T>[] {
    const lines = findings.length > 0 ? linesOf(index.project.sources.textOf(path)) : [];
    return [...groupBy(findings, ({ className, name }) => `${className} ${name}`).values()].map((own) => ({
      path,
      name: own[0]!.name,
      owner: own[0]!.className,
      findings: own,
      texts: own.map(({ line }) => lines[line - 1]!.replace(/[\s'";]/g, '')),
    }));
  }

  private oldGroupsIn(path: string): Group[] {
    if (this.change.isAdded(path)) return [];
    const past = this.pastAround(path);
    try {
      return this.groupsOf(path, lintFile(path, path, past).findings, past);
    } catch (error) {
      if (error instanceof FileError) return [];
      throw error;
    }
  }

  /** Whether `old`, which its own file and owner no longer have, has become `group` by a rename or a move. */
  private hasBecome(old: Group, group: Group): boolean {
    const isRenamed = (): boolean =>
      old.path === group.path &&
      !this.projects.sources.fileAt(old.path).owners.some(({ name }) => name === old.owner);
    return (
      old.name === group.name &&
      ((old.owner !== undefined && old.owner === group.owner) ||
        old.texts.some((text) => group.texts.includes(text)) ||
        isRenamed())
    );
  }

  /** Those of the working tree's findings, by the paths of their files, that the merge base does not have. */
  keepNew<T extends LintFinding>(byPath: Map<string, T[]>): T[] {
    const groups = [...byPath].flatMap(([path, findings]) =>
      this.groupsOf(path, findings, this.projects.indexAround(path)),
    );
    const olds = new Set([...byPath.keys()].flatMap((path) => this.oldGroupsIn(path)));
    // Each old group stands for one, so a copy of it is new.
    const without = (list: Group<T>[], isSame: (old: Group, group: Group) => boolean): Group<T>[] =>
      list.filter((group) => {
        const old = [...olds].find((one) => isSame(one, group));
        return !(old && olds.delete(old));
      });
    const unmatched = without(
      groups,
      (old, { path, name, owner }) => old.path === path && old.name === name && old.owner === owner,
    );

    const mayHaveLost = (path: string): boolean =>
      !byPath.has(path) && unmatched.some(({ name }) => this.change.oldContents.get(path)!.includes(name));
    for (const path of [...this.change.oldContents.keys()].filter(mayHaveLost))
      for (const old of this.oldGroupsIn(path)) olds.add(old);
    const kept = new Set(
      without(unmatched, (old, group) => this.hasBecome(old, group)).flatMap(({ findings }) => findings),
    );
    return [...byPath.values()].flat().filter((finding) => kept.has(finding));
  }
}
