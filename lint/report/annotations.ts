// Workflow commands, of which GitHub Actions makes notes on the lines of a pull request.
import { resolve } from 'node:path';
import { visible } from '../../core/escape.ts';
import { shownPath } from '../../project/files/discover.ts';
import type { ShownFinding, TypoReport } from './report.ts';

export const isInGitHubActions = (): boolean => process.env.GITHUB_ACTIONS === 'true';

const escapeMessage = (text: string): string => visible(text.replace(/[%\r\n]/g, encodeURIComponent));
const escapeProperty = (value: string | number): string =>
  escapeMessage(String(value)).replace(/[:,]/g, encodeURIComponent);

type Properties = { file: string } & Record<string, string | number | undefined>;

function commandOf(level: string, properties: Properties, message: string, { cwd, top }: TypoReport): string {
  const list = Object.entries({ ...properties, file: shownPath(resolve(cwd, properties.file), top) }).flatMap(
    ([key, value]) => (value === undefined ? [] : `${key}=${escapeProperty(value)}`),
  );
  return `::${level} ${list.join()}::${escapeMessage(message)}\n`;
}

export function annotateFinding(
  { file, line, column, excerpt, code, message }: ShownFinding,
  report: TypoReport,
): string {
  return commandOf(
    'warning',
    { file, line, col: column, endColumn: column + excerpt.length - 1, title: code },
    message,
    report,
  );
}

export function annotateFailure({ path, error }: TypoReport['failures'][number], report: TypoReport): string {
  return commandOf('error', { file: path, line: error.line, col: error.column }, error.message, report);
}

/** A finding in a file named `::error::x.js` would be read by GitHub's runner as a command. `./` prevents that. */
export const defused = (line: string): string => (/^\s*::/.test(line) ? `./${line}` : line);
