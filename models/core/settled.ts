// Remembers which values in plain data have been cast, so that the data needs no mark and none is cast twice.
import { isPlain } from '../data/input.ts';
import { copyOf } from './container.ts';
import type { Ivar } from './model.ts';

export interface Settled {
  value: unknown;
  /** The value as it was then, since a list may have gained items. */
  before: unknown;
  /** What it was cast from. */
  given: unknown;
}

/** By data, then by `Ivar.rule`. */
export const records = /* @__PURE__ */ new WeakMap<object, Map<object, Settled & { key: string }>>();

export function settle(data: object, { rule, key }: Ivar, value: unknown, given: unknown): void {
  if (!rule) return;
  const before = Array.isArray(value) || isPlain(value) ? copyOf(value) : value;
  records.set(data, (records.get(data) ?? new Map()).set(rule, { key, value, before, given }));
}

export function settledIn(
  data: object | undefined,
  ivar: Ivar | undefined,
  value: unknown,
): Settled | undefined {
  const settled = data && ivar?.rule && records.get(data)?.get(ivar.rule);
  return settled && Object.is(settled.value, value) ? settled : undefined;
}
