import { readdirSync, readFileSync, statSync } from 'node:fs';
import { FileError } from '../file-error.ts';
import type { Decoded } from './encoding.ts';
import { SIZE_LIMIT } from './limits.ts';

/** Throws a FileError for a file that is too large. `bytes`, if given, are used in place of the file on disk. */
export function readSource(path: string, bytes?: Buffer): Buffer {
  if ((bytes?.length ?? statSync(path).size) > SIZE_LIMIT)
    throw new FileError(
      'too-large',
      'The file is larger than the limit of 10 MB. Leave it out with --ignore.',
    );
  return bytes ?? readFileSync(path);
}

/** Runs `work` on a file's text, and names the encoding as a cause if that may be one. */
export function explainingEncoding<T>(encoding: Decoded['encoding'], work: () => T): T {
  try {
    return work();
  } catch (error) {
    // In a code page with two bytes to a character, the second byte can look like syntax.
    if (error instanceof FileError && error.code === 'syntax' && encoding === 'latin1')
      error.message += ' The file is not UTF-8; if its syntax is right, save it as UTF-8.';
    throw error;
  }
}

export function listNames(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
