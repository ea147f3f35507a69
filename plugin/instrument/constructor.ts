// Tells the class's watcher when a constructor starts its ivars and when it ends.
import type * as t from '@babel/types';
import type { ClassShape } from '../../core/read/class.ts';
import type { Source } from '../../core/read/signature.ts';
import * as b from '../../core/syntax/build.ts';
import { isIdentifier, isSuperStatement } from '../../core/syntax/expressions.ts';
import { boundNames, isFunction, namesUsedIn } from '../../core/syntax/names.ts';
import { clone, contains, walk } from '../../core/syntax/walk.ts';

export const tell = (watcher: string, event: string, args: t.Expression[]): t.Expression =>
  b.call(b.member(b.id(watcher), event), args);

const when = (test: t.Expression, consequent: t.Statement, alternate?: t.Statement): t.IfStatement => ({
  type: 'IfStatement',
  test,
  consequent,
  alternate,
});
const all = (tests: t.Expression[]): t.Expression =>
  tests.reduce((left, right) => b.logical(left, '&&', right));

const argumentCount = (): t.Expression => b.member(b.id('arguments'), 'length');
const lastArgument = (): t.Expression =>
  b.index(b.id('arguments'), b.binary(argumentCount(), '-', b.number(1)));

/**
 * Only an object that lacks a kwarg and has some other key can hide a misspelled one. The tests stand in
 * the constructor because the engine makes them nearly free there. Neither runs a getter.
 */
export function inspectOptions(watcher: string, keywords: Source[], options: t.Expression): t.Statement {
  const given = (): t.Expression => clone(options);
  const report = (): t.Statement =>
    b.statement(tell(watcher, 'options', [b.self(), given(), lastArgument()]));
  const isOther = all(keywords.map(({ name }) => b.binary(b.id('key'), '!==', b.string(name!))));
  const search: t.ForInStatement = {
    type: 'ForInStatement',
    left: b.variable('const', b.id('key')),
    right: given(),
    body: when(isOther, b.block([report(), { type: 'BreakStatement' }])),
  };
  const isComplete = all(keywords.map(({ name }) => b.binary(b.string(name!), 'in', given())));
  const isPrimitive = b.binary(b.unary('typeof', given()), '!==', b.string('object'));
  const isOdd = b.logical(isPrimitive, '||', b.binary(given(), '!==', lastArgument()));
  return when(
    b.binary(given(), '!=', b.nil()),
    b.block([when(isOdd, report(), when(b.unary('!', isComplete), search))]),
  );
}

/** Where a constructor calls `super()` bare: the test for an argument that nothing takes. */
export function inspectUnpassed(watcher: string, { constructorNode, signature }: ClassShape): t.Statement[] {
  const call = constructorNode?.body.body.find(isSuperStatement) as t.ExpressionStatement | undefined;
  if (!call || (call.expression as t.CallExpression).arguments.length > 0) return [];
  const { params } = constructorNode!;
  if (
    params.at(-1)?.type === 'RestElement' ||
    contains(constructorNode!, (node) => isIdentifier(node, 'arguments'))
  )
    return [];
  const options = signature.options && boundNames(signature.options);
  const isOptionsUsed = options?.some((name) => namesUsedIn(constructorNode!).has(name));
  const taken = signature.positional.length + Number(Boolean(isOptionsUsed));
  const report = b.statement(tell(watcher, 'unpassed', [b.self(), lastArgument()]));
  return [when(b.binary(argumentCount(), '>', b.number(taken)), report)];
}

function end(watcher: string): t.Statement {
  const newTarget: t.MetaProperty = { type: 'MetaProperty', meta: b.id('new'), property: b.id('target') };
  return when(tell(watcher, 'isDue', [newTarget]), b.statement(tell(watcher, 'end', [b.self()])));
}

export function watchConstructor({ body }: t.ClassMethod, watcher: string): void {
  walk(body, (inner) => {
    if (inner.type === 'ReturnStatement') {
      // `this` is wrapped because reading it throws if `super()` has not run.
      const leave = tell(watcher, 'leave', [
        inner.argument ?? b.unary('void', b.number(0)),
        b.thunk(b.self()),
      ]);
      inner.argument = leave;
    }
    // A `catch` would swallow a raised finding, and a `finally` may still set keys.
    return inner.type !== 'TryStatement' && !inner.type.endsWith('Expression') && !isFunction(inner);
  });
  body.body.push(end(watcher));
}
