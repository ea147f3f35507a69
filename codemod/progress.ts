// How far a run has come, for the subclasses whose signature builds on that of a class in another file.
import { createHash } from 'node:crypto';
import type { OwnArguments } from '../core/read/signature.ts';
import type { LocatedClass } from '../project/index/indexed-file.ts';
import type { Sources } from '../project/sources.ts';

/** What a migration has made of a file's classes. */
export interface Rewritten {
  /** Of the old text, without a byte-order mark. */
  hash: string;
  /** By their starts in that text. */
  classes: Map<number, OwnArguments>;
}

export const hashOf = (text: string): string => createHash('sha1').update(text).digest('base64');

export interface Progress {
  /** Whether the run may yet change the file. */
  isPending(path: string): boolean;
  rewritten: ReadonlyMap<string, Rewritten>;
}

/** For work that runs beside other work on the same project, and cannot tell how far that has come. */
export const ALL_PENDING: Progress = { isPending: () => true, rewritten: new Map() };

/** The arguments of a class whose file the run is done with. */
export function argumentsAfter({ rewritten }: Progress, owner: LocatedClass, sources: Sources): OwnArguments {
  const file = rewritten.get(owner.path);
  // If the index first read the file after it was written, `owner` is the new class already.
  const isFromOldText = file !== undefined && file.hash === hashOf(sources.textOf(owner.path));
  return (isFromOldText && file.classes.get(owner.start)) || owner.arguments;
}
