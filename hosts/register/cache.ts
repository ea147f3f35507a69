// Compiled files on disk.
import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Unchecked from '../../plugin/unchecked.ts';
import { entryOf, findCacheFolder, hashOf, makeFolder, readEntry } from '../../project/cache.ts';

// eslint-disable-next-line @typescript-eslint/no-require-imports
const isExplaining = (): boolean => (require('../../plugin/unchecked') as typeof Unchecked).isExplaining();

const folder = process.env.DEBUG && isExplaining() ? undefined : findCacheFolder(process.cwd());

/** Through a rename, so that a parallel process reads a whole file or none. Gives false if it fails. */
function write(path: string, text: string): boolean {
  const temporary = `${path}.${randomUUID()}`;
  try {
    makeFolder(folder!);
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
  // `folder` is an input because the text holds the absolute path of its map, which is wrong once the project moves.
  const stored = readEntry(path, [folder, ...inputs]);
  if (stored !== undefined) return stored;
  const text = make((map) => (write(`${path}.map`, map) ? pathToFileURL(`${path}.map`).pathname : undefined));
  write(path, entryOf([folder, ...inputs], text));
  return text;
}
