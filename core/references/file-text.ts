import type * as t from '@babel/types';
import { ignoredLines } from '../read/ignore.ts';

/** What the listing of references needs from a file's text. */
export interface FileText {
  ignoredLines: Set<number>;
  /** The lines that a JSDoc with a type stands on or above. */
  typedLines: Set<number>;
}

/** `text` may be empty, for a tree that came without it. */
export function readFileText(comments: t.Comment[] | null | undefined, text: string): FileText {
  const typedLines = new Set<number>();
  for (const { value, loc } of comments ?? [])
    if (loc && value.startsWith('*') && /@(type|member|private|protected|public)\b/.test(value))
      typedLines.add(loc.end.line).add(loc.end.line + 1);
  return { ignoredLines: ignoredLines(comments, text), typedLines };
}
