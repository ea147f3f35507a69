// How the ivars of a new instance get their first values and their accessors.
import { didYouMean } from '../../runtime/finding.ts';
import { suggest } from '../../runtime/suggest.ts';
import type { Data } from '../data/input.ts';
import { errorFor, InvalidIvarError } from './errors.ts';
import { __read, __write, admit, announce, checked, switchOn, withFlag } from './instance.ts';
import { boundTo, inScope, type Ivar, scopeOf } from './model.ts';
import { Problem } from './problem.ts';
import { records, settledIn } from './settled.ts';
import { LAZY, mode, type State, stateOf } from './state.ts';

/** Instances share their accessors, and so their hidden class. */
function accessorOf({ name }: Ivar): PropertyDescriptor {
  return {
    get(this: object) {
      return __read(this, name);
    },
    set(this: object, value) {
      __write(this, name, value);
    },
    enumerable: true,
    configurable: true,
  };
}

function startWith(instance: object, state: State, ivar: Ivar, value: unknown, origin?: string): void {
  if (value instanceof Problem) throw errorFor(inScope(ivar, state.scope), value, origin);
  if (ivar.guarded)
    admit(instance, state, ivar, value, origin, origin ? undefined : settledIn(state.data, ivar, value));
  else (instance as Data)[ivar.name] = value;
}

function startFromEnvironment(instance: object, state: State, ivar: Ivar): boolean {
  const found = ivar.env?.read(ivar, instance, state.scope);
  try {
    if (found) startWith(instance, state, ivar, found.value, ` (from ${found.variable})`);
    return Boolean(found);
  } catch (error) {
    if (!mode.lenient) throw error;
    (state.refused ??= new Map()).set(ivar.name, error);
    return false;
  }
}

function startFromDefault(instance: object, state: State, ivar: Ivar): boolean {
  const { lazy, initial, component, init } = ivar;
  const value = lazy
    ? undefined
    : initial
      ? initial.call(instance)
      : component?.empty(scopeOf(ivar, state.scope));
  if (value !== undefined) startWith(instance, state, ivar, value, ' (its default)');
  else if (!ivar.guarded && (init || initial)) (instance as Data)[ivar.name] = undefined;
  else if (lazy) state.values[ivar.index] = LAZY;
  else
    state.values[ivar.index] =
      init && !mode.drafting ? checked(ivar, value, instance, state.scope) : undefined;
  return value !== undefined;
}

/** Starts an ivar at its turn: from its argument, else the environment, else its default. */
export function __start(instance: object, name: string, given?: unknown): void {
  const state = stateOf(instance);
  const declared = state.model.ivars.get(name)!;
  const ivar = boundTo(declared, instance);
  const value = given === undefined && state.enabled?.has(name) ? true : given;
  if (value !== undefined) startWith(instance, state, ivar, ivar.enable ? withFlag(ivar, value) : value);
  const hasValue =
    value !== undefined ||
    startFromEnvironment(instance, state, ivar) ||
    startFromDefault(instance, state, ivar);
  if (!ivar.guarded) return;
  const accessor = (declared.accessor ??= accessorOf(declared));
  const isSet = hasValue || ivar.init || ivar.initial || ivar.lazy;
  if (name[0] !== '#')
    Object.defineProperty(instance, name, isSet ? accessor : { ...accessor, enumerable: false });
  if (ivar.enable && given !== undefined) enableAtStart(instance, ivar);
  if (hasValue && ivar.onSet) announce(instance, ivar);
}

function enableAtStart(instance: object, ivar: Ivar): void {
  const state = stateOf(instance);
  const flag = state.model.ivars.get(ivar.enable!);
  if (flag && flag.index > ivar.index) (state.enabled ??= new Set()).add(flag.name);
  else switchOn(instance, ivar, true);
}

/** Notes where the values come from. Under `unknown: 'raise'`, refuses a key that nothing reads. */
export function __options(instance: object, options: unknown): void {
  const state = stateOf(instance);
  const { className, settings, optionKeys } = state.model;
  if (typeof options !== 'object' || !options) return;
  // A subclass that gives a kwarg a new default hands on a copy, which inherits from the data.
  const data: object = records.has(options) ? options : Object.getPrototypeOf(options);
  if (records.has(data)) state.data = data;
  if (settings.unknown !== 'raise') return;
  for (const key in options) {
    if (optionKeys.has(key)) continue;
    const remedy = didYouMean(suggest(key, optionKeys)) || ` Its options are: ${[...optionKeys].join(', ')}.`;
    throw Object.assign(new InvalidIvarError(`${className} has no option ${JSON.stringify(key)}.${remedy}`), {
      className,
      ivar: key,
    });
  }
}
