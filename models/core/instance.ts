// Reads and writes the values of an instance's guarded ivars.
import { didYouMean } from '../../runtime/finding.ts';
import { hasOwn } from '../../runtime/lineage.ts';
import { suggest } from '../../runtime/suggest.ts';
import { type Data, isPlain, mapValues } from '../data/input.ts';
import { check } from './check.ts';
import { copyOf, frontOf, type Guard, guardContainer, PLAN } from './container.ts';
import { errorFor, FrozenIvarError, InvalidIvarError, misuse } from './errors.ts';
import { boundTo, inScope, type Ivar, modelOfClass, type Scope, scopeOf } from './model.ts';
import { Problem } from './problem.ts';
import { type Settled, settledIn } from './settled.ts';
import { LAZY, type State, stateOf } from './state.ts';

const SETTLING = /* @__PURE__ */ Symbol('settling');

function mayWrite(instance: object, name: string, value: unknown, force = false): boolean {
  const { model, permit } = stateOf(instance);
  if (model.settings.readonly && !force)
    throw new FrozenIvarError(`${model.className}.${name} is read-only.`);
  if (!Object.isExtensible(instance) && !permit && Object.isFrozen(instance)) {
    throw new FrozenIvarError(`${model.className}.${name} cannot be set: the instance is frozen.`);
  }
  return permit?.(name, value) ?? true;
}

export function checked(
  ivar: Ivar,
  value: unknown,
  instance: object,
  scope: Scope | undefined,
  origin?: string,
  before?: unknown,
): unknown {
  const rules = inScope(ivar, scope);
  const result = check(rules, value, instance, before, ivar.component && scopeOf(ivar, scope));
  if (result instanceof Problem) throw errorFor(rules, result, origin);
  return result;
}

function guardInPlace(instance: object, state: State, ivar: Ivar, contents: object): object {
  // A list that has been replaced is no longer the ivar's concern.
  const isCurrent = (): boolean => (state.values[ivar.index] as Guard | undefined)?.[PLAN] === guard[PLAN];
  const guard: Guard = guardContainer(copyOf(contents) as Guard, {
    approve(next, before) {
      if (!isCurrent()) return next;
      if (!mayWrite(instance, ivar.name, next)) return undefined;
      return checked(ivar, next, instance, state.scope, '', before) as object;
    },
    byItem: () => Array.isArray(contents) && !ivar.validate && !state.permit,
    changed() {
      if (!isCurrent()) return;
      if (state.given) state.given[ivar.index] = undefined;
      announce(instance, ivar);
    },
  });
  return guard;
}

/** Keeps the value: checked, and guarded if it is a list or a dictionary. */
export function admit(
  instance: object,
  state: State,
  ivar: Ivar,
  given: unknown,
  origin?: string,
  settled?: Settled,
): void {
  const value = checked(ivar, given, instance, state.scope, origin, settled?.before);
  const isDictionary = ivar.component?.shape === 'dictionary' || ivar.cast?.kind === 'object';
  const isContainer = Array.isArray(value) || (value && isDictionary);
  state.values[ivar.index] = isContainer ? guardInPlace(instance, state, ivar, value) : value;
  if (ivar.rule) (state.given ??= [])[ivar.index] = settled ? settled.given : given;
}

function noIvar({ model, name }: Ivar, verb: string, other: string, known = model): Error {
  const remedy = didYouMean(suggest(other, known.ivars.keys()));
  return misuse(
    new InvalidIvarError(`${model.className}.${name} ${verb} ${other}, which is no ivar.${remedy}`),
  );
}

export function announce(instance: object, ivar: Ivar): void {
  ivar.onSet?.call(instance, ivar.name, stateOf(instance).values[ivar.index]);
}

export function lazyValue(ivar: Ivar, instance: object): unknown {
  const { lazy, model } = ivar;
  if (lazy === true) return ivar.initial?.call(instance);
  if (typeof lazy === 'function') return lazy.call(instance, instance);
  if (!model.ivars.has(lazy!) && !(lazy! in instance)) throw noIvar(ivar, 'takes its default from', lazy!);
  return lazy!.startsWith('#') ? __read(instance, lazy!) : (instance as Data)[lazy!];
}

export function __read(instance: object, name: string): unknown {
  const state = stateOf(instance);
  const { model, values } = state;
  const declared = model.ivars.get(name)!;
  const value = values[declared.index];
  if (value === SETTLING)
    throw new InvalidIvarError(
      `The lazy default of ${model.className}.${name} needs its own value. Break the cycle.`,
    );
  if (value !== LAZY) return Array.isArray(value) ? frontOf(value) : value;
  const ivar = boundTo(declared, instance);
  values[ivar.index] = SETTLING;
  try {
    admit(instance, state, ivar, lazyValue(ivar, instance), ' (its default)');
  } catch (error) {
    values[ivar.index] = LAZY;
    throw error;
  }
  announce(instance, ivar);
  return __read(instance, name);
}

/** Whether this write is the one by which a plain subclass declares the ivar again. */
function isRedeclaring(state: State, { rewrites, index }: Ivar): boolean {
  if (!rewrites) return false;
  const counts = (state.rewritten ??= []);
  counts[index] = (counts[index] ?? 0) + 1;
  return counts[index] <= rewrites;
}

/** With `force`, also where the class is read-only. */
export function __write(
  instance: object,
  name: string,
  value: unknown,
  force = false,
  settled?: Settled,
): void {
  const state = stateOf(instance);
  const ivar = boundTo(state.model.ivars.get(name)!, instance);
  if (isRedeclaring(state, ivar)) {
    if (Object.is(value, state.values[ivar.index])) return;
    [force, settled] = [true, settled ?? settledIn(state.data, ivar, value)];
  }
  if (!mayWrite(instance, name, value, force)) return;
  admit(instance, state, ivar, withFlag(ivar, value), '', settled);
  // An ivar that was not set had no key to show.
  if (!ivar.init && !name.startsWith('#')) Reflect.defineProperty(instance, name, { enumerable: true });
  if (ivar.enable) switchOn(instance, ivar, force);
  announce(instance, ivar);
}

/** The key of the flag, where `enable` names one inside the component, as in `ssl.enabled`. */
export function innerFlag(ivar: Ivar): string | undefined {
  const name = ivar.component && ivar.enable?.split('.')[1];
  if (!name) return undefined;
  const model = modelOfClass(ivar.component!.type);
  if (!model.ivars.has(name)) throw noIvar(ivar, 'enables', name, model);
  return model.ivars.get(name)!.key;
}

/** A component's data with its inner flag on, unless the data has its own word on that. */
export function withFlag(ivar: Ivar, data: unknown): unknown {
  const flag = ivar.enable && innerFlag(ivar);
  if (!flag) return data;
  const on = (item: unknown): unknown =>
    isPlain(item) && !hasOwn(item, flag) ? { ...item, [flag]: true } : item;
  if (Array.isArray(data)) return data.map(on);
  return ivar.component!.shape === 'dictionary' && isPlain(data) ? mapValues(data, on) : on(data);
}

export function switchOn(instance: object, ivar: Ivar, force: boolean): void {
  if (innerFlag(ivar)) return;
  const flag = ivar.model.ivars.get(ivar.enable!);
  if (!flag && !(ivar.enable! in instance)) throw noIvar(ivar, 'enables', ivar.enable!);
  if (flag?.guarded) __write(instance, flag.name, true, force);
  else (instance as Data)[ivar.enable!] = true;
}

/** The value of any ivar, guarded or not. */
export function valueOf(instance: object, { name, guarded }: Ivar): unknown {
  return guarded && name.startsWith('#') ? __read(instance, name) : (instance as Data)[name];
}
