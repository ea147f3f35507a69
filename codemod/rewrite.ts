// The codemod's core: text in, text and skips out, with no I/O.
import { MacroError } from '../core/errors.ts';
import { PACKAGE } from '../core/read/package.ts';
import { FileError, placeOf } from '../project/file-error.ts';
import { migratePass } from './migrate.ts';
import type { Outcome, Skip, Task } from './outcome.ts';
import { type Pass, placesAfter } from './pass.ts';
import { type FileFacts, readFacts } from './plan/facts.ts';
import { applyEdits } from './text/edits.ts';
import { Source } from './text/source.ts';

function runPass(facts: FileFacts): Pass {
  if (!facts.task.eject) return migratePass(facts);
  // Loaded on demand, because it brings Babel's generator.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return (require('./eject/file') as typeof import('./eject/file.ts')).ejectPass(facts);
}

function rewriteAll(text: string, task: Task): Outcome {
  const {
    unfinished,
    edits,
    skips: found,
    ...counts
  } = runPass(readFacts(new Source(task.path, text), task));
  const edited = applyEdits(text, edits);
  const placeAfter = task.write && edits.length > 0 && found.length > 0 && placesAfter(edits, edited);
  const skips = found.map(({ offset, blockerOffset, ...skip }): Skip => {
    if (!placeAfter) return skip;
    const blocked = blockerOffset !== undefined && { blockedBy: placeAfter(blockerOffset).line };
    return { ...skip, ...placeAfter(offset), ...blocked };
  });
  const outcome = { ...counts, skips, text: edited };
  if (!unfinished || edits.length === 0) return outcome;
  const next = rewriteAll(outcome.text, task);
  return {
    text: next.text,
    skips: task.write ? next.skips : skips,
    classes: counts.classes + next.classes,
    migrated: counts.migrated + next.migrated,
    lifted: counts.lifted + next.lifted,
  };
}

/** Throws a FileError for text that it cannot handle. */
export function rewrite(text: string, task: Task): Outcome {
  const mayHaveWork = task.eject
    ? text.includes(PACKAGE)
    : text.includes('constructor') || /\bclass\s+[\w$]*\s*(\{|extends\s)/.test(text);
  if (!mayHaveWork && !task.named) return { text, classes: 0, migrated: 0, lifted: 0, skips: [] };
  const bom = text.startsWith('\uFEFF') ? '\uFEFF' : '';
  try {
    const outcome = rewriteAll(text.slice(bom.length), task);
    outcome.skips.sort((a, b) => a.line - b.line || a.column - b.column);
    return { ...outcome, text: bom + outcome.text };
  } catch (error) {
    if (error instanceof MacroError) throw new FileError('macro', error.message, placeOf(error.node));
    if (/call stack/.test((error as Error).message)) {
      throw new FileError(
        'too-deep',
        'The code is nested too deeply to parse. Leave the file out with --ignore.',
      );
    }
    throw error;
  }
}
