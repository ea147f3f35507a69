// What `--typos --report` can write.
import { fenced, inlineCode } from '../../core/escape.ts';
import { failurePlace } from '../../project/file-error.ts';
import { frameOf } from './frames.ts';
import { writePage } from './page.ts';
import { messageOf, placeText, summaryOf, type TypoReport } from './report.ts';
import { writeSarif } from './sarif.ts';

/** Fields may be added within a version; none is removed or changes its meaning. */
const VERSION = 1;

function writeJson({ files, classes, objects, open, findings, failures, unread, since }: TypoReport): string {
  const report = {
    version: VERSION,
    mode: 'typos',
    totals: { files, classes, objects, open, findings: findings.length, failed: failures.length },
    findings: findings.map((one) => ({ ...one, excerpt: undefined, definition: undefined })),
    failures,
    unread,
    since,
  };
  return `${JSON.stringify(report, null, 2)}\n`;
}

function writeMarkdown(report: TypoReport): string {
  const blocks = [
    '# ivar-codemod findings',
    summaryOf(report, inlineCode),
    ...report.findings.flatMap((one) => [
      `## ${inlineCode(placeText(one))}`,
      inlineCode(messageOf(one)),
      fenced(frameOf(one.excerpt), 'text'),
    ]),
    ...report.failures.map((one) => `Failed: ${inlineCode(`${failurePlace(one)}: ${one.error.message}`)}`),
  ];
  return `${blocks.join('\n\n')}\n`;
}

export const TYPO_FORMATS = new Map([
  ['.html', writePage],
  ['.json', writeJson],
  ['.md', writeMarkdown],
  ['.sarif', writeSarif],
]);
