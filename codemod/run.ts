// Runs the jobs of a whole command, writes their files, and gives their results as they come.
import { join } from 'node:path';
import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import { describeFailure } from '../project/file-error.ts';
import { type NamedFile, shownPath } from '../project/files/discover.ts';
import { writeAtomically } from '../project/files/write.ts';
import type { Projects } from '../project/projects.ts';
import type { PoolSettings } from '../project/summary-pool.ts';
import { type Done, type Job, runJob } from './job.ts';
import type { Choices } from './outcome.ts';
import { ALL_PENDING, type Rewritten } from './progress.ts';
import { failedResult, type FileResult } from './result.ts';

export interface Run extends Choices, PoolSettings, Pick<Job, 'write' | 'wantsDiff'> {
  cwd: string;
  extensions?: string[];
  /** Where a patch's paths start, if not in `cwd`. */
  patchRoot?: string;
  /** How many files to work on at once. */
  jobs: number;
  /** Called for each file that changes, before it is written. */
  beforeChange(path: string): void;
}

const BATCH = 24;

async function* runInWorkers(jobs: Job[], threads: number, { cwd, extensions }: Run): AsyncGenerator<Done> {
  const { Piscina } = await import('piscina');
  const pool = new Piscina({
    filename: join(__dirname, 'job.js'),
    name: 'runJobs',
    minThreads: threads,
    maxThreads: threads,
    // The main thread's stack size, so that `--jobs` does not decide whether a file is nested too deeply.
    resourceLimits: { stackSizeMb: 1.2, maxYoungGenerationSizeMb: 96 },
  });
  const running: Promise<Done[]>[] = [];
  try {
    for (let at = 0; at < jobs.length || running.length > 0;) {
      // A short queue bounds the memory, and what is left undone if the reader stops.
      for (; at < jobs.length && running.length < threads * 4; at += BATCH)
        running.push(pool.run({ jobs: jobs.slice(at, at + BATCH), cwd, extensions }));
      yield* await running.shift()!;
    }
  } finally {
    await Promise.allSettled(running);
    await pool.destroy();
  }
}

/** `onDisk` is what the file holds, if an earlier round has written it. */
async function commit(job: Job, done: Done, run: Run, onDisk?: Uint8Array): Promise<Done> {
  const { change } = done;
  if (done.result.status === 'changed') run.beforeChange(job.path);
  if (!change || !job.write) return done;
  // Signals are handled here, between two writes.
  await yieldToEventLoop();
  try {
    writeAtomically(job.path, Buffer.from(change.bytes), Buffer.from(onDisk ?? change.original));
    return done;
  } catch (error) {
    return { result: failedResult(job.shown, describeFailure(error)) };
  }
}

/** A parent is ejected only once the subclasses that take their signature from it have been, so it may take several rounds. */
async function ejectInRounds(jobs: Job[], run: Run, projects: Projects): Promise<FileResult[]> {
  const states = new Map<Job, Done>();
  let waiting = jobs;
  for (let hasChanged = true; hasChanged;) {
    hasChanged = false;
    for (const job of waiting) {
      const earlier = states.get(job)?.change;
      const done = await commit(job, runJob(job, projects, ALL_PENDING, earlier), run, earlier?.bytes);
      states.set(job, done);
      const text = done.change?.outcome.text;
      if (text === undefined || text === earlier?.outcome.text) continue;
      projects.sources.setText(job.path, text.replace(/^\uFEFF/, ''));
      hasChanged = true;
    }
    waiting = waiting.filter((job) =>
      states.get(job)!.result.left.some(({ reason }) => reason === 'subclass-signature'),
    );
  }
  return jobs.map((job) => states.get(job)!.result);
}

/**
 * Gives a function that finishes a job, from a worker's `first` try if there is one. A subclass can give up its
 * constructor only once its ancestors' signatures are final, so their files are finished, and written, before its own.
 */
function ancestorsFirst(
  jobs: Job[],
  run: Run,
  projects: Projects,
): (job: Job, first?: Done) => Promise<FileResult> {
  const pending = new Map(jobs.map((job) => [job.path, job]));
  const started = new Set<Job>();
  const early = new Map<Job, FileResult>();
  const rewritten = new Map<string, Rewritten>();
  const progress = { isPending: (path: string): boolean => pending.has(path), rewritten };

  const finish = async (job: Job, first?: Done): Promise<FileResult> => {
    started.add(job);
    let done = first && !first.waitsFor?.length ? first : runJob(job, projects, progress);
    // If a.js and b.js each extend a class of the other, the second to start goes on without the first's result.
    const nextAwaited = (): Job | undefined =>
      done.waitsFor?.map((path) => pending.get(path)!).find((other) => !started.has(other));
    let awaited = nextAwaited();
    while (awaited) {
      early.set(awaited, await finish(awaited));
      done = runJob(job, projects, progress);
      awaited = nextAwaited();
    }
    done = await commit(job, done, run);
    pending.delete(job.path);
    if (done.rewritten) rewritten.set(job.path, done.rewritten);
    return done.result;
  };
  return async (job, first) => early.get(job) ?? finish(job, first);
}

export async function* runFiles(
  files: NamedFile[],
  run: Run,
  projects: Projects,
): AsyncGenerator<FileResult> {
  const { cwd, patchRoot = cwd, init, keepSignature, partial, shorter, eject, write, wantsDiff } = run;
  const choices = { init, keepSignature, partial, shorter, eject, write, wantsDiff };
  const jobs = files.map((file): Job => ({
    ...choices,
    ...file,
    shown: shownPath(file.path, cwd),
    patchPath: shownPath(file.path, patchRoot),
  }));
  if (eject) return yield* await ejectInRounds(jobs, run, projects);
  // A library's exported classes are open whatever other files say, so those need not be summarised ahead.
  const needsIndex = ({ path }: Job): boolean => !projects.configuration.around(path).inLibrary;
  const prepared = projects.withSummaries(jobs, needsIndex, run);
  const finish = ancestorsFirst(jobs, run, projects);
  if (run.jobs === 1 || jobs.length === 1) {
    for await (const job of prepared) yield await finish(job);
    return;
  }
  // The workers find the summaries in the cache, so that each need not make all of them.
  if (projects.sources.hasCache) while (!(await prepared.next()).done);
  let at = 0;
  for await (const done of runInWorkers(jobs, Math.min(run.jobs, Math.ceil(jobs.length / BATCH)), run))
    yield await finish(jobs[at++]!, done);
}
