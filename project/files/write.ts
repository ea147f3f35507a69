// write-file-atomic is not used: it takes a short write, as on a full disk, for a whole one.
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { threadId } from 'node:worker_threads';
import { FileError } from '../file-error.ts';

/** Leaves `path` wholly old or wholly new. With `expected`, only replaces a file that still holds those bytes. */
export function writeAtomically(path: string, content: Buffer | string, expected?: Buffer): void {
  const old = fs.statSync(path, { throwIfNoEntry: false });
  if (old) fs.accessSync(path, fs.constants.W_OK);
  const target = old ? fs.realpathSync(path) : path;
  const temporary = join(dirname(target), `.ivar-codemod-${process.pid}-${threadId}.tmp`);
  const descriptor = fs.openSync(temporary, 'wx', old ? 0o600 : 0o666);
  try {
    try {
      fs.writeFileSync(descriptor, content);
      if (old && process.getuid?.() === 0) fs.fchownSync(descriptor, old.uid, old.gid);
      if (old) fs.fchmodSync(descriptor, old.mode);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    if (expected && !fs.readFileSync(target).equals(expected)) {
      throw new FileError(
        'changed',
        'The file was edited during the run, so it was not overwritten. Run again.',
      );
    }
    fs.renameSync(temporary, target);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}
