// JSDoc comments, as far as parameters and fields go.
import type * as t from '@babel/types';

export interface ParameterTag {
  /** With its path, as in `options.limit`. */
  name: string;
  type?: string;
  /** It may be left out, and the tag names no default. */
  isOptional: boolean;
  description: string[];
}

export interface Doc {
  /** The lines of everything but the `@param` tags, without their stars. */
  rest: string[];
  parameters: ParameterTag[];
}

/** Splits `{type} more` at the brace that closes the type. */
export function splitType(text: string): [type: string | undefined, more: string] {
  let depth = 0;
  for (let at = 0; text.startsWith('{') && at < text.length; at++) {
    depth += text[at] === '{' ? 1 : text[at] === '}' ? -1 : 0;
    if (depth === 0) return [text.slice(1, at), text.slice(at + 1).trimStart()];
  }
  return [undefined, text];
}

function readTag(text: string): ParameterTag | undefined {
  const [type, more] = splitType(text);
  const match = /^(?:\[\s*([\w$.]+)\s*(=(?:[^[\]]|\[[^\]]*\])*)?\]|([\w$.]+))\s*(?:- )?([^]*)$/.exec(more);
  if (!match) return undefined;
  const [, bracketed, initial, plain, description] = match;
  return {
    name: bracketed ?? plain!,
    type: type?.replace(/=$/, ''),
    isOptional: !initial && Boolean(bracketed || type?.endsWith('=')),
    description: trimLines(description!.split('\n')),
  };
}

export function trimLines(lines: string[]): string[] {
  return lines.slice(Math.max(0, lines.findIndex(Boolean)), lines.findLastIndex(Boolean) + 1);
}

export function readDoc({ type, value }: t.Comment): Doc | undefined {
  if (type !== 'CommentBlock' || !/^\*(?!\*)/.test(value)) return undefined;
  const lines = value.split(/\r\n?|\n/).map((line) => line.replace(/^\s*\*? ?/, '').trimEnd());
  const doc: Doc = { rest: [], parameters: [] };
  for (const block of lines.join('\n').split(/\n(?=\s*@\w)/)) {
    const text = /^\s*@(?:param|arg|argument)\s+([^]*)/.exec(block)?.[1];
    const tag = text === undefined ? undefined : readTag(text);
    if (tag) doc.parameters.push(tag);
    else doc.rest.push(...block.split('\n'));
  }
  return { ...doc, rest: trimLines(doc.rest) };
}

/** `string | null` for `string` and `null`. A type that already allows `extra` is returned as it is. */
export function either(type: string, extra: string): string {
  if (
    new RegExp(`\\b${extra}\\b|^(\\*|any|unknown)$`).test(type) ||
    (extra === 'null' && /^\?|\?$/.test(type))
  )
    return type;
  return `${/=>|\?.*:|^function/.test(type) ? `(${type})` : type} | ${extra}`;
}

/** `lineStart` is a line end with the indentation that follows it. */
export function writeDoc(lines: string[], lineStart: string, isSpread = lines.length > 1): string {
  if (!isSpread) return `/** ${lines[0]} */`;
  return `/**${lines.map((line) => `${lineStart} * ${line}`.trimEnd()).join('')}${lineStart} */`;
}
