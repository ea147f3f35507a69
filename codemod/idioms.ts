// The spellings of "if this argument is missing", for the planner and the proof.
import type * as t from '@babel/types';
import { isIdentifier, isMember, memberName, stringValue, unwrap } from '../core/syntax/expressions.ts';

export interface Fallback {
  /** The `x` of `x ?? d`. `otherwise` is the `d`. */
  subject: t.Node;
  otherwise: t.Node;
  missing: Missing;
}

export type Missing = 'undefined' | 'nullish' | 'falsy';

interface Test {
  subject: t.Node;
  missing: Missing;
  /** The test is true if the subject is missing. */
  isPositive: boolean;
}

/** The text of `x` or `x.key`, by which two mentions are compared. Nothing for other code. */
function spell(node: t.Node): string | undefined {
  if (node.type === 'Identifier') return node.name;
  const name = isMember(node) && node.object.type === 'Identifier' ? memberName(node) : undefined;
  return name === undefined ? undefined : `${spell((node as t.MemberExpression).object)}.${name}`;
}

const isSame = (one: t.Node, other: t.Node): boolean =>
  spell(one) !== undefined && spell(one) === spell(other);

const isUndefined = (node: t.Node): boolean =>
  isIdentifier(node, 'undefined') ||
  (node.type === 'UnaryExpression' && node.operator === 'void' && node.argument.type === 'NumericLiteral');

/** `x === undefined`, `typeof x !== 'undefined'`, `null == x`. `x === null` alone gives `missing: 'null'`. */
function matchComparison(node: t.Node): Test | (Omit<Test, 'missing'> & { missing: 'null' }) | undefined {
  if (node.type !== 'BinaryExpression' || !/^[!=]==?$/.test(node.operator)) return undefined;
  const isPositive = node.operator.startsWith('=');
  for (const [subject, other] of [
    [node.left, node.right],
    [node.right, node.left],
  ] as [t.Node, t.Node][]) {
    if (
      subject.type === 'UnaryExpression' &&
      subject.operator === 'typeof' &&
      stringValue(other) === 'undefined'
    )
      return { subject: subject.argument, missing: 'undefined', isPositive };
    if (!isUndefined(other) && other.type !== 'NullLiteral') continue;
    if (node.operator.length === 2) return { subject, missing: 'nullish', isPositive };
    return isUndefined(other)
      ? { subject, missing: 'undefined', isPositive }
      : { subject, missing: 'null', isPositive };
  }
  return undefined;
}

function matchTest(node: t.Node): Test | undefined {
  if (node.type === 'UnaryExpression' && node.operator === '!') {
    const inner = matchTest(node.argument);
    return inner && { ...inner, isPositive: !inner.isPositive };
  }
  if (node.type === 'LogicalExpression') {
    // `x === undefined || x === null`
    const [left, right] = [matchComparison(node.left), matchComparison(node.right)];
    if (!left || !right || left.missing === right.missing || !isSame(left.subject, right.subject))
      return undefined;
    const fits = left.isPositive === right.isPositive && node.operator === (left.isPositive ? '||' : '&&');
    return fits ? { ...left, missing: 'nullish' } : undefined;
  }
  const comparison = matchComparison(node);
  if (comparison) return comparison.missing === 'null' ? undefined : comparison;
  return spell(node) === undefined ? undefined : { subject: node, missing: 'falsy', isPositive: false };
}

/** `x === undefined ? d : x`, `x != null ? x : d`, `x ? x : d` and their other spellings. */
export function matchConditionalFallback(node: t.Node): Fallback | undefined {
  const test = node.type === 'ConditionalExpression' && matchTest(node.test);
  if (!test) return undefined;
  const { consequent, alternate } = node;
  const [otherwise, subject] = test.isPositive ? [consequent, alternate] : [alternate, consequent];
  // In `options?.x ? options.x : d` only the test has the `?.` that accepts missing options, so its node is kept.
  return isSame(subject, test.subject)
    ? { subject: test.subject, otherwise, missing: test.missing }
    : undefined;
}

/** `x || d`, `x ?? d`, or a fallback that is spelled with `?:`. */
export function matchFallback(node: t.Node): Fallback | undefined {
  if (node.type !== 'LogicalExpression' || node.operator === '&&') return matchConditionalFallback(node);
  return { subject: node.left, otherwise: node.right, missing: node.operator === '??' ? 'nullish' : 'falsy' };
}

export const isEmptyObject = (node: t.Node): boolean => {
  const inner = unwrap(node);
  return inner.type === 'ObjectExpression' && inner.properties.length === 0;
};

/** `options = options || {}`, `options ??= {}`, `if (!options) options = {}` and their like. */
export function matchOrEmpty(statement: t.Node, name: string): Missing | undefined {
  const test =
    statement.type === 'IfStatement' && !statement.alternate ? matchTest(statement.test) : undefined;
  let inner = test ? (statement as t.IfStatement).consequent : statement;
  if (test && inner.type === 'BlockStatement' && inner.body.length === 1) inner = inner.body[0]!;
  const node = inner.type === 'ExpressionStatement' ? inner.expression : undefined;
  if (node?.type !== 'AssignmentExpression' || !isIdentifier(node.left, name)) return undefined;
  if (isEmptyObject(node.right)) {
    if (test)
      return node.operator === '=' && test.isPositive && isIdentifier(test.subject, name)
        ? test.missing
        : undefined;
    return node.operator === '||=' ? 'falsy' : node.operator === '??=' ? 'nullish' : undefined;
  }
  return !test && node.operator === '=' ? matchOrEmptyValue(node.right, name) : undefined;
}

/** `options || {}` and its spellings. */
export function matchOrEmptyValue(node: t.Node, name: string): Missing | undefined {
  const fallback = matchFallback(node);
  return fallback && isIdentifier(fallback.subject, name) && isEmptyObject(fallback.otherwise)
    ? fallback.missing
    : undefined;
}
