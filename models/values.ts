// Models as values: their data, and their equality.
import { InvalidDataError, show } from './core/errors.ts';
import { valueOf } from './core/instance.ts';
import { modelOf } from './core/model.ts';
import { isModel } from './data/children.ts';
import { type Data, hasOwn, isPlain, pathTo } from './data/input.ts';

/** The ivars and other keys of an instance, by the names that data uses for them. */
function entriesOf(instance: object, withHidden: boolean): [key: string, value: unknown][] {
  const { ivars } = modelOf(instance);
  const keys = Object.keys(instance).map((name): [string, unknown] => [
    ivars.get(name)?.key ?? name,
    (instance as Data)[name],
  ]);
  const hidden = [...ivars.values()].filter(
    ({ name, reader }) => name.startsWith('#') && (withHidden || reader),
  );
  return [...keys, ...hidden.map((ivar): [string, unknown] => [ivar.key, valueOf(instance, ivar)])];
}

function plainCopy(value: unknown, above: unknown[], path: string): unknown {
  if (above.includes(value))
    throw new InvalidDataError(`toObject met a cycle at ${path}. Plain data cannot contain itself.`);
  const copy = (item: unknown, key: string | number): unknown =>
    plainCopy(item, [...above, value], pathTo(path, key));
  if (Array.isArray(value)) return Array.from(value, copy);
  if (above.length > 0 && !isPlain(value) && !isModel(value)) return value;
  return Object.fromEntries(entriesOf(value as object, false).map(([key, item]) => [key, copy(item, key)]));
}

/** A deep copy as plain data, under the keys that the constructor takes. A private ivar needs a reader to be in it. */
export function toObject(instance: object): Data {
  if (typeof instance !== 'object' || instance === null)
    throw new TypeError(`toObject needs an instance, not ${show(instance)}.`);
  return plainCopy(instance, [], '') as Data;
}

function comparedParts(value: object): Data {
  if (value instanceof Date) return { time: value.getTime() };
  if (value instanceof Map || value instanceof Set) return { entries: [...value] };
  if (value instanceof RegExp || (typeof URL === 'function' && value instanceof URL))
    return { text: String(value) };
  if (Array.isArray(value)) return { ...value, length: value.length };
  const { settings, ivars } = modelOf(value);
  if (!settings.compare) return Object.fromEntries(entriesOf(value, true));
  return Object.fromEntries(
    settings.compare.map((name) => [
      name,
      ivars.has(name) ? valueOf(value, ivars.get(name)!) : (value as Data)[name],
    ]),
  );
}

function areEqual(a: unknown, b: unknown, assumed: [unknown, unknown][]): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  const areSameKind =
    (isPlain(a) && isPlain(b)) ||
    (Array.isArray(a) && Array.isArray(b)) ||
    Object.getPrototypeOf(a) === Object.getPrototypeOf(b);
  if (!areSameKind) return false;
  // A pair that is already being compared differs elsewhere or not at all.
  if (assumed.some(([left, right]) => left === a && right === b)) return true;
  const [left, right] = [comparedParts(a), comparedParts(b)];
  const keys = Object.keys(left);
  // An object that shows nothing of itself, such as a promise, equals only itself.
  if (keys.length === 0 && assumed.length > 0 && !isPlain(a) && !isModel(a)) return false;
  return (
    keys.length === Object.keys(right).length &&
    keys.every((key) => hasOwn(right, key) && areEqual(left[key], right[key], [...assumed, [a, b]]))
  );
}

/** Whether two instances are of one class and have deeply equal ivars, or those that `compare` lists. */
export function equals(a: unknown, b: unknown): boolean {
  return areEqual(a, b, []);
}
