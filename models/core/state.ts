// What a model keeps for each instance, and how the instance prints.
import { type Data, isPlain } from '../data/input.ts';
import { HIDDEN } from './errors.ts';
import { modelOf } from './model.ts';
import type { Ivar, Model, Origin } from './types.ts';

export interface State extends Origin {
  model: Model;
  values: unknown[];
  /** Set by `freeze`. Says whether a write goes ahead, or throws. */
  permit?: (name: string, value: unknown) => boolean;
  /** By index, the `enable` flags that were given, or that a component switched on before their initialisation. */
  flags?: unknown[];
  /** The writes so far to names that a plain subclass declares again. */
  rewritten?: number[];
  /** The errors of variables and defaults that are still to be reported, by ivar. */
  refused?: Map<string, Error>;
}

// A key rather than a WeakMap, so that the accessors also work through a Proxy of the instance.
const STATE = /* @__PURE__ */ Symbol('ivars');
export const LAZY = /* @__PURE__ */ Symbol('lazy');
export const INSPECT = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom');

export const mode = {
  /** A required ivar may be missing: it is about to be configured. */
  drafting: false,
  /** `freeze` has skipped a write. */
  skipped: false,
  /** Passes an origin into the next `new` of `type`, whose arguments have no room for it. */
  next: undefined as { type: unknown; origin: Origin } | undefined,
};

/** Shows values where Node would print `[Getter/Setter]`. Evaluates no lazy default, and respects `shown: false`. */
function inspect(this: Data): object {
  if (!Object.getOwnPropertyDescriptor(this, STATE)) return this;
  const copy = Object.create(Object.getPrototypeOf(this));
  for (const name of Object.keys(this)) {
    const ivar = modelOf(this).ivars.get(name);
    const value = ivar?.shown === false ? HIDDEN : ivar && isUnsettled(this, ivar) ? '[lazy]' : this[name];
    Object.defineProperty(copy, name, { value, enumerable: true });
  }
  return copy;
}

function addState(instance: object): State {
  const model = modelOf(instance);
  const origin = mode.next?.type === model.type ? mode.next.origin : undefined;
  if (origin) mode.next = undefined;
  const { data, scope, run }: Origin = origin ?? {};
  const state = { model, values: new Array(model.ivars.size), data, scope, run };
  // Writable, so that a sealed instance can be told from a frozen one.
  Object.defineProperty(instance, STATE, { value: state, writable: true });
  if (!(instance as Record<symbol, unknown>)[INSPECT]) {
    const holder = isPlain(instance) ? instance : Object.getPrototypeOf(instance);
    Reflect.defineProperty(holder, INSPECT, { value: inspect, writable: true, configurable: true });
  }
  return state;
}

export const stateIfAny = (instance: object): State | undefined => (instance as Record<symbol, State>)[STATE];
export const stateOf = (instance: object): State => stateIfAny(instance) ?? addState(instance);

/** Whether the ivar has a lazy default that nothing has read yet. */
export function isUnsettled(instance: object, ivar: Ivar): boolean {
  return ivar.guarded && stateOf(instance).values[ivar.index] === LAZY;
}
