// V8 reports coverage as ranges of characters, which tools map back one end at a time. Babel maps only the starts
// of nodes, so an end can land on another line, and added code counts as the user's. Here each token and both
// ends of each gap have their own place, and added code has none.
import { parse, type ParserOptions } from '@babel/parser';
import { decode, encode, type SourceMapSegment } from '@jridgewell/sourcemap-codec';
import { countBefore } from '../../core/syntax/offsets.ts';

interface Token {
  start: number;
  end: number;
  text: string;
}

function tokensOf(text: string, options: ParserOptions): Token[] {
  const tokens = parse(text, { ...options, tokens: true, attachComment: false }).tokens as {
    type: unknown;
    start: number;
    end: number;
  }[];
  return tokens.flatMap(({ type, start, end }) =>
    typeof type === 'string' || start === end ? [] : { start, end, text: text.slice(start, end) },
  );
}

const lineStartsOf = (text: string): number[] => [
  0,
  ...Array.from(text.matchAll(/\r\n?|[\n\u2028\u2029]/g), (match) => match.index + match[0].length),
];

/** Punctuation that Babel may add or leave out. */
const isOptional = ({ text }: Token): boolean => /^[(),;]$/.test(text);

/** For each generated token, the index of the original one that it is. */
function align(next: Token[], old: Token[], anchors: Map<number, number>): (number | undefined)[] {
  const byStart = new Map(old.map(({ start }, at) => [start, at]));
  const matches = new Array<number | undefined>(next.length);
  const taken = new Set<number>();
  const match = (at: number, other: number | undefined): boolean => {
    if (other === undefined || taken.has(other) || old[other]?.text !== next[at]!.text) return false;
    return Boolean(taken.add((matches[at] = other)));
  };
  // First the tokens that Babel's map places. Not punctuation: Babel maps an added `(` to the node around it, where
  // the original may have an unrelated `(`. The loop below matches the rest from their neighbours.
  next.forEach((token, at) => isOptional(token) || match(at, byStart.get(anchors.get(token.start)!)));
  for (const step of [1, -1]) {
    let expected: number | undefined;
    for (let at = step > 0 ? 0 : next.length - 1; next[at]; at += step) {
      if (matches[at] === undefined && expected !== undefined) {
        let other = expected;
        while (!match(at, other) && old[other] && isOptional(old[other]!) && !taken.has(other)) other += step;
      }
      if (matches[at] !== undefined) expected = matches[at]! + step;
      else if (!isOptional(next[at]!)) expected = undefined;
    }
  }
  return matches;
}

/** Each point is a generated offset with its original one, or with none. */
function encodePoints(points: [number, number?][], generated: string, original: string): string {
  const [starts, oldStarts] = [lineStartsOf(generated), lineStartsOf(original)];
  const lines = starts.map((): SourceMapSegment[] => []);
  for (const [offset, origin] of new Map(points as [number, number | undefined][])) {
    const line = countBefore(starts, offset + 1) - 1;
    const oldLine = countBefore(oldStarts, (origin ?? 0) + 1) - 1;
    const column = offset - starts[line]!;
    lines[line]!.push(origin === undefined ? [column] : [column, 0, oldLine, origin - oldStarts[oldLine]!]);
  }
  return encode(lines);
}

/** The exact mappings, and `generated` with spaces added so that both ends of a gap can have a column of their own. */
export function mapExactly(
  generated: string,
  mappings: string,
  original: string,
  options: ParserOptions,
): { code: string; mappings: string } {
  const [starts, oldStarts] = [lineStartsOf(generated), lineStartsOf(original)];
  const anchors = new Map<number, number>();
  decode(mappings).forEach((segments, line) => {
    for (const [column, , oldLine, oldColumn] of segments)
      if (oldLine !== undefined) anchors.set(starts[line]! + column, oldStarts[oldLine]! + oldColumn!);
  });
  const [next, old] = [tokensOf(generated, options), tokensOf(original, options)];
  const matches = align(next, old, anchors);

  const points: [number, number?][] = [];
  // c8 gives added code the place of its line's first column, so no line may have a point there.
  let code = generated.startsWith('#!') ? '' : '  ';
  const top = Math.max(0, code.length - 1);
  let lastEnd = 0;
  next.forEach(({ start, text }, at) => {
    const own = old[matches[at] ?? -1];
    const isAfterBreak = own && /[\r\n]/.test(original.slice(old[matches[at]! - 1]?.end ?? 0, own.start));
    const gap = generated.slice(next[at - 1]?.end ?? 0, start) + (isAfterBreak ? '   ' : '');
    const isInsideAdded = !own && matches[at - 1] === undefined;
    if (gap) points.push([code.length, isInsideAdded ? undefined : lastEnd]);
    code += gap;
    if (isAfterBreak) points.push([code.length - 1, own.start - 1]);
    const isClosing = text === ';' || text === ')';
    points.push([code.length, own?.start ?? (isClosing ? Math.max(0, lastEnd - 1) : undefined)]);
    code += text;
    if (own && /[\r\n]/.test(text)) points.push([code.length - 1, own.end - 1]);
    lastEnd = own?.end ?? lastEnd;
  });
  // The range of the whole script reaches to the end of the map's own comment.
  const end = Math.max(0, original.length - 1);
  points.push([code.length, lastEnd], [code.length + 1, end]);
  return {
    code,
    mappings: encodePoints([[top, 0], ...points.filter(([offset]) => offset > top)], `${code}\n`, original),
  };
}
