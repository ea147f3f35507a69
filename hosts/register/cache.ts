// Compiled files on disk. An entry that is damaged, or a folder that cannot be written, only costs time.
import { createHash, randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { PACKAGE } from '../../core/package-name.ts';
import { foldersUpFrom } from '../../project/package.ts';

const hashOf = (content: string | Buffer): string => createHash('sha1').update(content).digest('hex');
const HASH_LENGTH = 40;

function findFolder(): string | undefined {
  const { IVAR_CACHE, XDG_CACHE_HOME } = process.env;
  if (IVAR_CACHE) return IVAR_CACHE === '0' ? undefined : resolve(IVAR_CACHE);
  const modules = foldersUpFrom(process.cwd())
    .map((folder) => join(folder, 'node_modules'))
    .find(fs.existsSync);
  // Never the shared temporary folder, where another user could leave code for us to run.
  return join(modules ? join(modules, '.cache') : XDG_CACHE_HOME || join(homedir(), '.cache'), PACKAGE);
}

const folder = findFolder();

function read(path: string, key: string): string | undefined {
  try {
    const bytes = fs.readFileSync(path);
    const body = bytes.subarray(2 * HASH_LENGTH);
    return bytes.toString('latin1', 0, 2 * HASH_LENGTH) === key + hashOf(body) ? body.toString() : undefined;
  } catch {
    return undefined;
  }
}

/** Through a rename, so that a parallel process reads a whole entry or none. */
function write(path: string, key: string, text: string): void {
  const temporary = `${path}.${randomUUID()}`;
  try {
    fs.mkdirSync(folder!, { recursive: true });
    fs.writeFileSync(temporary, key + hashOf(text) + text);
    fs.renameSync(temporary, path);
  } catch {
    fs.rm(temporary, { force: true }, () => undefined);
  }
}

/** Each `slot` has one entry, so an edited file replaces its old one. `inputs` is all else that the text depends on. */
export function cached(slot: string, inputs: string[], make: () => string): string {
  if (!folder) return make();
  const [path, key] = [join(folder, hashOf(slot)), hashOf(inputs.map(hashOf).join())];
  const stored = read(path, key);
  if (stored !== undefined) return stored;
  const text = make();
  write(path, key, text);
  return text;
}
