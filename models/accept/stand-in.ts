// `accept` runs no constructor. Its casts, guards and defaults get a stand-in, which has the getters and methods
// of the class, and the ivars that have started so far.
import type { Model } from '../core/types.ts';
import { type Data, isPlain } from '../data/input.ts';

const results = /* @__PURE__ */ new WeakMap<object, Data>();
const prototypes = /* @__PURE__ */ new WeakMap<Model, object>();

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
  return Object.create(type.prototype, descriptors);
}

/** `result` is the plain data that will take the stand-in's place. */
export function standInFor(model: Model, result: Data): Data {
  if (!prototypes.has(model)) prototypes.set(model, prototypeFor(model));
  const standIn = Object.create(prototypes.get(model)!);
  results.set(standIn, result);
  return standIn;
}

/** Works a value out on its first read. One that needs itself finds undefined. */
export function defer(standIn: Data, name: string, give: () => unknown): void {
  const get = (): unknown => {
    Object.defineProperty(standIn, name, { value: undefined, writable: true });
    return (standIn[name] = give());
  };
  Object.defineProperty(standIn, name, { get, enumerable: true, configurable: true });
}

/** The value of a component, with plain data for each stand-in. */
export function dataOf(value: unknown): unknown {
  if (value === REFUSED) return undefined;
  if (Array.isArray(value)) return value.filter((item) => item !== REFUSED).map(dataOf);
  if (!isPlain(value)) return results.get(value as object) ?? value;
  const items = Object.entries(value).filter(([, item]) => item !== REFUSED);
  return Object.fromEntries(items.map(([key, item]) => [key, dataOf(item)]));
}
