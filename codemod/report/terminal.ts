import type { createColors } from 'picocolors';
import { visible, visibleLine } from '../../core/escape.ts';
import { REASONS } from '../reasons.ts';
import type { FileResult } from '../result.ts';
import { writePatch } from './patch.ts';
import { groupByReason, type ReasonGroup, type Report, totalsOf } from './totals.ts';
import { headline, skipSubject } from './wording.ts';

export type Colors = ReturnType<typeof createColors>;

/** The diff for a person at a terminal. */
export function writeDiff({ path, hunks }: FileResult, colors: Colors): string {
  const paints = new Map([
    ['+', colors.green],
    ['-', colors.red],
    ['@', colors.cyan],
  ]);
  const lines = writePatch(path, hunks!).split('\n').slice(0, -1).map(visibleLine);
  return lines
    .map((line, at) => `${(at < 2 ? colors.bold : (paints.get(line.charAt(0)) ?? String))(line)}\n`)
    .join('');
}

/** Without --verbose, a reason lists no more classes than this. */
const LISTED = 10;

function writeGroup({ reason, left, skips }: ReasonGroup, verbose: boolean, colors: Colors): string[] {
  const shown = verbose ? left : left.slice(0, LISTED);
  const places = [
    ...shown.map((one) => `${one.path}:${one.blockedBy}  ${one.class}: ${one.excerpt}`),
    ...(shown.length < left.length ? [`and ${left.length - shown.length} more`] : []),
    ...(verbose
      ? skips.map((skip) => `  ${skip.path}:${skip.line}:${skip.column}  ${skipSubject(skip)}`)
      : []),
  ];
  return [
    `${colors.yellow(`${String(left.length).padStart(6)}  ${reason}`)}: ${REASONS[reason].message}`,
    colors.dim(`        ${REASONS[reason].remedy}`),
    ...places.map((place) => `        ${visible(place)}`),
  ];
}

export function writeSummary(report: Report, verbose: boolean, colors: Colors): string {
  const all = groupByReason(report.files);
  const groups = all.filter(({ left }) => verbose || left.length > 0);
  const lines = groups.flatMap((group) => writeGroup(group, verbose, colors));
  const minified = verbose ? report.files.filter(({ status }) => status === 'minified') : [];
  return [
    ...minified.map(({ path }) => `Passed over as minified: ${visible(path)}`),
    ...(groups.length > 0 ? ['Classes left alone:', ...lines, ''] : []),
    ...(all.length > 0 && !verbose
      ? [colors.dim('Run with --verbose to see each assignment that stays.')]
      : []),
    ...(totalsOf(report.files).listsKept > 0
      ? [
          colors.dim(
            'A kept list names each ivar a second time. --shorter migrates only the classes whose list goes.',
          ),
        ]
      : []),
    colors.bold(headline(report)),
    '',
  ].join('\n');
}

export function writeSteps(steps: string[]): string {
  const items = steps.map((step) => `  - ${step.split('\n').map(visible).join('\n    ')}\n`);
  return items.length > 0 ? `\nLeft to do before the migrated code can run:\n${items.join('')}` : '';
}
