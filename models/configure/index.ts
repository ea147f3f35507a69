import type { Untyped } from '../../runtime/model-options.ts';
import { errorFor, InvalidDataError, InvalidIvarError, MISSING, show } from '../core/errors.ts';
import { valueOf } from '../core/instance.ts';
import { boundTo, modelOf } from '../core/model.ts';
import { Problem } from '../core/problem.ts';
import { isUnsettled, stateIfAny } from '../core/state.ts';
import { visitNested } from '../data/children.ts';
import { type Data, findExcess, isPlain, pathTo } from '../data/input.ts';
import { isForm, nest } from '../decode/source.ts';
import { dataFromEnv, processEnv } from '../features/env.ts';
import { Mapping } from './mapping.ts';

/** By path, such as `.position.y` or `.servers[0].port`. Empty if all is well. */
export type ConfigErrors = Record<string, Error>;

export type Configuration<T> = object | ((draft: T) => unknown);

/** The required ivars that have no value, here and in nested models, and what a `configErrors()` method adds. */
export function configErrors(target: object): ConfigErrors {
  const errors: ConfigErrors = {};
  visitNested(target, (holder, path) => {
    for (const declared of modelOf(holder).ivars.values()) {
      const ivar = boundTo(declared, holder);
      const refused = stateIfAny(holder)?.refused?.get(ivar.name);
      if (refused) errors[pathTo(path, ivar.key)] = refused;
      if (refused || !ivar.required || isUnsettled(holder, ivar)) continue;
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

function dataIn(configuration: object, target: object): unknown {
  if (configuration instanceof Map) return Object.fromEntries(configuration);
  return isForm(configuration) ? nest(configuration, modelOf(target)) : configuration;
}

export function applyConfiguration<T extends object>(
  target: T,
  configuration: Configuration<T>,
  force: boolean,
): ConfigErrors {
  if (typeof target !== 'object' || target === null)
    throw new TypeError(`configure needs an instance, a plain object or a Map, not ${show(target)}.`);
  const isEnv = configuration === processEnv();
  const mapping = new Mapping(isEnv ? 'env' : isForm(configuration) ? 'form' : 'data');
  const refuse = (why: string): ConfigErrors => ({ ...mapping.errors, '.': new InvalidDataError(why) });
  if (typeof configuration === 'function') {
    const result: Untyped = configuration(mapping.draft(target, '', force));
    if (typeof result?.then === 'function')
      return refuse('the callback gave a promise, and configure cannot wait. Await the values first.');
    if (isPlain(result) && !mapping.hasWritten)
      return refuse('the callback gave data and wrote nothing. Pass the data itself.');
  } else if (isEnv) {
    const { type, ivars, className } = modelOf(target);
    if (ivars.size === 0)
      return refuse(`${className} has no ivars to read from the environment. Pass a model.`);
    mapping.merge(target, dataFromEnv(type, stateIfAny(target)?.scope), '', force);
  } else {
    const data = dataIn(configuration, target);
    if (data instanceof InvalidDataError) return { '.': data };
    if (!isPlain(data)) return refuse(`expected an object or a callback, got ${show(configuration)}`);
    const excess = findExcess(configuration instanceof Map ? configuration : data);
    if (excess) return { [excess.path || '.']: excess.error };
    mapping.merge(target, mapping.clean(data) as Data, '', force);
  }
  // A required `port` that was given 'x' is also unset. The error about 'x' is the one to keep.
  for (const [path, error] of Object.entries(configErrors(target))) mapping.errors[path] ??= error;
  return mapping.errors;
}

/** Maps nested data, or a callback's writes, onto `target`. Sets what is valid and gives every error. */
export function configure<T extends object>(target: T, configuration: Configuration<T>): ConfigErrors {
  return applyConfiguration(target, configuration, false);
}
