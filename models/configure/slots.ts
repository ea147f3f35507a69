// Finds how to read and write the property of a target that a key of the input names.
import { didYouMean } from '../../runtime/finding.ts';
import { descriptorOf } from '../../runtime/lineage.ts';
import { suggest } from '../../runtime/suggest.ts';
import { InvalidDataError, show } from '../core/errors.ts';
import { __read, __write, valueOf, type Write } from '../core/instance.ts';
import { boundTo, modelOf } from '../core/model.ts';
import { isUnsettled, stateIfAny } from '../core/state.ts';
import type { Ivar } from '../core/types.ts';
import { type Data, isForbidden, isPlain, ownOf } from '../data/input.ts';

export interface Slot {
  ivar?: Ivar;
  /** The present value, as far as data may be merged into it. */
  read(): unknown;
  write(value: unknown, how?: Write): void;
}

export const forbiddenKey = (): Error =>
  new InvalidDataError('the keys __proto__, constructor and prototype are not allowed');

/** `force` permits writes to a `readonly` model. For an unknown key, `write` throws. */
export function slotOf(target: object, key: string, force: boolean): Slot {
  if (isForbidden(key)) throw forbiddenKey();
  if (target instanceof Map)
    return { read: () => target.get(key), write: (value) => void target.set(key, value) };
  const model = modelOf(target);
  const ivars = model.open.filter(
    ({ name, writer, inferred }) => !inferred && (force || writer || !name.startsWith('#')),
  );
  const ivar = ivars.find((one) => one.key === key) ?? ivars.find((one) => one.name === key);
  const assign = (name: string) => (value: unknown) => void ((target as Data)[name] = value);
  if (ivar) {
    const read = (): unknown => (isUnsettled(target, ivar) ? undefined : valueOf(target, ivar));
    const write = (value: unknown, how?: Write): void => {
      if (typeof read() === 'function' && typeof value !== 'function') {
        throw new InvalidDataError(`${key} is a method, and only a function can replace it`);
      }
      if (ivar.guarded) __write(target, ivar.name, value, { ...how, force });
      else assign(ivar.name)(value);
      // A subclass's plain `port = 80` replaces the accessor, so the checked value has to be copied to that field.
      if (ivar.guarded && Object.getOwnPropertyDescriptor(target, ivar.name)?.writable !== undefined)
        assign(ivar.name)(__read(target, ivar.name));
      stateIfAny(target)?.refused?.delete(ivar.name);
    };
    return { ivar: boundTo(ivar, target), read, write };
  }

  const descriptor = descriptorOf(target, key);
  if (typeof descriptor?.value === 'function' || typeof ownOf(target, key) === 'function') {
    throw new InvalidDataError(`${key} is a method, and cannot be configured`);
  }
  const isWritable =
    descriptor?.set || Object.keys(target).includes(key) || (isPlain(target) && !descriptor?.get);
  const refuse = (): never => {
    const known = [...ivars.map((one) => one.key), ...Object.keys(target)];
    if (descriptor || known.includes(key))
      throw new InvalidDataError(`${model.className}.${key} is read-only.`);
    const isDescribed = '__model' in model.type;
    const remedy = isDescribed
      ? ''
      : ' To configure an ivar that has no value yet, add `static { ivar.model(); }`.';
    throw new InvalidDataError(
      `${model.className} has no setting ${show(key)}.${didYouMean(suggest(key, known)) || remedy}`,
    );
  };
  // With `get db() { return { ...this.#db }; }`, a merge into the result would be lost.
  const readGetter = (): unknown => {
    const value: unknown = Reflect.get(target, key);
    return Object.is(value, Reflect.get(target, key)) && !(descriptor!.set && isPlain(value))
      ? value
      : undefined;
  };
  return {
    read: descriptor?.get ? readGetter : () => ownOf(target, key),
    write: isWritable ? assign(key) : refuse,
  };
}
