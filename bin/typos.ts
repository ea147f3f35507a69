import { realpathSync } from 'node:fs';
import { lintFile, mayHaveFindings } from '../lint/lint.ts';
import {
  frameOf,
  type ShownFinding,
  summaryOf,
  TYPO_FORMATS,
  type TypoReport,
  warningOf,
} from '../lint/report.ts';
import { asFileError, describeFailure } from '../project/file-error.ts';
import { discover, type NamedFile, shownPath } from '../project/files/discover.ts';
import { isMinified } from '../project/files/limits.ts';
import { explainingEncoding } from '../project/files/read.ts';
import { Projects } from '../project/projects.ts';
import type { Flags } from './arguments.ts';
import { Results, Talk } from './output.ts';
import { chooseFormat, writeReport } from './report-file.ts';

function isWorthLinting({ path, named }: NamedFile, { sources }: Projects): boolean {
  const text = sources.textOf(path);
  return !isMinified(text) && (named || mayHaveFindings(text));
}

function lintOne(
  file: NamedFile,
  shown: string,
  projects: Projects,
): { classes: number; findings: ShownFinding[] } {
  const { path } = file;
  const { text, encoding } = projects.sources.read(path);
  if (!isWorthLinting(file, projects)) return { classes: 0, findings: [] };
  const { classes, findings } = explainingEncoding(encoding, () =>
    lintFile(path, shown, projects.indexAround(path)),
  );
  const lines = findings.length > 0 ? text.split(/\r\n?|[\n\u2028\u2029]/) : [];
  return { classes, findings: findings.map((finding) => ({ ...finding, frame: frameOf(finding, lines) })) };
}

/** `--typos`. Gives the exit code. */
export async function runTypos(paths: string[], flags: Flags): Promise<number> {
  const { quiet } = flags;
  const cwd = realpathSync(process.cwd());
  const format = flags.report === undefined ? undefined : chooseFormat(flags.report, TYPO_FORMATS);
  const { files, obstacles } = discover(paths, {
    cwd,
    extensions: flags.extensions,
    ignore: flags.ignore ?? [],
  });
  const report: TypoReport = { files: files.length, classes: 0, findings: [], failures: [] };
  const projects = new Projects(cwd, flags.extensions);
  const results = new Results();
  const talk = new Talk(files.length, Boolean(quiet));
  report.failures.push(...talk.aboutObstacles(obstacles, cwd));

  const settings = { threads: flags.jobs, onProgress: talk.progress.showUnread };
  let done = 0;
  for await (const file of projects.withSummaries(files, (one) => isWorthLinting(one, projects), settings)) {
    const path = shownPath(file.path, cwd);
    let linted;
    try {
      linted = lintOne(file, path, projects);
    } catch (error) {
      report.failures.push({ path, error: describeFailure(asFileError(error)) });
      talk.aboutFailure(report.failures.at(-1)!);
      continue;
    }
    report.classes += linted.classes;
    for (const finding of linted.findings) {
      report.findings.push(finding);
      talk.progress.clear();
      await results.write(
        `${warningOf(finding)}\n${process.stdout.isTTY && !quiet ? `${finding.frame}\n\n` : ''}`,
      );
    }
    talk.progress.show(++done);
  }

  talk.say(`${talk.colors.bold(summaryOf(report))}\n`);
  if (format) writeReport(flags.report!, format(report), talk);
  return report.failures.length > 0 ? 2 : Number(report.findings.length > 0);
}
