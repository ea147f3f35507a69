// The values of an instance's guarded ivars, and the accessors in front of them.
import { didYouMean } from '../../runtime/finding.ts';
import { suggest } from '../../runtime/suggest.ts';
import { isPlain } from '../data/input.ts';
import { check } from './check.ts';
import { copyOf, guardContainer } from './container.ts';
import { errorFor, FrozenIvarError, InvalidIvarError } from './errors.ts';
import { boundTo, type Ivar, type Model, modelOf } from './model.ts';
import { Problem } from './problem.ts';

interface State {
  model: Model;
  values: unknown[];
  /** Set by `freeze`. Says whether a write goes ahead, or throws. */
  permit?: (name: string, value: unknown) => boolean;
  /** The flags that a component has switched on before their own turn. */
  enabled?: Set<string>;
}

type Instance = Record<PropertyKey, unknown>;

// A key rather than a WeakMap, so that the accessors also work through a Proxy of the instance.
const STATE = /* @__PURE__ */ Symbol('ivars');
const LAZY = /* @__PURE__ */ Symbol('lazy');
const SETTLING = /* @__PURE__ */ Symbol('settling');

/** While `drafting`, a required ivar may be missing: it is about to be configured. */
export const mode = { drafting: false };

/** Shows values where Node would print `[Getter/Setter]`. */
function inspect(this: object): object {
  if (!Object.getOwnPropertyDescriptor(this, STATE)) return this;
  const values = Object.entries(this).map(([name, value]) => [name, { value, enumerable: true }]);
  return Object.create(Object.getPrototypeOf(this), Object.fromEntries(values));
}

export const INSPECT = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom');

function addState(instance: object): State {
  const model = modelOf(instance);
  const state: State = { model, values: new Array(model.ivars.size), permit: undefined, enabled: undefined };
  // Writable, so that a sealed instance can be told from a frozen one.
  Object.defineProperty(instance, STATE, { value: state, writable: true });
  if (!(instance as Instance)[INSPECT]) {
    const holder = isPlain(instance) ? instance : Object.getPrototypeOf(instance);
    Reflect.defineProperty(holder, INSPECT, { value: inspect, writable: true, configurable: true });
  }
  return state;
}

export function stateOf(instance: object): State {
  return ((instance as Instance)[STATE] as State | undefined) ?? addState(instance);
}

function mayWrite(instance: object, name: string, value: unknown, force = false): boolean {
  const { model, permit } = stateOf(instance);
  if (model.settings.readonly && !force)
    throw new FrozenIvarError(`${model.className}.${name} is read-only.`);
  if (!Object.isExtensible(instance) && !permit && Object.isFrozen(instance)) {
    throw new FrozenIvarError(`${model.className}.${name} cannot be set: the instance is frozen.`);
  }
  return permit?.(name, value) ?? true;
}

function checked(ivar: Ivar, value: unknown, instance: object, origin?: string, before?: unknown[]): unknown {
  const result = check(ivar, value, instance, before);
  if (result instanceof Problem) throw errorFor(ivar, result, origin);
  return result;
}

function guardInPlace(instance: object, ivar: Ivar, contents: object): object {
  // A list that has been replaced is no longer the ivar's concern.
  const isCurrent = (): boolean => stateOf(instance).values[ivar.index] === guard;
  const guard: object = guardContainer(
    copyOf(contents),
    (next, before) => {
      if (!isCurrent()) return next;
      return mayWrite(instance, ivar.name, next)
        ? (checked(ivar, next, instance, '', Object.values(before)) as object)
        : undefined;
    },
    () => isCurrent() && announce(instance, ivar),
  );
  return guard;
}

/** The value as it is kept: checked, and guarded if it is a list or a dictionary. */
function admit(instance: object, ivar: Ivar, given: unknown, origin?: string): unknown {
  const value = checked(ivar, given, instance, origin);
  const isContainer = Array.isArray(value) || (value && ivar.component?.shape === 'dictionary');
  return isContainer ? guardInPlace(instance, ivar, value) : value;
}

function announce(instance: object, ivar: Ivar): void {
  ivar.onSet?.call(instance, ivar.name, stateOf(instance).values[ivar.index]);
}

export function lazyValue(ivar: Ivar, instance: object): unknown {
  const { lazy, model } = ivar;
  if (lazy === true) return ivar.initial?.call(instance);
  if (typeof lazy === 'function') return lazy.call(instance, instance);
  if (!model.ivars.has(lazy!) && !(lazy! in instance)) {
    throw new InvalidIvarError(
      `${model.className}.${ivar.name} takes its default from ${lazy}, which is no ivar.${didYouMean(suggest(lazy!, model.ivars.keys()))}`,
    );
  }
  return lazy!.startsWith('#') ? __read(instance, lazy!) : (instance as Instance)[lazy!];
}

export function __read(instance: object, name: string): unknown {
  const { model, values } = stateOf(instance);
  const declared = model.ivars.get(name)!;
  const value = values[declared.index];
  if (value === SETTLING)
    throw new InvalidIvarError(
      `The lazy default of ${model.className}.${name} needs its own value. Break the cycle.`,
    );
  if (value !== LAZY) return value;
  const ivar = boundTo(declared, instance);
  values[ivar.index] = SETTLING;
  try {
    values[ivar.index] = admit(instance, ivar, lazyValue(ivar, instance), ' (its default)');
  } catch (error) {
    values[ivar.index] = LAZY;
    throw error;
  }
  announce(instance, ivar);
  return values[ivar.index];
}

/** Whether the ivar has a lazy default that nothing has read yet. */
export function isUnsettled(instance: object, ivar: Ivar): boolean {
  return ivar.guarded && stateOf(instance).values[ivar.index] === LAZY;
}

/** With `force`, also where the class is read-only. */
export function __write(instance: object, name: string, value: unknown, force = false): void {
  if (!mayWrite(instance, name, value, force)) return;
  const { model, values } = stateOf(instance);
  const ivar = boundTo(model.ivars.get(name)!, instance);
  values[ivar.index] = admit(instance, ivar, value);
  // An ivar that was not set had no key to show.
  if (!ivar.init && !name.startsWith('#')) Reflect.defineProperty(instance, name, { enumerable: true });
  if (ivar.enable) switchOn(instance, ivar, force);
  announce(instance, ivar);
}

export function switchOn(instance: object, { enable, model, name }: Ivar, force: boolean): void {
  const flag = model.ivars.get(enable!);
  if (!flag && !(enable! in instance)) {
    throw new InvalidIvarError(
      `${model.className}.${name} enables ${enable}, which is no ivar.${didYouMean(suggest(enable!, model.ivars.keys()))}`,
    );
  }
  if (flag?.guarded) __write(instance, enable!, true, force);
  else (instance as Instance)[enable!] = true;
}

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

/** Starts an ivar at its turn: from its argument, else the environment, else its default. */
export function __start(instance: object, name: string, given?: unknown): void {
  const state = stateOf(instance);
  const declared = state.model.ivars.get(name)!;
  const ivar = boundTo(declared, instance);
  let value = given === undefined && state.enabled?.has(name) ? true : given;
  let origin = '';
  if (value === undefined && ivar.env && (value = ivar.env.read(ivar)) !== undefined)
    origin = ` (from ${ivar.env.variable(ivar)})`;
  if (value === undefined && !ivar.lazy && (ivar.initial || ivar.component)) {
    value = ivar.initial ? ivar.initial.call(instance) : ivar.component!.empty();
    origin = ' (its default)';
  }
  const isSet = value !== undefined || Boolean(ivar.init || ivar.initial || ivar.lazy);
  if (!ivar.guarded) return void (isSet && ((instance as Instance)[name] = value));

  if (value !== undefined) state.values[ivar.index] = admit(instance, ivar, value, origin);
  else if (ivar.lazy) state.values[ivar.index] = LAZY;
  else state.values[ivar.index] = ivar.init && !mode.drafting ? checked(ivar, value, instance) : undefined;
  const accessor = (declared.accessor ??= accessorOf(declared));
  if (name[0] !== '#')
    Object.defineProperty(instance, name, isSet ? accessor : { ...accessor, enumerable: false });
  if (ivar.enable && given !== undefined) enableAtStart(instance, ivar);
  if (value !== undefined && ivar.onSet) announce(instance, ivar);
}

function enableAtStart(instance: object, ivar: Ivar): void {
  const state = stateOf(instance);
  const flag = state.model.ivars.get(ivar.enable!);
  if (flag && flag.index > ivar.index) (state.enabled ??= new Set()).add(flag.name);
  else switchOn(instance, ivar, true);
}

/** Under `unknown: 'raise'`, refuses a key of the options object that nothing reads. */
export function __options(instance: object, options: unknown): void {
  const { className, settings, optionKeys } = stateOf(instance).model;
  if (settings.unknown !== 'raise' || typeof options !== 'object') return;
  for (const key in options) {
    if (optionKeys.has(key)) continue;
    const remedy = didYouMean(suggest(key, optionKeys)) || ` Its options are: ${[...optionKeys].join(', ')}.`;
    throw Object.assign(new InvalidIvarError(`${className} has no option ${JSON.stringify(key)}.${remedy}`), {
      className,
      ivar: key,
    });
  }
}

/** The value of any ivar, guarded or not. */
export function valueOf(instance: object, { name, guarded }: Ivar): unknown {
  return guarded && name.startsWith('#') ? __read(instance, name) : (instance as Instance)[name];
}
