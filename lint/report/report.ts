// The findings of a run, as text and as files.
import { count } from '../../core/count.ts';
import { fenced, htmlText, inlineCode, visible } from '../../core/escape.ts';
import { htmlLines, pageHead } from '../../core/html-page.ts';
import { groupBy } from '../../core/lists.ts';
import { type Failure, failurePlace } from '../../project/file-error.ts';
import { isRuleCode, type LintFinding } from '../finding.ts';

export interface ShownFinding extends LintFinding {
  /** The lines around it, with a mark under the name. */
  frame: string;
}

export interface TypoReport {
  files: number;
  classes: number;
  objects: number;
  open: number;
  findings: ShownFinding[];
  failures: { path: string; error: Failure }[];
  /** The `reason` is a language that we don't read, or `minified`. */
  unread: { path: string; reason: string }[];
}

/** Fields may be added within a version; none is removed or changes its meaning. */
const VERSION = 1;
const AROUND = 2;
const LONGEST_LINE = 200;

export function frameOf({ line, column, name }: LintFinding, lines: string[]): string {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { codeFrameColumns } = require('@babel/code-frame') as typeof import('@babel/code-frame');
  const first = Math.max(1, line - AROUND);
  const near = lines.slice(first - 1, line + AROUND).map((text) => visible(text.slice(0, LONGEST_LINE)));
  const start = { line, column: Math.min(column, LONGEST_LINE) };
  const end = { line, column: Math.min(column + name.split('\n')[0]!.length, LONGEST_LINE) };
  return codeFrameColumns(
    '\n'.repeat(first - 1) + near.join('\n'),
    { start, end },
    { linesAbove: AROUND, linesBelow: AROUND },
  );
}

const placeText = ({ file, line, column }: LintFinding): string => `${file}:${line}:${column}`;

/** That of a misused macro has its code already. */
const messageOf = ({ code, message }: LintFinding): string =>
  isRuleCode(code) ? `${message} [${code}]` : message;

export const warningOf = (finding: LintFinding): string =>
  visible(`${placeText(finding)}: warning: ${messageOf(finding)}`);

function listUnchecked({ unread, open }: TypoReport): string[] {
  const byReason = [...groupBy(unread, ({ reason }) => reason)];
  const files = byReason.map(([reason, { length }]) => count(length, `${reason} file`));
  return [
    ...(files.length > 0 ? [`Not read: ${files.join(', ')}.`] : []),
    ...(open > 0
      ? [
          `Checked in part: ${count(open, 'class or object', 'classes or objects')} that may get names from outside.`,
        ]
      : []),
  ];
}

export function summaryOf(report: TypoReport): string {
  const { files, classes, objects, findings, failures } = report;
  const found = findings.length === 0 ? 'No findings' : count(findings.length, 'finding');
  const owners =
    count(classes, 'class', 'classes') + (objects > 0 ? ` and ${count(objects, 'other object')}` : '');
  const failed = failures.length > 0 ? ` ${count(failures.length, 'file')} failed.` : '';
  return [`${found} in ${owners}, in ${count(files, 'file')}.${failed}`, ...listUnchecked(report)].join('\n');
}

function writeJson({ files, classes, objects, open, findings, failures, unread }: TypoReport): string {
  const totals = { files, classes, objects, open, findings: findings.length, failed: failures.length };
  const report = {
    version: VERSION,
    mode: 'typos',
    totals,
    findings: findings.map((one) => ({ ...one, frame: undefined })),
    failures,
    unread,
  };
  return `${JSON.stringify(report, null, 2)}\n`;
}

function writeMarkdown(report: TypoReport): string {
  const blocks = [
    '# ivar-codemod findings',
    summaryOf(report),
    ...report.findings.flatMap((one) => [
      `## ${inlineCode(placeText(one))}`,
      inlineCode(messageOf(one)),
      fenced(one.frame, 'text'),
    ]),
    ...report.failures.map((one) => `Failed: ${inlineCode(`${failurePlace(one)}: ${one.error.message}`)}`),
  ];
  return `${blocks.join('\n\n')}\n`;
}

const STYLE = `
:root { color-scheme: light dark; }
body { font: 15px/1.5 system-ui, sans-serif; max-width: 70rem; margin: 0 auto; padding: 1.5rem; }
h2, pre { font: 13px/1.5 ui-monospace, Menlo, Consolas, monospace; }
h2 { margin: 2rem 0 0; font-weight: 600; overflow-wrap: anywhere; }
p { margin: 0.25rem 0; }
pre { padding: 0.75rem; overflow-x: auto; background: #8881; border-radius: 6px; tab-size: 4; }
`;

function writeHtml(report: TypoReport): string {
  const section = (place: string, message: string, frame = ''): string =>
    `<h2>${htmlText(place)}</h2><p>${htmlText(message)}</p>${frame && `<pre>${htmlLines(frame)}</pre>`}\n`;
  return `${pageHead('ivar-codemod findings', STYLE)}
${summaryOf(report)
  .split('\n')
  .map((line) => `<p>${htmlText(line)}</p>`)
  .join('')}
${report.findings.map((one) => section(placeText(one), messageOf(one), one.frame)).join('')}${report.failures.map((one) => section(failurePlace(one), one.error.message)).join('')}</html>
`;
}

export const TYPO_FORMATS = new Map([
  ['.html', writeHtml],
  ['.json', writeJson],
  ['.md', writeMarkdown],
]);
