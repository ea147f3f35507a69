import { realpathSync } from 'node:fs';
import { extname } from 'node:path';
import { type Linted, lintFile } from '../lint/lint.ts';
import {
  frameOf,
  type ShownFinding,
  summaryOf,
  TYPO_FORMATS,
  type TypoReport,
  warningOf,
} from '../lint/report/report.ts';
import { unreadLanguageOf } from '../project/components.ts';
import { asFileError, describeFailure } from '../project/file-error.ts';
import { discover, type NamedFile, shownPath } from '../project/files/discover.ts';
import { isMinified } from '../project/files/limits.ts';
import { explainingEncoding } from '../project/files/read.ts';
import { OTHER_LANGUAGES } from '../project/index/unread-text.ts';
import { Projects } from '../project/projects.ts';
import type { Flags } from './arguments.ts';
import { Results, Talk } from './output.ts';
import { chooseFormat, writeReport } from './report-file.ts';

/** Why a file is passed over, if it is. */
function reasonToPass({ path }: NamedFile, { sources }: Projects): string | undefined {
  const text = sources.textOf(path);
  return isMinified(text) ? 'minified' : unreadLanguageOf(path, text);
}

function lintOne(
  file: NamedFile,
  shown: string,
  projects: Projects,
): Omit<Linted, 'findings'> & { findings: ShownFinding[] } {
  const { path } = file;
  const { text, encoding } = projects.sources.read(path);
  const linted = explainingEncoding(encoding, () => lintFile(path, shown, projects.indexAround(path)));
  const lines = linted.findings.length > 0 ? text.split(/\r\n?|[\n\u2028\u2029]/) : [];
  return {
    ...linted,
    findings: linted.findings.map((finding) => ({ ...finding, frame: frameOf(finding, lines) })),
  };
}

/** `--typos`. Gives the exit code. */
export async function runTypos(paths: string[], flags: Flags): Promise<number> {
  const { quiet } = flags;
  const cwd = realpathSync(process.cwd());
  const format = flags.report === undefined ? undefined : chooseFormat(flags.report, TYPO_FORMATS);
  const { files, obstacles, noted } = discover(paths, {
    cwd,
    extensions: flags.extensions,
    ignore: flags.ignore ?? [],
    toNote: OTHER_LANGUAGES,
  });
  const unread = noted.map((path) => ({ path: shownPath(path, cwd), reason: extname(path).slice(1) }));
  const report: TypoReport = {
    files: files.length,
    classes: 0,
    objects: 0,
    open: 0,
    findings: [],
    failures: [],
    unread,
  };
  const disabled = new Set<string>(flags.disable);
  const projects = new Projects(cwd, flags.extensions);
  const results = new Results();
  const talk = new Talk(files.length, Boolean(quiet));
  report.failures.push(...talk.aboutObstacles(obstacles, cwd));

  const settings = { threads: flags.jobs, onProgress: talk.progress.showUnread };
  let done = 0;
  for await (const file of projects.withSummaries(files, (one) => !reasonToPass(one, projects), settings)) {
    const path = shownPath(file.path, cwd);
    const reason = reasonToPass(file, projects);
    if (reason) {
      unread.push({ path, reason });
      continue;
    }
    let linted;
    try {
      linted = lintOne(file, path, projects);
    } catch (error) {
      report.failures.push({ path, error: describeFailure(asFileError(error)) });
      talk.aboutFailure(report.failures.at(-1)!);
      continue;
    }
    report.classes += linted.classes;
    report.objects += linted.objects;
    report.open += linted.open;
    for (const finding of linted.findings.filter(({ code }) => !disabled.has(code))) {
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
