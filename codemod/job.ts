// The work on one file, in this thread or in a worker.
import { readFileSync, statSync } from 'node:fs';
import { FileError } from '../project/file-error.ts';
import { decode, type Decoded, encode } from '../project/files/encoding.ts';
import { isMinified, SIZE_LIMIT } from '../project/files/limits.ts';
import { writeAtomically } from '../project/files/write.ts';
import type { Outcome, Task } from './outcome.ts';
import { hunksOf, writePatch } from './report/patch.ts';
import type { FileResult } from './result.ts';
import { rewrite } from './rewrite.ts';

export interface Job extends Task {
  /** The path as reports show it. */
  shown: string;
  wantsDiff: boolean;
}

function describeFailure(error: unknown): NonNullable<FileResult['error']> {
  if (error instanceof FileError) return { code: error.code, message: error.message, ...error.place };
  const { message, syscall } = error as NodeJS.ErrnoException;
  if (!syscall)
    return {
      code: 'internal',
      message: `${message}. This is a fault of ivar-codemod; leave the file out with --ignore.`,
    };
  return {
    code: 'io',
    message: `${message.split(',')[0]}. Check the file's permissions and the free space, then run again.`,
  };
}

function rewriteDecoded({ text, encoding }: Decoded, job: Job): Outcome {
  try {
    return rewrite(text, job);
  } catch (error) {
    // In a code page with two bytes to a character, the second byte can look like syntax.
    if (error instanceof FileError && error.code === 'syntax' && encoding === 'latin1') {
      error.message += ' The file is not UTF-8; if its syntax is right, save it as UTF-8.';
    }
    throw error;
  }
}

export function runJob(job: Job): FileResult {
  const untouched: FileResult = {
    path: job.shown,
    status: 'unchanged',
    classes: 0,
    migrated: 0,
    lifted: 0,
    skips: [],
  };
  try {
    if (statSync(job.path).size > SIZE_LIMIT) {
      throw new FileError(
        'too-large',
        'The file is larger than the limit of 10 MB. Leave it out with --ignore.',
      );
    }
    const bytes = readFileSync(job.path);
    const { text, encoding } = decode(bytes);
    if (isMinified(text)) return { ...untouched, status: 'minified' };
    const { text: next, ...outcome } = rewriteDecoded({ text, encoding }, job);
    if (next === text) return { ...untouched, ...outcome };

    const result: FileResult = { ...untouched, ...outcome, status: 'changed' };
    if (job.wantsDiff) result.hunks = hunksOf(text, next);
    if (job.wantsDiff && encoding !== 'utf8') {
      result.bytePatch = writePatch(
        job.shown,
        hunksOf(bytes.toString('latin1'), encode(next, encoding).toString('latin1')),
      );
    }
    if (job.write) writeAtomically(job.path, encode(next, encoding), bytes);
    return result;
  } catch (error) {
    return { ...untouched, status: 'failed', error: describeFailure(error) };
  }
}

/** The entry of a worker. */
export function runJobs(jobs: Job[]): FileResult[] {
  return jobs.map(runJob);
}
