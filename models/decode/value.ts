// Parses the input for one ivar. In text, 'on' is true and '' is missing. Other data may be JSON or YAML, and is
// parsed only where nothing is lost.
import { hasOwn } from '../../runtime/lineage.ts';
import { allowedOf, isAllowed } from '../core/check.ts';
import { modelOfClass } from '../core/model.ts';
import { precastIn } from '../core/precast.ts';
import { Problem } from '../core/problem.ts';
import type { Component, Ivar, Kind } from '../core/types.ts';
import { type Data, FORM_MARK, isPlain, mapValues, ownOf } from '../data/input.ts';
import { BUILT_IN } from '../features/builtin-casts.ts';
import { isIndexed, isRepeated, lastOf, listOf, unescapeKeys } from './form-fields.ts';
import { allowedKinds, choicesOf, kindOf } from './kind.ts';

export type Source = 'data' | 'form' | 'env';

/** What `text` stands for if that prints back the same, as for '3' but not '0755'. Else the text. */
function readLosslessly(text: string, kind: string): unknown {
  const value = BUILT_IN[kind]!(text);
  const printed = value instanceof Date ? value.toISOString() : String(value);
  // '2024-02-01' and '2024-02-01T00:00:00Z' both count as printing back the same.
  const spellings = [printed, printed.replace('.000Z', 'Z'), printed.replace('T00:00:00.000Z', '')];
  return !(value instanceof Problem) && spellings.includes(text) ? value : text;
}

function readField(given: unknown, kind: string): unknown {
  const text = lastOf(given);
  // A blank field, as in `age=`, means no value, unless the ivar holds a string.
  if (text === '') return kind === 'string' ? text : undefined;
  const isText = typeof text === 'string' || (kind !== 'string' && (Array.isArray(text) || isPlain(text)));
  return isText ? BUILT_IN[kind]!(text) : text;
}

const orProblem = (parts: object): unknown =>
  Object.values(parts).find((part) => part instanceof Problem) ?? parts;

/** A value or a Problem. Only text can give the latter. */
export function readAs(kind: Kind, given: unknown, isText: boolean): unknown {
  if (typeof kind === 'string') {
    if (!hasOwn(BUILT_IN, kind)) return given;
    if (isText) return readField(given, kind);
    return typeof given === 'string' ? readLosslessly(given, kind) : given;
  }
  if (Array.isArray(kind)) {
    const items = listOf(given, isText);
    // With `value: [1, 2]`, a third item is a number too. With `value: [1, 'a']`, its type is unknown.
    const shared = kind.every((one) => typeof one === 'object' || one === kind[0]) ? kind[0] : undefined;
    return items ? orProblem(items.map((item, at) => readAs(kind[at] ?? shared, item, isText))) : given;
  }
  if (kind && isText && given === '') return {};
  if (!isPlain(given) || (!kind && !isText)) return given;
  const kindAt = (key: string): Kind => ownOf(kind ?? {}, key) as Kind;
  return orProblem(
    mapValues(isText ? unescapeKeys(given) : given, (item, key) => readAs(kindAt(key), item, isText)),
  );
}

/** `qs` parses `a[][b]=1&a[][b]=2` as `[{ b: ['1', '2'] }]`. This restores `[{ b: '1' }, { b: '2' }]`. */
function unzip(items: unknown[], { type }: Component): unknown[] | Problem {
  const [item] = items;
  if (items.length !== 1 || !isPlain(item)) return items;
  const isSingle = (ivar: Ivar): boolean =>
    ['string', 'integer', 'float', 'time'].includes(kindOf(ivar, true) as string);
  const repeated = modelOfClass(type).open.find((ivar) => isRepeated(item[ivar.key]) && isSingle(ivar));
  if (!repeated) return items;
  const column = item[repeated.key] as string[];
  if (!Object.values(item).every((values) => Array.isArray(values) && values.length === column.length))
    return new Problem('every field once for each item, or names with an index such as a[0][b]', items);
  return column.map((_, at) => mapValues(item, (values) => (values as unknown[])[at]));
}

/** Parses only the list or dictionary around the items. Each item's ivars are parsed when it is constructed. */
function readComponent(component: Component, given: unknown, isText: boolean): unknown {
  const { shape } = component;
  if (shape === 'one') return isText && given === '' ? undefined : given;
  if (shape === 'dictionary')
    return isText && (given === '' || isPlain(given)) ? unescapeKeys(given || {}) : given;
  const listed = typeof given === 'string' && !isText ? undefined : listOf(given, isText);
  if (!listed && isIndexed(given)) return new Problem('a list', given);
  const items = listed ?? (shape === 'list' && isPlain(given) ? [given] : undefined);
  return items && isText ? unzip(items, component) : (items ?? given);
}

/** The kind that `renderForm` has sent along, for an ivar whose declaration shows none. */
function sentKind({ key }: Ivar, data: object = {}): Kind {
  try {
    const kinds = ownOf(data, FORM_MARK);
    return kinds ? (ownOf(JSON.parse(kinds as string), key) as Kind) : undefined;
  } catch {
    return undefined;
  }
}

/** For `allowed: ['all', 1]` or `allowed: [Number, 'all']`. */
function readAllowed(ivar: Ivar, kind: Kind, given: unknown, isText: boolean): unknown {
  const text = isText ? lastOf(given) : given;
  if (typeof text !== 'string') return given;
  const choice = allowedOf(ivar).find((entry) => typeof entry !== 'function' && String(entry) === text);
  if (choice !== undefined) return choice;
  if (choicesOf(ivar)) return isText && text === '' ? undefined : text;
  // Under `allowed: [Boolean, Number]`, '1' is the number.
  const readings = allowedKinds(ivar).map((one) => readAs(one, text, false));
  return (
    readings.find((value) => typeof value !== 'string' && isAllowed(value, ivar.allowed)) ??
    readAs(kind, text, isText)
  );
}

/** A value, a Problem, or undefined for an empty field. `data` is what `given` came in. */
export function decode(ivar: Ivar, given: unknown, source: Source, instance?: object, data?: Data): unknown {
  const { cast, component, allowed } = ivar;
  const isText = source !== 'data';
  if ((typeof given !== 'string' && typeof given !== 'object') || precastIn(data, ivar, given)) return given;
  if (component && (!cast || isPlain(cast.kind))) return readComponent(component, given, isText);

  // Even in JSON, 'false' is worth running `value: isDev()` for its type: left as a string, it would be truthy.
  const needsKind = isText || given === 'true' || given === 'false';
  const kind = cast ? cast.kind : (kindOf(ivar, needsKind, instance) ?? sentKind(ivar, data));
  const hasParts = kind && typeof kind === 'object';
  if (!cast && isAllowed(given, allowed) && !(hasParts && typeof given === 'object')) return given;
  if (Array.isArray(kind) && source === 'env')
    return readAs(
      kind,
      String(given)
        .split(',')
        .map((item) => item.trim()),
      true,
    );
  if (hasParts || (!cast && allowed === undefined)) return readAs(kind, given, isText);
  if (!cast) return readAllowed(ivar, kind, given, isText);
  if (isText && cast.isCustom && Array.isArray(given)) return listOf(given, true);
  // The cast parses the text. A blank field is a value only if the cast keeps it, as 'string' does.
  const text = isText && !cast.isCustom ? lastOf(given) : given;
  return isText && text === '' && cast.convert(text) !== '' ? undefined : text;
}
