// Puts compiled code in place of parts of a text, with one source map for the whole.
import { decode, encode, type SourceMapSegment } from '@jridgewell/sourcemap-codec';
import { withoutName } from '../source-maps.ts';
import type { Compiled } from './transform.ts';

export interface Replacement {
  start: number;
  end: number;
  /** Made with its lines retained, from a text in which all before `start` was blank. */
  compiled: Compiled;
}

interface Part {
  code: string;
  lines: SourceMapSegment[][];
}

const countLines = (text: string): number => text.split('\n').length;

/** The user's own text, with a mapping for each word. */
function copied(text: string, start: number, end: number): Part {
  const before = text.slice(0, start).split('\n');
  const code = text.slice(start, end);
  const lines = code.split('\n').map((line, at) => {
    const offset = at === 0 ? before.at(-1)!.length : 0;
    return [...line.matchAll(/\w+|\S/g)].map(({ index }): SourceMapSegment => [
      index,
      0,
      before.length - 1 + at,
      offset + index,
    ]);
  });
  return { code, lines };
}

/**
 * The compiled script, padded to the number of lines that it replaces. The template below it then keeps its line
 * numbers, even for a compiler that ignores our map.
 */
function replaced(text: string, { start, end, compiled }: Replacement): Part {
  const all = compiled.code.split('\n');
  const firstCode = all.findIndex((line) => line.trim());
  const skipped = Math.min(countLines(text.slice(0, start)) - 1, Math.max(0, firstCode));
  const length = Math.max(all.length - skipped, countLines(text.slice(start, end)));
  const mappings = decode(compiled.map.mappings);
  return {
    code: Array.from({ length }, (_, at) => all[skipped + at] ?? '').join('\n'),
    lines: Array.from({ length }, (_, at) => (mappings[skipped + at] ?? []).map(withoutName)),
  };
}

export function splice(path: string, text: string, replacements: Replacement[]): Compiled {
  let code = '';
  const lines: SourceMapSegment[][] = [[]];
  const append = ({ code: added, lines: [first = [], ...rest] }: Part): void => {
    const column = code.length - code.lastIndexOf('\n') - 1;
    for (const [at, ...origin] of first) lines.at(-1)!.push([at + column, ...origin] as SourceMapSegment);
    lines.push(...rest);
    code += added;
  };
  let done = 0;
  for (const replacement of replacements) {
    append(copied(text, done, replacement.start));
    append(replaced(text, replacement));
    done = replacement.end;
  }
  append(copied(text, done, text.length));
  const mappings = encode(lines);
  return {
    code,
    map: { version: 3, file: path, sources: [path], sourcesContent: [text], names: [], mappings },
  };
}
