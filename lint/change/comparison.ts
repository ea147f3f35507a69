// What a change has broken: the uses of what it removed, and the findings that the merge base does not have.
import { existsSync } from 'node:fs';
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
import { OldFindings, type LocatedFinding } from './old-findings.ts';
import { Removals } from './removals.ts';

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

  /** Whether a file that cannot be checked now already failed at the merge base, or was only moved since. */
  hadFailed(path: string): boolean {
    const { change } = this;
    return change.isAdded(path)
      ? change.isMoved(path)
      : Boolean(this.pastAround(path).fileAt(path).summary.failure);
  }

  private locate<T extends LintFinding>(
    path: string,
    findings: T[],
    index: ProjectIndex,
  ): LocatedFinding<T>[] {
    const lines = findings.length > 0 ? linesOf(index.project.sources.textOf(path)) : [];
    return findings.map((finding) => ({
      finding,
      path,
      text: lines[finding.line - 1]!.replace(/[\s'";,()]/g, ''),
    }));
  }

  private oldFindingsIn(path: string): LocatedFinding[] {
    if (this.change.isAdded(path)) return [];
    const past = this.pastAround(path);
    try {
      return this.locate(path, lintFile(path, path, past).findings, past);
    } catch (error) {
      if (error instanceof FileError) return [];
      throw error;
    }
  }

  /** Those of the working tree's findings, by the paths of their files, that the merge base does not have. */
  keepNew<T extends LintFinding>(byPath: Map<string, T[]>): T[] {
    const { change, projects } = this;
    const olds = new OldFindings({
      isAdded: (path) => change.isAdded(path),
      isDeleted: (path) => !existsSync(path),
      hasOwner: (path, name) =>
        existsSync(path) && projects.sources.fileAt(path).owners.some((one) => one.name === name),
    });
    for (const path of byPath.keys()) olds.add(this.oldFindingsIn(path));
    const all = [...byPath].flatMap(([path, findings]) =>
      this.locate(path, findings, projects.indexAround(path)),
    );
    const displaced = olds.claimInPlace(all);
    for (const [path, bytes] of change.oldContents)
      if (!byPath.has(path) && displaced.some(({ finding }) => bytes.includes(finding.name)))
        olds.add(this.oldFindingsIn(path));
    const kept = new Set(olds.claimMoved(displaced));
    return all.filter((one) => kept.has(one)).map(({ finding }) => finding);
  }
}
