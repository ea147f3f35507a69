// Guards a list or a dictionary in place. Each change is tried on a copy, and only a copy that passes
// takes the place of the contents.
import { hasOwn } from '../../runtime/lineage.ts';
import { Reads } from './reads.ts';
import type { Precast } from './types.ts';

type Container = Record<PropertyKey, unknown>;
type Method = (this: unknown, ...args: unknown[]) => unknown;

/** Applies an approved change, and returns its result. Writes go through `view`, so that Vue's Proxy sees them. */
type Commit = (view: object) => unknown;

export interface Rules {
  /** Gives the contents to keep, or nothing to leave them as they are. May throw. */
  approve(next: object, precast: Precast): object | undefined;
  /** No rule needs the whole list, so new items are approved by themselves. */
  byItem?(): boolean;
  /** Set for a custom cast: under `(n) => n * 100`, a swap must not multiply the items again. */
  tracksReads?: boolean;
  changed?(): void;
}

export const MUTATORS = 'push pop shift unshift splice sort reverse fill copyWithin'.split(' ');

/** The arguments of a mutator that become items, from the first index up to the second. */
const ITEM_ARGUMENTS: Record<string, [number, number] | undefined> = {
  push: [0, Infinity],
  unshift: [0, Infinity],
  splice: [2, Infinity],
  fill: [0, 1],
};

/** Wraps a new item on the copy. After `push(100)` on `[100]`, the values alone do not show which needs its cast. */
class Added {
  constructor(readonly item: unknown) {}
}

/** The key of the function that checks a call such as `push(x)` ahead of time. It reads through any wrapping Proxy. */
export const PLAN = /* @__PURE__ */ Symbol('plan');
export type Guard = { [PLAN]: ((method: string, args: unknown[]) => void) & { guard: () => object } };

export const copyOf = (contents: object): Container =>
  (Array.isArray(contents) ? contents.slice() : { ...contents }) as Container;

/** `contents` must be the caller's own copy. */
export function guardContainer<T extends object>(contents: T, rules: Rules): T {
  const { approve, byItem, tracksReads, changed } = rules;
  const list = Array.isArray(contents) ? contents : undefined;
  let isCommitting = false;
  let planned: Commit | undefined;
  const reads = tracksReads && list ? new Reads(list) : undefined;

  const commit =
    (next: object | undefined, result: unknown, from = 0): Commit =>
    (view) => {
      if (!next) return result;
      isCommitting = true;
      try {
        const kept = (key: string): boolean => key in next;
        if (!from) for (const key of Object.keys(contents)) if (!kept(key)) Reflect.deleteProperty(view, key);
        for (const [key, item] of Object.entries(next))
          Reflect.set(view, from ? from + Number(key) : key, item);
        if (list) Reflect.set(view, 'length', from + (next as unknown[]).length);
      } finally {
        isCommitting = false;
      }
      changed?.();
      return result;
    };
  const change = (mutate: (draft: Container) => unknown): Commit => {
    const draft = copyOf(contents);
    const result = mutate(draft);
    const added = new Set(Object.keys(draft).filter((key) => draft[key] instanceof Added));
    // Half-way through `[a[0], a[1]] = [a[1], a[0]]`, one item is not in the list, yet it is only being moved. So
    // reads are forgotten only when an item is added or removed.
    if (reads && (added.size > 0 || (draft.length as number) < list!.length)) reads.keepOnly(draft);
    for (const key of added) draft[key] = (draft[key] as Added).item;
    const next = approve(draft, { isNew: (key) => added.has(String(key)) });
    return commit(next, result === draft ? guard : result);
  };
  const call = (method: string, args: unknown[]): Commit => {
    const [from, to] = ITEM_ARGUMENTS[method] ?? [0, 0];
    // In `list.splice(0, 2, list[1], list[0])`, the arguments are moved items and not new ones.
    const removed = new Set(
      method === 'splice' ? list!.slice().splice(args[0] as number, args[1] as number) : [],
    );
    const isNew = (arg: unknown, at: number): boolean =>
      at >= from && at < to && !(removed.has(arg) && reads?.isMoved(arg));
    const marked = args.map((arg, at) => (isNew(arg, at) ? new Added(arg) : arg));
    if (method !== 'push' || !byItem?.()) return change((draft) => (draft[method] as Method)(...marked));
    const offset = list!.length;
    return commit(approve(args, { isNew: () => true, offset }), offset + args.length, offset);
  };
  const plan: Guard[typeof PLAN] = Object.assign(
    (method: string, args: unknown[]) => void (planned = call(method, args)),
    { guard: () => guard },
  );

  const guard: T = new Proxy(contents, {
    get(target, key) {
      if (key === PLAN) return plan;
      reads?.note(key);
      if (!list || !MUTATORS.includes(key as string)) return Reflect.get(target, key);
      return function (this: Guard | undefined, ...args: unknown[]) {
        const run = planned ?? call(key as string, args);
        planned = undefined;
        return run(this !== guard && this?.[PLAN] === plan ? this : contents);
      };
    },
    has(target, key) {
      reads?.probe(key);
      return key in target;
    },
    set(target, key, value) {
      if (isCommitting || key === '__proto__') return isCommitting && Reflect.set(target, key, value);
      const isNew = list ? key !== 'length' && !reads?.isMoved(value) : !hasOwn(target, key as string);
      if (isNew && byItem?.() && key === String(list!.length)) return Boolean(call('push', [value])(target));
      return change((draft) => Reflect.set(draft, key, isNew ? new Added(value) : value))(target) as boolean;
    },
    deleteProperty: (target, key) =>
      isCommitting
        ? Reflect.deleteProperty(target, key)
        : (change((draft) => Reflect.deleteProperty(draft, key))(target) as boolean),
    defineProperty: (target, key, descriptor) =>
      'value' in descriptor || descriptor.get
        ? Reflect.set(guard, key, descriptor.value)
        : Reflect.defineProperty(target, key, descriptor),
  });
  return guard;
}

const fronts = /* @__PURE__ */ new WeakMap<object, object>();

/**
 * Vue pauses its tracking during `push`, and never resumes it if `push` throws. This Proxy around Vue's checks the
 * change first, so that it throws outside Vue.
 */
export function frontOf(list: unknown[]): object {
  const plan = (list as Partial<Guard>)[PLAN];
  if (!plan || plan.guard() === list) return list;
  const get = (_: object, key: string): unknown =>
    MUTATORS.includes(key)
      ? (...args: unknown[]) => (plan(key, args), Reflect.get(list, key).apply(list, args))
      : Reflect.get(list, key);
  if (!fronts.has(list)) fronts.set(list, new Proxy(list, { get }));
  return fronts.get(list)!;
}
