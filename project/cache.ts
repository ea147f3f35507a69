// The cache folder and its entries. An entry that is damaged, or a folder that cannot be written, only costs time.
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { PACKAGE } from '../core/package-name.ts';
import { foldersUpFrom } from './package.ts';

const HASH_LENGTH = 40;

export function hashOf(...parts: (string | Buffer)[]): string {
  const hash = createHash('sha1');
  for (const part of parts) hash.update(part).update('\0');
  return hash.digest('hex');
}

/** Nothing if the cache is turned off. */
export function findCacheFolder(cwd: string): string | undefined {
  const { IVAR_CACHE, XDG_CACHE_HOME } = process.env;
  if (IVAR_CACHE) return IVAR_CACHE === '0' ? undefined : resolve(IVAR_CACHE);
  const modules = foldersUpFrom(cwd)
    .map((folder) => join(folder, 'node_modules'))
    .find(fs.existsSync);
  // Never the shared temporary folder, where another user could leave code for us to run.
  return join(modules ? join(modules, '.cache') : XDG_CACHE_HOME || join(homedir(), '.cache'), PACKAGE);
}

/** An entry starts with a hash of its inputs and its text, so one test finds it stale or damaged. */
export const entryOf = (inputs: string[], text: string): string => hashOf(...inputs, text) + text;

export function readEntry(path: string, inputs: string[]): string | undefined {
  try {
    const bytes = fs.readFileSync(path);
    const body = bytes.subarray(HASH_LENGTH);
    return bytes.toString('latin1', 0, HASH_LENGTH) === hashOf(...inputs, body) ? body.toString() : undefined;
  } catch {
    return undefined;
  }
}

/** Makes `inner` in the cache's `folder`. Entries hold users' source, so only their owner may read them. */
export function makeFolder(folder: string, inner = ''): void {
  fs.mkdirSync(dirname(folder), { recursive: true });
  fs.mkdirSync(join(folder, inner), { recursive: true, mode: 0o700 });
  // A folder that already exists may be readable by all. One from IVAR_CACHE may be shared, so its mode stays.
  if (!process.env.IVAR_CACHE) fs.chmodSync(folder, 0o700);
}
