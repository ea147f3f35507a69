import { isDate } from '../core/errors.ts';
import { Problem } from '../core/problem.ts';
import type { Kind } from '../core/types.ts';
import { castTime } from './time.ts';

const isScalar = (value: unknown): boolean =>
  ['string', 'number', 'bigint', 'boolean'].includes(typeof value);

/** `Number` alone would take '', '0x10' and `true`. */
function toNumber(value: unknown, pattern: RegExp): number {
  if (typeof value === 'number') return value;
  const text = typeof value === 'bigint' ? String(value) : value;
  return typeof text === 'string' && pattern.test(text) ? Number(text) : NaN;
}

export const BUILT_IN: Record<string, (value: unknown) => unknown> = {
  string(value) {
    if (isDate(value) && !Number.isNaN(value.getTime())) return value.toISOString();
    return isScalar(value) ? String(value) : new Problem('a string', value);
  },
  integer(value) {
    const number = toNumber(value, /^\s*[+-]?\d+\s*$/);
    return Number.isSafeInteger(number) ? number : new Problem('an integer', value);
  },
  float(value) {
    const number = toNumber(value, /^\s*[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?\s*$/i);
    return Number.isFinite(number) ? number : new Problem('a number', value);
  },
  boolean(value) {
    const word = isScalar(value) ? String(value).trim() : '';
    if (/^(1|t|true|y|yes|on)$/i.test(word)) return true;
    return /^(0|f|false|n|no|off)$/i.test(word) ? false : new Problem('a boolean', value);
  },
  time: castTime,
};

/** The kind of a class, by its name, so that it holds across realms. */
export const KINDS: Record<string, Kind> = {
  String: 'string',
  Number: 'float',
  Boolean: 'boolean',
  Date: 'time',
  Array: [],
  Object: {},
};
