// Reads and writes the values of an instance's guarded ivars.
import { type Data, isPlain } from '../data/input.ts';
import { copyOf, frontOf, type Guard, guardContainer, PLAN } from './container.ts';
import { FrozenIvarError, InvalidIvarError, noIvar } from './errors.ts';
import { boundTo } from './model.ts';
import { precastIn } from './precast.ts';
import { Problem } from './problem.ts';
import { asError, DEFAULT, innerFlag, take } from './resolve.ts';
import { LAZY, type State, stateOf } from './state.ts';
import type { Ivar, Run, Precast } from './types.ts';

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

function orThrow(ivar: Ivar, state: State, value: unknown): unknown {
  if (value instanceof Problem) throw asError(ivar, value, state);
  return value;
}

function guardInPlace(instance: object, state: State, ivar: Ivar, contents: object): object {
  // After `const old = a.tags; a.tags = []`, `old.push(x)` must neither be checked nor call `onSet`.
  const isCurrent = (): boolean => (state.values[ivar.index] as Guard | undefined)?.[PLAN] === guard[PLAN];
  const guard: Guard = guardContainer(copyOf(contents) as Guard, {
    approve(next, precast) {
      if (!isCurrent()) return next;
      if (!mayWrite(instance, ivar.name, next)) return undefined;
      return orThrow(ivar, state, take(ivar, next, instance, state, '', precast)) as object;
    },
    byItem: () => Array.isArray(contents) && !ivar.validate && !state.permit,
    tracksReads: ivar.cast?.isCustom,
    changed: () => isCurrent() && announce(instance, ivar),
  });
  return guard;
}

/** Keeps a checked value, guarded if it is a list or a dictionary. */
export function store(instance: object, state: State, ivar: Ivar, value: unknown): void {
  const isContainer =
    typeof value === 'object' &&
    value &&
    (Array.isArray(value) || ivar.component?.shape === 'dictionary' || isPlain(ivar.cast?.kind));
  state.values[ivar.index] = isContainer ? guardInPlace(instance, state, ivar, value) : value;
}

export function announce(instance: object, ivar: Ivar): void {
  ivar.onSet?.call(instance, ivar.name, stateOf(instance).values[ivar.index]);
}

export function lazyValue(ivar: Ivar, instance: object): unknown {
  const { lazy, model } = ivar;
  if (lazy === true) return ivar.initial?.call(instance);
  if (typeof lazy === 'function') return lazy.call(instance, instance);
  if (!model.ivars.has(lazy!) && !(lazy! in instance)) throw noIvar(ivar, 'takes its default from', lazy!);
  return lazy! in instance || !lazy!.startsWith('#') ? (instance as Data)[lazy!] : __read(instance, lazy!);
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
    const result = take(ivar, lazyValue(ivar, instance), instance, state, DEFAULT);
    store(instance, state, ivar, orThrow(ivar, state, result));
  } catch (error) {
    values[ivar.index] = LAZY;
    throw error;
  }
  announce(instance, ivar);
  return __read(instance, name);
}

/** Whether this write is the one by which a plain subclass declares the ivar again. */
function isRedeclaring(state: State, { redeclared, index }: Ivar, value: unknown): boolean {
  if (!redeclared) return false;
  const counts = (state.rewritten ??= []);
  counts[index] = (counts[index] ?? 0) + 1;
  if (counts[index] > redeclared.length) return false;
  // If the subclass may not redeclare it, only a write of the same value counts. Any other could bypass `readonly`.
  return redeclared.includes('surely') || [state.values[index], state.raw?.[index]].includes(value);
}

export interface Write {
  /** Permits writes to a `readonly` model. */
  force?: boolean;
  precast?: Precast;
  run?: Run;
}

export function __write(instance: object, name: string, value: unknown, write: Write = {}): void {
  let { force = false, precast } = write;
  const state = stateOf(instance);
  const ivar = boundTo(state.model.ivars.get(name)!, instance);
  if (isRedeclaring(state, ivar, value)) {
    if (Object.is(value, state.values[ivar.index])) return announce(instance, ivar);
    [force, precast] = [true, precast ?? precastIn(state.data, ivar, value)];
  }
  if (!mayWrite(instance, name, value, force)) return;
  const origin = write.run ? { scope: state.scope, raw: (state.raw ??= []), run: write.run } : state;
  store(instance, state, ivar, orThrow(ivar, state, take(ivar, value, instance, origin, '', precast)));
  state.refused?.delete(name);
  // An unset ivar's accessor is not enumerable, so that it is missing from `Object.keys` until now.
  if (!ivar.init && !name.startsWith('#')) Reflect.defineProperty(instance, name, { enumerable: true });
  if (ivar.enable && value !== null && value !== undefined) switchOn(instance, ivar, force);
  announce(instance, ivar);
}

export function switchOn(instance: object, ivar: Ivar, force: boolean): void {
  if (innerFlag(ivar)) return;
  const flag = ivar.model.ivars.get(ivar.enable!);
  if (!flag && !(ivar.enable! in instance)) throw noIvar(ivar, 'enables', ivar.enable!);
  if (flag?.guarded) __write(instance, flag.name, true, { force });
  else (instance as Data)[ivar.enable!] = true;
}

/** The value of any ivar, guarded or not. */
export function valueOf(instance: object, { name, guarded }: Ivar): unknown {
  return guarded && name.startsWith('#') ? __read(instance, name) : (instance as Data)[name];
}
