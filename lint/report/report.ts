// The findings of a run, and the words that every format has for them.
import { count } from '../../core/count.ts';
import { visible } from '../../core/escape.ts';
import { groupBy } from '../../core/lists.ts';
import type { Failure } from '../../project/file-error.ts';
import { isRuleCode, type LintFinding } from '../finding.ts';
import type { Excerpt } from './frames.ts';

export interface ShownFinding extends LintFinding {
  excerpt: Excerpt;
  /** Where the suggested name is defined. */
  definition?: Excerpt;
}

export interface Since {
  ref: string;
  /** The merge base. */
  base: string;
  /** How many source files were added, modified or deleted. */
  changed: number;
  /** How many findings the merge base has too. */
  old: number;
}

export interface TypoReport {
  /** What the paths in the report start from. */
  cwd: string;
  /** The top of the repository, or without one `cwd`. A code host's paths start from this. */
  top: string;
  files: number;
  classes: number;
  objects: number;
  open: number;
  findings: ShownFinding[];
  failures: { path: string; error: Failure }[];
  /** The `reason` is a language that we don't read, `minified`, or `already failing`. */
  unread: { path: string; reason: string }[];
  since?: Since;
}

export const placeText = ({ file, line, column }: Pick<Excerpt, 'file' | 'line' | 'column'>): string =>
  `${file}:${line}:${column}`;

/** The message with its code. That of a misused macro has the code already. */
export const messageOf = ({ code, message }: LintFinding): string =>
  isRuleCode(code) ? `${message} [${code}]` : message;

export const warningOf = (finding: LintFinding): string =>
  visible(`${placeText(finding)}: warning: ${messageOf(finding)}`);

function listUnchecked({ unread, open }: TypoReport): string[] {
  const byReason = [...groupBy(unread, ({ reason }) => reason)];
  const files = byReason.map(([reason, { length }]) => count(length, `${reason} file`));
  const owners = count(open, 'class or object', 'classes or objects');
  return [
    ...(files.length > 0 ? [`Not read: ${files.join(', ')}.`] : []),
    ...(open > 0 ? [`Checked in part: ${owners} that may get names from outside.`] : []),
  ];
}

function describeChange({ ref, base, changed, old }: Since, quote: (text: string) => string): string {
  const files = changed === 0 ? 'No source file' : count(changed, 'source file');
  const hidden = old > 0 ? ` Not shown: ${count(old, 'older finding')}.` : '';
  return `${files} changed since ${base.slice(0, 7)}, the merge base with ${quote(ref)}.${hidden}`;
}

/** `quote` escapes the ref that the user gave, for the format being written. */
export function summaryOf(report: TypoReport, quote = visible): string {
  const { files, classes, objects, findings, failures, since } = report;
  const noun = since ? 'new finding' : 'finding';
  const found = findings.length === 0 ? `No ${noun}s` : count(findings.length, noun);
  const owners =
    count(classes, 'class', 'classes') + (objects > 0 ? ` and ${count(objects, 'other object')}` : '');
  const failed = failures.length > 0 ? ` ${count(failures.length, 'file')} failed.` : '';
  return [
    `${found} in ${owners}, in ${count(files, 'file')}.${failed}`,
    ...(since ? [describeChange(since, quote)] : []),
    ...listUnchecked(report),
  ].join('\n');
}
