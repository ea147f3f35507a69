import type * as t from '@babel/types';
import { keyName, takesName } from '../syntax/expressions.ts';
import { isField } from '../syntax/members.ts';
import { isFunction } from '../syntax/names.ts';

/** A method, field or function that has its owner as `this`. `within` is the name of the method or accessor. */
export interface OwnCode {
  holder: t.Node;
  within?: string;
  /** It may be called on another object. */
  isLoose?: boolean;
  /** Its `this` is a guess, as for the function in `save: debounce(function () {})`. */
  isGuessed?: boolean;
}

/** `@this {Router}` in its JSDoc, or TypeScript's `this: Router`. */
export function declaresThis(holder: t.Node, thisLines: Set<number>): boolean {
  const first = isFunction(holder) ? holder.params[0] : undefined;
  const annotation = first?.type === 'Identifier' && first.name === 'this' ? first.typeAnnotation : undefined;
  if (annotation?.type === 'TSTypeAnnotation') return annotation.typeAnnotation.type === 'TSTypeReference';
  return thisLines.has(holder.loc?.start.line ?? 0);
}

export const isStatic = (member: t.Node): boolean =>
  member.type === 'StaticBlock' || ('static' in member && Boolean(member.static));

/** Of a class's member, or an object literal's method. */
export function codeOfMember(member: t.Node): OwnCode {
  const isNamed = isField(member) ? member.value && takesName(member.value) : isFunction(member);
  const within = isNamed && 'key' in member ? keyName(member) : undefined;
  return { holder: member, within };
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
