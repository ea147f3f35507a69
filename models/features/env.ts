import { errorFor } from '../core/errors.ts';
import type { Environment, Ivar } from '../core/model.ts';
import { Problem } from '../core/problem.ts';
import { fromText, kindOf } from './kind.ts';

function shout(key: string): string {
  return key
    .replace(/([a-z\d])([A-Z])|([A-Z])([A-Z][a-z])/g, '$1$3_$2$4')
    .replace(/^_+/, '')
    .replace(/\W/g, '_')
    .toUpperCase();
}

export function __env(given: boolean | string): Environment | undefined {
  if (!given) return undefined;
  const variable = ({ key, model }: Ivar): string =>
    given === true
      ? [model.settings.envPrefix?.replace(/_$/, ''), shout(key)].filter(Boolean).join('_')
      : given;
  return {
    variable,
    read(ivar) {
      const text = (globalThis as { process?: { env?: Record<string, string | undefined> } }).process?.env?.[
        variable(ivar)
      ];
      // `NAME=` is how shells and container files leave a variable unset.
      if (!text) return undefined;
      const value =
        kindOf(ivar) === 'list' ? text.split(',').map((item) => item.trim()) : fromText(ivar, text);
      if (value instanceof Problem) throw errorFor(ivar, value, ` (from ${variable(ivar)})`);
      return value;
    },
  };
}
