// Where a key of outside data leads on a target.
import { didYouMean } from '../../runtime/finding.ts';
import { descriptorOf } from '../../runtime/lineage.ts';
import { suggest } from '../../runtime/suggest.ts';
import { InvalidDataError, show } from '../core/errors.ts';
import { __write, isUnsettled, valueOf } from '../core/instance.ts';
import { type Ivar, modelOf, openIvars } from '../core/model.ts';
import { type Data, isForbidden, isPlain, ownOf } from './input.ts';

export interface Slot {
  ivar?: Ivar;
  /** The present value, as far as data may be merged into it. */
  read(): unknown;
  write(value: unknown): void;
}

export const forbiddenKey = (): Error =>
  new InvalidDataError('the keys __proto__, constructor and prototype are not allowed');

/** With `force`, a read-only class can be written. Throws if the key leads nowhere. */
export function slotOf(target: object, key: string, force: boolean): Slot {
  if (isForbidden(key)) throw forbiddenKey();
  if (target instanceof Map)
    return { read: () => target.get(key), write: (value) => void target.set(key, value) };
  const model = modelOf(target);
  const ivars = openIvars(model).filter(
    ({ name, writer, inferred }) => !inferred && (force || writer || !name.startsWith('#')),
  );
  const ivar = ivars.find((one) => one.key === key) ?? ivars.find((one) => one.name === key);
  const assign = (name: string) => (value: unknown) => void ((target as Data)[name] = value);
  if (ivar) {
    const read = (): unknown => (isUnsettled(target, ivar) ? undefined : valueOf(target, ivar));
    const write = (value: unknown): void => {
      if (typeof read() === 'function' && typeof value !== 'function') {
        throw new InvalidDataError(`${key} is a method, and only a function can replace it`);
      }
      if (ivar.guarded) __write(target, ivar.name, value, force);
      else assign(ivar.name)(value);
    };
    return { ivar, read, write };
  }

  const descriptor = descriptorOf(target, key);
  if (typeof descriptor?.value === 'function' || typeof ownOf(target, key) === 'function') {
    throw new InvalidDataError(`${key} is a method, and cannot be configured`);
  }
  if (!isPlain(target) && !descriptor?.set && !Object.keys(target).includes(key)) {
    const known = [...ivars.map((one) => one.key), ...Object.keys(target)];
    const why =
      descriptor || known.includes(key)
        ? `${model.className}.${key} is read-only`
        : `${model.className} has no setting ${show(key)}`;
    throw new InvalidDataError(`${why}.${didYouMean(suggest(key, known))}`);
  }
  return { read: () => ownOf(target, key), write: assign(key) };
}
