import type { Constructor } from '../../runtime/model-options.ts';
import { modelOfClass } from '../core/model.ts';
import { scopeOf } from '../core/scope.ts';
import type { Environment, Ivar, Scope } from '../core/types.ts';
import type { Data } from '../data/input.ts';
import { decode } from '../decode/value.ts';

export const processEnv = (): Record<string, string | undefined> | undefined =>
  (globalThis as { process?: { env?: Record<string, string | undefined> } }).process?.env;

function shout(key: string): string {
  return key
    .replace(/([a-z\d])([A-Z])|([A-Z])([A-Z][a-z])/g, '$1$3_$2$4')
    .replace(/^_+/, '')
    .replace(/\W/g, '_')
    .toUpperCase();
}

const nameOf = ([prefix = '', ...keys]: string[]): string =>
  [prefix.replace(/_$/, ''), ...keys.map(shout)].filter(Boolean).join('_');

function variablesOf({ key, model: { settings } }: Ivar, scope?: Scope): string[] {
  const own = nameOf([settings.envPrefix ?? '', key]);
  if (!scope?.path) return [own];
  const fallsBack = settings.envPrefix || (scope.bare && settings.envFallback !== false);
  return [nameOf([...scope.path, key]), ...(fallsBack ? [own] : [])];
}

/** `NAME=` is how shells and container files leave a variable unset. */
const firstSet = (variables: string[]): string | undefined => variables.find((name) => processEnv()?.[name]);

export function __env(given: boolean | string): Environment | undefined {
  if (!given) return undefined;
  const variables: Environment['variables'] = given === true ? variablesOf : () => [given];
  const read: Environment['read'] = (ivar, instance, scope) => {
    const variable = firstSet(variables(ivar, scope));
    return variable ? { variable, value: decode(ivar, processEnv()![variable], 'env', instance) } : undefined;
  };
  return { variables, read };
}

/** The text that `process.env` has for the ivars of a class, with or without `env`, as nested data. */
export function dataFromEnv(type: Constructor, scope?: Scope, above: unknown[] = []): Data {
  const data: Data = {};
  for (const ivar of modelOfClass(type).open) {
    const { component, key, env } = ivar;
    if (!component) {
      // Under the prefix `APP`, a host's `PORT` must not replace a configured `db.port`. Only `APP_DB_PORT` does.
      const named = scope && { ...scope, bare: scope.bare && Boolean(env) && !scope.path?.[0] };
      const variable = firstSet([...(env?.variables ?? variablesOf)(ivar, named), ...(scope ? [] : [key])]);
      if (variable) data[key] = processEnv()![variable];
    } else if (component.shape === 'one' && !above.includes(component.type)) {
      // The empty first step stands for no prefix: `db.port` is `DB_PORT`.
      const inner = scopeOf(ivar, scope)?.path
        ? scopeOf(ivar, scope)
        : { path: ['', key], bare: true, hidden: false };
      const nested = dataFromEnv(component.type, inner, [...above, component.type]);
      if (Object.keys(nested).length > 0) data[key] = nested;
    }
  }
  return data;
}
