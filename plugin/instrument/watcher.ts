// The code that talks to a class's watcher. All of it also runs without one: a script may have no `require`, a
// test may mock or hoist past the runtime, and a class may be sent to a worker as text.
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

/** Shows the watcher its class. */
export const bind = (watched: Watched, type: t.Expression): t.Expression =>
  b.logical(exists(watched.watcher), '&&', b.call(binding(watched), [type]));

/** A function that does the same, and returns the class. */
export const binder = (watched: Watched): t.Expression =>
  b.conditional(exists(watched.watcher), binding(watched), b.arrow(['type'], b.id('type')));

/** `watch && watch(…args)`. Inside a function even the name may be out of reach, so there the call is tried. */
export function createWatcher(
  watch: t.Expression,
  args: t.Expression[],
  isInFunction: boolean,
): t.Expression {
  const call = b.call(watch, args);
  if (!isInFunction) return b.logical(clone(watch), '&&', call);
  return b.call(b.thunk(b.block([b.attempt(b.returns(call))])), []);
}
