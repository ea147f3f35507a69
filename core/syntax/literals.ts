// Object literals, and the functions that stand in them.
import type * as t from '@babel/types';
import { unwrap } from './expressions.ts';
import { walk } from './walk.ts';

type Property = t.ObjectProperty | t.ObjectMethod;

/** The `f` of `a = b = f`. */
export const innermost = (node: t.Node): t.Node =>
  node.type === 'AssignmentExpression' ? innermost(node.right) : unwrap(node);

export const hasOwnThis = (node: t.Node): node is t.FunctionExpression =>
  node.type === 'FunctionExpression' || node.type === 'FunctionDeclaration' || node.type === 'ObjectMethod';

export const entriesOf = (node: t.Node | undefined): Property[] =>
  node?.type === 'ObjectExpression' ? node.properties.filter((entry) => entry.type !== 'SpreadElement') : [];

export const valueIn = (entry: Property): t.Node => (entry.type === 'ObjectMethod' ? entry : entry.value);

/** The values that a function may return. */
export function returnedFrom({ body }: t.Function): t.Node[] {
  if (body.type !== 'BlockStatement') return [body];
  const values: t.Node[] = [];
  walk(body, (node) => {
    if (node.type === 'ReturnStatement' && node.argument) values.push(node.argument);
    return node.type.endsWith('Statement') || node.type === 'SwitchCase' || node.type === 'CatchClause';
  });
  return values;
}
