// The source map of a compiled file.
import type { BabelFileResult } from '@babel/core';
import type { ParserOptions } from '@babel/parser';
import { decode, encode } from '@jridgewell/sourcemap-codec';
import { withoutName } from '../source-maps.ts';
import { mapExactly } from './mappings.ts';

const LINE_BREAK = /\r\n?|[\n\u2028\u2029]/;

/** Node decodes every map at every start, so this keeps only the places at which a stack frame can stand. */
function forStackTraces(code: string, mappings: string): string {
  const lines = code.split(LINE_BREAK);
  return encode(
    decode(mappings).map((segments, line) =>
      segments.filter(([column]) => /[^\s;,)\]}]/.test(lines[line]![column] ?? '')).map(withoutName),
    ),
  );
}

/** `covered` holds the parser's options if V8 is recording coverage, which needs an exact map. */
export function withMap(
  { code: generated, map }: BabelFileResult,
  original: string,
  covered: ParserOptions | undefined,
): { source: string; map: string } {
  const { code, mappings } = covered
    ? mapExactly(generated!, map!.mappings, original, covered)
    : { code: generated, mappings: forStackTraces(generated!, map!.mappings) };
  const slim = { ...map, mappings, names: [], sourcesContent: covered && map!.sourcesContent };
  return { source: code!, map: JSON.stringify(slim) };
}
