// From what was given to a value, for `new`, `configure` and `accept` alike: the argument, else the environment,
// else the default; then the cast; then the guards.
import { hasOwn } from '../../runtime/lineage.ts';
import { isPlain, mapValues } from '../data/input.ts';
import { check } from './check.ts';
import { errorFor, noIvar } from './errors.ts';
import { modelOfClass } from './model.ts';
import { precastIn } from './precast.ts';
import { Problem } from './problem.ts';
import { inScope } from './scope.ts';
import { LAZY, mode } from './state.ts';
import type { Ivar, Origin, Precast } from './types.ts';

/** Gives a checked value, a Problem, or NOTHING. */
type Step = (ivar: Ivar, given: unknown, instance: object, origin: Origin) => unknown;

const NOTHING = /* @__PURE__ */ Symbol('nothing');

/** The key of the flag, where `enable` names one inside the component, as in `ssl.enabled`. */
export function innerFlag(ivar: Ivar): string | undefined {
  const name = ivar.component && ivar.enable?.split('.')[1];
  if (!name) return undefined;
  const model = modelOfClass(ivar.component!.type);
  if (!model.ivars.has(name)) throw noIvar(ivar, 'enables', name, model);
  return model.ivars.get(name)!.key;
}

/** For `enable: 'ssl.enabled'`, adds `enabled: true` to the component's data, unless it has that key. */
export function withFlag(ivar: Ivar, data: unknown): unknown {
  const flag = ivar.enable && innerFlag(ivar);
  if (!flag) return data;
  const on = (item: unknown): unknown =>
    isPlain(item) && !hasOwn(item, flag) ? { ...item, [flag]: true } : item;
  if (Array.isArray(data)) return data.map(on);
  return ivar.component!.shape === 'dictionary' && isPlain(data) ? mapValues(data, on) : on(data);
}

/** Checks a value, and records what it was cast from. `label`, such as ` (from PORT)`, names its source in an error. */
export function take(
  ivar: Ivar,
  raw: unknown,
  instance: object,
  origin: Origin,
  label = '',
  precast?: Precast,
): unknown {
  const isGiven = label === '';
  const data = isGiven ? withFlag(ivar, raw) : raw;
  const value = check(inScope(ivar, origin.scope), data, instance, origin, precast);
  if (value instanceof Problem) value.label = label;
  else if (ivar.rule || ivar.redeclared) (origin.raw ??= [])[ivar.index] = precast ? precast.raw : raw;
  return value;
}

export const DEFAULT = ' (its default)';

const fromArgument: Step = (ivar, given, instance, origin) =>
  take(ivar, given, instance, origin, '', precastIn(origin.data, ivar, given));

const fromEnvironment: Step = (ivar, _, instance, origin) => {
  const found = ivar.env?.read(ivar, instance, origin.scope);
  return found ? take(ivar, found.value, instance, origin, ` (from ${found.variable})`) : NOTHING;
};

const fromDefault: Step = (ivar, _, instance, origin) => {
  const { lazy, initial, component, init } = ivar;
  if (lazy) return LAZY;
  const value = initial ? initial.call(instance) : component?.convert(undefined, ivar, origin);
  if (value !== undefined) return take(ivar, value, instance, origin, DEFAULT);
  // Only a missing argument fails at once. `configErrors` and `accept` list the others.
  return init && !mode.drafting && !origin.run ? take(ivar, value, instance, origin) : undefined;
};

export const asError = (ivar: Ivar, failure: unknown, { scope }: Origin): unknown =>
  failure instanceof Problem ? errorFor(inScope(ivar, scope), failure) : failure;

/** A failure is thrown, unless a run collects it. The run then picks the next source (NOTHING) or no value. */
function attempt(step: Step, ivar: Ivar, given: unknown, instance: object, origin: Origin): unknown {
  let failure: unknown;
  try {
    const value = step(ivar, given, instance, origin);
    if (!(value instanceof Problem)) return value;
    failure = value;
  } catch (error) {
    failure = error;
  }
  if (!origin.run?.refuse) throw asError(ivar, failure, origin);
  return origin.run.refuse(ivar, failure, step === fromArgument, instance) ? NOTHING : undefined;
}

/** The first value of an ivar, or LAZY. */
export function resolve(ivar: Ivar, given: unknown, instance: object, origin: Origin): unknown {
  let value = given === undefined ? NOTHING : attempt(fromArgument, ivar, given, instance, origin);
  if (value === NOTHING) value = attempt(fromEnvironment, ivar, given, instance, origin);
  if (value === NOTHING) value = attempt(fromDefault, ivar, given, instance, origin);
  return value === NOTHING ? undefined : value;
}
