// Reads the flat fields of a form or a query string as nested data.
import { InvalidDataError } from '../core/errors.ts';
import { type Data, isForbidden, LIMITS } from './input.ts';

type Fields = Iterable<[string, unknown]>;

/** `URLSearchParams` or `FormData`, of any realm. */
export function isFormFields(params: unknown): params is Fields {
  return /^\[object (URLSearchParams|FormData)\]$/.test(Object.prototype.toString.call(params));
}

/** Everything that came under one name. Only the ivar knows whether that is a list. */
export class Repeated {
  readonly values: unknown[] = [];
}

/** `a[b][0]`, `a.b` and `a[]`. An index stays a key, so a large one costs nothing. */
export function nestFields(fields: Fields): Data {
  const root: Data = Object.create(null);
  let count = 0;
  for (const [name, value] of fields) {
    if (++count > LIMITS.listSize)
      throw new InvalidDataError(`the form has more than ${LIMITS.listSize} fields`);
    const steps = [...name.replace(/\[\]$/, '').matchAll(/\[([^[\]]*)\]|[^.[\]]+/g)].map(
      (match) => match[1] ?? match[0],
    );
    if (steps.length > LIMITS.depth)
      throw new InvalidDataError(`the data is nested more than ${LIMITS.depth} deep`);
    const last = steps.pop();
    if (last === undefined || [...steps, last].some(isForbidden)) continue;
    let holder = root;
    for (const step of steps) {
      if (!holder[step] || holder[step] instanceof Repeated) holder[step] = Object.create(null);
      holder = holder[step] as Data;
    }
    const repeated = (holder[last] ??= new Repeated());
    if (repeated instanceof Repeated) repeated.values.push(value);
  }
  return root;
}

/** The nested fields as ordinary data, where no ivar says more about them. */
export function flatten(value: unknown): unknown {
  if (value instanceof Repeated) return value.values.length === 1 ? value.values[0] : value.values;
  return Object.fromEntries(Object.entries(value as Data).map(([key, item]) => [key, flatten(item)]));
}
