// Summaries on disk, by the text that they are of, its extension and our version.
import { readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { entryOf, hashOf, makeFolder, readEntry } from './cache.ts';
import { readVersion } from './version.ts';

const BOUND = 256 * 1024 * 1024;
/** The cache is split into folders with an equal share of `BOUND`, so writing an entry measures only one folder. */
const SHARDS = 64;
/** What even the smallest file takes of a disk. */
const BLOCK = 4096;

const shardOf = (key: string): string => join('summaries', String(parseInt(key.slice(0, 2), 16) % SHARDS));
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
  /** The bytes in each shard that this process has written to. */
  private readonly held = new Map<string, number>();
  private hasFailed = false;

  constructor(
    private readonly folder: string,
    private readonly bound = BOUND,
  ) {}

  /** Whether the shard `inner` can take `size` more bytes, once its oldest entries have gone. */
  private makeRoom(inner: string, size: number): boolean {
    const share = this.bound / SHARDS;
    const shard = join(this.folder, inner);
    if (size > share) return false;
    if (!this.held.has(inner)) makeFolder(this.folder, inner);
    let held = this.held.get(inner) ?? trim(shard, Infinity);
    // A quarter goes at once, so that the next writes need not measure again.
    if (held + size > share) held = trim(shard, Math.min(share * 0.75, share - size));
    this.held.set(inner, held + size);
    return true;
  }

  keyOf(path: string, text: string): string {
    return hashOf(this.version, extname(path), text);
  }

  /** Gives the summary's JSON. */
  read(key: string): string | undefined {
    return readEntry(join(this.folder, shardOf(key), key), [key]);
  }

  /**
   * Needs no atomic rename: a half-written entry fails its hash, and two writers of one key write the same
   * bytes.
   */
  write(key: string, json: string): void {
    if (this.hasFailed) return;
    const entry = Buffer.from(entryOf([key], json));
    try {
      if (this.makeRoom(shardOf(key), roomFor(entry.length)))
        writeFileSync(join(this.folder, shardOf(key), key), entry, { mode: 0o600 });
    } catch {
      this.hasFailed = true;
    }
  }
}
