import type * as t from '@babel/types';

const IGNORE = /^[\s*]*ivar-ignore(?![\w-])/;

/** The lines that follow an `// ivar-ignore`. Further comment lines in between are passed over. */
export function ignoredLines(comments: t.Comment[] | null | undefined, code: string): Set<number> {
  const lines = new Set<number>();
  if (code && !code.includes('ivar-ignore')) return lines;
  let pending = -1;
  for (const { value, loc, start } of comments ?? []) {
    const continues =
      loc?.start.line === pending && code.slice(start! - loc.start.column, start).trim() === '';
    if (!loc || !(continues || IGNORE.test(value))) continue;
    pending = loc.end.line + 1;
    lines.add(pending);
  }
  return lines;
}

export function isIgnoredClass(node: t.Class, lines: Set<number>): boolean {
  if (lines.size === 0) return false;
  return [node, node.id].some((start) => start?.loc && lines.has(start.loc.start.line));
}
