import { REASONS } from '../reasons.ts';
import type { FileResult } from '../result.ts';
import { writePatch } from './patch.ts';
import { groupByReason, isWorthListing, type Report } from './totals.ts';
import { failurePlace, headline, skipSubject, visible, visibleLine } from './wording.ts';

/** More backticks than any run in `text`, so that nothing in it can end the code. */
function fenceFor(text: string, least: number): string {
  return '`'.repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));
}

function code(text: string): string {
  const fence = fenceFor(text, 1);
  const pad = /^[` ]|[` ]$/.test(text) ? ' ' : '';
  return fence + pad + visible(text) + pad + fence;
}

export function fenced(text: string, language: string): string {
  const lines = text.replace(/\n$/, '').split('\n').map(visibleLine).join('\n');
  return `${fenceFor(lines, 3)}${language}\n${lines}\n${fenceFor(lines, 3)}`;
}

function writeFile(file: FileResult): string[] {
  const blocks = [`### ${code(file.path)}`];
  if (file.status === 'minified') blocks.push('Passed over as minified.');
  if (file.error) blocks.push(`Failed: ${code(`${failurePlace(file)}: ${file.error.message}`)}`);
  if (file.hunks) blocks.push(fenced(writePatch(file.path, file.hunks), 'diff'));
  const skips = [
    ...file.left.map(
      (one) =>
        `- ${code(one.class)} is left alone, ${one.reason}, for line ${one.blockedBy}: ${code(one.excerpt)}`,
    ),
    ...file.skips.map((skip) => `- Line ${skip.line}, ${skip.reason}: ${code(skipSubject(skip))}`),
  ];
  return skips.length > 0 ? [...blocks, skips.join('\n')] : blocks;
}

export function writeMarkdown(report: Report): string {
  const rows = groupByReason(report.files).map(({ reason, left, skips }) => {
    const { message, remedy } = REASONS[reason];
    return `| ${[reason, left.length, skips.length, message, remedy].map((cell) => String(cell).replaceAll('|', '\\|')).join(' | ')} |`;
  });
  const table = [
    '| Reason | Classes | Assignments | Cause | Remedy |',
    '| --- | --: | --: | --- | --- |',
    ...rows,
  ].join('\n');
  const files = report.files.filter(isWorthListing).flatMap(writeFile);
  const blocks = [
    '# ivar-codemod report',
    headline(report),
    ...report.notices.map((notice) => fenced(notice, 'text')),
    ...(rows.length > 0 ? ['## Left alone', table] : []),
  ];
  return `${[...blocks, ...(files.length > 0 ? ['## Files', ...files] : [])].join('\n\n')}\n`;
}
