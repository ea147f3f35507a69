// Puts the ivars' statements into a constructor that the class has already.
import type * as t from '@babel/types';
import { statementsOf } from '../../core/expand/initialisers.ts';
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
  if (first)
    return [
      insert(first.start, text + gap(flat, inner, isSetApart(lines, slotsOf(source, block), source, style))),
    ];
  const end = source.skipSpaceBack(block.end! - 1);
  const hasComments = source.commentsIn(rangeOf(block)).length > 0;
  const lead = hasComments ? style.lineEnd + inner : gap(style, inner, style.isPadded);
  return [
    replace({ start: end, end: block.end! - 1 }, lead + text + gap(style, style.indent, style.isPadded)),
  ];
}

/** Whether a blank line should follow `lines`: as between those, or as between the `following` statements. */
function isSetApart(lines: Line[], [next, other]: Slot[], source: Source, style: Style): boolean {
  const isAssignment =
    next!.node.type === 'ExpressionStatement' && next!.node.expression.type === 'AssignmentExpression';
  const isShort = lines.length <= 2 && !other && !/[\r\n]/.test(source.slice(next!));
  if (!isAssignment) return !(isShort || isSuperStatement(next!.node)) || style.isPadded;
  if (lines.length > 1) return lines.at(-1)!.blankBefore;
  return other ? source.hasBlankLine(other.previousEnd, other.start) : style.isPadded;
}

export function insertAfterSupers(
  constructor: t.ClassMethod,
  lines: Line[],
  source: Source,
  style: Style,
): Edit[] {
  const edits: Edit[] = [];
  const slots = slotsOf(source, constructor.body);
  const standalone = new Set<t.Node>();
  // A constructor with two `super()` calls gets the statements twice, and their comments once.
  const next = (): Line[] =>
    edits.length === 0 ? lines : lines.map((line) => ({ ...line, above: [], beside: [] }));

  const follow = (statement: t.ExpressionStatement): Edit => {
    const end = source.endOf(statement);
    const indent = source.indentAt(statement.start!);
    if (source.startsLine(statement.start!)) {
      const block = restyle(style, { inline: false });
      const following = slots.slice(slots.findIndex(({ node }) => node === statement) + 1 || slots.length);
      const [first] = following;
      // A blank line that follows `super()` now stood before the ivars' statements, after them, or both.
      const hasGap = first && source.hasBlankLine(first.previousEnd, first.start);
      const gapAfter = hasGap && isSetApart(lines, following, source, style);
      const gapBefore = first
        ? hasGap && (!gapAfter || style.isPadded || style.superGap)
        : style.isPadded || style.superGap;
      const text = gap(block, indent, gapBefore) + writeLines(source, next(), indent, block);
      const at = source.skipTrailingComments(end);
      return hasGap && !gapAfter
        ? replace({ start: at, end: first.start }, text + gap(block, indent))
        : insert(at, text);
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
