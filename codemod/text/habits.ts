// What a text shows of how its author writes. A habit that it does not show is left out.
import type * as t from '@babel/types';
import { walk } from '../../core/syntax/walk.ts';

export interface Habits {
  quote: '"' | "'";
  semicolon: ';' | '';
  /** After the last entry of an object that spans lines. */
  trailingComma: ',' | '';
  /** After the last parameter of a list that spans lines. */
  listComma: ',' | '';
  /** Inside braces on one line. */
  braceSpace: ' ' | '';
  /** Between a method's name and its parameters. */
  nameSpace: ' ' | '';
  /** Inside parentheses. */
  parenSpace: ' ' | '';
  /** A blank line follows `super()`. */
  superGap: boolean;
  /** What a `require` is declared with. */
  keyword: 'const' | 'let' | 'var';
  /** A `@param` has a dash before its description. */
  tagDash: '- ' | '';
  /** A blank line stands before the first `@param`. */
  tagGap: boolean;
  /** An optional `@param` names its default. */
  tagDefault: boolean;
}

type Signs = { [Name in keyof Habits]: [Habits[Name], RegExp][] };

const SIGNS: Signs = {
  quote: [
    ["'", /(?:from |import |require\( ?)'|^\s*'use \w+'/gm],
    ['"', /(?:from |import |require\( ?)"|^\s*"use \w+"/gm],
  ],
  semicolon: [
    [';', /^\s*(?:import|return|const|let|this\.).*;\r?$/gm],
    ['', /^\s*(?:import|return|const|let|this\.).*[\w'")\]]\r?\n(?!\s*[.?:&|+)])/gm],
  ],
  trailingComma: [
    [',', /,\r?\n\s*[}\])]/g],
    ['', /^[ \t]*[\w$'"]+: .*[^,;{([\s]\r?\n\s*\}|,\r?\n[ \t]*[\w$]+\r?\n\s*\}/gm],
  ],
  listComma: [
    [',', /,\r?\n\s*\)/g],
    ['', /,\r?\n.*[^,;(\s]\r?\n\s*\)/g],
  ],
  braceSpace: [
    [' ', /(?:import|export|const|let|return|[(=,]) ?\{ [\w$.]/g],
    ['', /(?:import|export|const|let|return|[(,]| =) ?\{[\w$.]/g],
  ],
  nameSpace: [
    ['', /^[ \t]+(?!(?:if|for|while|switch|catch|with|function|return)\b)(?:\w+ )?[\w$]+\(.*\) \{\r?$/gm],
    [
      ' ',
      /^[ \t]+(?!(?:if|for|while|switch|catch|with|function|return|else)\b)(?:\w+ )?[\w$]+ \(.*\) \{\r?$/gm,
    ],
  ],
  parenSpace: [
    ['', /\w\([\w'"]/g],
    [' ', /\w\( [\w'"]/g],
  ],
  superGap: [
    [false, /\bsuper\(.*\);?\r?\n[ \t]*[^\s}]/g],
    [true, /\bsuper\(.*\);?\r?\n\s*\n[ \t]*[^\s}]/g],
  ],
  keyword: (['const', 'let', 'var'] as const).map((word) => [
    word,
    new RegExp(`^${word} [^=]+= ?require\\(`, 'gm'),
  ]),
  tagGap: [
    [true, /^[ \t]*\*[ \t]*\r?\n\s*\* @param/gm],
    [false, /\* [^@\s].*\r?\n\s*\* @param/g],
  ],
  tagDefault: [
    [true, /@param \{.*\} \[[\w$]+=/g],
    [false, /@param \{.*\} \[[\w$]+\]/g],
  ],
  tagDash: [
    ['', /@param \{.*\} \S+ [^-\s]/g],
    ['- ', /@param \{.*\} \S+ - /g],
  ],
};

/** More of a file would not change the vote. */
const SAMPLE = 30_000;

export function habitOf<Name extends keyof Habits>(name: Name, text: string): Habits[Name] | undefined {
  return vote(name, text.slice(0, SAMPLE / 10)) ?? vote(name, text.slice(0, SAMPLE));
}

function vote<Name extends keyof Habits>(name: Name, sample: string): Habits[Name] | undefined {
  // In a JSDoc, braces stand around a type.
  const code = name === 'braceSpace' ? sample.replace(/^\s*\/?\*.*/gm, '') : sample;
  const votes = (SIGNS[name] as [Habits[Name], RegExp][]).map(([habit, sign]) => ({
    habit,
    count: code.match(sign)?.length ?? 0,
  }));
  return votes.filter(({ count }) => count > 0).sort((one, other) => other.count - one.count)[0]?.habit;
}

/** The usual limit that the code of `texts` keeps to. Strings and comments overflow under any limit. */
export function widthOf(texts: string[]): { width: number; isKept: boolean } {
  const long = texts.flatMap((text) => text.slice(0, SAMPLE).match(/^(?=.{81})[^'"`/*\r\n]+$/gm) ?? []);
  const over = (width: number): number => long.filter(({ length }) => length > width).length;
  const width = [80, 100].find((limit) => over(limit) < 2) ?? 120;
  return { width, isKept: over(width) === 0 };
}

/** The quote of most strings, JSX attributes aside. */
export function quoteOf({ ast, text }: { ast: t.File; text: string }): Habits['quote'] | undefined {
  let [doubles, count] = [0, 0];
  walk(ast.program, (node) => {
    if (count >= 9) return false;
    // A string with a quote in it has no choice.
    if ((node.type === 'StringLiteral' || node.type === 'DirectiveLiteral') && !/['"]/.test(node.value)) {
      count++;
      if (text[node.start!] === '"') doubles++;
    }
    return node.type !== 'JSXAttribute';
  });
  return count === 0 ? undefined : doubles * 2 > count ? '"' : "'";
}
