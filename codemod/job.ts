// The work on one file, in this thread or in a worker. It writes nothing.
import { describeFailure } from '../project/file-error.ts';
import { decode, encode } from '../project/files/encoding.ts';
import { explainingEncoding, readSource } from '../project/files/read.ts';
import { Projects } from '../project/projects.ts';
import { chainOutcomes, type Outcome, type Task } from './outcome.ts';
import { ALL_PENDING } from './progress.ts';
import { hunksOf } from './report/hunks.ts';
import { writePatch } from './report/patch.ts';
import { failedResult, type FileResult } from './result.ts';
import { rewrite } from './rewrite.ts';

export interface Job extends Task {
  /** The path as reports show it. */
  shown: string;
  /** The path as a patch names it. */
  patchPath: string;
  wantsDiff: boolean;
}

export interface Done extends Pick<Outcome, 'rewritten' | 'waitsFor'> {
  result: FileResult;
  /** The file's old and new content. Only a run that writes or ejects needs them. */
  change?: { original: Uint8Array; bytes: Uint8Array; outcome: Outcome };
}

/** `earlier` is what an earlier round made of the same file, which this one goes on from. */
export function runJob(job: Job, projects: Projects, progress = ALL_PENDING, earlier?: Done['change']): Done {
  try {
    const original = earlier ? Buffer.from(earlier.original) : readSource(job.path);
    const { text, encoding } = decode(original);
    const own = explainingEncoding(encoding, () =>
      rewrite(earlier?.outcome.text ?? text, job, projects, progress),
    );
    const outcome = earlier ? chainOutcomes(earlier.outcome, own, true) : own;
    const { text: next, ...facts } = outcome;
    // A name or an excerpt is a slice of the file's text, and would keep all of that alive until the run ends.
    const { isMinified, rewritten, waitsFor, ...found } = structuredClone(facts);
    if (next === text)
      return {
        result: { ...found, path: job.shown, status: isMinified ? 'minified' : 'unchanged' },
        waitsFor,
      };

    const result: FileResult = { ...found, path: job.shown, patchPath: job.patchPath, status: 'changed' };
    if (job.wantsDiff) result.hunks = hunksOf(text, next);
    if (job.wantsDiff && encoding !== 'utf8')
      result.bytePatch = writePatch(
        job.patchPath,
        hunksOf(original.toString('latin1'), encode(next, encoding).toString('latin1')),
      );
    if (!job.write && !job.eject) return { result, rewritten, waitsFor };
    return { result, rewritten, waitsFor, change: { original, bytes: encode(next, encoding), outcome } };
  } catch (error) {
    return { result: failedResult(job.shown, describeFailure(error)) };
  }
}

let workerProjects: Projects | undefined;

/** The entry of a worker. */
export function runJobs({
  jobs,
  cwd,
  extensions,
}: {
  jobs: Job[];
  cwd: string;
  extensions?: string[];
}): Done[] {
  return jobs.map((job) => runJob(job, (workerProjects ??= new Projects(cwd, extensions))));
}
