import { groupBy } from '../../core/lists.ts';
import { addCounts, type Counts, type LeftClass, NO_COUNTS, type Skip } from '../outcome.ts';
import type { Reason } from '../reasons.ts';
import type { FileResult } from '../result.ts';

export interface Report {
  mode: 'migrate' | 'eject';
  /** Whether the files were changed on disk. */
  written: boolean;
  files: FileResult[];
  /** What has to be known, or done, before the code can run. */
  notices: string[];
}

export interface Totals extends Counts {
  files: number;
  changed: number;
  failed: number;
  skipped: number;
  leftAlone: number;
}

export function totalsOf(files: FileResult[]): Totals {
  const sum = (count: (file: FileResult) => number | boolean): number =>
    files.reduce((total, file) => total + Number(count(file)), 0);
  return {
    files: files.length,
    changed: sum(({ status }) => status === 'changed'),
    failed: sum(({ status }) => status === 'failed'),
    ...files.reduce(addCounts, NO_COUNTS),
    skipped: sum(({ skips }) => skips.length),
    leftAlone: sum(({ left }) => left.length),
  };
}

export type Placed<T> = T & { path: string };

export interface ReasonGroup {
  reason: Reason;
  /** The classes that are left alone for this reason. */
  left: Placed<LeftClass>[];
  skips: Placed<Skip>[];
}

/** The reason that holds most classes back comes first. */
export function groupByReason(files: FileResult[]): ReasonGroup[] {
  const left = groupBy(
    files.flatMap((file) => file.left.map((one) => ({ ...one, path: file.path }))),
    ({ reason }) => reason,
  );
  const skips = groupBy(
    files.flatMap((file) => file.skips.map((one) => ({ ...one, path: file.path }))),
    ({ reason }) => reason,
  );
  return [...new Set([...left.keys(), ...skips.keys()])]
    .map((reason) => ({ reason, left: left.get(reason) ?? [], skips: skips.get(reason) ?? [] }))
    .sort((one, other) => other.left.length - one.left.length || other.skips.length - one.skips.length);
}

export function isWorthListing({ status, skips, left }: FileResult): boolean {
  return status !== 'unchanged' || skips.length + left.length > 0;
}
