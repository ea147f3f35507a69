import type * as t from '@babel/types';
import type { Range } from '../text/edits.ts';
import type { Source } from '../text/source.ts';
import { columns, quoted, type Style } from '../text/style.ts';

export interface MacroCall {
  /** `ivar`, `ivar.arg` or `ivar.kwarg`, as the file spells it. */
  callee: string;
  from?: string;
  value?: { range: Range; node: t.Node };
}

/** The call on one line if it fits behind `lead`, else with an option on each line. */
export function writeMacro(
  { callee, from, value }: MacroCall,
  lead: string,
  source: Source,
  style: Style,
): string {
  const { indent, lineEnd, parenSpace, braceSpace } = style;
  const inner = indent + style.unit;
  const options = from === undefined ? [] : [`from: ${quoted(from, style)}`];
  if (value) {
    // A value that began on a line of its own did so because it is long.
    const ownLine = !style.inline && source.startsLine(value.range.start);
    const text = source.reindent(value.range, ownLine ? inner + style.unit : inner, value.node);
    const fits = !/[\r\n]/.test(text) && columns(`${inner}value: ${text},`) <= style.width;
    options.push(ownLine && !fits ? `value:${lineEnd}${inner}${style.unit}${text}` : `value: ${text}`);
  }
  if (options.length === 0) return `${callee}()`;
  const short = `${callee}(${parenSpace}{${braceSpace}${options.join(', ')}${braceSpace}}${parenSpace})`;
  if (style.inline || (!/[\r\n]/.test(short) && columns(`${indent}${lead}${short};`) <= style.width))
    return short;
  const lines = options.map((option) => lineEnd + inner + option).join(',');
  return `${callee}(${parenSpace}{${lines}${style.trailingComma}${lineEnd}${indent}}${parenSpace})`;
}
