import { realpathSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, resolve } from 'node:path';
import { discover } from '../project/files/discover.ts';
import { missingSetup } from '../codemod/files/setup.ts';
import { writeAtomically } from '../project/files/write.ts';
import type { Format } from '../codemod/report/formats.ts';
import { patchBytes } from '../codemod/report/patch.ts';
import { writeDiff, writeFailure, writeSummary } from '../codemod/report/terminal.ts';
import type { Report } from '../codemod/report/totals.ts';
import { visible } from '../codemod/report/wording.ts';
import { runFiles } from '../codemod/run.ts';
import { UsageError } from '../project/usage-error.ts';
import type { Flags } from './arguments.ts';
import { colorsFor, Progress, Results } from './output.ts';

/** Each worker has to load and warm up the parser for itself, which fewer files do not repay. */
const FILES_PER_WORKER = 400;

/** Checked before any file is changed, so that a run never ends without its report. */
async function reportFormat(path: string): Promise<Format> {
  const { FORMATS, formatOf } = await import('../codemod/report/formats.ts');
  const format = formatOf(path);
  if (!format)
    throw new UsageError(
      `Cannot tell the format of the report ${path}. End its name in ${[...FORMATS.keys()].join(', ')}.`,
    );
  if (!statSync(dirname(path), { throwIfNoEntry: false })?.isDirectory()) {
    throw new UsageError(`The folder of the report ${path} does not exist. Create it first.`);
  }
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory())
    throw new UsageError(`The report ${path} is a folder. Name a file.`);
  return format;
}

function defaultJobs(files: number): number {
  // The engine compiles and collects garbage on a core of its own.
  return Math.max(1, Math.min(availableParallelism() - 1, Math.floor(files / FILES_PER_WORKER), 8));
}

/** Gives the exit code. */
export async function runCommand(paths: string[], flags: Flags): Promise<number> {
  const { init, keepSignature, eject, dryRun, check, quiet } = flags;
  const cwd = realpathSync(process.cwd());
  const format = flags.report === undefined ? undefined : await reportFormat(flags.report);
  const files = discover(paths, { cwd, extensions: flags.extensions, ignore: flags.ignore ?? [] });
  const report: Report = { mode: eject ? 'eject' : 'migrate', written: !dryRun && !check, files: [] };
  const results = new Results();
  const progress = new Progress(files.length, Boolean(process.stderr.isTTY) && !quiet);
  const colors = colorsFor(process.stderr);
  const jobs = flags.jobs ?? defaultJobs(files.length);

  for await (const file of runFiles(files, {
    cwd,
    jobs,
    init,
    keepSignature,
    eject,
    write: report.written,
    wantsDiff: Boolean(dryRun || format),
  })) {
    if (file.error || (file.status === 'changed' && (dryRun || check || flags.verbose))) progress.clear();
    if (file.error) process.stderr.write(writeFailure(file, colors));
    if (file.status === 'changed' && dryRun) {
      await results.write(
        process.stdout.isTTY ? writeDiff(file, colorsFor(process.stdout)) : patchBytes(file),
      );
    } else if (file.status === 'changed' && ((check && !quiet) || flags.verbose)) {
      await results.write(`${visible(file.path)}\n`);
    }
    report.files.push(format ? file : { ...file, hunks: undefined, bytePatch: undefined });
    progress.show(report.files.length);
    if (results.closed && dryRun && !check && !format) return report.files.some(({ error }) => error) ? 2 : 0;
  }
  progress.clear();

  const changed = report.files.filter(({ status }) => status === 'changed');
  if (!quiet) process.stderr.write(writeSummary(report, Boolean(flags.verbose), colors));
  if (format) {
    writeAtomically(flags.report!, format(report));
    if (!quiet) process.stderr.write(`Wrote the report to ${visible(flags.report!)}.\n`);
  }
  const steps =
    report.written && !eject && !quiet ? missingSetup(changed.map(({ path }) => resolve(cwd, path))) : [];
  if (steps.length > 0)
    process.stderr.write(
      `\nLeft to do before the migrated code can run:\n${steps.map((step) => `  - ${step}\n`).join('')}`,
    );
  if (report.files.some(({ error }) => error)) return 2;
  return check && changed.length > 0 ? 1 : 0;
}
