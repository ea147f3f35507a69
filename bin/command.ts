import { realpathSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { patchBytes, patchRoot } from '../codemod/report/patch.ts';
import { writeDiff, writeSteps, writeSummary } from '../codemod/report/terminal.ts';
import type { Report } from '../codemod/report/totals.ts';
import { failedResult } from '../codemod/result.ts';
import { runFiles } from '../codemod/run.ts';
import { closedBuildWarnings, setupSteps } from '../codemod/setup/advice.ts';
import { libraryWarning } from '../codemod/setup/hosts/library.ts';
import { lacksPrettier } from '../codemod/text/prettier-settings.ts';
import { visible } from '../core/escape.ts';
import { discover, shownPath } from '../project/files/discover.ts';
import { Projects } from '../project/projects.ts';
import type { Flags } from './arguments.ts';
import { colorsFor, Results, Talk } from './output.ts';
import { chooseFormat, writeReport } from './report-file.ts';
import { deferSignals } from './signals.ts';

/** Each worker has to load and warm up the parser for itself, which fewer files do not repay. */
const FILES_PER_WORKER = 400;

const PRETTIER_MISSING =
  "This project's Prettier, or its configuration, cannot be loaded, so new lines follow the code around them. " +
  "Install the project's dependencies first, or run Prettier afterwards.";

function defaultJobs(files: number): number {
  // The engine compiles and collects garbage on a core of its own.
  return Math.max(1, Math.min(availableParallelism() - 1, Math.floor(files / FILES_PER_WORKER), 8));
}

function leftToDo({ files, written }: Report, cwd: string, projects: Projects): string[] {
  const changed = files.filter(({ status }) => status === 'changed');
  return setupSteps(
    changed.map((file) => ({ ...file, path: resolve(cwd, file.path) })),
    projects,
    cwd,
    written,
  );
}

/** Migrates or ejects. Gives the exit code. */
export async function runCommand(paths: string[], flags: Flags): Promise<number> {
  const { eject, dryRun, check, quiet, verbose } = flags;
  const cwd = realpathSync(process.cwd());
  const format =
    flags.report === undefined
      ? undefined
      : chooseFormat(flags.report, (await import('../codemod/report/formats.ts')).FORMATS);
  const { files, obstacles } = discover(paths, {
    cwd,
    extensions: flags.extensions,
    ignore: flags.ignore ?? [],
  });
  const report: Report = {
    mode: eject ? 'eject' : 'migrate',
    written: !dryRun && !check,
    files: [],
    notices: [],
  };
  const projects = new Projects(cwd, flags.extensions);
  const results = new Results();
  const talk = new Talk(files.length, Boolean(quiet));
  const { progress } = talk;
  if (report.written) deferSignals();

  report.files.push(
    ...talk.aboutObstacles(obstacles, cwd).map(({ path, error }) => failedResult(path, error)),
  );
  let hasMissedPrettier = false;
  let isFirstChange = true;
  const warnOnce = (notice: string): void => {
    if (report.notices.includes(notice)) return;
    report.notices.push(notice);
    talk.warn(notice);
  };
  const beforeChange = (path: string): void => {
    if (!hasMissedPrettier && (hasMissedPrettier = lacksPrettier(path))) talk.warn(PRETTIER_MISSING);
    if (eject) return;
    if (isFirstChange)
      closedBuildWarnings(
        files.map((file) => file.path),
        projects,
        cwd,
      ).forEach(warnOnce);
    isFirstChange = false;
    const { inLibrary, packageName } = projects.configuration.around(path);
    if (inLibrary) warnOnce(libraryWarning(packageName));
  };
  const jobs = flags.jobs ?? defaultJobs(files.length);
  const run = {
    ...flags,
    cwd,
    jobs,
    threads: flags.jobs,
    onProgress: progress.showUnread,
    patchRoot: patchRoot(
      files.map(({ path }) => path),
      cwd,
    ),
    write: report.written,
    wantsDiff: Boolean(dryRun || format),
    beforeChange,
  };

  for await (const file of runFiles(files, run, projects)) {
    if (file.error) talk.aboutFailure(file);
    if (file.status === 'changed' && (dryRun || (check && !quiet) || verbose)) {
      progress.clear();
      const diff = (): string | Buffer =>
        process.stdout.isTTY ? writeDiff(file, colorsFor(process.stdout)) : patchBytes(file);
      await results.write(dryRun ? diff() : `${visible(file.path)}\n`);
    }
    report.files.push(format ? file : { ...file, hunks: undefined, bytePatch: undefined });
    progress.show(report.files.length);
    if (results.closed && dryRun && !check && !format) return report.files.some(({ error }) => error) ? 2 : 0;
  }

  const steps = eject || check ? [] : leftToDo(report, cwd, projects);
  report.notices = [...new Set([...report.notices, ...steps])];
  talk.say(writeSummary(report, Boolean(verbose), talk.colors));
  if (run.patchRoot !== cwd && (dryRun || flags.report?.endsWith('.patch')))
    talk.warn(`Some files lie outside this folder. Apply the patch in ${shownPath(run.patchRoot, cwd)}/.`);
  if (format) writeReport(flags.report!, format(report), talk);
  talk.say(writeSteps(steps));
  if (report.files.some(({ error }) => error)) return 2;
  return check && report.files.some(({ status }) => status === 'changed') ? 1 : 0;
}
