import { type Policy, validatePolicy } from './policy.ts';
import { type CheckOptions, state, Watcher, watchersOf } from './watcher.ts';

/** Called by instrumented code, once for each evaluation of a class. Not for use by hand. */
export function __watch(source: string, readSettings?: () => CheckOptions): unknown {
  return new Watcher(source, readSettings);
}

/** Holds the class of `instance` to the strict rule, with the keys that it has now. Does nothing in production. */
export function checkIvars(instance: object, options?: CheckOptions): void;
export function checkIvars(
  instance: object,
  options: CheckOptions = {},
  caller?: Watcher,
  site?: string,
): void {
  if (Object(instance) !== instance)
    throw new TypeError('checkIvars needs an instance. Call it as checkIvars(this).');
  validatePolicy(options.policy);
  (caller ?? watchersOf(instance)[0])?.check(instance, options, site);
}

/** Under `check: 'marked'`, also checks the classes that are defined while `define` runs. */
export function checkAll<T>(define: () => T): T {
  const finish = (): void => void state.checkingAll--;
  let result: T | undefined;
  state.checkingAll++;
  try {
    result = define();
    return isThenable(result) ? (Promise.resolve(result).finally(finish) as T) : result;
  } finally {
    if (!isThenable(result)) finish();
  }
}

function isThenable(value: unknown): boolean {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

/** Sets the policy for every class that has none of its own; `undefined` takes it back. Gives the previous one. */
export function setPolicy(policy: Policy | undefined): Policy | undefined {
  validatePolicy(policy);
  const previous = state.policy;
  state.policy = policy;
  state.answered = new WeakMap();
  for (const silenced of state.silenced.splice(0)) {
    const watcher = silenced.deref();
    if (watcher) watcher.due = watcher.type!;
  }
  return previous;
}
