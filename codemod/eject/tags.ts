// The JSDoc of a new constructor: the fields' `@type`s become its `@param` tags again.
import type * as t from '@babel/types';
import type { ClassShape } from '../../core/read/class.ts';
import { codeAround, type Declaration } from '../../core/read/declaration.ts';
import { valueOf } from '../../core/read/macro.ts';
import { matchFallback } from '../idioms.ts';
import type { FileFacts } from '../plan/facts.ts';
import { readDoc, splitType, writeDoc } from '../../core/read/jsdoc.ts';
import { type Line, writeAbove } from '../text/block.ts';
import type { Comment, Source } from '../text/source.ts';
import type { Style } from '../text/style.ts';

export interface Documented extends Line {
  declaration?: Declaration;
}

/** A JSDoc that holds a description, a `@type` and nothing else. */
function readFieldDoc(comment: t.Comment | undefined): { type: string; description: string[] } | undefined {
  const doc = comment && readDoc(comment);
  const at = doc?.rest.findIndex((line) => line.startsWith('@')) ?? -1;
  const [type, more] = splitType(
    doc?.rest
      .slice(at)
      .join('\n')
      .replace(/^@type /, '') ?? '',
  );
  return at >= 0 && type && !more && doc!.parameters.length === 0
    ? { type, description: doc!.rest.slice(0, at) }
    : undefined;
}

function writeTag({ declaration, above }: Documented, from: string, source: Source, style: Style): string[] {
  const { type, description } = readFieldDoc(above.pop())!;
  const { initial } = declaration!;
  const given = initial && source.slice(valueOf(initial.entry));
  const fallback = declaration!.inner && matchFallback(codeAround(declaration!)!)?.otherwise;
  const isNull = given === 'null' || fallback?.type === 'NullLiteral';
  const plain = type.replace(isNull ? / \| null$/ : / \| undefined$/, '').replace(/^\((.*=>.*)\)$/, '$1');
  const isOptional = Boolean(given || fallback) || plain !== type;
  const name = !isOptional
    ? from
    : given && style.tagDefault && !/[\r\n]/.test(given)
      ? `[${from}=${given}]`
      : `[${from}]`;
  const [first, ...others] = description;
  return [`@param {${plain}} ${name}${first ? ` ${style.tagDash}${first}` : ''}`, ...others];
}

/**
 * The comments above a new constructor, which it takes from the `lines` of its body. A comment that a blank
 * line sets apart from the first ivar describes the call, not that ivar.
 */
export function takeConstructorComments(
  lines: Documented[],
  shape: ClassShape,
  renamed: Map<string, string>,
  facts: FileFacts,
  style: Style,
): string {
  const { source, task } = facts;
  const { above } = lines[0]!;
  const apart = above.splice(
    0,
    above.findLastIndex(({ end }) => source.hasBlankLine(end, source.skipSpace(end))) + 1,
  );
  const isArgument = ({ declaration }: Documented): boolean => Boolean(declaration?.init);
  // A library keeps a constructor that has tags, and values with a `@type` show that the statements had theirs.
  const hadTags =
    !task.inLibrary &&
    shape.signature.keywords.length === 0 &&
    lines.some(isArgument) &&
    lines.every((line) => Boolean(readFieldDoc(line.above.at(-1))) === isArgument(line));
  const lineStart = style.lineEnd + style.indent;
  const write = (comments: Comment[]): string =>
    writeAbove(source, comments, style.indent, style).trimEnd() + (comments.length > 0 ? lineStart : '');
  if (!hadTags) return write(apart);

  const tags = shape.signature.positional.flatMap(({ name, declarations }) =>
    lines
      .filter(({ declaration }) => declarations.includes(declaration!))
      .flatMap((line) => writeTag(line, renamed.get(name!) ?? name!, source, style)),
  );
  const rest = apart.at(-1) && readDoc(apart.at(-1)!) ? readDoc(apart.pop()!)!.rest : [];
  const found = rest.findIndex((line) => /^@(?!construct|class)/.test(line));
  const at = found < 0 ? rest.length : found;
  const blank = style.tagGap && rest[at - 1] && !rest[at - 1]!.startsWith('@') ? [''] : [];
  return (
    write(apart) +
    writeDoc([...rest.slice(0, at), ...blank, ...tags, ...rest.slice(at)], lineStart, true) +
    lineStart
  );
}
