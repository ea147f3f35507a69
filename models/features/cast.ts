import { didYouMean } from '../../runtime/finding.ts';
import { hasOwn } from '../../runtime/lineage.ts';
import type { Cast, CastName, CastResults, Untyped } from '../../runtime/model-options.ts';
import { suggest } from '../../runtime/suggest.ts';
import { InvalidIvarError, messageOf, misuse, show } from '../core/errors.ts';
import { Problem } from '../core/problem.ts';
import type { Caster, Precast } from '../core/types.ts';
import { type Data, isForbidden, isPlain } from '../data/input.ts';
import { BUILT_IN, KINDS } from './builtin-casts.ts';

/** Gives the converted value, or throws to refuse it. It never gets null or undefined. */
export type CastFunction = (value: Untyped, options: Untyped) => unknown;

type CastResult<Value, Name> =
  (Name extends keyof CastResults ? CastResults[Name] : Untyped) | Extract<Value, null | undefined>;

export interface Casts {
  /** Adds or replaces a cast, here and in the registries that extend this one. */
  defineCast(name: string, convert: CastFunction): void;
  cast<Value, Name extends CastName>(value: Value, name: Name, options?: object): CastResult<Value, Name>;
  /** A registry that falls back on this one. */
  extend(): Casts;
}

type Table = Record<string, CastFunction>;

function attempt(convert: CastFunction, value: unknown, name?: string, options: object = {}): unknown {
  try {
    return convert(value, options);
  } catch (cause) {
    if (cause instanceof InvalidIvarError && cause.expected) return new Problem(cause.expected, value, cause);
    return new Problem(
      `a value that ${name ? `the cast ${name}` : 'its cast'} takes (${messageOf(cause)})`,
      value,
      cause,
    );
  }
}

function convertBy(table: Table, value: unknown, name: string, options?: object): unknown {
  if (!table[name]) {
    const names: string[] = [];
    for (const known in table) names.push(known);
    const remedy = `${didYouMean(suggest(String(name), names))} Add it with defineCast, or use: ${names.join(', ')}.`;
    throw misuse(new TypeError(`There is no cast ${show(name)}.${remedy}`));
  }
  return value === null || value === undefined ? value : attempt(table[name], value, name, options);
}

function registryOf(table: Table): Casts {
  return {
    defineCast(name, convert) {
      if (typeof convert !== 'function')
        throw new TypeError(`The cast ${show(name)} must be a function, not ${show(convert)}.`);
      table[name] = convert;
    },
    cast(value, name, options) {
      const result = convertBy(table, value, name, options);
      if (!(result instanceof Problem)) return result as Untyped;
      const { expected, cause } = result;
      throw Object.assign(new InvalidIvarError(`Cannot cast: expected ${expected}, got ${show(value)}`), {
        expected,
        value,
        cause,
      });
    },
    extend: () => registryOf(Object.create(table)),
  };
}

const shared: Table = /* @__PURE__ */ Object.assign(/* @__PURE__ */ Object.create(null), BUILT_IN);

/** The registry that the `cast` option uses. */
export const casts: Casts = /* @__PURE__ */ registryOf(shared);
export const cast: Casts['cast'] = (value, name, options) => casts.cast(value, name, options);
export const defineCast: Casts['defineCast'] = (name, convert) => casts.defineCast(name, convert);

function castOne(how: Cast, value: unknown): unknown {
  if (typeof how !== 'function') return convertBy(shared, value, how);
  // `Date(value)` would return a string, and `Boolean('false')` true.
  if (how === Date) return BUILT_IN.time!(value);
  if (how === Boolean) return Boolean(value) && BUILT_IN.boolean!(value) !== false;
  const result = attempt(how, value);
  // `cast: Number` would silently store NaN for 'abc'.
  return Number.isNaN(result) && !Number.isNaN(value) ? new Problem('a number', value) : result;
}

function castItems(how: Cast, value: unknown, precast?: Precast): unknown {
  if (!Array.isArray(value)) return new Problem('a list', value);
  const items = value.map((item, at) =>
    item === null || item === undefined || precast?.isNew(at) === false ? item : castOne(how, item),
  );
  const at = items.findIndex((item) => item instanceof Problem);
  if (at < 0) return items;
  return new Problem(
    `${items[at].expected} at index ${at + (precast?.offset ?? 0)}`,
    value[at],
    items[at].cause,
  );
}

function castKeys(how: Cast, value: unknown, precast?: Precast): unknown {
  if (!isPlain(value)) return new Problem('a dictionary', value);
  const result: Data = {};
  const isOld = (key: string): boolean => hasOwn(value, key) && precast?.isNew(key) === false;
  for (const [given, item] of Object.entries(value)) {
    const key = isOld(given) ? given : castOne(how, given);
    if (key instanceof Problem) return new Problem(`${key.expected} as a key`, given, key.cause);
    // With keys cast to lower case, writing `A` replaces an existing `a`. Given `{ A: 1, a: 2 }`, one would be lost.
    const isTaken = hasOwn(result, String(key)) && !isOld(String(key));
    if (typeof key === 'object' || isForbidden(key) || isTaken)
      return new Problem('a key that casts to a name of its own', given);
    result[String(key)] = item;
  }
  return result;
}

export function __cast(given: Caster['given']): Caster {
  const isList = Array.isArray(given);
  const how: Cast = isList ? given[0] : typeof given === 'object' ? (given as { keys: Cast }).keys : given;
  const isNative = ([String, Number, Boolean, Date] as unknown[]).includes(how);
  const isCustom = typeof how === 'string' ? shared[how] !== BUILT_IN[how] || !shared[how] : !isNative;
  if (typeof given === 'object') {
    const convert = isList ? castItems : castKeys;
    return {
      given,
      isCustom,
      kind: isList ? [] : {},
      convert: (value, precast) => convert(how, value, precast),
    };
  }
  const kind = typeof how === 'string' ? how : isNative ? KINDS[how.name] : undefined;
  return { given, isCustom, kind, convert: (value, precast) => (precast ? value : castOne(how, value)) };
}
