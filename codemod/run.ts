// Runs the jobs of a whole command, and gives their results in order as they come.
import { join } from 'node:path';
import { Projects } from '../project/configuration.ts';
import { type Found, shownPath } from '../project/files/discover.ts';
import { surveyInheritance } from './files/inheritance.ts';
import { type Job, runJob } from './job.ts';
import type { Choices } from './outcome.ts';
import type { FileResult } from './result.ts';

export interface Run extends Choices, Pick<Job, 'write' | 'wantsDiff'> {
  cwd: string;
  /** How many files to work on at once. */
  jobs: number;
}

const BATCH = 24;

async function* runInWorkers(jobs: Job[], threads: number): AsyncGenerator<FileResult> {
  const { Piscina } = await import('piscina');
  const pool = new Piscina({
    filename: join(__dirname, 'job.js'),
    name: 'runJobs',
    minThreads: threads,
    maxThreads: threads,
    // Close to the main thread's, so that the same files are too deep either way.
    resourceLimits: { stackSizeMb: 1.2, maxYoungGenerationSizeMb: 96 },
  });
  const running: Promise<FileResult[]>[] = [];
  try {
    for (let at = 0; at < jobs.length || running.length > 0;) {
      // A short queue bounds the memory, and what is left undone if the reader stops.
      for (; at < jobs.length && running.length < threads * 4; at += BATCH)
        running.push(pool.run(jobs.slice(at, at + BATCH)));
      yield* await running.shift()!;
    }
  } finally {
    await Promise.allSettled(running);
    await pool.destroy();
  }
}

export async function* runFiles(
  files: Found[],
  { cwd, jobs: threads, ...choices }: Run,
): AsyncGenerator<FileResult> {
  const projects = new Projects();
  const { extended, imported } = surveyInheritance(
    files.map(({ path }) => path),
    Boolean(choices.eject),
  );
  const jobs = files.map((file): Job => ({
    ...choices,
    ...projects.around(file.path),
    ...file,
    extended,
    imported: imported.get(file.path),
    shown: shownPath(file.path, cwd),
  }));
  if (threads > 1 && jobs.length > 1)
    yield* runInWorkers(jobs, Math.min(threads, Math.ceil(jobs.length / BATCH)));
  else for (const job of jobs) yield runJob(job);
}
