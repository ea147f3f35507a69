// The functions that have an owner as `this` without being its methods.
import type * as t from '@babel/types';
import type { OwnCode } from '../../core/references/own-code.ts';
import {
  calledName,
  isCallOf,
  isMember,
  keyName,
  memberName,
  stringValue,
  unwrap,
} from '../../core/syntax/expressions.ts';
import { entriesOf, hasOwnThis, innermost, valueIn } from '../../core/syntax/literals.ts';
import type { Site } from '../../core/syntax/sites.ts';

/** The `f` of `(function () { …; return f; })()`. */
function returnedBy({ body }: t.FunctionExpression | t.ArrowFunctionExpression): t.Node | undefined {
  const last = body.type === 'BlockStatement' ? body.body.at(-1) : undefined;
  return (last?.type === 'ReturnStatement' && last.argument) || undefined;
}

/**
 * The functions in the value of the member `within`: a function, one that an IIFE returns, or one in a wrapper
 * such as `debounce(function () {})`. A wrapper may call it with another `this`, so that one `isGuessed`.
 */
export function codeIn(value: t.Node, within: string | undefined): OwnCode[] {
  const node = innermost(value);
  if (hasOwnThis(node)) return [{ holder: node, within }];
  if (node.type !== 'CallExpression') return [];
  const callee = unwrap(node.callee);
  if (callee.type === 'FunctionExpression' || callee.type === 'ArrowFunctionExpression') {
    const returned = returnedBy(callee);
    return returned ? codeIn(returned, within) : [];
  }
  const wrapped = isMember(callee) ? [callee.object, ...node.arguments] : node.arguments;
  return wrapped.flatMap((one) => codeIn(one, within)).map((code) => ({ ...code, isGuessed: true }));
}

export const codeOfDescriptor = (descriptor: t.Node | undefined, within: string | undefined): OwnCode[] =>
  entriesOf(descriptor).flatMap((entry) => codeIn(valueIn(entry), within));

/**
 * The functions that one use of `this` attaches to the owner: `this.m = function () {}`,
 * `on('x', function () {}, this)`, and those of a descriptor in `Object.defineProperty(this, …)`.
 */
export function codeAttachedTo({ parent, key, index }: Site): OwnCode[] {
  const { node } = parent!;
  const guess = (code: OwnCode[]): OwnCode[] => code.map((one) => ({ ...one, isGuessed: true }));
  if (isMember(node) && key === 'object') {
    const outer = parent!.parent!.node;
    const isAssigned = outer.type === 'AssignmentExpression' && parent!.key === 'left';
    return isAssigned ? guess(codeIn(outer.right, memberName(node))) : [];
  }
  if (node.type !== 'CallExpression' || key !== 'arguments') return [];
  const [, second, third] = node.arguments;
  if (index === 0 && isCallOf(node, 'Object', 'defineProperty'))
    return codeOfDescriptor(third, stringValue(second));
  if (index === 0 && isCallOf(node, 'Object', 'defineProperties'))
    return entriesOf(second).flatMap((entry) => codeOfDescriptor(valueIn(entry), keyName(entry)));
  const before = node.arguments[index! - 1];
  return before?.type === 'FunctionExpression' && !calledName(node)?.startsWith('reduce')
    ? guess([{ holder: before }])
    : [];
}
