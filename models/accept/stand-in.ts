// `accept` runs no constructor. Its guards and defaults get a stand-in as `this`: an object with the getters and
// methods of the class, and the ivars that have been resolved so far.
import type { Model } from '../core/types.ts';
import { type Data, isPlain } from '../data/input.ts';

const results = /* @__PURE__ */ new WeakMap<object, Data>();
const prototypes = /* @__PURE__ */ new WeakMap<Model, object>();

/** The stand-ins that were asked for something that only an instance has, such as a plain field. */
export const lacking = /* @__PURE__ */ new WeakSet<object>();

/** Takes the place of an item that is no object. */
export const REFUSED = {};

/** Hides any setter of the class, and lets an ivar be read by its key too. */
function prototypeFor({ type, ivars }: Model): object {
  const descriptors: PropertyDescriptorMap = {};
  for (const { name, key } of ivars.values()) {
    function get(this: Data): unknown {
      return this[name];
    }
    descriptors[name] = { writable: true };
    if (!ivars.has(key)) descriptors[key] = { get };
  }
  const members = new Proxy(Object.create(type.prototype), {
    get(target, key, standIn) {
      if (!(key in target)) lacking.add(standIn);
      return Reflect.get(target, key, standIn);
    },
  });
  return Object.create(members, descriptors);
}

/** `result` is the plain data that will take the stand-in's place. */
export function standInFor(model: Model, result: Data): Data {
  if (!prototypes.has(model)) prototypes.set(model, prototypeFor(model));
  const standIn = Object.create(prototypes.get(model)!);
  results.set(standIn, result);
  return standIn;
}

/** Computes a value on its first read. In a cycle, the inner read gets undefined. */
export function defer(standIn: Data, name: string, give: () => unknown): void {
  const get = (): unknown => {
    Object.defineProperty(standIn, name, { value: undefined, writable: true });
    return (standIn[name] = give());
  };
  Object.defineProperty(standIn, name, { get, enumerable: true, configurable: true });
}

/** Plain data in the place of a stand-in, or of those in a list or a dictionary. */
export function dataOf(value: unknown): unknown {
  const one = (item: unknown): unknown => results.get(item as object) ?? item;
  if (value === REFUSED) return undefined;
  const entries = Array.isArray(value) || isPlain(value) ? Object.entries(value) : [];
  if (!entries.some(([, item]) => item === REFUSED || results.has(item))) return one(value);
  const kept = entries.filter(([, item]) => item !== REFUSED).map(([key, item]) => [key, one(item)]);
  return Array.isArray(value) ? kept.map(([, item]) => item) : Object.fromEntries(kept);
}
