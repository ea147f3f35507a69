import type * as t from '@babel/types';
import { keyName } from '../syntax/expressions.ts';
import { isInstanceField, parameterName } from '../syntax/members.ts';
import type { ClassShape } from './class.ts';

/** The public names that a class declares without a macro: fields, and TypeScript's signatures and parameter properties. */
export function listPlainFields({
  node,
  declarations,
  constructorNode,
}: ClassShape): { name: string; place: t.Node }[] {
  const places = new Map<string | undefined, t.Node | undefined>(
    declarations.map(({ name }) => [name, undefined]),
  );
  const add = (name: string | undefined, place: t.Node): void =>
    void (places.has(name) || places.set(name, place));
  for (const member of node.body.body) {
    const isSignature = member.type === 'TSDeclareMethod' && !member.static && member.kind !== 'constructor';
    if (isInstanceField(member) || isSignature) add(keyName(member), member.key);
  }
  for (const parameter of constructorNode?.params ?? [])
    if (parameter.type === 'TSParameterProperty') add(parameterName(parameter), parameter.parameter);
  return [...places].flatMap(([name, place]) =>
    name !== undefined && place && !name.startsWith('#') ? { name, place } : [],
  );
}
