// Statements and class members as they stand in their braces, each with its comments.
import type * as t from '@babel/types';
import { type Edit, type Range, rangeOf, remove } from './edits.ts';
import type { Comment, Source } from './source.ts';
import { restyle, type Style } from './style.ts';

export interface Slot extends Range {
  node: t.Node;
  /** Where the previous slot, or the opening line, ends. */
  previousEnd: number;
  above: Comment[];
  beside: Comment[];
}

export function slotsOf(source: Source, block: t.BlockStatement | t.ClassBody | t.StaticBlock): Slot[] {
  const directive = block.type === 'BlockStatement' ? block.directives.at(-1) : undefined;
  let previousEnd = source.skipTrailingComments(directive?.end ?? source.find('{', block.start!) + 1);
  return block.body.map((node) => {
    const own = source.endOf(node);
    const end = source.skipTrailingComments(own);
    const slot = {
      node,
      previousEnd,
      start: source.skipSpace(previousEnd),
      end,
      above: source.commentsIn({ start: previousEnd, end: node.start! }),
      beside: source.commentsIn({ start: own, end }),
    };
    previousEnd = end;
    return slot;
  });
}

/** Removes slots with their comments, and leaves no extra blank line. */
export function removeSlots(source: Source, block: t.Node, slots: Slot[], removed: Set<t.Node>): Edit[] {
  const close = block.end! - 1;
  const edits: Edit[] = [];
  for (let index = 0; index < slots.length; index++) {
    const first = slots[index]!;
    if (!removed.has(first.node)) continue;
    const opensBlock = index === 0;
    while (slots[index + 1] && removed.has(slots[index + 1]!.node)) index++;
    const { end } = slots[index]!;
    const next = source.skipSpace(end);
    if (next === close && source.text[first.previousEnd - 1] === '{') {
      edits.push(remove({ start: first.previousEnd, end: close }));
    } else if (next === close || (!opensBlock && source.hasBlankLine(end, next))) {
      edits.push(remove({ start: first.previousEnd, end }));
    } else {
      edits.push(remove({ start: first.start, end: next }));
    }
  }
  return edits;
}

/** A line of new code with the comments that travel with it. */
export interface Line {
  code: string;
  above: Comment[];
  beside: Comment[];
  blankBefore: boolean;
}

/** Comments as lines of their own, each followed by the start of the next line. */
export function writeAbove(source: Source, comments: Comment[], indent: string, style: Style): string {
  return comments
    .map((comment) => {
      const blank = source.hasBlankLine(comment.end, source.skipSpace(comment.end)) ? style.lineEnd : '';
      const gap = style.inline && comment.type === 'CommentBlock' ? ' ' : blank + style.lineEnd + indent;
      return source.reindent(rangeOf(comment), indent) + gap;
    })
    .join('');
}

export function writeBeside(source: Source, comments: Comment[], indent: string, style: Style): string {
  const text = comments.map((comment) => ` ${source.reindent(comment, indent)}`).join('');
  return style.inline && comments.at(-1)?.type === 'CommentLine' ? text + style.lineEnd + indent : text;
}

/** What separates two lines at `indent`. */
export function gap(style: Style, indent: string, blank = false): string {
  return style.inline ? ' ' : (blank ? style.lineEnd : '') + style.lineEnd + indent;
}

/** What separates `slot` from a new line behind it. A line comment ends the line even in a one-line class. */
export function gapAfter(slot: Slot, style: Style, blank = false): string {
  return gap(
    restyle(style, { inline: style.inline && slot.beside.at(-1)?.type !== 'CommentLine' }),
    style.indent,
    blank,
  );
}

/** The lines as text, from the first one's column to the end of the last. */
export function writeLines(source: Source, lines: Line[], indent: string, style: Style): string {
  return lines
    .map(
      ({ code, above, beside, blankBefore }, index) =>
        (index > 0 ? gap(style, indent, blankBefore) : '') +
        writeAbove(source, above, indent, style) +
        code +
        writeBeside(source, beside, indent, style),
    )
    .join('');
}
