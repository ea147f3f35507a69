// The kind of value that code gives a name, or expects of it. A suggestion must be of that kind.
import type * as t from '@babel/types';
import type { ValueKind } from '../../runtime/source.ts';
import { isIdentifier, isMember, memberName, unwrap } from '../syntax/expressions.ts';
import { type Site, withWrappers } from '../syntax/sites.ts';
import { isCalled } from './access.ts';

const LITERALS: Partial<Record<t.Node['type'], ValueKind>> = {
  ArrayExpression: 'object',
  ArrowFunctionExpression: 'function',
  BooleanLiteral: 'boolean',
  FunctionExpression: 'function',
  NumericLiteral: 'number',
  ObjectExpression: 'object',
  ObjectMethod: 'function',
  StringLiteral: 'string',
  TemplateLiteral: 'string',
};

export const kindOfValue = (value: t.Node): ValueKind | undefined => LITERALS[unwrap(value).type];

export const isNothing = (value: t.Node): boolean =>
  value.type === 'NullLiteral' || isIdentifier(value, 'undefined');

/** `this.name()` expects a function; `this.name * 2` and `this.name.length` expect data. */
export function kindExpectedAt(site: Site): ValueKind | undefined {
  if (isCalled(site)) return 'function';
  const { node } = withWrappers(site).parent!;
  if (isMember(node)) return /^(bind|call|apply)$/.test(memberName(node) ?? '') ? undefined : 'data';
  const operator = 'operator' in node ? node.operator : '';
  return /^[-+*/%<>]/.test(operator ?? '') || node.type === 'TemplateLiteral' ? 'data' : undefined;
}
