export interface Place {
  line: number;
  /** Counted from 1. */
  column: number;
}

/** A file that cannot be handled. The message names the cause and the remedy. */
export class FileError extends Error {
  constructor(
    readonly code: 'syntax' | 'macro' | 'too-large' | 'too-deep' | 'encoding' | 'io' | 'changed' | 'internal',
    message: string,
    readonly place?: Place,
  ) {
    super(message);
  }
}

export function placeOf(node: { loc?: { start: { line: number; column: number } } | null }): Place {
  return { line: node.loc!.start.line, column: node.loc!.start.column + 1 };
}

export const isTooDeep = (error: unknown): boolean => /call stack/.test((error as Error).message);
