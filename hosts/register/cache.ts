// Compiled files on disk. An entry that is damaged, or a folder that cannot be written, only costs time.
import { createHash, randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PACKAGE } from '../../core/package-name.ts';
import type * as Unchecked from '../../plugin/unchecked.ts';
import { foldersUpFrom } from '../../project/package.ts';

const HASH_LENGTH = 40;

function hashOf(...parts: (string | Buffer)[]): string {
  const hash = createHash('sha1');
  for (const part of parts) hash.update(part).update('\0');
  return hash.digest('hex');
}

function findFolder(): string | undefined {
  const { IVAR_CACHE, XDG_CACHE_HOME } = process.env;
  if (IVAR_CACHE) return IVAR_CACHE === '0' ? undefined : resolve(IVAR_CACHE);
  const modules = foldersUpFrom(process.cwd())
    .map((folder) => join(folder, 'node_modules'))
    .find(fs.existsSync);
  // Never the shared temporary folder, where another user could leave code for us to run.
  return join(modules ? join(modules, '.cache') : XDG_CACHE_HOME || join(homedir(), '.cache'), PACKAGE);
}

// eslint-disable-next-line @typescript-eslint/no-require-imports
const isExplaining = (): boolean => (require('../../plugin/unchecked') as typeof Unchecked).isExplaining();

const folder = process.env.DEBUG && isExplaining() ? undefined : findFolder();

/** An entry starts with a hash of its inputs and its text, so one test finds it stale or damaged. */
function read(path: string, inputs: string[]): string | undefined {
  try {
    const bytes = fs.readFileSync(path);
    const body = bytes.subarray(HASH_LENGTH);
    return bytes.toString('latin1', 0, HASH_LENGTH) === hashOf(...inputs, body) ? body.toString() : undefined;
  } catch {
    return undefined;
  }
}

/** Entries hold users' source, so only their owner may read them. */
function makeFolder(): void {
  fs.mkdirSync(dirname(folder!), { recursive: true });
  fs.mkdirSync(folder!, { recursive: true, mode: 0o700 });
  // Earlier releases left theirs open. A folder that the user has named may serve others too.
  if (!process.env.IVAR_CACHE) fs.chmodSync(folder!, 0o700);
}

/** Through a rename, so that a parallel process reads a whole file or none. Gives false if it fails. */
function write(path: string, text: string): boolean {
  const temporary = `${path}.${randomUUID()}`;
  try {
    makeFolder();
    fs.writeFileSync(temporary, text, { mode: 0o600 });
    fs.renameSync(temporary, path);
    return true;
  } catch {
    fs.rm(temporary, { force: true }, () => undefined);
    return false;
  }
}

/** Keeps a source map beside the entry. Gives its URL without a scheme, since Node follows no other. */
type StoreMap = (map: string) => string | undefined;

/** Each `slot` has one entry, so an edited file replaces its old one. `inputs` is all else that the text depends on. */
export function cached(slot: string, inputs: string[], make: (storeMap: StoreMap) => string): string {
  if (!folder) return make(() => undefined);
  const path = join(folder, hashOf(slot));
  // The text names its map, so a folder that has moved is made anew.
  const stored = read(path, [folder, ...inputs]);
  if (stored !== undefined) return stored;
  const text = make((map) => (write(`${path}.map`, map) ? pathToFileURL(`${path}.map`).pathname : undefined));
  write(path, hashOf(folder, ...inputs, text) + text);
  return text;
}
