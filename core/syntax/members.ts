import type * as t from '@babel/types';
import * as b from './build.ts';

export type Member = t.ClassBody['body'][number];
export type Field = t.ClassProperty | t.ClassPrivateProperty | t.ClassAccessorProperty;

export function isClass(node: t.Node): node is t.Class {
  return node.type === 'ClassDeclaration' || node.type === 'ClassExpression';
}

export function isField(node: t.Node): node is Field {
  return (
    node.type === 'ClassProperty' ||
    node.type === 'ClassPrivateProperty' ||
    node.type === 'ClassAccessorProperty'
  );
}

export function isInstanceField(node: t.Node): node is Field {
  return isField(node) && !node.static;
}

/** `declare x` and `abstract x` exist for the type checker alone. */
export function isTypeOnly(field: Field): boolean {
  return field.type !== 'ClassPrivateProperty' && Boolean(field.declare || field.abstract);
}

export function isDecorated(node: t.Node): boolean {
  return 'decorators' in node && Boolean(node.decorators?.length);
}

export function constructorOf(node: t.Class): t.ClassMethod | undefined {
  return node.body.body.find(
    (member): member is t.ClassMethod => member.type === 'ClassMethod' && member.kind === 'constructor',
  );
}

/** Writes out the constructor that a class without one has. */
export function addConstructor(node: t.Class): t.ClassMethod {
  const body = node.superClass ? [b.statement(b.superCall([b.spread(b.id('arguments'))]))] : [];
  const constructor = b.method('constructor', 'constructor', [], body);
  node.body.body.push(constructor);
  return constructor;
}

/** What a parameter or pattern entry binds, without its default and its TypeScript modifiers. */
export function targetOf(node: t.Node): t.Node {
  if (node.type === 'TSParameterProperty') return targetOf(node.parameter);
  return node.type === 'AssignmentPattern' ? node.left : node;
}

export function defaultOf(node: t.Node): t.Expression | undefined {
  if (node.type === 'TSParameterProperty') return defaultOf(node.parameter);
  return node.type === 'AssignmentPattern' ? node.right : undefined;
}

export function parameterName(node: b.Parameter | t.Node): string | undefined {
  const target = targetOf(node);
  return target.type === 'Identifier' ? target.name : undefined;
}

export function overloadsOf(node: t.Class): t.TSDeclareMethod[] {
  return node.body.body.filter(
    (member) => member.type === 'TSDeclareMethod' && member.kind === 'constructor',
  ) as t.TSDeclareMethod[];
}
