// Remembers which values in plain data have been cast, so that the data needs no mark and none is cast twice.
import { hasOwn } from '../../runtime/lineage.ts';
import { type Data, isPlain } from '../data/input.ts';
import { copyOf } from './container.ts';
import type { Ivar, Precast } from './types.ts';

interface Note {
  rule?: object;
  value: unknown;
  /** The contents of a list or an object as they were then. */
  contents?: Data;
  raw: unknown;
}

/** By data, then by key. */
export const notes = /* @__PURE__ */ new WeakMap<object, Map<string, Note>>();

/**
 * Records a cast value. An ivar that is no argument is recorded too, or `unknown: 'raise'` would refuse its key in
 * `new User(accept(User, body).value)`.
 */
export function noteCast(data: object, { rule, key, init }: Ivar, value: unknown, raw: unknown): void {
  if (!rule && init) return;
  const contents = rule && (Array.isArray(value) || isPlain(value)) ? copyOf(value) : undefined;
  notes.set(data, (notes.get(data) ?? new Map()).set(key, { rule, value, contents, raw }));
}

/** The indexes of the items that `list` has gained. Of equal items, the first ones count as the old. */
function addedTo(list: unknown[], contents: unknown[]): Set<number> {
  const counts = new Map<unknown, number>();
  for (const item of contents) counts.set(item, (counts.get(item) ?? 0) + 1);
  const added = new Set<number>();
  list.forEach((item, at) => (counts.get(item) ? counts.set(item, counts.get(item)! - 1) : added.add(at)));
  return added;
}

export function precastIn(
  data: object | undefined,
  ivar: Ivar | undefined,
  value: unknown,
): Precast | undefined {
  const note = data && ivar?.rule && notes.get(data)?.get(ivar.key);
  if (!note || note.rule !== ivar.rule || !Object.is(note.value, value)) return undefined;
  const { contents = {}, raw } = note;
  const now = note.contents ? (value as Data) : {};
  const isUnchanged = Object.keys({ ...now, ...contents }).every((key) => Object.is(now[key], contents[key]));
  const added = Array.isArray(now) ? addedTo(now, Object.values(contents)) : undefined;
  const isNew = (key: string | number): boolean => added?.has(Number(key)) ?? !hasOwn(contents, String(key));
  return { isNew, isUnchanged, raw: isUnchanged ? raw : undefined };
}
