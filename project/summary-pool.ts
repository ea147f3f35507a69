// Summarises many files ahead of the questions about them, on all cores.
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { setImmediate as nextTick } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import type { Piscina } from 'piscina';
import type { Sources } from './sources.ts';

/** Each worker has to load and warm up the parser for itself, which less text does not repay. */
const TEXT_PER_WORKER = 4_000_000;
const TEXT_PER_BATCH = 200_000;
const MOST_THREADS = 8;

export interface PoolSettings {
  /** With the main thread. The default is all that the machine has. */
  threads?: number;
  /** Told how many files have yet to be summarised. */
  onProgress?(left: number): void;
}

/**
 * Switches V8's inlining and parallel garbage collection. With a parser on every core, their background threads
 * take so much time that workers gain nothing.
 */
function allowBackgroundWork(isAllowed: boolean): void {
  for (const flag of ['turbo-inlining', 'parallel-scavenge'])
    setFlagsFromString(`--${isAllowed ? '' : 'no-'}${flag}`);
}

async function startPool(workers: number): Promise<Piscina> {
  const { Piscina } = await import('piscina');
  return new Piscina({
    filename: join(__dirname, 'summary/summarise.js'),
    name: 'summariseToJson',
    minThreads: workers,
    maxThreads: workers,
    // Close to the main thread's stack, so that the same files are too deep either way.
    resourceLimits: { stackSizeMb: 1.2, maxYoungGenerationSizeMb: 96 },
  });
}

/** Does nothing for few files, which are as quickly summarised when they are needed. */
export async function summariseAll(paths: string[], sources: Sources, settings: PoolSettings): Promise<void> {
  const { threads = Math.min(availableParallelism(), MOST_THREADS), onProgress } = settings;
  const sizeOf = (path: string): number => sources.textOf(path).length;
  const waiting = paths
    .filter((path) => !sources.load(path))
    .sort((one, other) => sizeOf(one) - sizeOf(other));
  const size = waiting.reduce((sum, path) => sum + sizeOf(path), 0);
  const workers = Math.min(threads - 1, Math.floor(size / TEXT_PER_WORKER));
  if (workers < 1) return;
  const pool = await startPool(workers);

  // The workers take the large files, whose trees would slow this thread's collector for the rest of the run.
  const feed = async (): Promise<void> => {
    while (waiting.length > 0) {
      const batch: string[] = [];
      for (let held = 0; held < TEXT_PER_BATCH && waiting.length > 0; held += sizeOf(batch.at(-1)!))
        batch.push(waiting.pop()!);
      const files = batch.map((path) => ({ path, text: sources.textOf(path) }));
      // What a worker fails at is tried again here, when it is needed.
      const summaries: string[] = await pool.run(files).catch(() => []);
      summaries.forEach((json, at) => sources.store(batch[at]!, json));
    }
  };
  const work = async (): Promise<void> => {
    while (waiting.length > 0) {
      sources.fileAt(waiting.shift()!);
      onProgress?.(waiting.length);
      await nextTick();
    }
  };
  const usesEveryCore = workers + 1 >= availableParallelism();
  try {
    if (usesEveryCore) allowBackgroundWork(false);
    await Promise.all([...Array.from({ length: workers * 2 }, feed), work()]);
  } finally {
    if (usesEveryCore) allowBackgroundWork(true);
    await pool.destroy();
  }
}
