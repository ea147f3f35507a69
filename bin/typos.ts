import { realpathSync } from 'node:fs';
import { extname } from 'node:path';
import { Comparison } from '../lint/change/comparison.ts';
import { findDefinition } from '../lint/definitions.ts';
import { Evidence } from '../lint/evidence.ts';
import type { LintFinding } from '../lint/finding.ts';
import { type Linted, lintFile } from '../lint/lint.ts';
import { annotateFailure, annotateFinding, defused, isInGitHubActions } from '../lint/report/annotations.ts';
import { TYPO_FORMATS } from '../lint/report/formats.ts';
import { excerptOf, frameOf, linesOf } from '../lint/report/frames.ts';
import { type ShownFinding, summaryOf, type TypoReport, warningOf } from '../lint/report/report.ts';
import { unreadLanguageOf } from '../project/components.ts';
import { asFileError, describeFailure } from '../project/file-error.ts';
import { discover, type Discovered, shownPath } from '../project/files/discover.ts';
import { isMinified } from '../project/files/limits.ts';
import { explainingEncoding } from '../project/files/read.ts';
import { Change } from '../project/history/change.ts';
import { OTHER_LANGUAGES } from '../project/index/unread-text.ts';
import { checkoutOf } from '../project/package.ts';
import { Projects } from '../project/projects.ts';
import { UsageError } from '../project/usage-error.ts';
import type { Flags } from './arguments.ts';
import { Results, Talk } from './output.ts';
import { chooseFormat, writeReport } from './report-file.ts';

class TypoRun {
  readonly report: TypoReport;
  readonly talk: Talk;
  private readonly results = new Results();

  constructor(
    private readonly found: Discovered,
    private readonly projects: Projects,
    private readonly flags: Flags,
    private readonly comparison: Comparison | undefined,
    cwd: string,
  ) {
    const { files, noted } = found;
    const unread = noted.map((path) => ({ path: shownPath(path, cwd), reason: extname(path).slice(1) }));
    const totals = { files: files.length, classes: 0, objects: 0, open: 0 };
    this.report = { cwd, top: checkoutOf(cwd), ...totals, findings: [], failures: [], unread };
    this.talk = new Talk(files.length, Boolean(flags.quiet));
  }

  /** Why a file is passed over, if it is. */
  private reasonToPass(path: string): string | undefined {
    const text = this.projects.sources.textOf(path);
    return isMinified(text) ? 'minified' : unreadLanguageOf(path, text);
  }

  private lint(path: string, shown: string): Linted {
    const { projects, flags, comparison } = this;
    const leftoversIn = flags.disable?.includes('removed-name') ? undefined : comparison?.leftoversIn;
    const { encoding } = projects.sources.read(path);
    return explainingEncoding(encoding, () => lintFile(path, shown, projects.indexAround(path), leftoversIn));
  }

  private async fail(path: string, shown: string, error: unknown): Promise<void> {
    const { report, talk } = this;
    const failure = { path: shown, error: describeFailure(asFileError(error)) };
    // An old fault must not fail a change, and the summary still counts the file.
    if (failure.error.code !== 'io' && this.comparison?.hadFailed(path))
      return void report.unread.push({ path: shown, reason: 'already failing' });
    report.failures.push(failure);
    talk.aboutFailure(isInGitHubActions() ? { ...failure, path: defused(shown) } : failure);
    if (isInGitHubActions()) await this.results.write(annotateFailure(failure, report));
  }

  private withExcerpts(findings: LintFinding[], path: string): ShownFinding[] {
    const { projects, report } = this;
    const lines = linesOf(projects.sources.textOf(path));
    const index = projects.indexAround(path);
    return findings.map((finding) => {
      // Only a report shows it, and it may take a search of the project.
      const place =
        this.flags.report === undefined
          ? undefined
          : findDefinition(finding, index.fileAt(path), Evidence.around(path, index));
      const definition =
        place &&
        excerptOf(
          shownPath(place.path, report.cwd),
          linesOf(projects.sources.textOf(place.path)),
          place,
          finding.suggestion!,
        );
      return { ...finding, excerpt: excerptOf(finding.file, lines, finding, finding.name), definition };
    });
  }

  private async check(path: string): Promise<ShownFinding[]> {
    const { report, flags } = this;
    const shown = shownPath(path, report.cwd);
    const reason = this.reasonToPass(path);
    if (reason) {
      report.unread.push({ path: shown, reason });
      return [];
    }
    try {
      const linted = this.lint(path, shown);
      for (const total of ['classes', 'objects', 'open'] as const) report[total] += linted[total];
      const findings = linted.findings.filter(({ code }) => !flags.disable?.some((one) => one === code));
      return findings.length > 0 ? this.withExcerpts(findings, path) : [];
    } catch (error) {
      await this.fail(path, shown, error);
      return [];
    }
  }

  private async print(findings: ShownFinding[]): Promise<void> {
    for (const finding of findings) {
      this.report.findings.push(finding);
      this.talk.progress.clear();
      const frame = process.stdout.isTTY && !this.flags.quiet ? `${frameOf(finding.excerpt)}\n\n` : '';
      const text = `${warningOf(finding)}\n${frame}`;
      await this.results.write(
        isInGitHubActions() ? defused(text) + annotateFinding(finding, this.report) : text,
      );
    }
  }

  private async printNew(held: Map<string, ShownFinding[]>, comparison: Comparison): Promise<void> {
    const { change } = comparison;
    const findings = comparison.keepNew(held);
    const added = this.found.files.filter(({ path }) => change.isAdded(path));
    const old = [...held.values()].flat().length - findings.length;
    this.report.since = {
      ref: change.ref,
      base: change.base,
      changed: change.oldContents.size + added.length,
      old,
    };
    await this.print(findings);
  }

  async run(): Promise<void> {
    const { found, talk, report, comparison } = this;
    report.failures.push(...talk.aboutObstacles(found.obstacles, report.cwd));
    const settings = { threads: this.flags.jobs, onProgress: talk.progress.showUnread };
    // A finding may have moved between any two files, so none is known to be new until all are checked.
    const held = new Map<string, ShownFinding[]>();
    let done = 0;
    for await (const { path } of this.projects.withSummaries(
      found.files,
      (one) => !this.reasonToPass(one.path),
      settings,
    )) {
      const findings = await this.check(path);
      if (!comparison) await this.print(findings);
      else if (findings.length > 0) held.set(path, findings);
      talk.progress.show(++done);
    }
    if (comparison) await this.printNew(held, comparison);
    talk.say(`${talk.colors.bold(summaryOf(report))}\n`);
  }
}

/** `--typos`. Gives the exit code. */
export async function runTypos(paths: string[], flags: Flags): Promise<number> {
  const cwd = realpathSync(process.cwd());
  const format = flags.report === undefined ? undefined : chooseFormat(flags.report, TYPO_FORMATS);
  const { extensions, ignore = [], since } = flags;
  const projects = new Projects(cwd, extensions);
  const change = since === undefined ? undefined : new Change(since, cwd, projects.isSource);
  const found = discover(paths, { cwd, extensions, ignore, toNote: OTHER_LANGUAGES });
  const outside = change && found.files.find(({ path }) => !change.covers(path));
  if (outside)
    throw new UsageError(
      `${shownPath(outside.path, cwd)} is outside the repository at ${change.top}. Run --since in the repository that holds it.`,
    );

  const run = new TypoRun(found, projects, flags, change && new Comparison(change, projects, cwd), cwd);
  await run.run();
  const { report } = run;
  if (format) writeReport(flags.report!, format(report), run.talk);
  return report.failures.length > 0 ? 2 : Number(report.findings.length > 0);
}
