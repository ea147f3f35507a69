// Turns what `configure` or `accept` was given into nested plain data, and says whether that is known to be text.
import { hasOwn } from '../../runtime/lineage.ts';
import { notes } from '../core/precast.ts';
import type { Model } from '../core/types.ts';
import { type Data, FORM_MARK, isForbidden, isPlain, pathTo } from '../data/input.ts';
import { explicit, isFormFields, nestFields } from './form-fields.ts';

/** Marks an object as text, such as `req.body` from a form of your own. It is then read as `FormData` is. */
export const asText = <T>(data: T): T => (isPlain(data) ? { [FORM_MARK]: '', ...data } : data);

export const isForm = (params: unknown): boolean =>
  isFormFields(params) || (isPlain(params) && hasOwn(params, FORM_MARK));

/** A flat parser, such as that of `req.query`, leaves brackets in its keys. May give an InvalidDataError. */
export function nest(params: unknown, model: Model, root?: string): unknown {
  const isWhole = (name: string): boolean => name === root || model.open.some(({ key }) => key === name);
  if (isFormFields(params)) return nestFields(params, isWhole);
  const isFlat = (key: string): boolean => /[[.]/.test(key) && !isWhole(key);
  if (!isPlain(params) || !Object.keys(params).some(isFlat)) return params;
  // In the JSON `{ name: 'Al', 'name.first': 'x' }`, nesting the second key would spoil the first. It is dropped.
  const isRival = (key: string): boolean => isFlat(key) && hasOwn(params, key.split(/[[.]/)[0]!);
  const fields = Object.entries(params).filter(([key]) => isForm(params) || !isRival(key));
  return nestFields(fields, isWhole);
}

/** A deep copy of plain data without the forbidden keys. `refuse` is called with the path of each. */
export function cleanCopy(value: unknown, refuse?: (path: string) => void, path = ''): unknown {
  const copyOf = (item: unknown, key: string | number): unknown =>
    typeof item === 'object' ? cleanCopy(item, refuse, refuse && pathTo(path, key)) : item;
  if (Array.isArray(value)) {
    const items = value.map(copyOf);
    if (explicit.has(value)) explicit.add(items);
    return items;
  }
  if (!isPlain(value)) return value;
  const copy: Data = {};
  const own = notes.get(value);
  for (const [key, item] of Object.entries(value)) {
    // A cast value is recognised by identity, so a copy of it would be cast again.
    const isCast = own?.get(key)?.rule && own.get(key)!.value === item;
    if (isForbidden(key)) refuse?.(pathTo(path, key));
    else copy[key] = isCast ? item : copyOf(item, key);
  }
  if (own) notes.set(copy, own);
  return copy;
}
