// The code that talks to a class's watcher. All of it also runs without one: a script may have no `require`, a
// test may mock or hoist past the runtime, and a class may be sent to a worker as text.
import type * as t from '@babel/types';
import * as b from '../../core/syntax/build.ts';

/** `typeof watcher !== 'undefined'` */
const exists = (watcher: string): t.Expression =>
  b.binary(b.unary('typeof', b.id(watcher)), '!==', b.string('undefined'));

/** `watcher.event(…args)`, for a place where the watcher is known to exist. */
export const callOn = (watcher: string, event: string, args: t.Expression[]): t.Expression =>
  b.call(b.member(b.id(watcher), event), args);

/** `typeof watcher !== 'undefined' && watcher.event(…args)` */
export const tell = (watcher: string, event: string, args: t.Expression[]): t.Expression =>
  b.logical(exists(watcher), '&&', callOn(watcher, event, args));

/** A function that shows the watcher its class, and returns the class. */
export function binder(watcher: string, reliesOnParent: boolean): t.Expression {
  const identity = { ...b.thunk(b.id('type')), params: [b.id('type')] };
  const owner = reliesOnParent ? callOn(watcher, 'heir', []) : b.id(watcher);
  return b.conditional(exists(watcher), b.member(owner, 'bind'), identity);
}

/** `(() => { try { return watch(…args); } catch (_) {} })()` */
export function createWatcher(watch: t.Expression, args: t.Expression[]): t.Expression {
  return b.call(b.thunk(b.block([b.attempt(b.returns(b.call(watch, args)))])), []);
}
