// Writes `this.name` where a parameter stood.
import type * as t from '@babel/types';
import type { Plan } from '../plan/plan.ts';
import { applyEdits, type Edit, editsIn, rangeOf, replace } from '../text/edits.ts';
import { formatStatement, isFormatted } from '../text/prettier.ts';
import type { Source } from '../text/source.ts';
import { fits, type Style } from '../text/style.ts';

export function writeReads({ reads }: Plan, source: Source): Edit[] {
  return [...reads].map(([{ node, parent }, name]) => {
    const key = (parent!.node as t.ObjectProperty).shorthand ? `${source.slice(node)}: ` : '';
    return replace(rangeOf(node), `${key}this.${name}`);
  });
}

/** Those of `reads` that are in `statement`, or the statement anew if they make a line too long for Prettier. */
export function editStatement(statement: t.Statement, reads: Edit[], source: Source, style: Style): Edit[] {
  const range = { start: statement.start!, end: source.endOf(statement) };
  const edits = editsIn(range, reads);
  if (edits.length === 0 || style.inline) return edits;
  const text = applyEdits(source.text, edits, range);
  const lines = (source.indentAt(range.start) + text).split(/\r\n?|\n/);
  if (lines.every((line) => fits(line, style)) || !isFormatted(statement, source, style)) return edits;
  const formatted = formatStatement(text, source, style);
  return formatted ? [replace(range, formatted + (text.endsWith(';') ? ';' : ''))] : edits;
}
