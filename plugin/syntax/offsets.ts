/** How many of the ascending `offsets` lie before `position`. */
export function countBefore(offsets: number[], position: number): number {
  let [low, high] = [0, offsets.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (offsets[middle]! < position) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Tells, without searching again, whether `word` begins within a stretch of `text`. */
export function wordFinder(text: string, word: string): (start: number, end: number) => boolean {
  const offsets: number[] = [];
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) offsets.push(at);
  return (start, end) => (offsets[countBefore(offsets, start)] ?? end) < end;
}
