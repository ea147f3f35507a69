import { MacroError } from '../core/errors.ts';

export interface LineColumn {
  line: number;
  /** Counted from 1. */
  column: number;
}

/** A file that cannot be handled. The message names the cause and the remedy. */
export class FileError extends Error {
  constructor(
    readonly code: 'syntax' | 'macro' | 'too-large' | 'too-deep' | 'encoding' | 'io' | 'changed' | 'internal',
    message: string,
    readonly place?: LineColumn,
  ) {
    super(message);
  }
}

export function placeOf(node: { loc?: { start: { line: number; column: number } } | null }): LineColumn {
  return { line: node.loc!.start.line, column: node.loc!.start.column + 1 };
}

/** `error` as a FileError, if a file's text is to blame for it. */
export function asFileError(error: unknown): unknown {
  if (error instanceof MacroError) return new FileError('macro', error.message, placeOf(error.node));
  if (!/call stack/.test((error as Error).message)) return error;
  return new FileError(
    'too-deep',
    'The code is nested too deeply to parse. Leave the file out with --ignore.',
  );
}

/** Why a file could not be handled, as reports have it. */
export interface Failure extends Partial<LineColumn> {
  code: FileError['code'];
  message: string;
}

export function describeFailure(error: unknown): Failure {
  if (error instanceof FileError) return { code: error.code, message: error.message, ...error.place };
  const { message, syscall } = error as NodeJS.ErrnoException;
  if (!syscall)
    return {
      code: 'internal',
      message: `${message}. This is a fault of ivar-codemod; leave the file out with --ignore.`,
    };
  return {
    code: 'io',
    message: `${message.split(',')[0]}. Check the file's permissions and the free space, then run again.`,
  };
}

export function failurePlace({ path, error }: { path: string; error?: Failure }): string {
  return error?.line ? `${path}:${error.line}:${error.column}` : path;
}
