// How the working tree differs from a commit, in its source files. Submodules count as folders.
import { existsSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { UsageError } from '../usage-error.ts';
import { Git, type TreeEntry } from './git.ts';
import { findMergeBase, repositoryAround } from './merge-base.ts';

/** Git may keep other line ends than the working tree has. */
function isUnchanged(path: string, old: Buffer): boolean {
  const textOf = (bytes: Buffer): string => bytes.toString('latin1').replaceAll('\r\n', '\n');
  try {
    return textOf(readFileSync(path)) === textOf(old);
  } catch {
    return false;
  }
}

export class Change {
  /** The top of the repository. */
  readonly top: string;
  /** The merge base. */
  readonly base: string;
  /** What the files that were modified or deleted held. */
  readonly oldContents = new Map<string, Buffer>();
  private readonly oldPaths = new Set<string>();

  /** Throws a UsageError if there is nothing to compare with. */
  constructor(
    readonly ref: string,
    cwd: string,
    private readonly isSource: (path: string) => boolean,
  ) {
    const git = repositoryAround(cwd);
    this.top = git.folder;
    this.base = findMergeBase(git, ref);
    this.read(git, this.base);
  }

  private read(git: Git, commit: string): void {
    const tree = git.treeOf(commit);
    const suspects = git.suspectsSince(commit);
    const pathOf = ({ path }: TreeEntry): string => join(git.folder, path);
    const files = tree.filter(({ kind, path }) => kind === 'file' && this.isSource(path));
    for (const file of files) this.oldPaths.add(pathOf(file));
    const touched = files.filter(({ path }) => suspects.has(path));
    git.contentsOf(touched).forEach((old, at) => {
      const path = pathOf(touched[at]!);
      if (!isUnchanged(path, old)) this.oldContents.set(path, old);
    });
    for (const entry of tree) if (entry.kind === 'submodule') this.readSubmodule(pathOf(entry), entry.id);
  }

  /** One that is not checked out has no files on either side. */
  private readSubmodule(folder: string, commit: string): void {
    if (!existsSync(join(folder, '.git'))) return;
    const git = new Git(folder);
    if (!git.commitOf(commit))
      throw new UsageError(
        `The submodule ${folder} lacks ${commit}, which it was at in the merge base. Run git fetch origin ${commit} in it.`,
      );
    this.read(git, commit);
  }

  covers(path: string): boolean {
    return path.startsWith(join(this.top, sep));
  }

  /** It is untracked, or was committed after the merge base. */
  isAdded(path: string): boolean {
    return this.covers(path) && !this.oldPaths.has(path) && this.isSource(path);
  }

  isChanged(path: string): boolean {
    return this.oldContents.has(path) || this.isAdded(path);
  }
}
