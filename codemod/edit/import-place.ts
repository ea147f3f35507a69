// Where a new import goes among those that a file has.
import { isBuiltin } from 'node:module';
import type * as t from '@babel/types';
import { PACKAGE } from '../../core/package-name.ts';
import { isIdentifier, isMember, stringValue } from '../../core/syntax/expressions.ts';
import { boundNames } from '../../core/syntax/names.ts';
import type { Source } from '../text/source.ts';

/** The specifier of `require('x')`, `require('x').y` or `require('x')(y)`. */
function required(node: t.Node | null | undefined): string | undefined {
  if (node?.type === 'CallExpression')
    return isIdentifier(node.callee, 'require') ? stringValue(node.arguments[0]) : required(node.callee);
  return node && isMember(node) ? required(node.object) : undefined;
}

function specifierOf(statement: t.Statement): string | undefined {
  if (statement.type === 'ImportDeclaration') return statement.source.value;
  if (statement.type === 'TSImportEqualsDeclaration')
    return statement.moduleReference.type === 'TSExternalModuleReference'
      ? statement.moduleReference.expression.value
      : '.';
  const declarators = statement.type === 'VariableDeclaration' ? statement.declarations : [];
  return declarators.every(({ init }) => required(init)) ? required(declarators[0]?.init) : undefined;
}

const firstName = (statement: t.Statement): string =>
  (statement.type === 'ImportDeclaration' ? statement.specifiers[0]?.local.name : boundNames(statement)[0]) ??
  '';

const isHeader = ({ value }: t.Comment): boolean =>
  /^[!/]|@(flow|jsx|ts-(no)?check|license|file|module|jest-|vitest-)|copyright|^\s*(eslint(-disable|-env)?|globals?)\s/i.test(
    value,
  );

/** Before a statement and the comments that belong to it, but below the file's header. */
function startWithComments(statement: t.Node, source: Source): number {
  let at = statement.start!;
  for (let comment; (comment = source.commentBefore(at)); at = comment.start)
    if (isHeader(comment) || source.hasBlankLine(comment.end, at) || !source.startsLine(comment.start)) break;
  return at;
}

export interface ImportPlace {
  at: number;
  /** Whether `at` is the end of the import before, or the start of the statement after. */
  side: 'after' | 'before';
  /** A blank line sets it apart from that neighbour. */
  isApart: boolean;
}

const ascends = (keys: string[]): boolean =>
  keys.every((key, at) => at === 0 || keys[at - 1]!.localeCompare(key, 'en') <= 0);

/** `name` is the variable that the import binds. */
export function placeImport(source: Source, name: string): ImportPlace {
  const { body } = source.ast.program;
  const firstOther = body.findIndex((statement) => specifierOf(statement) === undefined);
  const imports = body.slice(0, firstOther < 0 ? undefined : firstOther);
  const before = (statement: t.Node, isApart = false): ImportPlace => ({
    at: startWithComments(statement, source),
    side: 'before',
    isApart,
  });
  const after = (statement: t.Node, isApart = false): ImportPlace => ({
    at: source.skipTrailingComments(source.endOf(statement)),
    side: 'after',
    isApart,
  });

  const outer = imports.filter((statement) => !/^([.#~]|@\/)/.test(specifierOf(statement)!));
  const packages = outer.filter((statement) => !isBuiltin(specifierOf(statement)!));
  // A polyfill that is imported for its effect stands first, whatever the order.
  const named = packages.filter(firstName);
  const orders = [
    { keys: named.map((statement) => specifierOf(statement)!), own: PACKAGE },
    { keys: named.map(firstName), own: name },
  ];
  const order = orders.find(({ keys }) => keys.length > 0 && ascends(keys));
  const next = order && named[order.keys.findIndex((key) => key.localeCompare(order.own, 'en') > 0)];
  if (next) return before(next);
  if (packages.length > 0) return after(packages.at(-1)!);

  // Packages come after Node's modules and before the project's own files in most import orders.
  const last = outer.at(-1);
  if (!last) return before(body[0]!, imports.length === 0);
  const following = imports[imports.indexOf(last) + 1];
  return after(last, Boolean(following && source.hasBlankLine(last.end!, following.start!)));
}
