// Tells the class's watcher when a constructor starts its ivars and when it ends.
import type * as t from '@babel/types';
import type { ClassShape } from '../../core/read/class.ts';
import * as b from '../../core/syntax/build.ts';
import { isIdentifier, isSuperStatement } from '../../core/syntax/expressions.ts';
import { boundNames, isFunction, namesUsedIn } from '../../core/syntax/names.ts';
import { contains, walk } from '../../core/syntax/walk.ts';
import { callOn, callIfDefined } from './watcher.ts';

const onlyIf = (test: t.Expression, action: t.Expression): t.Statement =>
  b.statement(b.logical(test, '&&', action));

const argumentCount = (): t.Expression => b.member(b.id('arguments'), 'length');
const lastArgument = (): t.Expression =>
  b.index(b.id('arguments'), b.binary(argumentCount(), '-', b.number(1)));

/**
 * Passes the options on without reading them. Listing the keys of a reactive Proxy has effects, and only the runtime
 * can avoid those.
 */
export function inspectOptions(watcher: string, options: t.Expression): t.Statement {
  return b.statement(callIfDefined(watcher, 'options', [b.self(), options, lastArgument()]));
}

/**
 * With `constructor(a) { super(); }`, the options in `new B(1, { size: 2 })` never reach the parent's kwargs. This
 * hands any such extra argument to the watcher, which reports the lost keys.
 */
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
  const report = callIfDefined(watcher, 'unpassed', [b.self(), lastArgument()]);
  return [onlyIf(b.binary(argumentCount(), '>', b.number(taken)), report)];
}

function end(watcher: string): t.Statement {
  const newTarget: t.MetaProperty = { type: 'MetaProperty', meta: b.id('new'), property: b.id('target') };
  return onlyIf(callIfDefined(watcher, 'isDue', [newTarget]), callOn(watcher, 'end', [b.self()]));
}

/** `((value) => (watcher.leave(value, () => this), value))(returned)` */
function leave(watcher: string, returned: t.Expression | null | undefined): t.Expression {
  // `this` is wrapped because reading it throws if `super()` has not run.
  const report = callIfDefined(watcher, 'leave', [b.id('value'), b.thunk(b.self())]);
  const pass = b.arrow(['value'], b.sequence([report, b.id('value')]));
  return b.call(pass, returned ? [returned] : []);
}

export function watchConstructor({ body }: t.ClassMethod, watcher: string): void {
  walk(body, (inner) => {
    if (inner.type === 'ReturnStatement') inner.argument = leave(watcher, inner.argument);
    // A `return` inside a `try` is left alone: its `catch` would swallow a raised finding, and its `finally` may
    // still set keys.
    return inner.type !== 'TryStatement' && !inner.type.endsWith('Expression') && !isFunction(inner);
  });
  body.body.push(end(watcher));
}
