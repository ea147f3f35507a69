import { REASONS } from '../reasons.ts';
import { writePatch } from './patch.ts';
import { isWorthListing, type Report, totalsOf } from './totals.ts';

/** Fields may be added within a version; none is removed or changes its meaning. */
const VERSION = 1;

export function writeJson({ mode, written, files }: Report): string {
  const listed = files
    .filter(isWorthListing)
    .map(({ path, status, classes, migrated, lifted, skips, error, hunks }) => ({
      path,
      status,
      classes,
      migrated,
      lifted,
      skips: skips.map((skip) => ({ ...skip, ...REASONS[skip.reason] })),
      error,
      diff: hunks && writePatch(path, hunks),
    }));
  return `${JSON.stringify({ version: VERSION, mode, written, totals: totalsOf(files), files: listed }, null, 2)}\n`;
}
