// Git's plumbing, for one repository. No command here writes to the working tree, the index or the stash.
import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { UsageError } from '../usage-error.ts';

/**
 * Git sets these for a hook, such as pre-commit. If passed on, they would mislead git in a subfolder or a
 * submodule.
 */
const HOOK_VARIABLES = ['GIT_DIR', 'GIT_WORK_TREE', 'GIT_INDEX_FILE', 'GIT_COMMON_DIR', 'GIT_PREFIX'];

export interface TreeEntry {
  /** From the top of the repository, with slashes. */
  path: string;
  kind: 'file' | 'link' | 'submodule';
  id: string;
}

const KINDS: Record<string, TreeEntry['kind']> = { '120000': 'link', '160000': 'submodule' };

export const complaintOf = ({ stderr }: SpawnSyncReturns<Buffer>): string =>
  stderr
    .toString()
    .trim()
    .replace(/^(fatal|error): /gm, '')
    .replace(/\s+/g, ' ')
    .replace(/\.$/, '');

export class Git {
  /** `borrowed` is a further folder of objects. */
  constructor(
    readonly folder: string,
    private readonly borrowed?: string,
  ) {}

  /** Throws only if git cannot be started. */
  attempt(args: string[], input?: string): SpawnSyncReturns<Buffer> {
    const own = Object.entries(process.env).filter(([name]) => !HOOK_VARIABLES.includes(name));
    const borrowing = this.borrowed && { GIT_ALTERNATE_OBJECT_DIRECTORIES: this.borrowed };
    const env = { ...Object.fromEntries(own), ...borrowing, GIT_OPTIONAL_LOCKS: '0', LC_ALL: 'C' };
    const result = spawnSync('git', args, { cwd: this.folder, env, input, maxBuffer: Infinity });
    if (!result.error || result.status) return result;
    const { code } = result.error as NodeJS.ErrnoException;
    throw new UsageError(
      `--since needs git, which cannot be started (${code}). Install it, and put it on the PATH.`,
    );
  }

  /** The one line that git prints, or nothing if it fails. */
  ask(...args: string[]): string | undefined {
    const { status, stdout } = this.attempt(args);
    return status === 0 ? stdout.toString().replace(/\n$/, '') : undefined;
  }

  private run(args: string[], input?: string): Buffer {
    const result = this.attempt(args, input);
    if (result.status === 0) return result.stdout;
    throw new UsageError(
      `git ${args[0]} failed in ${this.folder}: ${complaintOf(result)}. Fetch again, or check the repository with git fsck.`,
    );
  }

  private list(args: string[]): string[] {
    return this.run(args).toString().split('\0').filter(Boolean);
  }

  /**
   * The commit that `ref` names; it must not begin with a dash. `^{commit}` is added in a second step, since
   * `:/fix^{commit}` would search the messages for that whole text.
   */
  commitOf(ref: string): string | undefined {
    const id = this.ask('rev-parse', '--verify', '--quiet', ref);
    return id && /^[\da-f]+$/.test(id)
      ? this.ask('rev-parse', '--verify', '--quiet', `${id}^{commit}`)
      : undefined;
  }

  treeOf(commit: string): TreeEntry[] {
    return this.list(['ls-tree', '-r', '-z', '--full-tree', commit]).map((line) => {
      const tab = line.indexOf('\t');
      const [mode, , id] = line.slice(0, tab).split(' ');
      return { path: line.slice(tab + 1), kind: KINDS[mode!] ?? 'file', id: id! };
    });
  }

  /** The paths that may differ between `commit` and the working tree. One that was only touched is among them. */
  suspectsSince(commit: string): Set<string> {
    const options = ['-z', '--name-only', '--no-renames', '--ignore-submodules=dirty'];
    // `diff-index` passes over files marked assume-unchanged (a lower-case tag) or skip-worktree (`S`), so they
    // are added. A missing `S` file is outside a sparse checkout, and was not deleted.
    const marked = this.list(['ls-files', '-v', '-z'])
      .filter(
        (line) =>
          /^[a-z]/.test(line) || (line.startsWith('S') && existsSync(join(this.folder, line.slice(2)))),
      )
      .map((line) => line.slice(2));
    return new Set([...this.list(['diff-index', ...options, commit, '--']), ...marked]);
  }

  contentsOf(entries: TreeEntry[]): Buffer[] {
    if (entries.length === 0) return [];
    const output = this.run(['cat-file', '--batch'], entries.map(({ id }) => `${id}\n`).join(''));
    let end = -1;
    return entries.map(({ path }) => {
      const start = output.indexOf('\n', end + 1) + 1;
      const [, type, size] = output.toString('latin1', end + 1, start - 1).split(' ');
      if (type !== 'blob')
        throw new UsageError(`Git lacks the old ${path} in ${this.folder}. Fetch again, without --filter.`);
      end = start + Number(size);
      return output.subarray(start, end);
    });
  }
}
