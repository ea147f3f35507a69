// What becomes of the text of the macros' members, and of the plain fields that move.
import type * as t from '@babel/types';
import { keepsField } from '../../core/expand/members.ts';
import type { indexInitialisers, Initialiser } from '../../core/expand/schedule.ts';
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
  initialisers: Initialiser[];
  initialiserOf: ReturnType<typeof indexInitialisers>;
  byMember: Map<t.Node, Declaration[]>;
  source: Source;
  style: Style;
  /**
   * `declare` writes a field that is there for its type alone so that it defines nothing. `undefined` does that
   * too, and gives the others a value, so that no build erases them.
   */
  bareFields: 'plain' | 'declare' | 'undefined';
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

function bareValue(field: Field, { bareFields, source }: Layout): string {
  if (bareFields !== 'undefined' || field.type !== 'ClassProperty') return '';
  return source.typescript ? ' = undefined as never' : ' = undefined';
}

function writeField(declaration: Declaration, layout: Layout): string[] {
  const { source, style, initialiserOf, shape, bareFields } = layout;
  const { name, member } = declaration;
  const isDefined = keepsField(declaration, initialiserOf.get(declaration));
  const isTyped = source.typescript || (isField(member) && Boolean(member.typeAnnotation));
  if (!isDefined && !isTyped) return [];
  const prefix = !isDefined && (bareFields !== 'plain' || !isSet(declaration)) ? 'declare ' : '';
  if (isField(member)) {
    const head = source.text.slice(member.start!, source.valueStart(member));
    return [`${prefix ? prefix + head.replace(/\boverride /, '') : head + bareValue(member, layout)};`];
  }
  if (shape.node.body.body.some((other) => isField(other) && keyName(other) === name)) return [];
  const key = name.startsWith('#') || isIdentifierName(name) ? name : quoted(name, style);
  return [`${prefix}${key}${source.typescript && !isSet(declaration) ? ': unknown' : ''};`];
}

/** The members that take the place of `member`, which `next` follows. */
export function remainsOf(member: t.Node, next: t.Node | undefined, layout: Layout): string[] {
  const { byMember, initialiserOf, source, style } = layout;
  const ending = terminator(style, next && source.text.slice(next.start!, next.start! + 12));
  const end = (text: string): string =>
    ending || /\b(get|set|static);$/.test(text) ? text : text.slice(0, -1);
  if (initialiserOf.get(member)?.define === 'field' && isField(member))
    return [
      end(
        `${source.text.slice(member.start!, member.value ? source.valueStart(member) : member.key.end!)}${bareValue(member, layout)};`,
      ),
    ];
  return (byMember.get(member) ?? []).flatMap((declaration) => [
    ...writeField(declaration, layout).map(end),
    ...writeAccessors(declaration, layout),
  ]);
}
