// Whether a field's value can carry the hook (see hook.ts), in a class that has no constructor for it.
import type { Scope } from '@babel/traverse';
import type * as t from '@babel/types';
import { calleeOf, isMember, unwrap } from '../../core/syntax/expressions.ts';
import { isFunction } from '../../core/syntax/names.ts';
import { walk } from '../../core/syntax/walk.ts';

const DATA = /Literal$|^(Array|Object|Unary|Binary)Expression$/;
const STANDARD_GLOBAL =
  /^(undefined|NaN|Infinity|Object|Array|Boolean|Number|String|Symbol|Math|JSON|Date|RegExp|Promise|(Weak)?(Map|Set))$/;

/**
 * Whether the value can be wrapped as `[value, hook][0]`. Other compilers look for `$state(0)`, `input.required()` or
 * css`…` as a field's whole value, and would miss a wrapped one. So only data, `this` and standard globals pass.
 */
export function isPlainValue(value: t.Node, scope: Scope): boolean {
  const node = unwrap(value);
  if (isMember(node)) return isPlainValue(node.object, scope);
  if (node.type === 'LogicalExpression') return isPlainValue(node.left, scope);
  if (node.type === 'CallExpression' || node.type === 'NewExpression')
    return isPlainValue(node.callee, scope);
  if (node.type === 'Identifier') return STANDARD_GLOBAL.test(node.name) && !scope.getBinding(node.name);
  return node.type === 'ThisExpression' || DATA.test(node.type);
}

const isThis = (node: t.Node): boolean => ['ThisExpression', 'Super'].includes(unwrap(node).type);
const isOwnMember = (node: t.Node | undefined): boolean =>
  node !== undefined && isMember(node) && isThis(node.object);

/** `this.load()`, `fill(this)` and `(this.x = 1)` may. `this.props.x` and `() => this.load()` do not. */
export function maySetKeys(value: t.Node): boolean {
  let may = false;
  walk(value, (node) => {
    may ||=
      isThis(node) ||
      isOwnMember(calleeOf(node)) ||
      (node.type === 'AssignmentExpression' && isOwnMember(node.left));
    return !may && !isOwnMember(node) && !isFunction(node);
  });
  return may;
}
