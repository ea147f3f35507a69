// How the working tree differs from a commit, in its source files. Submodules count as folders.
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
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

  /**
   * Records the source files of `tree`, which is `folder` at the old commit, and the old bytes of those that
   * differ.
   */
  private compare(git: Git, folder: string, tree: TreeEntry[], mayDiffer: (path: string) => boolean): void {
    const files = tree.filter(({ kind, path }) => kind === 'file' && this.isSource(path));
    for (const { path } of files) this.oldPaths.add(join(folder, path));
    const touched = files.filter(({ path }) => mayDiffer(path));
    git.contentsOf(touched).forEach((old, at) => {
      const path = join(folder, touched[at]!.path);
      if (!isUnchanged(path, old)) this.oldContents.set(path, old);
    });
  }

  private read(git: Git, commit: string): void {
    const tree = git.treeOf(commit);
    const suspects = git.suspectsSince(commit);
    const pathOf = ({ path }: TreeEntry): string => join(git.folder, path);
    this.compare(git, git.folder, tree, (path) => suspects.has(path));
    for (const entry of tree.filter(({ kind }) => kind === 'submodule')) {
      // One that is merely not checked out has no files on either side.
      if (existsSync(join(pathOf(entry), '.git'))) this.readSubmodule(pathOf(entry), entry.id);
      else if (suspects.has(entry.path)) this.readRemovedSubmodule(git, entry);
    }
  }

  private readSubmodule(folder: string, commit: string): void {
    const git = new Git(folder);
    if (!git.commitOf(commit))
      throw new UsageError(
        `The submodule ${folder} lacks ${commit}, which it was at in the merge base. Run git fetch origin ${commit} in it.`,
      );
    this.read(git, commit);
  }

  /**
   * A submodule that the change removed. Its old files can be read from .git/modules, if it was ever checked
   * out here. They may now be ordinary files at the same paths, so each is compared.
   */
  private readRemovedSubmodule(outer: Git, { path, id }: TreeEntry): void {
    const git = new Git(
      outer.folder,
      resolve(outer.folder, outer.ask('rev-parse', '--git-path', `modules/${path}/objects`)!),
    );
    if (git.commitOf(id)) this.compare(git, join(outer.folder, path), git.treeOf(id), () => true);
  }

  /** Whether an added file has the content of one that was deleted. */
  isMoved(path: string): boolean {
    return [...this.oldContents].some(([old, bytes]) => !existsSync(old) && isUnchanged(path, bytes));
  }

  covers(path: string): boolean {
    return path.startsWith(join(this.top, sep));
  }

  /** It is untracked, or was committed after the merge base. */
  isAdded(path: string): boolean {
    return this.covers(path) && !this.oldPaths.has(path) && this.isSource(path);
  }
}
