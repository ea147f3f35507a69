// One file's text in, text and skips out. The command and the jscodeshift transform both come through here.
import { PACKAGE } from '../core/package-name.ts';
import { asFileError } from '../project/file-error.ts';
import { isMinified } from '../project/files/limits.ts';
import type { ProjectIndex } from '../project/index/project-index.ts';
import type { Projects } from '../project/projects.ts';
import { SourceFile } from '../project/source-file.ts';
import type { ClassOwner } from '../project/summary/summary.ts';
import { migratePass } from './migrate.ts';
import { chainOutcomes, NO_COUNTS, type Outcome, type Task } from './outcome.ts';
import { outcomeOf, type Pass } from './pass.ts';
import { type FileFacts, readFacts } from './plan/facts.ts';
import { ALL_PENDING, hashOf, type Progress } from './progress.ts';

function runPass(facts: FileFacts): Pass {
  if (!facts.task.eject) return migratePass(facts);
  // Loaded on demand, because it brings Babel's generator.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return (require('./eject/file') as typeof import('./eject/file.ts')).ejectPass(facts);
}

function rewriteAll(text: string, task: Task, index: ProjectIndex, progress: Progress): Outcome {
  // A dry run or a failed write leaves the file as it was, so the index must not keep the text of this pass.
  const [pass, { settled, waitsFor }] = index.project.sources.withText(task.path, text, () => {
    const facts = readFacts(new SourceFile(task.path, text), task, index, progress);
    return [runPass(facts), facts] as const;
  });
  const classes = new Map([...settled].flatMap(([start, own]) => (own ? [[start, own] as const] : [])));
  const first = outcomeOf(pass, text, Boolean(task.write));
  const isDone = !pass.unfinished || pass.edits.length === 0;
  // A later pass has only classes inside moved text, which no other file can name.
  const outcome = isDone
    ? first
    : chainOutcomes(first, rewriteAll(first.text, task, index, progress), Boolean(task.write));
  return {
    ...outcome,
    rewritten: classes.size > 0 ? { hash: hashOf(text), classes } : undefined,
    waitsFor: [...waitsFor],
  };
}

/** A file that has its summary already need not be parsed again to see that no constructor has a parameter. */
function isKnownToBeDone(text: string, { path }: Task, { sources }: Projects): boolean {
  if (sources.textOf(path) !== text || !sources.load(path)) return false;
  const { summary, classes } = sources.fileAt(path);
  const mayMigrate = ({ construction }: ClassOwner): boolean => construction.hasParameters;
  return !summary.isOpaque && summary.misuse.length === 0 && ![...classes.values()].some(mayMigrate);
}

/** Throws a FileError for text that it cannot handle. */
export function rewrite(text: string, task: Task, projects: Projects, progress = ALL_PENDING): Outcome {
  const untouched = { ...NO_COUNTS, text, skips: [], left: [] };
  if (isMinified(text)) return { ...untouched, isMinified: true };
  const mayHaveWork = task.eject
    ? text.includes(PACKAGE)
    : text.includes('constructor') || /\bclass\s+[\w$]*\s*(\{|extends\s)/.test(text);
  if (!mayHaveWork && !task.named) return untouched;
  const bom = text.startsWith('\uFEFF') ? '\uFEFF' : '';
  if (!task.eject && isKnownToBeDone(text.slice(bom.length), task, projects)) return untouched;
  try {
    const outcome = rewriteAll(
      text.slice(bom.length),
      { ...projects.configuration.around(task.path), ...task },
      projects.indexAround(task.path),
      progress,
    );
    return { ...outcome, text: bom + outcome.text };
  } catch (error) {
    throw asFileError(error);
  }
}
