import type { Counts, Skip } from '../outcome.ts';
import type { Reason } from '../reasons.ts';
import type { FileResult } from '../result.ts';

export interface Report {
  mode: 'migrate' | 'eject';
  /** Whether the files were changed on disk. */
  written: boolean;
  files: FileResult[];
}

export interface Totals extends Counts {
  files: number;
  changed: number;
  failed: number;
  skipped: number;
}

export function totalsOf(files: FileResult[]): Totals {
  const sum = (count: (file: FileResult) => number | boolean): number =>
    files.reduce((total, file) => total + Number(count(file)), 0);
  return {
    files: files.length,
    changed: sum(({ status }) => status === 'changed'),
    failed: sum(({ status }) => status === 'failed'),
    classes: sum(({ classes }) => classes),
    migrated: sum(({ migrated }) => migrated),
    lifted: sum(({ lifted }) => lifted),
    skipped: sum(({ skips }) => skips.length),
  };
}

export type PlacedSkip = Skip & { path: string };

/** The commonest reason first. */
export function skipsByReason(files: FileResult[]): [Reason, PlacedSkip[]][] {
  const groups = new Map<Reason, PlacedSkip[]>();
  for (const { path, skips } of files) {
    for (const skip of skips) {
      if (!groups.has(skip.reason)) groups.set(skip.reason, []);
      groups.get(skip.reason)!.push({ ...skip, path });
    }
  }
  return [...groups].sort(([, a], [, b]) => b.length - a.length);
}

export function isWorthListing({ status, skips }: FileResult): boolean {
  return status !== 'unchanged' || skips.length > 0;
}
