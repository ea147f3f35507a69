// A line diff in time that grows with the file, not with the square of its changes.
import { diffArrays } from 'diff';
import { countBefore } from '../../core/syntax/offsets.ts';
import type { Hunk } from '../result.ts';

const CONTEXT = 3;
/** A stretch that needs more changes than this is shown as replaced whole. */
const MOST_CHANGES = 200;

const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

/** The places of the lines that each text has once, as far as they stand in the same order in both. */
function findAnchors(old: string[], next: string[]): [number, number][] {
  const uniques = (lines: string[]): Map<string, number> => {
    const places = new Map<string, number>();
    lines.forEach((line, at) => places.set(line, places.has(line) ? -1 : at));
    return places;
  };
  const inNext = uniques(next);
  // The longest rising run, by patience sorting.
  const tops: number[] = [];
  const links: { pair: [number, number]; previous?: (typeof links)[number] }[] = [];
  for (const [line, from] of uniques(old)) {
    const to = inNext.get(line) ?? -1;
    if (from < 0 || to < 0) continue;
    const pile = countBefore(tops, to);
    tops[pile] = to;
    links[pile] = { pair: [from, to], previous: links[pile - 1] };
  }
  const anchors: [number, number][] = [];
  for (let link = links.at(-1); link; link = link.previous) anchors.push(link.pair);
  return anchors.reverse();
}

/** Every line of both texts, behind its ` `, `-` or `+`. */
function markLines(old: string[], next: string[]): string[] {
  const marked: string[] = [];
  const add = (mark: string, lines: string[]): void => lines.forEach((line) => marked.push(mark + line));
  let [from, to] = [0, 0];
  for (const [fromEnd, toEnd] of [...findAnchors(old, next), [old.length, next.length] as const]) {
    while (from < fromEnd && to < toEnd && old[from] === next[to]) marked.push(` ${old[(to++, from++)]}`);
    if (from < fromEnd || to < toEnd) {
      const [gone, come] = [old.slice(from, fromEnd), next.slice(to, toEnd)];
      const whole = [
        { removed: true, added: false, value: gone },
        { removed: false, added: true, value: come },
      ];
      for (const { removed, added, value } of diffArrays(gone, come, { maxEditLength: MOST_CHANGES }) ??
        whole)
        add(removed ? '-' : added ? '+' : ' ', value);
    }
    add(' ', old.slice(fromEnd, fromEnd + 1));
    [from, to] = [fromEnd + 1, toEnd + 1];
  }
  return marked;
}

/** How much of the end that both texts share can be left out, in whole lines and with room for context. */
function sharedEnd(before: string, after: string): number {
  const most = Math.min(before.length, after.length);
  let shared = 0;
  while (
    shared < most &&
    before.charCodeAt(before.length - 1 - shared) === after.charCodeAt(after.length - 1 - shared)
  )
    shared++;
  let at = before.length - shared;
  for (let line = 0; line <= 2 * CONTEXT; line++) at = before.indexOf('\n', at) + 1 || before.length;
  return before.length - at;
}

export function hunksOf(before: string, after: string): Hunk[] {
  const shared = sharedEnd(before, after);
  const marked = markLines(
    linesOf(before.slice(0, before.length - shared)),
    linesOf(after.slice(0, after.length - shared)),
  );
  const hunks: Hunk[] = [];
  let [oldStart, newStart, lastShown] = [1, 1, -2];
  marked.forEach((line, at) => {
    let isShown = false;
    for (let near = at - CONTEXT; near <= at + CONTEXT; near++)
      isShown ||= (marked[near]?.[0] ?? ' ') !== ' ';
    const [isOld, isNew] = [Number(line[0] !== '+'), Number(line[0] !== '-')];
    if (isShown) {
      if (lastShown < at - 1) hunks.push({ oldStart, oldLines: 0, newStart, newLines: 0, lines: [] });
      const hunk = hunks.at(-1)!;
      hunk.lines.push(
        ...(line.endsWith('\n') ? [line.slice(0, -1)] : [line, '\\ No newline at end of file']),
      );
      hunk.oldLines += isOld;
      hunk.newLines += isNew;
      lastShown = at;
    }
    oldStart += isOld;
    newStart += isNew;
  });
  return hunks;
}
