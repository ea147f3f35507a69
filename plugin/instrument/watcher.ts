// Builds the calls to a class's watcher, the object of runtime/watcher.ts that checks its instances. Each must also
// run where there is no watcher: a script may have no `require`, a test may mock the runtime or hoist a class above
// its import, and a class may be sent to a worker as text.
import type * as t from '@babel/types';
import * as b from '../../core/syntax/build.ts';
import { clone } from '../../core/syntax/walk.ts';

/** `typeof watcher !== 'undefined'` */
const exists = (watcher: string): t.Expression =>
  b.binary(b.unary('typeof', b.id(watcher)), '!==', b.string('undefined'));

/** `watcher.event(…args)`, for a place where the watcher is known to exist. */
export const callOn = (watcher: string, event: string, args: t.Expression[]): t.Expression =>
  b.call(b.member(b.id(watcher), event), args);

/** `typeof watcher !== 'undefined' && watcher.event(…args)` */
export const callIfDefined = (watcher: string, event: string, args: t.Expression[]): t.Expression =>
  b.logical(exists(watcher), '&&', callOn(watcher, event, args));

export interface Watched {
  watcher: string;
  /** The class has no hook of its own. */
  reliesOnParent: boolean;
}

const binding = ({ watcher, reliesOnParent }: Watched): t.Expression =>
  b.member(reliesOnParent ? callOn(watcher, 'heir', []) : b.id(watcher), 'bind');

/** `watcher.bind(type)`, if the watcher exists. It tells the watcher which class it checks. */
export const bind = (watched: Watched, type: t.Expression): t.Expression =>
  b.logical(exists(watched.watcher), '&&', b.call(binding(watched), [type]));

/** A function that does the same, and returns the class. */
export const binder = (watched: Watched): t.Expression =>
  b.conditional(exists(watched.watcher), binding(watched), b.arrow(['type'], b.id('type')));

/**
 * `watch && watch(…args)`. A function may run where `watch` is not even declared, as in `page.evaluate(fn)`, so
 * inside one the call is wrapped in a `try`.
 */
export function createWatcher(
  watch: t.Expression,
  args: t.Expression[],
  isInFunction: boolean,
): t.Expression {
  const call = b.call(watch, args);
  if (!isInFunction) return b.logical(clone(watch), '&&', call);
  return b.call(b.thunk(b.block([b.attempt(b.returns(call))])), []);
}
