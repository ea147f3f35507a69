import { ignoredLines } from '../../core/read/ignore.ts';
import { boundNames } from '../../core/syntax/names.ts';
import { accessorInSight } from '../find/classes.ts';
import { findMacros, type Macros } from '../find/macros.ts';
import type { Task } from '../outcome.ts';
import type { Source } from '../text/source.ts';
import { type FileStyle, readFileStyle } from '../text/style.ts';

/** What every class of a file needs to know about it. */
export interface FileFacts {
  source: Source;
  task: Task;
  macros: Macros | undefined;
  ignoredLines: Set<number>;
  topLevelNames: Set<string>;
  /** JSDoc types are checked, so a parameter that goes would break the file's callers. */
  typeChecked: boolean;
  /** TypeScript or Flow. */
  typed: boolean;
  hasAccessor(name: string): boolean;
  style(): FileStyle;
}

export function readFacts(source: Source, task: Task): FileFacts {
  const { text, ast, comments } = source;
  const header = comments.filter(({ start }) => start < (ast.program.body[0]?.start ?? 0));
  const hasPragma = (pragma: string): boolean => header.some(({ value }) => value.includes(pragma));
  let style: FileStyle | undefined;
  return {
    source,
    task,
    macros: findMacros(source, task.imported),
    ignoredLines: ignoredLines(comments, text),
    topLevelNames: new Set(
      ast.program.body.flatMap((statement) =>
        statement.type === 'ImportDeclaration'
          ? statement.specifiers.map(({ local }) => local.name)
          : boundNames('declaration' in statement ? statement.declaration : statement),
      ),
    ),
    typeChecked:
      !source.typescript && (hasPragma('@ts-check') || (Boolean(task.checkJs) && !hasPragma('@ts-nocheck'))),
    typed: source.typescript || source.syntax.plugins!.includes('flow'),
    hasAccessor: accessorInSight(text),
    style: () => (style ??= readFileStyle(source)),
  };
}
