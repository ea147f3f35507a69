import { didYouMean } from '../../runtime/finding.ts';
import type { Cast, CastName, Untyped } from '../../runtime/model-options.ts';
import { suggest } from '../../runtime/suggest.ts';
import { InvalidIvarError, show } from '../core/errors.ts';
import type { Caster } from '../core/model.ts';
import { Problem } from '../core/problem.ts';
import { BUILT_IN } from './builtin-casts.ts';

/** Gives the converted value, or throws to refuse it. It never gets null or undefined. */
export type CastFunction = (value: Untyped, options: Untyped) => unknown;

interface CastResults {
  string: string;
  integer: number;
  float: number;
  boolean: boolean;
  time: Date;
}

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

function attempt(convert: CastFunction, value: unknown, name: string, options: object = {}): unknown {
  try {
    return convert(value, options);
  } catch (cause) {
    if (cause instanceof InvalidIvarError && cause.expected) return new Problem(cause.expected, value, cause);
    return new Problem(
      `a value that ${name} takes (${(cause as Error | undefined)?.message ?? cause})`,
      value,
      cause,
    );
  }
}

function convertBy(table: Table, value: unknown, name: string, options?: object): unknown {
  if (!table[name]) {
    const names: string[] = [];
    for (const known in table) names.push(known);
    throw new TypeError(
      `There is no cast ${show(name)}.${didYouMean(suggest(String(name), names))} Add it with defineCast, or use: ${names.join(', ')}.`,
    );
  }
  return value === null || value === undefined
    ? value
    : attempt(table[name], value, `the cast ${name}`, options);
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

export function __cast(given: Caster['given']): Caster {
  const one = (how: Cast, value: unknown): unknown =>
    typeof how === 'function' ? attempt(how, value, 'its cast') : convertBy(shared, value, how);
  if (!Array.isArray(given))
    return { given, convert: (value, before) => (before ? value : one(given as Cast, value)) };
  return {
    given,
    convert(value, before) {
      if (!Array.isArray(value)) return new Problem('a list', value);
      const done = new Set(before);
      const items = value.map((item) =>
        done.has(item) || item === null || item === undefined ? item : one(given[0], item),
      );
      const at = items.findIndex((item) => item instanceof Problem);
      return at < 0 ? items : new Problem(`${items[at].expected} at index ${at}`, value[at], items[at].cause);
    },
  };
}
