// How much code may stand around a macro. Beyond these shapes a reader would have to search for the argument.
import type * as t from '@babel/types';
import { isCallOf, isInert, isMember, memberName, unwrap } from '../../core/syntax/expressions.ts';
import { isEmptyObject, matchFallback } from '../idioms.ts';

const STANDARD =
  /^(Array|BigInt|Boolean|Buffer|Date|JSON|Map|Math|Number|Object|RegExp|Set|String|URL|parseFloat|parseInt|structuredClone)$/;

/** The `x` of `[...x]`, `{ ...x }`, `x.slice()` and `Object.assign({}, x)`. */
function matchCopy(node: t.Node): t.Node | undefined {
  if (node.type === 'ArrayExpression' || node.type === 'ObjectExpression') {
    const [only, more] = node.type === 'ArrayExpression' ? node.elements : node.properties;
    return only?.type === 'SpreadElement' && more === undefined ? only.argument : undefined;
  }
  if (node.type !== 'CallExpression') return undefined;
  const { callee, arguments: given } = node;
  if (isCallOf(node, 'Object', 'assign') && given.length === 2 && isEmptyObject(given[0]!)) return given[1];
  return isMember(callee) && memberName(callee) === 'slice' && given.length === 0 ? callee.object : undefined;
}

/**
 * The `x` of `!!x`, `x !== false`, `new Date(x)` and `parseInt(x, 10)`. The project's own functions count only if the
 * field has the argument's name: `task = new Task(ivar.arg())` no longer says what the argument is.
 */
function matchConversion(node: t.Node, hasSameName: boolean): t.Node | undefined {
  if (node.type === 'UnaryExpression' && node.operator === '!')
    return node.argument.type === 'UnaryExpression' && node.argument.operator === '!'
      ? node.argument.argument
      : undefined;
  if (node.type === 'UnaryExpression') return node.operator === '+' ? node.argument : undefined;
  if (node.type === 'BinaryExpression')
    return /^[!=]==?$/.test(node.operator) && node.right.type === 'BooleanLiteral' ? node.left : undefined;
  if (node.type !== 'CallExpression' && node.type !== 'NewExpression') return undefined;
  const owner = isMember(node.callee) ? node.callee.object : node.callee;
  const [first, ...others] = node.arguments;
  if (owner.type !== 'Identifier') return undefined;
  return (STANDARD.test(owner.name) ? others.every(isInert) : hasSameName && others.length === 0)
    ? first
    : undefined;
}

/** `x || 0`, and `x || other || 0`. */
export function isFallbackOf(value: t.Node, subject: t.Node): boolean {
  const first = matchFallback(value)?.subject;
  return first !== undefined && (first === subject || isFallbackOf(first, subject));
}

/** Whether `value` is more than a fallback, a copy or one conversion of `subject`. */
export function buries(value: t.Node, subject: t.Node, hasSameName: boolean): boolean {
  const isArgument = (code: t.Node | undefined): boolean => {
    const node = code && unwrap(code);
    return node !== undefined && (node === subject || isFallbackOf(node, subject));
  };
  const node = unwrap(value);
  return ![node, matchCopy(node), matchConversion(node, hasSameName)].some(isArgument);
}
