import type { Init } from '../core/read/declaration.ts';
import type { Surroundings } from '../project/configuration.ts';
import type { LineColumn } from '../project/file-error.ts';
import type { Rewritten } from './progress.ts';
import type { Reason } from './reasons.ts';

export interface Skip extends LineColumn {
  class: string;
  /** The ivar that was not made, or not ejected. */
  name: string;
  reason: Reason;
  /** The line of the statement that stands in the way. */
  blockedBy?: number;
}

/** A class that stays as it is, though it has something to migrate or to eject. */
export interface LeftClass extends LineColumn {
  class: string;
  reason: Reason;
  /** The line that blocks it, and the code there. */
  blockedBy: number;
  excerpt: string;
}

export const NO_COUNTS = {
  classes: 0,
  /** Assignments that became `ivar.arg` or `ivar.kwarg`; under `--eject`, ivars that became plain code. */
  migrated: 0,
  /** Assignments that became a plain field or `ivar({ value })`. */
  lifted: 0,
  constructorsGone: 0,
  constructorsKept: 0,
  /** Classes that lost their parameter list, with their constructor or without. */
  listsGone: 0,
  listsKept: 0,
};

export type Counts = typeof NO_COUNTS;

export function addCounts(one: Counts, other: Counts): Counts {
  const keys = Object.keys(NO_COUNTS) as (keyof Counts)[];
  return Object.fromEntries(keys.map((key) => [key, one[key] + other[key]])) as Counts;
}

export interface Outcome extends Counts {
  text: string;
  skips: Skip[];
  left: LeftClass[];
  /** Some parameter is still listed, though only its ivar uses it. */
  listsIdleParameters?: boolean;
  isMinified?: boolean;
  rewritten?: Rewritten;
  /** The files whose migration could let more of this one go. */
  waitsFor?: string[];
}

/** Adds up two passes over a file. Skips get the line numbers of the later text only if that `isWritten`. */
export function chainOutcomes(first: Outcome, next: Outcome, isWritten: boolean): Outcome {
  const { skips, left } = isWritten ? next : first;
  const listsIdleParameters = first.listsIdleParameters || next.listsIdleParameters;
  return { ...addCounts(first, next), text: next.text, skips, left, listsIdleParameters };
}

/** What the user asked for. */
export interface Choices {
  init?: Init;
  keepSignature?: boolean;
  partial?: boolean;
  shorter?: boolean;
  eject?: boolean;
}

export interface Task extends Choices, Surroundings {
  /** Absolute, with links resolved. */
  path: string;
  /** The file was named on the command line, not found in a folder or by a glob. */
  named?: boolean;
  /** The new text will replace the file, so skips get their places in it. */
  write?: boolean;
}
