// Models as values: their data, and their equality.
import { didYouMean } from '../runtime/finding.ts';
import { hasOwn } from '../runtime/lineage.ts';
import { suggest } from '../runtime/suggest.ts';
import { InvalidDataError, isDate, show } from './core/errors.ts';
import { valueOf } from './core/instance.ts';
import { modelOf } from './core/model.ts';
import { noteCast } from './core/precast.ts';
import { stateIfAny } from './core/state.ts';
import type { Ivar } from './core/types.ts';
import { isModel } from './data/children.ts';
import { type Data, isPlain, pathTo } from './data/input.ts';

/** The ivars and other keys of an instance, by their names. */
function entriesOf(instance: object, withHidden: boolean): [name: string, value: unknown][] {
  // In a class that is no model, `#id = ivar.arg()` can be read only if it has a `reader`.
  const isListed = ({ name, reader, inferred }: Ivar): boolean =>
    inferred ? name in instance && !hasOwn(instance, name) : name.startsWith('#') && (withHidden || reader!);
  const hidden = [...modelOf(instance).ivars.values()].filter(isListed);
  return [
    ...Object.entries(instance),
    ...hidden.map((ivar): [string, unknown] => [ivar.name, valueOf(instance, ivar)]),
  ];
}

function plainCopy(value: unknown, above: unknown[], path: string): unknown {
  if (above.includes(value))
    throw new InvalidDataError(`toObject met a cycle at ${path}. Plain data cannot contain itself.`);
  const copy = (item: unknown, key: string | number): unknown =>
    plainCopy(item, [...above, value], pathTo(path, key));
  if (Array.isArray(value)) return Array.from(value, copy);
  if (above.length > 0 && !isPlain(value) && !isModel(value)) return value;
  const { ivars } = modelOf(value as object);
  const entries = entriesOf(value as object, false).map(
    ([name, item]) => [ivars.get(name)?.key ?? name, item] as const,
  );
  const data = Object.fromEntries(entries.map(([key, item]) => [key, copy(item, key)]));
  for (const ivar of ivars.values())
    noteCast(data, ivar, data[ivar.key], stateIfAny(value as object)?.raw?.[ivar.index]);
  return data;
}

/** A deep copy as plain data, under the keys that the constructor takes. A private ivar needs a reader to be in it. */
export function toObject(instance: object): Data {
  if (typeof instance !== 'object' || instance === null)
    throw new TypeError(`toObject needs an instance, not ${show(instance)}.`);
  return plainCopy(instance, [], '') as Data;
}

function comparedParts(value: object): Data {
  if (isDate(value)) return { time: value.getTime() };
  if (value instanceof Map || value instanceof Set) return { entries: [...value] };
  if (value instanceof RegExp || (typeof URL === 'function' && value instanceof URL))
    return { text: String(value) };
  if (Array.isArray(value)) return { ...value, length: value.length };
  const { settings, ivars, className } = modelOf(value);
  if (!settings.compare) return Object.fromEntries(entriesOf(value, true));
  const read = (name: string): unknown => {
    const ivar =
      ivars.get(name) ?? [...ivars.values()].find((one) => one.key === name || one.name === `#${name}`);
    if (ivar || name in value) return ivar ? valueOf(value, ivar) : (value as Data)[name];
    throw new TypeError(
      `${className} compares ${name}, which is no ivar.${didYouMean(suggest(name, ivars.keys()))}`,
    );
  };
  return Object.fromEntries(settings.compare.map((name) => [name, read(name)]));
}

/**
 * Throws if an argument cannot be read. In a class that is no model, `#id = ivar.arg()` is invisible, and
 * `new User(1)` would equal `new User(2)`.
 */
function refuseUnseen(value: object): true {
  const { ivars, className, settings } = modelOf(value);
  const unseen = [...ivars.values()].filter(({ name, inferred }) => inferred && !(name in value));
  if (settings.compare || unseen.length <= Object.keys(value).filter((key) => !ivars.has(key)).length)
    return true;
  const names = unseen.map(({ name }) => name).join(', ');
  throw new TypeError(
    `equals cannot see ${names} in ${className}. Add \`static { ivar.model(); }\` to the class.`,
  );
}

function areEqual(a: unknown, b: unknown, assumed: [unknown, unknown][]): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  const areSameKind =
    (isPlain(a) && isPlain(b)) ||
    (Array.isArray(a) && Array.isArray(b)) ||
    (isDate(a) && isDate(b)) ||
    Object.getPrototypeOf(a) === Object.getPrototypeOf(b);
  if (!areSameKind) return false;
  // With `a.self = a` and `b.self = b`, the pair comes up again. Assuming it equal ends the recursion.
  if (assumed.some(([left, right]) => left === a && right === b)) return true;
  const [left, right] = [comparedParts(a), comparedParts(b)];
  const keys = Object.keys(left);
  // Two promises both have no keys, and would otherwise be equal.
  if (keys.length === 0 && assumed.length > 0 && !isPlain(a) && !isModel(a)) return false;
  return (
    keys.length === Object.keys(right).length &&
    keys.every((key) => hasOwn(right, key) && areEqual(left[key], right[key], [...assumed, [a, b]])) &&
    refuseUnseen(a)
  );
}

/** Whether two instances are of one class and have deeply equal ivars, or those that `compare` lists. */
export function equals(a: unknown, b: unknown): boolean {
  return areEqual(a, b, []);
}
