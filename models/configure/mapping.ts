// Maps data, or the writes of a callback, onto a target, and collects the errors by path.
import { hasOwn } from '../../runtime/lineage.ts';
import type { Constructor } from '../../runtime/model-options.ts';
import { guard } from '../core/check.ts';
import { FrozenIvarError } from '../core/errors.ts';
import { switchOn } from '../core/instance.ts';
import { modelOf } from '../core/model.ts';
import { precastIn } from '../core/precast.ts';
import { Problem } from '../core/problem.ts';
import { asError, innerFlag, withFlag } from '../core/resolve.ts';
import { inScope } from '../core/scope.ts';
import { mode, stateIfAny, stateOf } from '../core/state.ts';
import type { Ivar, Run, Scope } from '../core/types.ts';
import { isModel } from '../data/children.ts';
import { type Data, FORM_MARK, isPlain, ownOf, pathTo } from '../data/input.ts';
import { cleanCopy } from '../decode/source.ts';
import { decode, readAs, type Source } from '../decode/value.ts';
import { construct } from '../features/component.ts';
import { forbiddenKey, type Slot, slotOf } from './slots.ts';

/** A plain object, a Map, or an instance of any class that is not built in. */
const isMergeable = (value: unknown): value is object =>
  value instanceof Map || Object.prototype.toString.call(value) === '[object Object]' || isModel(value);

/** YAML parses `db:` with nothing under it as null. That must not clear `db`, unless it has `value: null`. */
function isEmptySection(ivar: Ivar | undefined, value: unknown): boolean {
  if (value !== null || !ivar?.component || ivar.required) return false;
  return ivar.nature !== 'constant' || Boolean(ivar.initial!());
}

interface Destination {
  target: object;
  /** The path of the target. */
  path: string;
  /** Permits writes to a `readonly` model. */
  force: boolean;
  /** The object that held the value. Absent for a callback's write. */
  data?: Data;
}

const toError = (error: unknown): Error => (error instanceof Error ? error : new Error(String(error)));

export class Mapping {
  readonly errors: Record<string, Error> = {};
  hasWritten = false;

  constructor(private readonly source: Source) {}

  clean(value: unknown, path = ''): unknown {
    return cleanCopy(value, (at) => (this.errors[at] = forbiddenKey()), path);
  }

  /**
   * Makes an instance from its defaults, and maps the data onto it, so that every error gets its own path. The error of
   * a variable or a default stays with the instance until a value replaces it.
   */
  create<T extends object>(type: Constructor<T>, data: Data = {}, path = '', scope?: Scope): T {
    const refuse: Run['refuse'] = (ivar, failure, _, instance) => {
      const state = stateOf(instance);
      (state.refused ??= new Map()).set(ivar.name, toError(asError(ivar, failure, state)));
      return true;
    };
    const make: Run['make'] = (ivar, given, _, inner) =>
      given === undefined ? this.create(ivar.component!.type, {}, path, inner) : undefined;
    const instance = construct(type, [], { scope, run: { refuse, make } });
    this.merge(instance, data, path, true);
    return instance;
  }

  /** Configures existing instances in place, and constructs the missing ones through the write. */
  private putComponent({ read, write }: Slot, ivar: Ivar, value: unknown, place: Destination): void {
    const { type, shape } = ivar.component!;
    const [present, path] = [read(), pathTo(place.path, ivar.key)];
    const precast = precastIn(place.data, ivar, value);
    const run: Run = {
      make: (_, item, key, scope) =>
        isPlain(item) ? this.create(type, item, pathTo(path, key), scope) : undefined,
    };
    const data = withFlag(ivar, value);
    if (isPlain(data) && shape === 'dictionary') {
      const hasKeyCast = isPlain(ivar.cast?.kind);
      const keyed = hasKeyCast ? ivar.cast!.convert(data, precast) : data;
      if (keyed instanceof Problem) throw keyed;
      const next: Data = { ...(present as Data) };
      for (const [key, part] of Object.entries(keyed as Data)) {
        const [item, section] = [ownOf(next, key), part === null ? {} : part];
        if (item instanceof type && isPlain(section))
          this.merge(item, section, pathTo(path, key), place.force);
        else if (section !== undefined) next[key] = section;
      }
      write(next, { run, precast: hasKeyCast ? { isNew: () => false } : precast });
    } else if (isPlain(data) && present instanceof type) {
      this.merge(present, data, path, place.force);
      const result = guard(inScope(ivar, stateIfAny(place.target)?.scope), present, place.target);
      if (result instanceof Problem) throw result;
    } else write(value, { run, precast });
  }

  private put(slot: Slot, key: string, value: unknown, { path, force, data }: Destination): void {
    const { ivar, read, write } = slot;
    const present = isPlain(value) ? read() : undefined;
    // Merging `{ max: 0 }` key by key into `{ min: 1, max: 9 }` would bypass the ivar's `validate`.
    const isWhole = ivar?.guarded && (isPlain(present) || ivar.cast);
    if (isMergeable(present) && !isWhole) return this.merge(present, value as Data, pathTo(path, key), force);
    const precast = precastIn(data, ivar, value);
    if (!isPlain(present)) return write(value, { precast });
    const keys = isPlain(ivar?.cast?.kind)
      ? { isNew: (one: unknown) => !hasOwn(present, String(one)) }
      : undefined;
    write({ ...present, ...(value as Data) }, { precast: precast ?? keys });
  }

  /** Parses the input. Without a declaration, 'false' is parsed only if the key now holds a boolean. */
  private read({ ivar, read }: Slot, given: unknown, { target, data }: Destination): unknown {
    if (ivar) return decode(ivar, given, this.source, target, data);
    const isText = this.source !== 'data';
    const isBoolean =
      (isText || typeof given === 'string') && !(target instanceof Map) && typeof read() === 'boolean';
    const value = isBoolean ? readAs('boolean', given, isText) : given;
    return value instanceof Problem ? given : value;
  }

  private set(key: string, given: unknown, place: Destination): void {
    const { target, force } = place;
    if (given === undefined) return;
    let ivar: Ivar | undefined;
    try {
      const slot = slotOf(target, key, force);
      ({ ivar } = slot);
      const value = this.read(slot, given, place);
      if (value === undefined || (place.data && isEmptySection(ivar, value))) return;
      if (value instanceof Problem) throw value;
      mode.skipped = false;
      if (ivar?.component) this.putComponent(slot, ivar, value, place);
      else this.put(slot, key, value, place);
      if (mode.skipped) throw new FrozenIvarError(`${key} is frozen, so the write was skipped.`);
      if (ivar?.enable && value !== null) switchOn(target, ivar, force);
    } catch (failure) {
      const error = ivar ? asError(ivar, failure, stateIfAny(target) ?? {}) : failure;
      this.errors[pathTo(place.path, key)] ??= toError(error);
    } finally {
      mode.skipped = false;
    }
  }

  merge(target: object, data: Data, path: string, force: boolean): void {
    // Flags are written last. In `{ useSsl: false, ssl: {} }`, `ssl` would otherwise switch `useSsl` back on.
    const flags = [...modelOf(target).ivars.values()].flatMap(({ enable, isFlag, key }) => [
      enable,
      isFlag && key,
    ]);
    for (const isFlag of [false, true]) {
      for (const [key, value] of Object.entries(data))
        if (key !== FORM_MARK && flags.includes(key) === isFlag)
          this.set(key, value, { target, path, force, data });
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
          if (flag && flag !== written)
            this.set(flag, true, { target: value, path: pathTo(path, key), force });
          if (ivar?.enable) switchOn(target, ivar, force);
          touch?.(key);
        });
      },
      set: (_, key, value) => {
        this.hasWritten = true;
        this.set(String(key), this.clean(value, pathTo(path, String(key))), { target, path, force });
        if (value !== undefined) touch?.(String(key));
        return true;
      },
    });
  }
}
