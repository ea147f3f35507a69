import { statSync } from 'node:fs';
import { dirname, extname } from 'node:path';
import { visible } from '../core/escape.ts';
import { tryWriting, writeAtomically } from '../project/files/write.ts';
import { UsageError } from '../project/usage-error.ts';
import type { Talk } from './output.ts';

/** Checked before any file is changed, so that a run never ends without its report. */
export function chooseFormat<Format>(path: string, formats: Map<string, Format>): Format {
  const format = formats.get(extname(path).toLowerCase());
  if (!format)
    throw new UsageError(
      `Cannot tell the format of the report ${path}. End its name in ${[...formats.keys()].join(', ')}.`,
    );
  try {
    if (!statSync(dirname(path), { throwIfNoEntry: false })?.isDirectory())
      throw new UsageError(`The folder of the report ${path} does not exist. Create it first.`);
    if (statSync(path, { throwIfNoEntry: false })?.isDirectory())
      throw new UsageError(`The report ${path} is a folder. Name a file.`);
    tryWriting(path);
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    throw syscall
      ? new UsageError(
          `The report ${path} cannot be written (${code}). Check its permissions, or name another place.`,
        )
      : error;
  }
  return format;
}

export function writeReport(path: string, content: string | Buffer, talk: Talk): void {
  writeAtomically(path, content);
  talk.say(`Wrote the report to ${visible(path)}.\n`);
}
