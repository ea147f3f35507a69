import type { Untyped } from '../runtime/model-options.ts';
import { errorFor, InvalidDataError, InvalidIvarError, MISSING, show } from './core/errors.ts';
import { isUnsettled, switchOn, valueOf } from './core/instance.ts';
import { boundTo, type Component, modelOf } from './core/model.ts';
import { Problem } from './core/problem.ts';
import { isNest, visitNested } from './data/children.ts';
import {
  cleanCopy,
  type Data,
  findExcess,
  hasOwn,
  isForbidden,
  isPlain,
  ownOf,
  pathTo,
} from './data/input.ts';
import { forbiddenKey, type Slot, slotOf } from './data/slots.ts';
import { draftOf } from './features/component.ts';

/** By path, such as `.position.y` or `.servers[0].port`. Empty if all is well. */
export type ConfigErrors = Record<string, Error>;

export type Configuration<T> = object | ((draft: T) => unknown);

class Mapping {
  readonly errors: ConfigErrors = {};

  /** Runs one step of the mapping, and files what it throws under `path`. */
  private attempt(path: string, step: () => void): void {
    try {
      step();
    } catch (error) {
      this.errors[path] ??= error instanceof Error ? error : new Error(String(error));
    }
  }

  /** Items are made as drafts and then configured, so that every error in them gets its own path. */
  private item({ type }: Component, data: unknown, path: string, present?: unknown, force = false): unknown {
    if (!isPlain(data)) return data;
    const item = present instanceof type ? present : draftOf(type);
    this.merge(item, data, path, force || item !== present);
    return item;
  }

  private put(slot: Slot, value: unknown, path: string, force: boolean): void {
    const component = slot.ivar?.component;
    const present = isPlain(value) ? slot.read() : undefined;
    if (component?.shape === 'list' && Array.isArray(value)) {
      slot.write(value.map((data, at) => this.item(component, data, pathTo(path, at))));
    } else if (component?.shape === 'dictionary' && isPlain(value)) {
      const next: Data = { ...(present as Data) };
      for (const [key, data] of Object.entries(value)) {
        if (isForbidden(key)) this.errors[pathTo(path, key)] = forbiddenKey();
        else next[key] = this.item(component, data, pathTo(path, key), ownOf(next, key), force);
      }
      slot.write(next);
    } else if (isPlain(value) && component?.shape === 'one' && !present) {
      slot.write(this.item(component, value, path));
    } else if (isPlain(value) && (component || !slot.ivar?.guarded) && isMergeable(present)) {
      this.merge(present, value, path, force);
    } else {
      const copy = cleanCopy(value, path, (at) => (this.errors[at] = forbiddenKey()));
      // A guarded object is written whole, so that its guards see the result.
      slot.write(isPlain(present) && isPlain(copy) ? { ...present, ...copy } : copy);
    }
  }

  private set(target: object, key: string, value: unknown, path: string, force: boolean): void {
    this.attempt(path, () => {
      const slot = slotOf(target, key, force);
      this.put(slot, value, path, force);
      if (slot.ivar?.enable) switchOn(target, slot.ivar, force);
    });
  }

  merge(target: object, data: Data | Map<unknown, unknown>, path: string, force: boolean): void {
    const entries =
      data instanceof Map
        ? [...data].map(([key, value]) => [String(key), value] as const)
        : Object.entries(data);
    // A flag that the data gives itself has the last word over a component that switches it on.
    const flags = [...modelOf(target).ivars.values()].map(({ enable }) => enable);
    for (const isFlag of [false, true]) {
      for (const [key, value] of entries)
        if (flags.includes(key) === isFlag) this.set(target, key, value, pathTo(path, key), force);
    }
  }

  /** Stands in for `target` in a callback: its writes are mapped as data is. */
  draft<T extends object>(target: T, path: string, force: boolean, touch?: () => void): T {
    return new Proxy(target, {
      get: (_, key) => {
        const value: unknown = Reflect.get(target, key);
        if (typeof value === 'function' && !hasOwn(target, key as string)) return value.bind(target);
        if (typeof key === 'symbol' || !isMergeable(value) || value instanceof Map || Object.isFrozen(target))
          return value;
        const ivar = modelOf(target).ivars.get(key);
        return this.draft(value, pathTo(path, key), force, () => {
          if (ivar?.enable) switchOn(target, ivar, force);
          touch?.();
        });
      },
      set: (_, key, value) => {
        this.set(target, String(key), value, pathTo(path, String(key)), force);
        touch?.();
        return true;
      },
    });
  }
}

/** A model, a plain object, a Map, or an instance of some other class with keys of its own. */
function isMergeable(value: unknown): value is object {
  if (isNest(value)) return true;
  return (
    Object.prototype.toString.call(value) === '[object Object]' && Object.keys(value as object).length > 0
  );
}

/** The required ivars that have no value, here and in nested models, and what a `configErrors()` method adds. */
export function configErrors(target: object): ConfigErrors {
  const errors: ConfigErrors = {};
  visitNested(target, (holder, path) => {
    for (const declared of modelOf(holder).ivars.values()) {
      const ivar = boundTo(declared, holder);
      if (!ivar.required || isUnsettled(holder, ivar)) continue;
      const value = valueOf(holder, ivar);
      if (value === undefined || value === null)
        errors[pathTo(path, ivar.key)] = errorFor(ivar, new Problem(MISSING, value));
    }
    const { configErrors: own } = holder as {
      configErrors?: () => Record<string, string | Error> | undefined;
    };
    for (const [key, error] of Object.entries((typeof own === 'function' && own.call(holder)) || {})) {
      errors[/^[.[]/.test(key) ? path + key : pathTo(path, key)] =
        typeof error === 'string' ? new InvalidIvarError(error) : error;
    }
  });
  return errors;
}

export function applyConfiguration<T extends object>(
  target: T,
  configuration: Configuration<T>,
  force: boolean,
): ConfigErrors {
  if (typeof target !== 'object' || target === null)
    throw new TypeError(`configure needs an instance, a plain object or a Map, not ${show(target)}.`);
  const mapping = new Mapping();
  if (typeof configuration === 'function') {
    configuration(mapping.draft(target, '', force) as Untyped);
  } else if (isPlain(configuration) || configuration instanceof Map) {
    const excess = findExcess(configuration);
    if (excess) return { [excess.path || '.']: excess.error };
    mapping.merge(target, configuration, '', force);
  } else {
    return { '.': new InvalidDataError(`expected an object or a callback, got ${show(configuration)}`) };
  }
  // A value that was refused is better explained by that than as missing.
  for (const [path, error] of Object.entries(configErrors(target))) mapping.errors[path] ??= error;
  return mapping.errors;
}

/** Maps nested data, or a callback's writes, onto `target`. Sets what is valid and gives every error. */
export function configure<T extends object>(target: T, configuration: Configuration<T>): ConfigErrors {
  return applyConfiguration(target, configuration, false);
}
