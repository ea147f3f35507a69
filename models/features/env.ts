import type { Constructor } from '../../runtime/model-options.ts';
import { type Environment, type Ivar, modelOfClass, type Scope, scopeOf } from '../core/model.ts';
import type { Data } from '../data/input.ts';
import { fromText, kindOf, sampleOf } from '../decode/kind.ts';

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

function readFirst(variables: string[], ivar: Ivar, instance?: object): ReturnType<Environment['read']> {
  // `NAME=` is how shells and container files leave a variable unset.
  const variable = variables.find((name) => processEnv()?.[name]);
  if (!variable) return undefined;
  const text = processEnv()![variable]!;
  const sample = sampleOf(ivar, text, instance);
  const given = kindOf(ivar, sample) === 'list' ? text.split(',').map((item) => item.trim()) : text;
  return { variable, value: fromText(ivar, given, sample) };
}

export function __env(given: boolean | string): Environment | undefined {
  if (!given) return undefined;
  const variables: Environment['variables'] = given === true ? variablesOf : () => [given];
  return { variables, read: (ivar, instance, scope) => readFirst(variables(ivar, scope), ivar, instance) };
}

/** What `process.env` has for the ivars of a class, with or without `env`, as nested data. */
export function dataFromEnv(type: Constructor, scope?: Scope, above: unknown[] = []): Data {
  const data: Data = {};
  for (const ivar of modelOfClass(type).open) {
    const { component, key } = ivar;
    if (!component) {
      const names = ivar.env?.variables(ivar, scope) ?? variablesOf(ivar, scope && { ...scope, bare: false });
      const found = readFirst([...names, ...(scope ? [] : [key])], ivar);
      if (found) data[key] = found.value;
    } else if (component.shape === 'one' && !above.includes(component.type)) {
      const inner = scopeOf(ivar, scope)?.path
        ? scopeOf(ivar, scope)
        : { path: ['', key], bare: true, hidden: false };
      const nested = dataFromEnv(component.type, inner, [...above, component.type]);
      if (Object.keys(nested).length > 0) data[key] = nested;
    }
  }
  return data;
}
