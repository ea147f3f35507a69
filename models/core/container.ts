// Guards a list or a dictionary in place. Each change is tried on a copy, and only a copy that passes
// takes the place of the contents.

type Container = Record<PropertyKey, unknown>;

/** Gives the contents to keep, or nothing to leave them as they are. May throw. */
export type Approve = (next: object, before: object) => object | undefined;

export const MUTATORS = [
  'push',
  'pop',
  'shift',
  'unshift',
  'splice',
  'sort',
  'reverse',
  'fill',
  'copyWithin',
];

export const copyOf = (contents: object): Container =>
  (Array.isArray(contents) ? contents.slice() : { ...contents }) as Container;

/** `contents` must be the caller's own copy. */
export function guardContainer<T extends object>(contents: T, approve: Approve, changed?: () => void): T {
  const change = (mutate: (draft: Container) => unknown): unknown => {
    const draft = copyOf(contents);
    const result = mutate(draft);
    const next = approve(draft, contents);
    if (next) {
      if (Array.isArray(contents)) contents.length = 0;
      else for (const key of Object.keys(contents)) Reflect.deleteProperty(contents, key);
      if (Array.isArray(contents)) contents.length = (next as unknown[]).length;
      Object.assign(contents, next);
      changed?.();
    }
    return result === draft ? guard : result;
  };
  const guard: T = new Proxy(contents, {
    get: (target, key) =>
      Array.isArray(target) && MUTATORS.includes(key as string)
        ? (...args: unknown[]) => change((draft) => (draft[key] as (...args: unknown[]) => unknown)(...args))
        : Reflect.get(target, key),
    set: (_, key, value) =>
      key !== '__proto__' && (change((draft) => Reflect.set(draft, key, value)) as boolean),
    deleteProperty: (_, key) => change((draft) => Reflect.deleteProperty(draft, key)) as boolean,
    defineProperty: (target, key, descriptor) =>
      'value' in descriptor || descriptor.get
        ? Reflect.set(guard, key, descriptor.value)
        : Reflect.defineProperty(target, key, descriptor),
  });
  return guard;
}
