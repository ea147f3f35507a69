import type * as t from '@babel/types';
import { keyName, takesName } from '../syntax/expressions.ts';
import { isField } from '../syntax/members.ts';
import { isFunction } from '../syntax/names.ts';

/** A method, field or function that has its owner as `this`. `within` is the name of the method or accessor. */
export interface OwnCode {
  holder: t.Node;
  within?: string;
  isAccessor?: boolean;
}

export const isAccessor = (member: t.Node): boolean =>
  'kind' in member && (member.kind === 'get' || member.kind === 'set');

export const isStatic = (member: t.Node): boolean =>
  member.type === 'StaticBlock' || ('static' in member && Boolean(member.static));

/** Of a class's member, or an object literal's method. */
export function codeOfMember(member: t.Node): OwnCode {
  const isNamed = isField(member) ? member.value && takesName(member.value) : isFunction(member);
  const within = isNamed && 'key' in member ? keyName(member) : undefined;
  return { holder: member, within, isAccessor: isAccessor(member) };
}

export const codeOfClass = ({ body }: t.Class): OwnCode[] =>
  body.body.filter((member) => !isStatic(member)).map(codeOfMember);

export function privateNamesOf({ body }: t.Class): string[] {
  return [
    ...new Set(
      body.body.flatMap((member) =>
        'key' in member && member.key.type === 'PrivateName' && !member.static ? keyName(member)! : [],
      ),
    ),
  ];
}
