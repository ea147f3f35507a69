// What a class's constructor and fields do with the instance.
import type * as t from '@babel/types';
import { type ClassShape, isModel } from '../../core/read/class.ts';
import {
  assignedEntries,
  calleeOf,
  isIdentifier,
  isMember,
  isSuperCall,
  keyName,
  memberName,
  ownMemberName,
  usesThis,
} from '../../core/syntax/expressions.ts';
import { isInstanceField } from '../../core/syntax/members.ts';
import { contains, walkSharingThis } from '../../core/syntax/walk.ts';
import type { Construction } from './summary.ts';

const mayGiveArguments = (node: t.Node): boolean =>
  isIdentifier(node, 'arguments') || isIdentifier(node, 'eval');

export function readConstruction(shape: ClassShape): Construction {
  const { node, constructorNode, declarations } = shape;
  const touched = new Set(declarations.map(({ name }) => name));
  let leaks =
    isModel(shape) || declarations.some(({ initial }) => initial?.usesThis && initial.kind === 'factory');

  const visit = (inner: t.Node): boolean => {
    const name = ownMemberName(inner);
    const entries = assignedEntries(inner);
    if (name !== undefined) touched.add(name);
    for (const entry of entries ?? []) {
      touched.add(keyName(entry)!);
      walkSharingThis(entry.value, visit);
    }
    if (name !== undefined || entries || leaks) return false;
    if (isSuperCall(inner)) {
      for (const argument of (inner as t.CallExpression).arguments) walkSharingThis(argument, visit);
      return false;
    }
    leaks =
      inner.type === 'ThisExpression' ||
      inner.type === 'Super' ||
      (inner.type === 'ArrowFunctionExpression' && usesThis(inner)) ||
      (inner.type === 'ReturnStatement' && Boolean(inner.argument)) ||
      (isMember(inner) && memberName(inner) === 'prototype') ||
      ownMemberName(calleeOf(inner) ?? inner) !== undefined;
    return inner.type !== 'ArrowFunctionExpression';
  };
  for (const field of node.body.body.filter(isInstanceField))
    if (field.value) walkSharingThis(field.value, visit);
  for (const code of constructorNode ? [...constructorNode.params, constructorNode.body] : [])
    walkSharingThis(code, visit);
  const hasParameters = Boolean(constructorNode?.params.length);
  const readsArguments =
    hasParameters || Boolean(constructorNode && contains(constructorNode, mayGiveArguments));
  return { leaks, touched: [...touched], hasParameters, readsArguments };
}
