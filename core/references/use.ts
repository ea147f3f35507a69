import type * as t from '@babel/types';
import type { Access } from '../../runtime/references.ts';
import { isCallOf, isIdentifier, isWrapper } from '../syntax/expressions.ts';

function isAbsence(node: t.Node): boolean {
  if (node.type === 'UnaryExpression') return node.operator === 'void';
  return node.type === 'NullLiteral' || node.type === 'BooleanLiteral' || isIdentifier(node, 'undefined');
}

/** How the code around `reference` uses it. `ancestors` ends with its parent. */
export function accessOf(reference: t.Node, ancestors: t.Node[], depth = ancestors.length - 1): Access {
  const parent = ancestors[depth];
  if (!parent) return 'read';
  if (isWrapper(parent)) return accessOf(parent, ancestors, depth - 1);
  switch (parent.type) {
    case 'AssignmentExpression':
      if (parent.left !== reference) return 'read';
      if (parent.operator === '=') return 'write';
      return parent.operator === '??=' || parent.operator === '||='
        ? 'fill'
        : parent.operator === '&&='
          ? 'test'
          : 'read';
    case 'AssignmentPattern':
    case 'ForInStatement':
    case 'ForOfStatement':
      return parent.left === reference ? 'write' : 'read';
    case 'ArrayPattern':
    case 'RestElement':
      return 'write';
    case 'ObjectProperty':
      return parent.value === reference && ancestors[depth - 1]?.type === 'ObjectPattern' ? 'write' : 'read';
    case 'IfStatement':
    case 'ConditionalExpression':
    case 'WhileStatement':
    case 'DoWhileStatement':
    case 'ForStatement':
      return parent.test === reference ? 'test' : 'read';
    case 'UnaryExpression':
      return ['!', 'typeof', 'delete'].includes(parent.operator) ? 'test' : 'read';
    case 'LogicalExpression':
      return parent.left === reference ? 'test' : accessOf(parent, ancestors, depth - 1);
    case 'BinaryExpression':
      if (parent.operator === 'instanceof') return parent.left === reference ? 'test' : 'read';
      return /^[!=]=/.test(parent.operator) && (isAbsence(parent.left) || isAbsence(parent.right))
        ? 'test'
        : 'read';
    case 'OptionalMemberExpression':
      return parent.optional && parent.object === reference ? 'test' : 'read';
    case 'OptionalCallExpression':
      return parent.optional && parent.callee === reference ? 'test' : 'read';
    case 'CallExpression':
      return isIdentifier(parent.callee, 'Boolean') || isCallOf(parent, 'Array', 'isArray') ? 'test' : 'read';
    default:
      return 'read';
  }
}
