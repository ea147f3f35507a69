import type { Constructor, Untyped } from '../runtime/model-options.ts';
import { show } from './core/errors.ts';
import { isForbidden } from './data/input.ts';

/** `true` keeps the first result that is neither null nor undefined; `'full'` keeps any. */
export type Caching = boolean | 'full';

type Body<This> = (this: This, ...args: Untyped[]) => unknown;
type Methods<This> = Record<string, Body<This> | { body: Body<This>; cached?: Caching }>;

export interface MethodDefinitions<Class extends Constructor> {
  instance?: Methods<InstanceType<Class>>;
  static?: Methods<Class>;
  /** For the methods that do not say. */
  cached?: Caching;
}

function withCache(body: Body<object>, cached: Caching): Body<object> {
  const results = new WeakMap<object, unknown>();
  return function (...args) {
    // Only a call without arguments is cached, or `area(2)` would return the result of `area(1)`.
    if (args.length > 0) return body.apply(this, args);
    if (results.has(this)) return results.get(this);
    const result = body.call(this);
    if (cached === 'full' || (result !== null && result !== undefined)) results.set(this, result);
    return result;
  };
}

/** Adds methods as a class body would: not enumerable. If one definition is wrong, none is added. */
export function defineMethods<Class extends Constructor>(
  type: Class,
  definitions: MethodDefinitions<Class>,
): Class {
  const holders = [
    [type.prototype, definitions.instance],
    [type, definitions.static],
  ] as [object, Methods<object>?][];
  const methods = holders.flatMap(([holder, group = {}]) =>
    Object.entries(group).map(([name, definition]) => {
      const { body, cached = definitions.cached } =
        typeof definition === 'object' && definition ? definition : { body: definition };
      const subject = `The method ${show(name)} of ${type.name}`;
      if (typeof body !== 'function')
        throw new TypeError(
          `${subject} needs a function as its body, not ${show(body)}. Text is never evaluated.`,
        );
      if (isForbidden(name)) throw new TypeError(`${subject} would break the class. Choose another name.`);
      if (![undefined, true, false, 'full'].includes(cached))
        throw new TypeError(`${subject} has cached: ${show(cached)}. Use true or 'full'.`);
      return {
        holder,
        name,
        value: cached ? Object.defineProperty(withCache(body, cached), 'name', { value: name }) : body,
      };
    }),
  );
  for (const { holder, name, value } of methods)
    Object.defineProperty(holder, name, { value, writable: true, configurable: true });
  return type;
}
