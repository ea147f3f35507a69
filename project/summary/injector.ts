// A home-made injector finds a class's dependencies by the names in its constructor's text.
import type * as t from '@babel/types';
import { isMember, memberName, stringValue, unwrap } from '../../core/syntax/expressions.ts';
import { callsOf, type SiteTable } from '../../core/syntax/site-table.ts';

const FUNCTION_NAME = /^(f|.*(fn|fun|func|function|ctor|constructor|[ck]lass|clazz|cls|factory|target))$/i;

/** `fn`, `entry.ctor`, or the `Function.prototype` of `Function.prototype.toString.call(x)`. */
function namesFunction(code: t.Node | undefined): boolean {
  const node = code && unwrap(code);
  if (!node || !isMember(node)) return node?.type === 'Identifier' && FUNCTION_NAME.test(node.name);
  return memberName(node) === 'prototype'
    ? namesFunction(node.object)
    : FUNCTION_NAME.test(memberName(node) ?? '');
}

/** `/constructor\s*\((.*)\)/`, or `fn.toString()` in a file that looks for a parenthesis. */
export function readsParameterNames(table: SiteTable): boolean {
  const patterns = table.regExps.map(({ node }) => node.pattern).filter((pattern) => pattern.includes('\\('));
  if (patterns.some((pattern) => pattern.includes('constructor'))) return true;
  const printed = [
    ...(table.members.get('toString') ?? []).map(({ node }) => node.object),
    ...callsOf('String', table).map(({ node }) => node.arguments[0]),
  ];
  return (
    printed.some(namesFunction) &&
    (patterns.length > 0 || table.texts.some(({ node }) => stringValue(node) === '('))
  );
}
