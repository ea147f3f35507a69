import type * as t from '@babel/types';

/** How many of the ascending `offsets` lie before `position`. */
export function countBefore<T extends number | string>(offsets: T[], position: T): number {
  let [low, high] = [0, offsets.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (offsets[middle]! < position) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Tells, without searching again, whether the text of a node may hold `word`. In doubt it may: a tree can
 * come without its text, and a node that another plugin has built has no position.
 */
export function wordFinder(text: string, word: string): (node: t.Node) => boolean {
  return text ? offsetFinder(offsetsOf(text, word)) : () => true;
}

function offsetsOf(text: string, word: string): number[] {
  const offsets: number[] = [];
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) offsets.push(at);
  return offsets;
}

/** The same for a variable's name, which is no part of a longer word, within a stretch of the text. */
export function nameFinder(
  text: string,
  name: string,
  { start, end }: { start: number; end: number },
): (node: t.Node) => boolean {
  const isName = (at: number): boolean => !/[\w$]/.test(text.charAt(at - 1) + text.charAt(at + name.length));
  return text
    ? offsetFinder(
        offsetsOf(text.slice(start, end), name)
          .map((at) => start + at)
          .filter(isName),
      )
    : () => true;
}

/** Tells whether a node may lie around one of the ascending `offsets`. */
export function offsetFinder(offsets: number[]): (node: t.Node) => boolean {
  return ({ start, end }) =>
    typeof start !== 'number' || (offsets[countBefore(offsets, start)] ?? end!) < end!;
}
