import type * as t from '@babel/types';
import type { Access } from '../../runtime/references.ts';
import { calleeOf, isCallOf, isIdentifier, unwrap } from '../syntax/expressions.ts';
import { isWritten, type Site, withWrappers } from '../syntax/sites.ts';

const BY_OPERATOR: Record<string, Access> = { '=': 'write', '??=': 'fill', '||=': 'fill', '&&=': 'test' };

function isAbsence(node: t.Node): boolean {
  if (node.type === 'UnaryExpression') return node.operator === 'void';
  return node.type === 'NullLiteral' || node.type === 'BooleanLiteral' || isIdentifier(node, 'undefined');
}

/** Whether the code around `site` is ready for it to have no value. */
function isTested(inner: Site): boolean {
  const { parent, key } = withWrappers(inner);
  const { node } = parent!;
  switch (node.type) {
    case 'UnaryExpression':
      return ['!', 'typeof', 'delete'].includes(node.operator);
    case 'LogicalExpression':
      return key === 'left' || isTested(parent!);
    case 'AssignmentExpression':
      return key === 'right' && isTested(parent!);
    case 'BinaryExpression':
      if (node.operator === 'instanceof') return key === 'left';
      return /^[!=]=/.test(node.operator) && (isAbsence(node.left) || isAbsence(node.right));
    case 'OptionalMemberExpression':
    case 'OptionalCallExpression':
      return node.optional && (key === 'object' || key === 'callee');
    case 'CallExpression':
      return isIdentifier(node.callee, 'Boolean') || isCallOf(node, 'Array', 'isArray');
    default:
      return key === 'test' && node.type !== 'SwitchCase';
  }
}

/** How the code around the member at `site` uses it. `+=` and `++` need a value, so they read. */
export function accessOf(site: Site): Access {
  if (!isWritten(site)) return isTested(site) ? 'test' : 'read';
  const { node } = withWrappers(site).parent!;
  return 'operator' in node ? (BY_OPERATOR[node.operator] ?? 'read') : 'write';
}

export const isCalled = (site: Site): boolean =>
  calleeOf(withWrappers(site).parent!.node) === unwrap(site.node);
