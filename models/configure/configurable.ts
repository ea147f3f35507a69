import { hasOwn } from '../../runtime/lineage.ts';
import type { Constructor } from '../../runtime/model-options.ts';
import { MUTATORS } from '../core/container.ts';
import { FrozenIvarError, InvalidIvarError, MISSING } from '../core/errors.ts';
import { modelOfClass } from '../core/model.ts';
import { notes } from '../core/precast.ts';
import { INSPECT, stateIfAny } from '../core/state.ts';
import { isNest, visitNested } from '../data/children.ts';
import { type Data, isPlain, ownOf, pathTo } from '../data/input.ts';
import type { DeepReadonly, Plain } from '../data/types.ts';
import { toObject } from '../values.ts';
import { applyConfiguration, type ConfigErrors, type Configuration } from './index.ts';
import { Mapping } from './mapping.ts';

export interface Configurable<T> {
  /** Always shows the present settings, so it can be imported once and kept. */
  readonly config: DeepReadonly<T>;
  configure(configuration: Configuration<T>): ConfigErrors;
  /** Back to the defaults and the environment. */
  reset(): void;
  /** The settings as plain data, with `overrides` checked and applied. The config stays as it is. */
  asOptions(overrides?: object): Plain<T> & Data;
}

const WRITERS = [...MUTATORS, 'set', 'add', 'delete', 'clear'];

/** A deep view that refuses writes. It reads through `current`, so it outlives a reset. */
function readOnly<T extends object>(current: () => T, name: string, isList: boolean): T {
  const refuse = (key: PropertyKey): never => {
    throw new FrozenIvarError(`${name}.${String(key)} is read-only. Change it with configure().`);
  };
  // A dummy target, since a Proxy must report a frozen target's own values. Node prints the target, hence INSPECT.
  const standIn = Object.defineProperty(isList ? [] : {}, INSPECT, {
    value: current,
    configurable: true,
  });
  const views = new WeakMap<object, object>();
  const viewOf = (value: object, key: string): object => {
    if (!views.has(value))
      views.set(
        value,
        readOnly(() => value, `${name}.${key}`, Array.isArray(value)),
      );
    return views.get(value)!;
  };
  const view: T = new Proxy(standIn as T, {
    get(_, key) {
      const holder = current();
      const value: unknown = key === INSPECT ? current : Reflect.get(holder, key);
      if (typeof key === 'string' && (Array.isArray(value) || isNest(value) || value instanceof Set))
        return viewOf(value, key);
      if (typeof value !== 'function' || key === 'constructor' || hasOwn(holder, key as string)) return value;
      const isCollection = isList || holder instanceof Map || holder instanceof Set;
      if (isCollection && WRITERS.includes(key as string)) return () => refuse(key);
      // Private fields and a Map's contents cannot be reached through a Proxy.
      return isList ? value : value.bind(holder);
    },
    has: (_, key) => key in current(),
    ownKeys: () => Object.getOwnPropertyNames(current()),
    getPrototypeOf: () => Object.getPrototypeOf(current()),
    getOwnPropertyDescriptor(_, key) {
      const descriptor = Object.getOwnPropertyDescriptor(current(), key);
      if (key === 'length' && isList) return { ...descriptor, writable: true };
      return (
        descriptor && {
          enumerable: descriptor.enumerable,
          configurable: true,
          get: () => Reflect.get(view, key),
        }
      );
    },
    set: (_, key) => refuse(key),
    deleteProperty: (_, key) => refuse(key),
    defineProperty: (_, key) => refuse(key),
    setPrototypeOf: () => refuse('__proto__'),
  });
  return view;
}

/** `values` with `overrides` on top, each checked and cast by the class. */
function withOverrides(type: Constructor<object>, values: Data, overrides: object): Data {
  const scratch = new Mapping('data').create(type);
  const errors = Object.entries(applyConfiguration(scratch, overrides, true));
  const refused = errors.filter(([path, error]) => path === '.' || isGiven(overrides, path, error));
  if (refused.length > 0)
    throw new InvalidIvarError(refused.map(([path, { message }]) => `${path}: ${message}`).join('\n'));
  return overlay(values, toObject(scratch), overrides as Data, type);
}

/**
 * Whether the overrides caused the error. A required `url` that the config has is still missing from the scratch
 * instance, and must not fail `asOptions({ pool: 2 })`.
 */
function isGiven(overrides: object, path: string, error: Error): boolean {
  const { expected, value } = error as InvalidIvarError;
  const isListed = Object.keys(overrides).some((key) => path.startsWith(pathTo('', key)));
  return isListed && !(expected === MISSING && value === undefined && !path.includes('['));
}

function overlay(values: Data, checked: Data, overrides: Data, type?: Constructor): Data {
  const ivars = type && modelOfClass(type).ivars;
  const result = { ...values };
  const kept = new Map(notes.get(values));
  for (const [key, given] of Object.entries(overrides)) {
    if (given === undefined || (given === null && checked[key] !== null)) continue;
    const [old, next] = [ownOf(values, key), ownOf(checked, key)];
    const { component, enable = '' } = [...(ivars?.values() ?? [])].find((ivar) => ivar.key === key) ?? {};
    const isMerged = isPlain(given) && isPlain(old) && isPlain(next);
    result[key] = isMerged ? overlay(old, next, given, component?.type) : next;
    const flag = given !== null && ivars?.get(enable)?.key;
    if (flag) result[flag] = checked[flag];
  }
  for (const [key, note] of notes.get(checked) ?? [])
    if (hasOwn(overrides, key)) kept.set(key, { ...note, value: result[key] });
  notes.set(result, kept);
  return result;
}

function firstRefusal(root: object): Error | undefined {
  const errors: Error[] = [];
  visitNested(root, (holder) => errors.push(...(stateIfAny(holder)?.refused?.values() ?? [])));
  return errors[0];
}

export function configurable<T extends object>(type: Constructor<T>): Configurable<T> {
  let instance: T | undefined;
  /** A bad variable or default is an error of `configure`, and is thrown to a reader until something replaces it. */
  let failure: Error | undefined;
  // Made on first use, so that an environment file can still be loaded after this module.
  const start = (): T => {
    if (!instance) failure = firstRefusal((instance = new Mapping('data').create(type)));
    return instance;
  };
  const current = (): T => {
    const present = start();
    if (failure) throw failure;
    return present;
  };
  const configure = (configuration: Configuration<T>): ConfigErrors => {
    const errors = applyConfiguration(start(), configuration, true);
    failure &&= firstRefusal(instance!);
    return errors;
  };
  return Object.freeze({
    config: readOnly(current, type.name, false),
    configure,
    reset: () => void (instance = undefined),
    asOptions: (overrides?: object) =>
      overrides ? withOverrides(type, toObject(current()), overrides) : toObject(current()),
  }) as Configurable<T>;
}
