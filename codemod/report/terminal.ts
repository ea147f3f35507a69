import type { createColors } from 'picocolors';
import { REASONS } from '../reasons.ts';
import type { FileResult } from '../result.ts';
import { writePatch } from './patch.ts';
import { type Report, skipsByReason } from './totals.ts';
import { failurePlace, headline, skipSubject, visible, visibleLine } from './wording.ts';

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

export function writeFailure(file: FileResult, colors: Colors): string {
  return `${visible(failurePlace(file))}: ${colors.red('error')}: ${visible(file.error!.message)}\n`;
}

export function writeSummary(report: Report, verbose: boolean, colors: Colors): string {
  const groups = skipsByReason(report.files);
  const lines = groups.flatMap(([reason, skips]) => [
    `${colors.yellow(`${String(skips.length).padStart(6)}  ${reason}`)}: ${REASONS[reason].message}`,
    colors.dim(`        ${REASONS[reason].remedy}`),
    ...(verbose
      ? skips.map((skip) => visible(`        ${skip.path}:${skip.line}:${skip.column}  ${skipSubject(skip)}`))
      : []),
  ]);
  if (groups.length > 0) {
    lines.unshift('Skipped:');
    lines.push(...(verbose ? [] : [colors.dim('Run with --verbose to see the place of each.')]), '');
  }
  const minified = verbose ? report.files.filter(({ status }) => status === 'minified') : [];
  return [
    ...minified.map(({ path }) => `Passed over as minified: ${visible(path)}`),
    ...lines,
    colors.bold(headline(report)),
    '',
  ].join('\n');
}
