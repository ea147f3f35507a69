// The ways in which an instance can get keys that its class never names.
import type * as t from '@babel/types';
import {
  isCallOf,
  isIdentifier,
  isMember,
  memberName,
  stringValue,
  usesThis,
} from '../syntax/expressions.ts';
import { freeNames } from '../syntax/names.ts';

export interface Leaks {
  /** `this[key] = …`, or `Object.assign(this, data)`. */
  hasComputedWrites: boolean;
  /** `other.call(this)` */
  borrows: boolean;
  /** `helper(this)` */
  isHanded: boolean;
}

const COPIES = /^_*(assign(In)?|extends?|merge|defaults(Deep)?|mixin|copy\w*|define\w*|extendObservable)$/;

/** `kName` and `Symbol.iterator` are, by custom or for certain, no strings. */
export function isSymbolLike(key: t.Node): boolean {
  return key.type === 'Identifier'
    ? /^k[A-Z]|([sS]ym(bol)?|SYMBOL)$/.test(key.name)
    : isMember(key) && isIdentifier(key.object, 'Symbol');
}

/** `call` has the instance as its first argument. */
export function noteLeaks(call: t.CallExpression, leaks: Leaks): void {
  const { callee } = call;
  const name = isMember(callee) ? memberName(callee) : callee.type === 'Identifier' ? callee.name : undefined;
  const others = call.arguments.slice(1);
  const isSpelledOut = (node: t.Node): boolean =>
    node.type === 'ObjectExpression' &&
    node.properties.every(
      (entry) =>
        entry.type !== 'SpreadElement' &&
        (!entry.computed || (freeNames(entry.key).size === 0 && !usesThis(entry.key))),
    );
  if (isMember(callee) && (name === 'call' || name === 'apply')) {
    leaks.borrows ||= !usesThis(callee) && callee.object.type !== 'FunctionExpression';
  } else if (
    isCallOf(call, 'Object', 'defineProperty') ||
    isCallOf(call, 'Reflect', 'defineProperty') ||
    isCallOf(call, 'Reflect', 'set')
  ) {
    leaks.hasComputedWrites ||=
      Boolean(others[0]) && stringValue(others[0]) === undefined && !isSymbolLike(others[0]!);
  } else if (isCallOf(call, 'Object', 'assign') || isCallOf(call, 'Object', 'defineProperties')) {
    leaks.hasComputedWrites ||= !others.every(isSpelledOut);
  } else if (COPIES.test(name ?? '')) {
    leaks.hasComputedWrites = true;
  } else {
    leaks.isHanded ||= callee.type === 'Identifier' && !/^(checkIvars|[A-Z]\w*)$/.test(callee.name);
  }
}
