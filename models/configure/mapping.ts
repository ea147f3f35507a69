// Maps data, or the writes of a callback, onto a target, and collects the errors by path.
import { hasOwn } from '../../runtime/lineage.ts';
import { errorFor, FrozenIvarError } from '../core/errors.ts';
import { innerFlag, switchOn, withFlag } from '../core/instance.ts';
import { type Component, inScope, modelOf, type Scope, scopeOf, scopeOfItem } from '../core/model.ts';
import { Problem } from '../core/problem.ts';
import { type Settled, settledIn } from '../core/settled.ts';
import { mode, stateIfAny } from '../core/state.ts';
import { BUILT_IN } from '../features/builtin-casts.ts';
import { draftOf, shapeFor } from '../features/component.ts';
import { fromText, kindOf, sampleOf } from '../decode/kind.ts';
import { isModel } from '../data/children.ts';
import { cleanCopy, type Data, isForbidden, isPlain, ownOf, pathTo } from '../data/input.ts';
import { forbiddenKey, type Slot, slotOf } from './slots.ts';

interface Place {
  path: string;
  /** A read-only class can be written. */
  force: boolean;
  scope?: Scope;
}

/** A plain object, a Map, or an instance of any class that is not built in. */
const isMergeable = (value: unknown): value is object =>
  value instanceof Map || Object.prototype.toString.call(value) === '[object Object]' || isModel(value);

/** Text is read as a form's is. A file has types of its own, so text that stands for nothing is left to the guards. */
function readText({ ivar, read }: Slot, value: unknown, target: object): unknown {
  if (![value].flat().every((item) => item && typeof item === 'string')) return value;
  let result = value;
  if (ivar) {
    const sample = sampleOf(ivar, value, target);
    if (!Array.isArray(value) || kindOf(ivar, sample) === 'list') result = fromText(ivar, value, sample);
  } else if (!(target instanceof Map) && typeof read() === 'boolean') result = BUILT_IN.boolean!(value);
  return result instanceof Problem ? value : result;
}

export class Mapping {
  readonly errors: Record<string, Error> = {};
  hasWritten = false;

  /** Items are made as drafts and then configured, so that every error in them gets its own path. */
  private item(
    { type }: Component,
    data: unknown,
    { path, force, scope }: Place,
    present?: unknown,
  ): unknown {
    if (!isPlain(data)) return data;
    const item = present instanceof type ? present : draftOf(type, scope);
    this.merge(item, data, path, force || item !== present);
    return item;
  }

  private putComponent({ ivar, read, write }: Slot, value: unknown, place: Place, settled?: Settled): void {
    const component = ivar!.component!;
    const shape = shapeFor(component, value);
    const at = (key: string | number): Place => ({ ...place, path: pathTo(place.path, key) });
    if (shape === 'list' && (Array.isArray(value) || isPlain(value))) {
      write([value].flat().map((data, index) => this.item(component, data, at(index))));
    } else if (shape === 'dictionary' && isPlain(value)) {
      const next: Data = { ...(read() as Data) };
      const keyed = ivar!.cast?.kind === 'object' ? ivar!.cast.convert(value, settled?.before) : value;
      if (keyed instanceof Problem) throw errorFor(ivar!, keyed);
      for (const [key, data] of Object.entries(keyed as Data)) {
        if (isForbidden(key)) this.errors[at(key).path] = forbiddenKey();
        else if (data !== undefined)
          next[key] = this.item(
            component,
            data ?? {},
            { ...at(key), scope: scopeOfItem(place.scope, key) },
            ownOf(next, key),
          );
      }
      write(next, keyed === value ? undefined : { value: next, before: next, given: value });
    } else {
      const item = this.item(component, value, place, read());
      if (item !== read()) write(item);
    }
  }

  private put(slot: Slot, value: unknown, place: Place, settled?: Settled): void {
    const { ivar } = slot;
    if (ivar?.component) return this.putComponent(slot, withFlag(ivar, value), place, settled);
    const present = isPlain(value) ? slot.read() : undefined;
    // A guarded object is written whole, so that its guards see the result.
    const isWhole = ivar?.guarded && (isPlain(present) || ivar.cast);
    if (isMergeable(present) && !isWhole) return this.merge(present, value as Data, place.path, place.force);
    const copy = cleanCopy(value, place.path, (at) => (this.errors[at] = forbiddenKey()));
    const isMerged = isPlain(present) && isPlain(copy);
    const keys =
      isMerged && ivar?.cast?.kind === 'object' ? { value, before: present, given: value } : undefined;
    slot.write(isMerged ? { ...present, ...copy } : copy, settled ?? keys);
  }

  /** `data` is what the value came in, unless a callback wrote it. */
  private set(
    target: object,
    key: string,
    value: unknown,
    path: string,
    force: boolean,
    data?: object,
  ): void {
    if (value === undefined) return;
    try {
      const slot = slotOf(target, key, force);
      const { ivar } = slot;
      // A section of a YAML file that has no lines is null.
      if (value === null && data && (ivar?.component || isModel(slot.read()))) return;
      const scope = stateIfAny(target)?.scope;
      if (value instanceof Problem)
        throw errorFor(inScope(ivar ?? modelOf(target).ivars.get(key)!, scope), value);
      const settled = settledIn(data, ivar, value);
      mode.skipped = false;
      this.put(
        slot,
        settled ? value : readText(slot, value, target),
        { path, force, scope: ivar && scopeOf(ivar, scope) },
        settled,
      );
      if (mode.skipped) throw new FrozenIvarError(`${key} is frozen, so the write was skipped.`);
      if (ivar?.enable) switchOn(target, ivar, force);
    } catch (error) {
      this.errors[path] ??= error instanceof Error ? error : new Error(String(error));
    } finally {
      mode.skipped = false;
    }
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
        if (flags.includes(key) === isFlag) this.set(target, key, value, pathTo(path, key), force, data);
    }
  }

  /** Stands in for `target` in a callback: its writes are mapped as data is. */
  draft<T extends object>(target: T, path: string, force: boolean, touch?: (key: string) => void): T {
    return new Proxy(target, {
      get: (_, key) => {
        const value: unknown = Reflect.get(target, key);
        if (typeof value === 'function' && !hasOwn(target, key as string)) return value.bind(target);
        if (typeof key === 'symbol' || !isMergeable(value) || value instanceof Map || Object.isFrozen(target))
          return value;
        const ivar = modelOf(target).ivars.get(key);
        return this.draft(value, pathTo(path, key), force, (written) => {
          const flag = ivar && isModel(value) && innerFlag(ivar);
          if (flag && flag !== written) this.set(value, flag, true, pathTo(path, key), force);
          if (ivar?.enable) switchOn(target, ivar, force);
          touch?.(key);
        });
      },
      set: (_, key, value) => {
        this.hasWritten = true;
        this.set(target, String(key), value, pathTo(path, String(key)), force);
        if (value !== undefined) touch?.(String(key));
        return true;
      },
    });
  }
}
