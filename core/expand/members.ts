// What remains of the class body once the macros and the moved values are gone.
import type * as t from '@babel/types';
import { groupBy } from '../lists.ts';
import { type ClassShape, isMacroStatement } from '../read/class.ts';
import type { Declaration } from '../read/declaration.ts';
import * as b from '../syntax/build.ts';
import { keyName } from '../syntax/expressions.ts';
import { type Field, isField, type Member } from '../syntax/members.ts';
import type { ClassContext } from './context.ts';
import { writePrivateAccessors } from './model.ts';
import { inheritedValues } from './redeclared.ts';
import { indexInitialisers, isPinned, type Initialiser } from './schedule.ts';

export function writeAccessors({ name, reader, writer, place }: Declaration): t.ClassMethod[] {
  const open = name.slice(1);
  const get = b.method('get', open, [], [b.returns(b.ownMember(name))]);
  const set = b.method(
    'set',
    open,
    [b.id('value')],
    [b.statement(b.assign(b.ownMember(name), b.id('value')))],
  );
  return [...(reader ? [get] : []), ...(writer ? [set] : [])].map((accessor) => b.at(place, accessor));
}

export function keepsField(declaration: Declaration, initialiser: Initialiser | undefined): boolean {
  return initialiser
    ? initialiser.define === 'field'
    : declaration.name.startsWith('#') || isPinned(declaration.member);
}

export function writeMembers(
  shape: ClassShape,
  initialisers: Initialiser[],
  context: ClassContext,
): Member[] {
  const members = shape.node.body.body;
  const initialiserOf = indexInitialisers(initialisers);
  const byMember = groupBy(shape.declarations, ({ member }): t.Node => member);
  const inherited = inheritedValues(shape);
  const layout = (): t.Expression => b.call(context.layout(), []);
  const guarded = new Set(
    shape.declarations.filter(({ managed, name }) => managed && name.startsWith('#')).map(({ name }) => name),
  );
  const bare = (field: Field, value?: t.Expression): Field => {
    field.value = value ?? (context.typed && field.type === 'ClassProperty' ? b.id('undefined') : null);
    if ('definite' in field) field.definite = false;
    return field;
  };
  const remainsOf = (declaration: Declaration): Member[] => {
    const { member, name } = declaration;
    if (guarded.has(name))
      return [...writePrivateAccessors(declaration, context), ...writeAccessors(declaration)];
    const isWritten =
      member.type === 'StaticBlock' && members.some((other) => isField(other) && keyName(other) === name);
    const field = member.type === 'StaticBlock' ? b.field(name) : member;
    return [
      ...(keepsField(declaration, initialiserOf.get(declaration)) && !isWritten
        ? [bare(field, inherited(declaration, layout))]
        : []),
      ...writeAccessors(declaration),
    ];
  };

  return members.flatMap((member): Member[] => {
    const remains = (byMember.get(member) ?? []).flatMap(remainsOf);
    if (member.type === 'StaticBlock') {
      const others = member.body.filter((statement) => !isMacroStatement(statement, shape));
      if (others.length === member.body.length) return [member];
      member.body = others;
      return others.length > 0 ? [...remains, member] : remains;
    }
    if (byMember.has(member)) return remains;
    if (member.type === 'ClassPrivateProperty' && guarded.has(keyName(member)!)) return [];
    const initialiser = initialiserOf.get(member);
    if (!initialiser) return [member];
    return initialiser.define === 'field' ? [bare(initialiser.field!)] : [];
  });
}
