import type * as t from '@babel/types';
import { ignoredLines } from '../read/ignore.ts';

/** What the listing of references needs from a file's text. */
export interface FileText {
  ignoredLines: Set<number>;
  /** Those, and the lines whose errors TypeScript is told to expect. */
  silentLines: Set<number>;
  /** The lines that a JSDoc with a type stands on or above. */
  typedLines: Set<number>;
  /** The same for a JSDoc with `@this`. */
  thisLines: Set<number>;
}

/** `text` may be empty, for a tree that came without it. */
export function readFileText(comments: t.Comment[] | null | undefined, text: string): FileText {
  const linesWith = (tag: RegExp): Set<number> => {
    const lines = new Set<number>();
    for (const { value, loc } of comments ?? [])
      if (loc && value.startsWith('*') && tag.test(value)) lines.add(loc.end.line).add(loc.end.line + 1);
    return lines;
  };
  const ignored = ignoredLines(comments, text);
  const expected = (comments ?? []).flatMap(({ value, loc }) =>
    loc && /^\s*@ts-expect-error/.test(value) ? loc.end.line + 1 : [],
  );
  return {
    ignoredLines: ignored,
    silentLines: new Set([...ignored, ...expected]),
    typedLines: linesWith(/@(type|member|private|protected|public)\b/),
    thisLines: linesWith(/@this\b/),
  };
}
