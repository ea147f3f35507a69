import { chainOf, type CheckOptions, policyOf, report, state, watchers } from './chain.ts';
import { findUnknownIvars } from './instance-check.ts';
import { type Policy, validatePolicy } from './policy.ts';
import { Watcher } from './watcher.ts';

/** Called by instrumented code, once for each evaluation of a class. Not for use by hand. */
export function __watch(source: string, readSettings?: () => CheckOptions): unknown {
  return new Watcher(source, readSettings);
}

/** Holds the class of `instance` to the strict rule, with the keys that it has now. Does nothing in production. */
export function checkIvars(instance: object, options?: CheckOptions): void;
export function checkIvars(
  instance: object,
  { add = [], policy }: CheckOptions = {},
  caller?: Watcher,
  site?: string,
): void {
  if (Object(instance) !== instance)
    throw new TypeError('checkIvars needs an instance. Call it as checkIvars(this).');
  validatePolicy(policy);
  const prototype = Object.getPrototypeOf(instance);
  if ((policy ?? 'warn_once') === 'warn_once' && state.answered.get(prototype)?.has(site)) return;
  const chain = chainOf(instance);
  // A parent's `checkIvars(this)` runs before a subclass has set its keys, so the subclass is left out here.
  const at = chain.indexOf(caller ?? chain[0]!);
  if (at < 0) return;
  for (const name of add) chain[at]!.added.add(name);
  if (!watchers.has(prototype)) return;
  const chosen = policy ?? policyOf(chain);
  const findings = (chain[0]!.asked = findUnknownIvars(instance, chain, chain.slice(at), true));
  if (site && chosen === 'warn_once')
    state.answered.set(prototype, new Set(state.answered.get(prototype)).add(site));
  report(chain, findings, chosen);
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
  for (const silenced of state.silenced.splice(0)) silenced.deref()?.wake();
  return previous;
}
