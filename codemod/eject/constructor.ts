// Puts the ivars' statements into a constructor that the class has already.
import type * as t from '@babel/types';
import { statementsOf } from '../../core/expand/turns.ts';
import { isSuperCall, isSuperStatement } from '../../core/syntax/expressions.ts';
import { walkSharingThis } from '../../core/syntax/walk.ts';
import { gap, type Line, type Slot, slotsOf, writeLines } from '../text/block.ts';
import { type Edit, insert, rangeOf, replace } from '../text/edits.ts';
import type { Source } from '../text/source.ts';
import { restyle, type Style } from '../text/style.ts';

const terminated = (line: Line): Line => ({ ...line, code: line.code.replace(/;?$/, ';') });

export function insertAtTop(block: t.BlockStatement, lines: Line[], source: Source, style: Style): Edit[] {
  if (lines.length === 0) return [];
  const inner = style.indent + style.unit;
  const first = slotsOf(source, block)[0];
  const isFlat = style.inline || Boolean(first && !source.startsLine(first.start));
  const flat = restyle(style, { inline: isFlat });
  const text = writeLines(source, isFlat ? lines.map(terminated) : lines, inner, flat);
  if (first) return [insert(first.start, text + gap(flat, inner, style.isPadded || isOtherKind(first)))];
  const end = source.skipSpaceBack(block.end! - 1);
  const hasComments = source.commentsIn(rangeOf(block)).length > 0;
  const lead = hasComments ? style.lineEnd + inner : gap(style, inner, style.isPadded);
  return [
    replace({ start: end, end: block.end! - 1 }, lead + text + gap(style, style.indent, style.isPadded)),
  ];
}

/** Most authors set a run of assignments apart from a statement that is none, or that has a comment. */
function isOtherKind({ node, above }: Slot): boolean {
  const isAssignment = node.type === 'ExpressionStatement' && node.expression.type === 'AssignmentExpression';
  return above.some(({ type }) => type === 'CommentLine') || !(isAssignment || isSuperStatement(node));
}

export function insertAfterSupers(
  constructor: t.ClassMethod,
  lines: Line[],
  source: Source,
  style: Style,
): Edit[] {
  const edits: Edit[] = [];
  const standalone = new Set<t.Node>();
  // Only the first copy has the comments.
  const next = (): Line[] =>
    edits.length === 0 ? lines : lines.map((line) => ({ ...line, above: [], beside: [] }));

  const follow = (statement: t.ExpressionStatement): Edit => {
    const end = source.endOf(statement);
    const indent = source.indentAt(statement.start!);
    if (source.startsLine(statement.start!)) {
      const block = restyle(style, { inline: false });
      return insert(
        source.skipTrailingComments(end),
        gap(block, indent, style.isPadded) + writeLines(source, next(), indent, block),
      );
    }
    const text = writeLines(source, next().map(terminated), indent, restyle(style, { inline: true }));
    return insert(end, `${source.text[end - 1] === ';' ? '' : ';'} ${text}`);
  };

  for (const root of [...constructor.params, constructor.body]) {
    walkSharingThis(root, (node) => {
      for (const statement of (statementsOf(node) ?? []).filter(
        isSuperStatement,
      ) as t.ExpressionStatement[]) {
        standalone.add(statement.expression);
        edits.push(follow(statement));
      }
      if (!isSuperCall(node) || standalone.has(node)) return true;
      const parts = next().map((line) => ({ ...line, code: `${line.code.replace(/;$/, '')},` }));
      const text = writeLines(source, parts, style.indent + style.unit, restyle(style, { inline: true }));
      edits.push(insert(node.start!, '('), insert(node.end!, `, ${text} this)`));
      return true;
    });
  }
  return edits;
}
