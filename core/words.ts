// The words that names are made of.

/** `['max', 'url', 'length']` for `maxURLLength`. */
export const wordsIn = (name: string): string[] =>
  (name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? []).map((word) => word.toLowerCase());

/**
 * The words that occur in at least `least` of `names`. Names that differ only in a final capital count once, or
 * `fippedX` and `fippedY` would make a word of the typo `fipped`.
 */
export function wordsOfMany(names: Iterable<string>, least: number): Set<string> {
  const counts = new Map<string, number>();
  for (const name of new Set([...names].map((one) => one.replace(/(?<=[a-z])[A-Z]$/, 'X'))))
    for (const word of wordsIn(name)) counts.set(word, (counts.get(word) ?? 0) + 1);
  return new Set([...counts].filter(([, count]) => count >= least).map(([word]) => word));
}
