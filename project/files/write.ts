// write-file-atomic is not used: it takes a short write, as on a full disk, for a whole one.
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { FileError } from '../file-error.ts';

const temporaryBeside = (path: string): string => join(dirname(path), `.ivar-codemod-${process.pid}.tmp`);

/** Gives whether the new file could take the old one's owner and group. */
function writeCopy(path: string, content: Buffer | string, old: fs.Stats | undefined): boolean {
  const descriptor = fs.openSync(path, 'wx', old ? 0o600 : 0o666);
  try {
    fs.writeFileSync(descriptor, content);
    fs.fsyncSync(descriptor);
    if (!old) return true;
    const made = fs.fstatSync(descriptor);
    if (made.uid !== old.uid || made.gid !== old.gid) fs.fchownSync(descriptor, old.uid, old.gid);
    fs.fchmodSync(descriptor, old.mode);
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).syscall === 'fchown') return false;
    throw error;
  } finally {
    fs.closeSync(descriptor);
  }
}

/** The file is never emptied first, so the old bytes always fit back in. */
function overwrite(path: string, content: Buffer | string): void {
  const put = (bytes: Buffer | string): void => {
    fs.writeFileSync(path, bytes, { flag: 'r+' });
    fs.truncateSync(path, Buffer.byteLength(bytes));
  };
  const old = fs.readFileSync(path);
  try {
    put(content);
  } catch (error) {
    put(old);
    throw error;
  }
}

/** Leaves `path` wholly old or wholly new. With `expected`, only replaces a file that still holds those bytes. */
export function writeAtomically(path: string, content: Buffer | string, expected?: Buffer): void {
  const old = fs.statSync(path, { throwIfNoEntry: false });
  if (old) fs.accessSync(path, fs.constants.W_OK);
  const target = old ? fs.realpathSync(path) : path;
  const temporary = temporaryBeside(target);
  try {
    const keepsOwner = writeCopy(temporary, content, old);
    if (expected && !fs.readFileSync(target).equals(expected)) {
      throw new FileError(
        'changed',
        'The file was edited during the run, so it was not overwritten. Run again.',
      );
    }
    // A rename would break the file's hard links, or change its owner. So it is overwritten in place, and the
    // temporary file is a backup meanwhile.
    if (old && (old.nlink > 1 || !keepsOwner)) overwrite(target, content);
    else fs.renameSync(temporary, target);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

/** Throws what `writeAtomically` would for want of permission, and changes nothing. */
export function tryWriting(path: string): void {
  const exists = fs.existsSync(path);
  if (exists) fs.accessSync(path, fs.constants.W_OK);
  const temporary = temporaryBeside(exists ? fs.realpathSync(path) : path);
  fs.closeSync(fs.openSync(temporary, 'wx'));
  fs.rmSync(temporary);
}
