import type { Constructor, Exclusion } from '../../runtime/model-options.ts';
import { InvalidDataError, InvalidIvarError, show } from '../core/errors.ts';
import { holdsSecret, modelOfClass } from '../core/model.ts';
import { isFormFields, nestFields } from '../decode/form-fields.ts';
import { findExcess, isPlain, ownOf } from '../data/input.ts';
import type { Plain } from '../data/types.ts';
import { dataFromEnv, processEnv } from '../features/env.ts';
import { Reading } from './reading.ts';
import { readPath } from './required.ts';

export interface AcceptOptions {
  /** The key that the parameters lie under. */
  root?: string;
  /** Makes every ivar required, or those listed. */
  required?: boolean | readonly string[];
  /** The values that count as missing. */
  excludeIf?: Exclusion;
}

export interface Accepted<T> {
  /** Plain data: what was valid, under the keys that the constructor takes. */
  value: Partial<Plain<T>>;
  /** Such as `name required` or `items[0].count expected an integer, got "x"`. */
  errors: string[];
}

/** Every source as nested data. A flat parser, such as that of `req.query`, leaves brackets in its keys. */
function nest(params: unknown, isWhole: (name: string) => boolean): unknown {
  if (isFormFields(params)) return nestFields(params, isWhole);
  const isFlat = isPlain(params) && Object.keys(params).some((key) => /[[.]/.test(key) && !isWhole(key));
  return isFlat ? nestFields(Object.entries(params), isWhole) : params;
}

/** Casts, defaults and checks request parameters by the ivars of a class, and drops every other key. */
export function accept<T>(type: Constructor<T>, params: unknown, options: AcceptOptions = {}): Accepted<T> {
  const refuse = (error: string): Accepted<T> => ({ value: {}, errors: [error] });
  const { root, required = false, excludeIf } = options;
  const model = modelOfClass(type);
  const paths = Array.isArray(required) ? required.map((path) => readPath(model, path)) : [];
  let data = params && params === processEnv() ? dataFromEnv(type) : (params ?? {});
  try {
    data = nest(data, (name) => name === root || model.open.some(({ key }) => key === name)) as object;
  } catch (error) {
    if (error instanceof InvalidDataError) return refuse(`parameters refused: ${error.message}`);
    throw error;
  }
  const own = root !== undefined && isPlain(data) ? ownOf(data, root) : data;
  if (own === undefined || own === null) return refuse(`${root} required`);
  if (!isPlain(own))
    return refuse(
      `${root ?? 'parameters'} expected an object, got ${model.open.some((ivar) => holdsSecret(ivar)) ? typeof own : show(own)}`,
    );
  const excess = findExcess(own);
  if (excess)
    return refuse(`${excess.path.replace(/^\./, '') || 'parameters'} refused: ${excess.error.message}`);
  const run = { errors: [], requiresAll: !Array.isArray(required) && Boolean(required), excludeIf };
  const value = new Reading(model, own, { path: '', required: paths }, run).read();
  return { value: value as Accepted<T>['value'], errors: run.errors };
}

/** Gives the value of `accept`, or throws an InvalidIvarError whose `errors` lists what is wrong. */
export function acceptOrThrow<T>(type: Constructor<T>, params: unknown, options?: AcceptOptions): Plain<T> {
  const { value, errors } = accept(type, params, options);
  if (errors.length === 0) return value as Plain<T>;
  throw Object.assign(new InvalidIvarError(`${type.name}: ${errors.join(', ')}`), {
    className: type.name,
    errors,
  });
}
