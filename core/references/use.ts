import type * as t from '@babel/types';
import type { Use } from '../../runtime/source.ts';
import { isCallOf, isIdentifier, isWrapper } from '../syntax/expressions.ts';

function isAbsence(node: t.Node): boolean {
  if (node.type === 'UnaryExpression') return node.operator === 'void';
  return node.type === 'NullLiteral' || node.type === 'BooleanLiteral' || isIdentifier(node, 'undefined');
}

/** How the code around `reference` uses it. `ancestors` ends with its parent. */
export function useOf(reference: t.Node, ancestors: t.Node[], depth = ancestors.length - 1): Use {
  const parent = ancestors[depth];
  if (!parent) return 'r';
  if (isWrapper(parent)) return useOf(parent, ancestors, depth - 1);
  switch (parent.type) {
    case 'AssignmentExpression':
      if (parent.left !== reference) return 'r';
      if (parent.operator === '=') return 'w';
      return parent.operator === '??=' || parent.operator === '||='
        ? 'd'
        : parent.operator === '&&='
          ? 't'
          : 'r';
    case 'AssignmentPattern':
    case 'ForInStatement':
    case 'ForOfStatement':
      return parent.left === reference ? 'w' : 'r';
    case 'ArrayPattern':
    case 'RestElement':
      return 'w';
    case 'ObjectProperty':
      return parent.value === reference && ancestors[depth - 1]?.type === 'ObjectPattern' ? 'w' : 'r';
    case 'IfStatement':
    case 'ConditionalExpression':
    case 'WhileStatement':
    case 'DoWhileStatement':
    case 'ForStatement':
      return parent.test === reference ? 't' : 'r';
    case 'UnaryExpression':
      return ['!', 'typeof', 'delete'].includes(parent.operator) ? 't' : 'r';
    case 'LogicalExpression':
      return parent.left === reference ? 't' : useOf(parent, ancestors, depth - 1);
    case 'BinaryExpression':
      if (parent.operator === 'instanceof') return parent.left === reference ? 't' : 'r';
      return /^[!=]=/.test(parent.operator) && (isAbsence(parent.left) || isAbsence(parent.right))
        ? 't'
        : 'r';
    case 'OptionalMemberExpression':
      return parent.optional && parent.object === reference ? 't' : 'r';
    case 'OptionalCallExpression':
      return parent.optional && parent.callee === reference ? 't' : 'r';
    case 'CallExpression':
      return isIdentifier(parent.callee, 'Boolean') || isCallOf(parent, 'Array', 'isArray') ? 't' : 'r';
    default:
      return 'r';
  }
}
