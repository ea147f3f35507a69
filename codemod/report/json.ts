import { addCounts, NO_COUNTS } from '../outcome.ts';
import { REASONS } from '../reasons.ts';
import { writePatch } from './patch.ts';
import { isWorthListing, type Report, totalsOf } from './totals.ts';

/** Fields may be added within a version; none is removed or changes its meaning. */
const VERSION = 1;

export function writeJson({ mode, written, files, notices }: Report): string {
  const listed = files.filter(isWorthListing).map((file) => ({
    path: file.path,
    status: file.status,
    ...addCounts(NO_COUNTS, file),
    left: file.left.map((left) => ({ ...left, ...REASONS[left.reason] })),
    skips: file.skips.map((skip) => ({ ...skip, ...REASONS[skip.reason] })),
    error: file.error,
    diff: file.hunks && writePatch(file.path, file.hunks),
  }));
  return `${JSON.stringify({ version: VERSION, mode, written, totals: totalsOf(files), notices, files: listed }, null, 2)}\n`;
}
