import { fenced, inlineCode } from '../../core/escape.ts';
import { failurePlace } from '../../project/file-error.ts';
import { REASONS } from '../reasons.ts';
import type { FileResult } from '../result.ts';
import { writePatch } from './patch.ts';
import { groupByReason, isWorthListing, type Report } from './totals.ts';
import { headline, skipSubject } from './wording.ts';

function writeFile(file: FileResult): string[] {
  const blocks = [`### ${inlineCode(file.path)}`];
  if (file.status === 'minified') blocks.push('Passed over as minified.');
  if (file.error) blocks.push(`Failed: ${inlineCode(`${failurePlace(file)}: ${file.error.message}`)}`);
  if (file.hunks) blocks.push(fenced(writePatch(file.path, file.hunks), 'diff'));
  const skips = [
    ...file.left.map(
      (one) =>
        `- ${inlineCode(one.class)} is left alone, ${one.reason}, for line ${one.blockedBy}: ${inlineCode(one.excerpt)}`,
    ),
    ...file.skips.map((skip) => `- Line ${skip.line}, ${skip.reason}: ${inlineCode(skipSubject(skip))}`),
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
