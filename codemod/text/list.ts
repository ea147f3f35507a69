// Takes items out of a parameter list or a pattern.
import type * as t from '@babel/types';
import { applyEdits, type Edit, editsIn, type Range, rangeOf, remove, replace } from './edits.ts';
import type { Comment, Source } from './source.ts';
import { type Style, writeList } from './style.ts';

export interface ListRemoval {
  edits: Edit[];
  /** The comments that stood in or beside each removed item. */
  comments: Map<t.Node, Comment[]>;
}

interface Segment extends Range {
  item: t.Node;
  comma?: number;
}

/** Each item with the space and comments before it, its comma, and the comments that end its line. */
function segmentsOf(source: Source, open: number, items: t.Node[]): Segment[] {
  let start = open + 1;
  return items.map((item) => {
    const next = source.nextToken(item.end!);
    const comma = source.text[next] === ',' ? next : undefined;
    const segment = {
      item,
      comma,
      start,
      end: source.skipTrailingComments(comma === undefined ? item.end! : comma + 1),
    };
    start = segment.end;
    return segment;
  });
}

/** `open` is the place of the list's bracket. */
export function removeFromList(
  source: Source,
  open: number,
  items: t.Node[],
  removed: Set<t.Node>,
): ListRemoval {
  const segments = segmentsOf(source, open, items);
  const gone = segments.filter(({ item }) => removed.has(item));
  const kept = segments.filter(({ item }) => !removed.has(item));
  if (gone.length === 0) return { edits: [], comments: new Map() };
  const [first, last] = [segments[0]!, segments.at(-1)!];
  const close = source.nextToken(last.end);
  if (kept.length === 0) last.end = close;
  const comments = new Map(gone.map((segment) => [segment.item, source.commentsIn(segment)]));
  const edits = gone.map(remove);
  const [firstKept, lastKept] = [kept[0], kept.at(-1)];
  if (!firstKept || !lastKept) return { edits, comments };

  const spaceOf = ({ start }: Range): Range => ({ start, end: source.skipSpace(start) });
  if (firstKept !== first) edits.push(replace(spaceOf(firstKept), source.slice(spaceOf(first))));
  if (lastKept !== last) {
    if (last.comma === undefined) edits.push(remove({ start: lastKept.comma!, end: lastKept.comma! + 1 }));
    const endsInLineComment = source
      .commentsIn(lastKept)
      .some(({ type, end }) => type === 'CommentLine' && end === lastKept.end);
    if (endsInLineComment && !source.startsLine(close)) {
      edits.push(replace({ start: last.end, end: close }, source.lineEndAt(open) + source.indentAt(open)));
    }
  }
  return { edits, comments };
}

/** `edits` of a constructor's parameters, or the whole list anew if they make it cross the line's limit. */
export function relist(constructor: t.ClassMethod, edits: Edit[], source: Source, style: Style): Edit[] {
  if (edits.length === 0) return edits;
  const open = source.find('(', constructor.key.end!);
  const list = { start: open, end: source.find(')', constructor.params.at(-1)!.end!) + 1 };
  const items = constructor.params.map((node) =>
    applyEdits(source.text, editsIn(rangeOf(node), edits), rangeOf(node)),
  );
  const isRegular = !items.some((item) => /[\r\n]/.test(item)) && source.commentsIn(list).length === 0;
  const head = source.text.slice(constructor.start!, open);
  const old = writeList(
    head,
    constructor.params.map((node) => source.slice(node)),
    ' {',
    style,
  );
  if (
    !isRegular ||
    old !== head + source.slice(list) ||
    constructor.params.some(({ type }) => type === 'TSParameterProperty')
  )
    return edits;
  return [replace(list, writeList(head, items, ' {', style).slice(head.length))];
}
