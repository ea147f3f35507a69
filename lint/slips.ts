// The names of a project that a rare name may be a slip for.
import { addTo } from '../core/lists.ts';
import { platformNames } from '../project/index/built-ins.ts';
import type { Vocabulary } from '../project/index/vocabulary.ts';
import { areTwins, oneEdit } from '../runtime/suggest.ts';

export const SHORTEST = 6;
/** What `oneEdit` gives for a wrong letter. */
const REPLACED = 3;

/** `['max', 'url', 'length']` for `maxURLLength`. */
export const wordsIn = (name: string): string[] =>
  (name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? []).map((word) => word.toLowerCase());

/** Leading capitals, a letter or sign at either end, and a digit make another name. `oneEdit` knows `get` and `set`. */
function isOneSlipFrom(name: string, other: string): boolean {
  if (name.toLowerCase() === other.toLowerCase())
    return name !== other && name[0] === other[0] && /[a-z]/.test(name) === /[a-z]/.test(other);
  const differAtEnd =
    name.startsWith(other) || other.startsWith(name) || name.slice(0, -1) === other.slice(0, -1);
  const differAtStart =
    name.endsWith(other) || /^[_$]/.test(name) !== /^[_$]/.test(other) || other === `_${name}`;
  return (
    oneEdit(name, other) > 0 &&
    !differAtEnd &&
    !differAtStart &&
    name.replace(/\d/g, '') !== other.replace(/\d/g, '')
  );
}

/** One edit leaves the first two letters of a long name as they are, or the last two. */
function keysOf(name: string, length: number): string[] {
  const lower = name.toLowerCase();
  return [`${lower.slice(0, 2)}${length}`, `${length}${lower.slice(-2)}`];
}

export class Slips {
  private readonly names = new Map<string, string[]>();
  private words?: Map<string, number>;

  constructor(private readonly vocabulary: Vocabulary) {
    for (const name of vocabulary.all.keys())
      if (name.length >= SHORTEST - 1)
        for (const key of keysOf(name, name.length)) addTo(this.names, key, name);
  }

  /** Whether several names of the project or the platform have `word` as a part. */
  private isWord(word: string): boolean {
    if (!this.words) {
      this.words = new Map();
      for (const name of [...this.vocabulary.all.keys(), ...platformNames()])
        for (const one of new Set(wordsIn(name))) this.words.set(one, (this.words.get(one) ?? 0) + 1);
    }
    return (this.words.get(word) ?? 0) > 1;
  }

  /** Whether the words that `other` lacks are none. `rule_id` beside `role_id`, or `userid` beside `userId`, is no such. */
  isGarbled(name: string, other: string): boolean {
    const [words, meant] = [wordsIn(name), wordsIn(other)];
    const isAnotherWord = words.length === 1 && oneEdit(name, other) === REPLACED;
    return (
      !areTwins(name, other) &&
      !isAnotherWord &&
      words.some((word) => !meant.includes(word) && !this.isWord(word))
    );
  }

  /** Of all the project's names, the most widespread first. */
  meantBy(name: string): string[] {
    const near = [-1, 0, 1]
      .flatMap((more) => keysOf(name, name.length + more))
      .flatMap((key) => this.names.get(key) ?? []);
    const spread = (other: string): number => this.vocabulary.all.get(other)!.files.length;
    return [...new Set(near.filter((other) => isOneSlipFrom(name, other)))].sort(
      (one, other) => spread(other) - spread(one),
    );
  }
}
