// Reads the flat fields of a form or a query string as the nested data that a body parser would give.
import { InvalidDataError } from '../core/errors.ts';
import { type Data, isForbidden, isPlain, LIMITS } from '../data/input.ts';

type Fields = Iterable<[string, unknown]>;

export const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

/** `URLSearchParams` or `FormData`, of any realm. */
export const isFormFields = (params: unknown): params is Fields =>
  /^(URLSearchParams|FormData)$/.test(tagOf(params));

/** The lists that were sent as `a[]`, and not by repeating `a`. */
export const explicit = /* @__PURE__ */ new WeakSet<unknown[]>();

/** All the fields under one name. Indexes are Map keys, so `a[999999999]` allocates no huge array. */
class Branch {
  values: unknown[] = [];
  children = new Map<string, Branch>();
  isList = false;

  has([step, ...rest]: string[]): boolean {
    return step === undefined || Boolean(step && this.children.get(step)?.has(rest));
  }

  add([step, ...rest]: string[], value: unknown): void {
    this.isList ||= step === '';
    if (step) {
      if (!this.children.has(step)) this.children.set(step, new Branch());
      return this.children.get(step)!.add(rest, value);
    }
    if (rest.length === 0) return void this.values.push(value);
    // In `a[][b]`, a name that the last item already has starts the next item.
    const last = this.values.at(-1);
    if (!(last instanceof Branch) || last.has(rest)) this.values.push(new Branch());
    (this.values.at(-1) as Branch).add(rest, value);
  }

  toData(): unknown {
    const all = this.values.map((value) => (value instanceof Branch ? value.toData() : value));
    const nested = Object.fromEntries([...this.children].map(([key, child]) => [key, child.toData()]));
    if (all.length === 0) return nested;
    if (this.children.size > 0) all.push(...(listOf(nested, true) ?? [nested]));
    if (this.isList) explicit.add(all);
    return this.isList || all.length > 1 ? all : all[0];
  }
}

/** `a[b][0]`, `a.b`, `a[]` and `a[][b]`. A name in `whole` is not taken apart. */
export function nestFields(fields: Fields, whole: (name: string) => boolean): Data | InvalidDataError {
  const root = new Branch();
  let count = 0;
  for (const [name, given] of fields) {
    const parts = whole(name) ? [] : [...name.matchAll(/\[([^[\]]*)\]|[^.[\]]+/g)];
    const steps = parts.length > 0 ? parts.map((match) => match[1] ?? match[0]) : [name];
    if (++count > LIMITS.listSize)
      return new InvalidDataError(`the form has more than ${LIMITS.listSize} fields`);
    if (steps.length > LIMITS.depth)
      return new InvalidDataError(`the data is nested more than ${LIMITS.depth} deep`);
    if (!steps[0] || steps.some(isForbidden)) continue;
    // `querystring` parses `a[]=1&a[]=2` as `{ 'a[]': ['1', '2'] }`, which is two values and not one.
    for (const value of steps.at(-1) === '' ? [given].flat() : [given]) root.add(steps, value);
  }
  return root.toData() as Data;
}

export const isRepeated = (given: unknown): given is string[] =>
  Array.isArray(given) &&
  given.length > 1 &&
  !explicit.has(given) &&
  given.every((item) => typeof item === 'string');

/** Of a repeated field the last one wins, which lets a checkbox follow a hidden field. */
export const lastOf = (given: unknown): unknown => (isRepeated(given) ? given.at(-1) : given);

/** `{ 0: 'a', 1: 'b' }`, as `a[0]` and `a[1]` arrive. */
export function isIndexed(given: unknown): given is Data {
  const keys = isPlain(given) ? Object.keys(given) : [];
  return keys.length > 0 && keys.every((key) => /^\d+$/.test(key));
}

/** The items of a list, or of a single field as a list of one. Only in text may empty items and gaps go. */
export function listOf(given: unknown, isText: boolean): unknown[] | undefined {
  const isList = isIndexed(given) && (isText || Object.keys(given).every((key, at) => key === String(at)));
  const items = isList ? Object.values(given) : /^(String|File)$/.test(tagOf(given)) ? [given] : given;
  if (!Array.isArray(items) || (given === '' && !isText)) return undefined;
  return isText ? items.filter((item) => item !== '') : items;
}

const ESCAPE = '~:';

/** Encodes a key such as `a[b]` or `0` as code points. A body parser would read it as nesting or as an index. */
export function escapeKey(key: string): string {
  if (!/^\d*$|[[\]\r\n]|^~:/.test(key)) return key;
  return ESCAPE + [...key].map((char) => char.codePointAt(0)).join('-');
}

export function unescapeKeys(data: Data): Data {
  const unescape = (key: string): string =>
    /^~:(\d{1,6}(-|$))*$/.test(key) ? String.fromCodePoint(...(key.match(/\d+/g) ?? []).map(Number)) : key;
  const entries = Object.entries(data).map(([key, item]) => [unescape(key), item]);
  return Object.fromEntries(entries.filter(([key]) => !isForbidden(key)));
}
