// Which of the project's names might a rare name be a slip for?
import { addTo } from '../core/lists.ts';
import { wordsIn, wordsOfMany } from '../core/words.ts';
import { everydayNames, isPlatformWord } from '../project/index/built-ins.ts';
import type { Vocabulary } from '../project/index/vocabulary.ts';
import { areTwins, oneEdit } from '../runtime/suggest.ts';

export const SHORTEST = 6;
/** One wrong letter in a word of this length seldom gives another word. */
const LONG_WORD = 9;
/** What `oneEdit` gives for a swap, and for a wrong letter. */
const [SWAPPED, REPLACED] = [1, 3];

/** `layer` and `layerX`, `offset` and `yoffset`, or `id` and `_id`, are as a rule two names. */
export const differsAtAnEnd = (name: string, other: string): boolean =>
  name.startsWith(other) ||
  other.startsWith(name) ||
  name.endsWith(other) ||
  other === `_${name}` ||
  (name.slice(0, -1) === other.slice(0, -1) && !areTwins(name, other)) ||
  /^[_$]/.test(name) !== /^[_$]/.test(other);

/**
 * Whether one typing error gives `name` from `other`. These pairs are two names, and no slip: `Parser` and
 * `parser`, `item` and `items`, `line1` and `line2`, and by `oneEdit`, `getSize` and `setSize`.
 */
function isOneSlipFrom(name: string, other: string): boolean {
  if (name.length === other.length && name.toLowerCase() === other.toLowerCase())
    return name !== other && name[0] === other[0] && /[a-z]/.test(name) === /[a-z]/.test(other);
  const isTwin =
    Math.abs(name.length - other.length) === 1 &&
    (name.includes('_') || other.includes('_')) &&
    areTwins(name, other);
  const edit = oneEdit(name, other);
  // In a short name, only a swap is unlikely to give another.
  if (!isTwin && (name.length < SHORTEST ? edit !== SWAPPED : !edit)) return false;
  return name !== `${other}s` && other !== `${name}s` && name.replace(/\d/g, '') !== other.replace(/\d/g, '');
}

/**
 * Two hash keys for finding close names: the length with the first two letters, and with the last two, ignoring
 * case. One edit cannot change both ends of a long name, so `lenght` shares a key with `length`.
 */
function keysOf(name: string, length: number): [number, number] {
  const pair = (at: number): number => ((name.charCodeAt(at) & 31) << 5) | (name.charCodeAt(at + 1) & 31);
  return [(length << 11) | pair(0), (length << 11) | 1024 | pair(name.length - 2)];
}

/**
 * Gives variant spellings one form, so that neither is a slip for the other: `behaviour`, `cancelled`,
 * `serialise`, `licence` and `adaptor` become American, and `referrer` becomes HTTP's `referer`.
 */
const respelled = (word: string): string =>
  word
    .replace(/our(?=$|s$|ed$|ite)/, 'or')
    .replace(/(?<=[aeiou])(ll|rr)(?=(ed|er|ing)s?$)/, (pair) => pair[0]!)
    .replace(/(?<=[iy])s(?=(e[dr]?|ing|ation)s?$)/, 'z')
    .replace(/ence$/, 'ense')
    .replace(/ptor$/, 'pter');

/** False only where `isGarbled` would be. It needs no other file, so rules ask it first. */
export const mayBeGarbled = (name: string): boolean => !wordsIn(name).every(isPlatformWord);

export class Slips {
  private names?: Map<number, string[]>;
  private words?: Set<string>;

  constructor(private readonly vocabulary: Vocabulary) {}

  private isWord(word: string): boolean {
    return isPlatformWord(word) || (this.words ??= wordsOfMany(this.vocabulary.all.keys(), 2)).has(word);
  }

  /**
   * Whether the slip gives something that is no word, as `activiy` for `activity`. `ruleId` for `roleId` does
   * not, and neither does a twin, such as `userid` for `userId`.
   */
  isGarbled(name: string, other: string): boolean {
    const [words, meant] = [wordsIn(name), wordsIn(other).map(respelled)];
    // `txBytes` beside `rxBytes` has another abbreviation.
    const mayBeAnother = (word: string): boolean =>
      oneEdit(name, other) === REPLACED && (words.length === 1 ? word.length < LONG_WORD : word.length <= 3);
    return (
      !areTwins(name, other) &&
      words.some((word) => !meant.includes(respelled(word)) && !mayBeAnother(word) && !this.isWord(word))
    );
  }

  private listNames(): Map<number, string[]> {
    const names = new Map<number, string[]>();
    for (const name of new Set([...this.vocabulary.all.keys(), ...everydayNames()]))
      if (name.length >= SHORTEST - 1) for (const key of keysOf(name, name.length)) addTo(names, key, name);
    return names;
  }

  /** The project's names and the everyday ones that are one slip from `name`, those in the most files first. */
  meantBy(name: string): string[] {
    const names = (this.names ??= this.listNames());
    const meant = new Set<string>();
    for (const key of [-1, 0, 1].flatMap((more) => keysOf(name, name.length + more)))
      for (const other of names.get(key) ?? []) if (isOneSlipFrom(name, other)) meant.add(other);
    const spread = (other: string): number => this.vocabulary.all.get(other)?.files.length ?? 0;
    return [...meant].sort((one, other) => spread(other) - spread(one));
  }
}
