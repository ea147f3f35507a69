// Under `isolatedDeclarations`, a later tool refuses a member whose type it would have to infer.
import type * as t from '@babel/types';
import { targetOf } from '../../core/syntax/members.ts';

const anyType = (): t.TSTypeAnnotation => ({
  type: 'TSTypeAnnotation',
  typeAnnotation: { type: 'TSAnyKeyword' },
});

const isGenerated = (node: t.Node): boolean => node.start === undefined;

/** Gives a type to the getters and parameters that expansion has added to a TypeScript class. */
export function annotateGenerated({ body }: t.Class): void {
  for (const member of body.body) {
    if (member.type !== 'ClassMethod') continue;
    if (member.kind === 'get' && isGenerated(member)) member.returnType ??= anyType();
    for (const target of member.params.map(targetOf).filter(isGenerated))
      (target as t.Identifier).typeAnnotation ??= anyType();
  }
}
