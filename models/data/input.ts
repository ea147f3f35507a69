// The limits on data from outside, and the keys that it may never use.
import { hasOwn } from '../../runtime/lineage.ts';
import { InvalidDataError } from '../core/errors.ts';

export const LIMITS = { depth: 32, listSize: 10_000, values: 1_000_000 };

export type Data = Record<string, unknown>;

/** The key by which an object says that it came from a form. `renderForm` sends it as a hidden field. */
export const FORM_MARK = '_ivar-form';

export const isForbidden = (key: unknown): boolean =>
  key === '__proto__' || key === 'constructor' || key === 'prototype';

/** Also for an object from another realm. */
export function isPlain(value: unknown): value is Data {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return (
    prototype === Object.prototype ||
    prototype === null ||
    (Object.getPrototypeOf(prototype) === null && prototype.constructor?.name === 'Object')
  );
}

export const ownOf = (holder: object, key: string): unknown =>
  hasOwn(holder, key) ? (holder as Data)[key] : undefined;

export const mapValues = (data: object, map: (item: unknown, key: string) => unknown): Data =>
  Object.fromEntries(Object.entries(data).map(([key, item]) => [key, map(item, key)]));

export function pathTo(path: string, key?: string | number): string {
  if (key === undefined) return path;
  if (typeof key === 'number') return `${path}[${key}]`;
  return /^[A-Za-z_$][\w$]*$/.test(key) ? `${path}.${key}` : `${path}[${JSON.stringify(key)}]`;
}

export interface Excess {
  path: string;
  error: InvalidDataError;
}

/** The first place where `data` has a cycle or passes a limit. */
export function findExcess(data: unknown): Excess | undefined {
  const above: unknown[] = [];
  let count = 0;
  const visit = (value: unknown, path: string): Excess | undefined => {
    const refuse = (why: string): Excess => ({ path, error: new InvalidDataError(why) });
    if (++count > LIMITS.values) return refuse(`the data has more than ${LIMITS.values} values`);
    if (!Array.isArray(value) && !isPlain(value) && !(value instanceof Map)) return undefined;
    if (above.includes(value)) return refuse('the data contains itself here');
    if (above.length === LIMITS.depth) return refuse(`the data is nested more than ${LIMITS.depth} deep`);
    const size = Array.isArray(value)
      ? value.length
      : value instanceof Map
        ? value.size
        : Object.keys(value).length;
    if (size > LIMITS.listSize) return refuse(`the data has more than ${LIMITS.listSize} items here`);
    above.push(value);
    for (const [key, item] of isPlain(value) ? Object.entries(value) : value.entries()) {
      const excess = visit(
        item,
        typeof item === 'object' ? pathTo(path, typeof key === 'number' ? key : String(key)) : path,
      );
      if (excess) return excess;
    }
    above.pop();
    return undefined;
  };
  return visit(data, '');
}
