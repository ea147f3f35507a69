import type { Constructor, Exclusion } from '../../runtime/model-options.ts';
import { InvalidDataError, InvalidIvarError, show } from '../core/errors.ts';
import { modelOfClass } from '../core/model.ts';
import { holdsSecret } from '../core/scope.ts';
import { type Data, findExcess, isPlain, ownOf } from '../data/input.ts';
import type { Plain } from '../data/types.ts';
import { cleanCopy, isForm, nest } from '../decode/source.ts';
import { dataFromEnv, processEnv } from '../features/env.ts';
import { Demands, readPath } from './demands.ts';
import { Reading } from './reading.ts';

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

/** Casts, defaults and checks request parameters by the ivars of a class, and drops every other key. */
export function accept<T>(type: Constructor<T>, params: unknown, options: AcceptOptions = {}): Accepted<T> {
  const refuse = (error: string): Accepted<T> => ({ value: {}, errors: [error] });
  const { root, required = false, excludeIf } = options;
  const model = modelOfClass(type);
  const paths = Array.isArray(required) ? required.map((path) => readPath(model, path)) : [];
  const isEnv = Boolean(params) && params === processEnv();
  const data = isEnv ? dataFromEnv(type) : nest(params ?? {}, model, root);
  if (data instanceof InvalidDataError) return refuse(`parameters refused: ${data.message}`);
  const own = root !== undefined && isPlain(data) ? ownOf(data, root) : data;
  if (own === undefined || own === null) return refuse(`${root} required`);
  if (!isPlain(own))
    return refuse(
      `${root ?? 'parameters'} expected an object, got ${model.open.some((ivar) => holdsSecret(ivar)) ? typeof own : show(own)}`,
    );
  const excess = findExcess(own);
  if (excess)
    return refuse(`${excess.path.replace(/^\./, '') || 'parameters'} refused: ${excess.error.message}`);
  const source = isEnv ? 'env' : isForm(params) || isForm(own) ? 'form' : 'data';
  const demands = new Demands(paths, required && !Array.isArray(required) ? 'all' : 'declared', excludeIf);
  const errors: string[] = [];
  const { result } = new Reading(model, cleanCopy(own) as Data, { path: '', source, demands, errors }).read();
  return { value: result as Accepted<T>['value'], errors };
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
