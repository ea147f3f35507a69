import type * as t from '@babel/types';
import { walkSharingThis } from './walk.ts';

/** The expression inside parentheses and type assertions. */
export function unwrap(node: t.Node): t.Node {
  return isWrapper(node) ? unwrap(node.expression) : node;
}

export function isWrapper(node: t.Node): node is t.Node & { expression: t.Expression } {
  switch (node.type) {
    case 'ParenthesizedExpression':
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSNonNullExpression':
    case 'TSTypeAssertion':
    case 'TypeCastExpression':
      return true;
    default:
      return false;
  }
}

export function stringValue(node: t.Node | null | undefined): string | undefined {
  const inner = node && unwrap(node);
  if (inner?.type === 'StringLiteral') return inner.value;
  if (inner?.type !== 'TemplateLiteral' || inner.expressions.length > 0) return undefined;
  return inner.quasis[0]?.value.cooked ?? undefined;
}

function nameOf(key: t.Node, computed: boolean | undefined): string | undefined {
  if (key.type === 'PrivateName') return `#${key.id.name}`;
  if (key.type === 'Identifier' && !computed) return key.name;
  if (key.type === 'NumericLiteral') return String(key.value);
  const name = stringValue(key);
  // A leading `#` stands for a private name everywhere, so such a public key counts as unknown.
  return name?.startsWith('#') ? undefined : name;
}

/** The name of a property or class member, with `#` if it is private; none if only running it can tell. */
export function keyName(node: { key: t.Node; computed?: boolean }): string | undefined {
  return nameOf(node.key, node.computed);
}

export function isMember(node: t.Node): node is t.MemberExpression | t.OptionalMemberExpression {
  return node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression';
}

export function memberName(node: t.MemberExpression | t.OptionalMemberExpression): string | undefined {
  return nameOf(node.property, node.computed);
}

/** `x` in `this.x`, `this['x']` and, with its `#`, `this.#x`. */
export function ownMemberName(node: t.Node): string | undefined {
  return node.type === 'MemberExpression' && node.object.type === 'ThisExpression'
    ? memberName(node)
    : undefined;
}

export function isIdentifier(node: t.Node | null | undefined, name: string): boolean {
  return node?.type === 'Identifier' && node.name === name;
}

/** A call of `owner.name`. */
export function isCallOf(node: t.Node, owner: string, name: string): boolean {
  if (node.type !== 'CallExpression' || !isMember(node.callee)) return false;
  return isIdentifier(node.callee.object, owner) && memberName(node.callee) === name;
}

/** What a call or a tagged template calls. A member among these gets its object as `this`. */
export function calleeOf(node: t.Node): t.Node | undefined {
  if (node.type === 'TaggedTemplateExpression') return unwrap(node.tag);
  return node.type === 'CallExpression' || node.type === 'OptionalCallExpression'
    ? unwrap(node.callee)
    : undefined;
}

/** The `name` of `name(…)` or `object.name(…)`. */
export function calledName({ callee }: t.CallExpression | t.OptionalCallExpression): string | undefined {
  return isMember(callee) ? memberName(callee) : callee.type === 'Identifier' ? callee.name : undefined;
}

export function isSuperCall(node: t.Node): boolean {
  return node.type === 'CallExpression' && node.callee.type === 'Super';
}

export function isSuperStatement(node: t.Node): boolean {
  return node.type === 'ExpressionStatement' && isSuperCall(node.expression);
}

export function usesThis(node: t.Node): boolean {
  let found = false;
  walkSharingThis(node, (inner) => {
    found ||= inner.type === 'ThisExpression' || inner.type === 'Super';
    found ||= inner.type === 'JSXIdentifier' && inner.name === 'this';
    return !found;
  });
  return found;
}

export function isNewTarget(node: t.Node): boolean {
  return node.type === 'MetaProperty' && node.meta.name === 'new';
}

/** Whether JavaScript would name this value after what it is bound to. */
export function takesName(node: t.Node): boolean {
  const inner = unwrap(node);
  if (inner.type === 'ArrowFunctionExpression') return true;
  return (inner.type === 'FunctionExpression' || inner.type === 'ClassExpression') && !inner.id;
}

const COLLECTIONS = new Set(['Map', 'Set', 'WeakMap', 'WeakSet']);

/** Whether evaluating `node` has no effect and gives the same value whenever it happens. */
export function isInert(node: t.Node): boolean {
  const inner = unwrap(node);
  switch (inner.type) {
    case 'StringLiteral':
    case 'NumericLiteral':
    case 'BigIntLiteral':
    case 'BooleanLiteral':
    case 'NullLiteral':
    case 'RegExpLiteral':
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
      return true;
    case 'Identifier':
      return inner.name === 'undefined' || inner.name === 'NaN' || inner.name === 'Infinity';
    case 'TemplateLiteral':
      return inner.expressions.length === 0;
    case 'UnaryExpression':
      return inner.operator !== 'throw' && isInert(inner.argument);
    case 'ArrayExpression':
      return inner.elements.every((element) => element === null || isInert(element));
    case 'ObjectExpression':
      return inner.properties.every(
        (entry) =>
          entry.type !== 'SpreadElement' &&
          !entry.computed &&
          (entry.type === 'ObjectMethod' || isInert(entry.value)),
      );
    case 'NewExpression':
      return (
        inner.arguments.length === 0 &&
        inner.callee.type === 'Identifier' &&
        COLLECTIONS.has(inner.callee.name)
      );
    default:
      return false;
  }
}

/** `Object.assign(this, { x })`, which is `this.x = x`. */
export function assignedEntries(node: t.Node): t.ObjectProperty[] | undefined {
  const [target, values, more] = isCallOf(node, 'Object', 'assign')
    ? (node as t.CallExpression).arguments
    : [];
  if (target?.type !== 'ThisExpression' || values?.type !== 'ObjectExpression' || more) return undefined;
  const isPlain = values.properties.every((entry) => entry.type === 'ObjectProperty' && keyName(entry));
  return isPlain ? (values.properties as t.ObjectProperty[]) : undefined;
}

/** `value as Other`, which may have members that `value` is not known to have. */
export const isAsserted = ({ type }: t.Node): boolean =>
  type === 'TSAsExpression' || type === 'TSTypeAssertion' || type === 'TypeCastExpression';
