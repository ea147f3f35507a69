// The commit that `--since` compares with. Whatever would leave nothing to compare is an error.
import { realpathSync } from 'node:fs';
import { UsageError } from '../usage-error.ts';
import { complaintOf, Git } from './git.ts';

const DEEPEN =
  'Run git fetch --unshallow, or check out with fetch-depth: 0 (GitHub) or GIT_DEPTH: 0 (GitLab).';

export function repositoryAround(cwd: string): Git {
  const result = new Git(cwd).attempt(['rev-parse', '--show-toplevel']);
  const top = result.stdout.toString().replace(/\n$/, '');
  if (result.status === 0 && top) return new Git(realpathSync(top));
  const complaint = complaintOf(result);
  // For a folder that another user owns, git gives the remedy itself.
  throw new UsageError(
    /not a git repository|work tree|^$/.test(complaint)
      ? `--since needs a git repository, and ${cwd} is in the working tree of none. Run it in a clone, or leave out --since.`
      : `Git cannot use the repository around ${cwd}: ${complaint}.`,
  );
}

export function findMergeBase(git: Git, ref: string): string {
  const isShallow = (): boolean => git.ask('rev-parse', '--is-shallow-repository') === 'true';
  if (/^(-|$)|\.\./.test(ref))
    throw new UsageError(
      `--since needs a branch, a tag or a commit, and "${ref}" is none. Give one, as in --since origin/main.`,
    );
  const head = git.commitOf('HEAD');
  if (!head)
    throw new UsageError('The branch has no commit to compare with yet. Commit first, or leave out --since.');
  const commit = git.commitOf(ref);
  if (!commit)
    throw new UsageError(
      `Git knows no commit ${ref}. Check the name, or get it with git fetch.${isShallow() ? ` This is a shallow clone, which may lack it. ${DEEPEN}` : ''}`,
    );
  // During `git merge main`, the working tree already has main's commits, which must not count as this change.
  const merging = git.commitOf('MERGE_HEAD');
  const base = git.ask('merge-base', commit, head, ...(merging ? [merging] : []));
  if (base) return base;
  throw new UsageError(
    isShallow()
      ? `This shallow clone lacks the merge base of HEAD and ${ref}. ${DEEPEN}`
      : `HEAD and ${ref} have no commit in common. Name the branch that this one was made from.`,
  );
}
