// Summaries on disk, by the text that they are of, its extension and our version.
import { readdirSync, rmSync, statSync } from 'node:fs';
import { extname, join } from 'node:path';
import { entryOf, hashOf, makeFolder, readEntry, writeWhole } from './cache.ts';
import type { FileSummary } from './summary/summary.ts';
import { readVersion } from './version.ts';

const BOUND = 256 * 1024 * 1024;
/** Each has its share of the bound, so a run that writes one entry has to measure only one. */
const SHARDS = 64;
/** What even the smallest file takes of a disk. */
const BLOCK = 4096;

const roomFor = (bytes: number): number => Math.ceil(bytes / BLOCK) * BLOCK;

/** Deletes the oldest entries of `shard` until it holds at most `most` bytes. Gives what it then holds. */
function trim(shard: string, most: number): number {
  const entries = readdirSync(shard).flatMap((name) => {
    const stats = statSync(join(shard, name), { throwIfNoEntry: false });
    return stats?.isFile() ? { name, size: roomFor(stats.size), written: stats.mtimeMs } : [];
  });
  let held = entries.reduce((sum, { size }) => sum + size, 0);
  for (const { name, size } of entries.sort((one, other) => one.written - other.written)) {
    if (held <= most) break;
    rmSync(join(shard, name), { force: true });
    held -= size;
  }
  return held;
}

export class SummaryCache {
  private readonly version = readVersion();
  /** The bytes in each shard that this process has written to; null for one that it cannot write. */
  private readonly held = new Map<string, number | null>();

  constructor(
    private readonly folder: string,
    private readonly bound = BOUND,
  ) {}

  /** Whether the shard `inner` can take `size` more bytes, once its oldest entries have gone. */
  private makeRoom(inner: string, size: number): boolean {
    const share = this.bound / SHARDS;
    const shard = join(this.folder, inner);
    let held = this.held.get(inner);
    if (held === null || size > share) return false;
    try {
      held ??= makeFolder(this.folder, inner) ? trim(shard, Infinity) : Infinity;
      // A quarter goes at once, so that the next writes need not measure again.
      if (held + size > share) held = trim(shard, Math.min(share * 0.75, share - size));
      this.held.set(inner, held + size);
      return true;
    } catch {
      this.held.set(inner, null);
      return false;
    }
  }

  summaryOf(path: string, text: string, make: () => FileSummary): FileSummary {
    const key = hashOf(this.version, extname(path), text);
    const inner = join('summaries', String(parseInt(key.slice(0, 2), 16) % SHARDS));
    const stored = readEntry(join(this.folder, inner, key), [key]);
    if (stored !== undefined) return JSON.parse(stored) as FileSummary;
    const summary = make();
    // Whether a file is too deep depends on the stack of the moment.
    if (summary.failure?.code === 'too-deep') return summary;
    const entry = entryOf([key], JSON.stringify(summary));
    if (this.makeRoom(inner, roomFor(Buffer.byteLength(entry))))
      writeWhole(join(this.folder, inner, key), entry);
    return summary;
  }
}
