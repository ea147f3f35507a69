// What becomes of the text of the macros' members, and of the plain fields that move.
import type * as t from '@babel/types';
import { keepsField } from '../../core/expand/members.ts';
import type { Turn } from '../../core/expand/schedule.ts';
import type { ClassShape } from '../../core/read/class.ts';
import { type Declaration, isSet } from '../../core/read/declaration.ts';
import { isIdentifierName } from '../../core/syntax/build.ts';
import { keyName } from '../../core/syntax/expressions.ts';
import { type Field, isField } from '../../core/syntax/members.ts';
import { typeText } from '../plan/overload.ts';
import { gap } from '../text/block.ts';
import type { Source } from '../text/source.ts';
import { quoted, type Style, terminator } from '../text/style.ts';

export interface Layout {
  shape: ClassShape;
  turns: Turn[];
  source: Source;
  style: Style;
  /** Types stay as `declare` fields, which define nothing. */
  declares: boolean;
}

/** Where the `=` of a field stands. */
export function valueStart(field: Field, source: Source): number {
  return source.skipSpaceBack(source.find('=', (field.typeAnnotation ?? field.key).end!));
}

function writeAccessors({ name, reader, writer, member }: Declaration, { source, style }: Layout): string[] {
  const type = typeText(member, source);
  const annotation = type ? `: ${type}` : '';
  const method = (head: string, statement: string): string =>
    `${head} {${gap(style, style.indent + style.unit)}${statement}${style.semicolon}${gap(style, style.indent)}}`;
  return [
    ...(reader ? [method(`get ${name.slice(1)}()${annotation}`, `return this.${name}`)] : []),
    ...(writer ? [method(`set ${name.slice(1)}(value${annotation})`, `this.${name} = value`)] : []),
  ];
}

function writeField(declaration: Declaration, layout: Layout): string[] {
  const { source, style, turns, shape } = layout;
  const { name, member } = declaration;
  const isDefined = keepsField(declaration, turns);
  const isTyped = source.typescript || (isField(member) && Boolean(member.typeAnnotation));
  if (!isDefined && !isTyped) return [];
  const prefix = !isDefined && (layout.declares || !isSet(declaration)) ? 'declare ' : '';
  if (isField(member)) {
    const head = source.text.slice(member.start!, valueStart(member, source));
    return [`${prefix ? prefix + head.replace(/\boverride /, '') : head};`];
  }
  if (shape.node.body.body.some((other) => isField(other) && keyName(other) === name)) return [];
  const key = name.startsWith('#') || isIdentifierName(name) ? name : quoted(name, style);
  return [`${prefix}${key}${source.typescript && !isSet(declaration) ? ': unknown' : ''};`];
}

/** The members that take the place of the macros in `member`. */
export function remainsOf(member: t.Node, layout: Layout): string[] {
  const { shape, source, style } = layout;
  const next = shape.node.body.body.find(({ start }) => start! > member.start!);
  const ending = terminator(style, next && source.slice(next));
  return shape.declarations
    .filter((declaration) => declaration.member === member)
    .flatMap((declaration) => [
      ...writeField(declaration, layout).map((text) =>
        ending || /\b(get|set|static);$/.test(text) ? text : text.slice(0, -1),
      ),
      ...writeAccessors(declaration, layout),
    ]);
}
