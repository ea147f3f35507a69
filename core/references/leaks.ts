// The ways in which an instance can get keys that its class never names.
import type * as t from '@babel/types';
import {
  calledName,
  isCallOf,
  isIdentifier,
  isMember,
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

/** Whether a function of that name copies members to its first argument. */
export const isCopier = (name: string): boolean => COPIES.test(name);

/** The place of the argument that a call works on. jQuery's `extend(true, target, …)` takes a flag first. */
export const targetIndexOf = (call: t.CallExpression): number =>
  Number(call.arguments[0]?.type === 'BooleanLiteral' && isCopier(calledName(call) ?? ''));

/** `Symbol.iterator` */
export const isSymbol = (key: t.Node): boolean => isMember(key) && isIdentifier(key.object, 'Symbol');

/**
 * Also `kName` and `nameSymbol`, which by custom hold symbols. `this[kName] = 1` then sets no key that a `this.name`
 * could read.
 */
export const isSymbolLike = (key: t.Node): boolean =>
  key.type === 'Identifier' ? /^k[A-Z]|([sS]ym(bol)?|SYMBOL)$/.test(key.name) : isSymbol(key);

/** Records how a call such as `f(this, …)`, whose target is the instance, may add keys to it. */
export function noteLeaks(call: t.CallExpression, leaks: Leaks): void {
  const { callee } = call;
  const name = calledName(call);
  const others = call.arguments.slice(1);
  const hasFixedKeys = (node: t.Node): boolean =>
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
    leaks.hasComputedWrites ||= !others.every(hasFixedKeys);
  } else if (isCopier(name ?? '')) {
    leaks.hasComputedWrites = true;
  } else {
    leaks.isHanded ||= callee.type === 'Identifier' && !/^(checkIvars|[A-Z]\w*)$/.test(callee.name);
  }
}
