// Reads the parameters for one class, and for the components in it.
import type { Exclusion } from '../../runtime/model-options.ts';
import { check } from '../core/check.ts';
import { complaint, messageOf, misuses } from '../core/errors.ts';
import { lazyValue, withFlag } from '../core/instance.ts';
import {
  boundTo,
  type Component,
  holdsSecret,
  inScope,
  type Ivar,
  type Model,
  modelOfClass,
} from '../core/model.ts';
import { Problem } from '../core/problem.ts';
import { settle, settledIn } from '../core/settled.ts';
import { isRepeated, listOf, unescapeKeys } from '../decode/form-fields.ts';
import { cleanCopy, type Data, isForbidden, isPlain, mapValues, ownOf, pathTo } from '../data/input.ts';
import { fromText, kindOf, sampleOf } from '../decode/kind.ts';
import { below, belowItem, type Paths } from './required.ts';

export interface Run {
  errors: string[];
  requiresAll: boolean;
  excludeIf?: Exclusion;
}

interface Place {
  path: string;
  required: Paths;
  hidden?: boolean;
  /** The classes around it that the parameters leave out, which ends the search in one that holds itself. */
  absent?: unknown[];
}

function isExcluded(value: unknown, rule: unknown): boolean {
  if (Array.isArray(rule)) return rule.some((entry) => isExcluded(value, entry) || entry === value);
  if (typeof rule === 'function') return Boolean(rule(value));
  if (rule === 'nil') return value === null;
  return (
    rule === 'empty' &&
    (value === '' || ((Array.isArray(value) || isPlain(value)) && Object.keys(value).length === 0))
  );
}

/** `qs` reads `a[][b]=1&a[][b]=2` as one item with two values. */
function unzip(items: unknown[], model: Model): unknown[] | Problem {
  const [item] = items;
  if (items.length !== 1 || !isPlain(item)) return items;
  const isSingle = (ivar: Ivar): boolean => /^(string|integer|float|time)$/.test(kindOf(ivar) ?? '');
  const column = model.open
    .filter(isSingle)
    .map(({ key }) => item[key])
    .find(isRepeated);
  if (!column) return items;
  if (!Object.values(item).every((values) => Array.isArray(values) && values.length === column.length))
    return new Problem('every field once for each item, or names with an index such as a[0][b]', items);
  return column.map((_, at) => mapValues(item, (values) => (values as unknown[])[at]));
}

const READING = /* @__PURE__ */ Symbol('reading');
const prototypes = /* @__PURE__ */ new WeakMap<Model, object>();

/** Stands in for an instance: it has the getters and methods of the class, and reads each ivar when asked. */
function standInFor(model: Model, reading: Reading): object {
  if (!prototypes.has(model)) {
    const accessors = [...model.ivars.values()].flatMap((ivar) => {
      function get(this: { [READING]: Reading }): unknown {
        return this[READING].valueOf(ivar);
      }
      return [ivar.key, ivar.name].map((name) => [name, { get }]);
    });
    prototypes.set(model, Object.create(model.type.prototype, Object.fromEntries(accessors)));
  }
  return Object.assign(Object.create(prototypes.get(model)!), { [READING]: reading });
}

export class Reading {
  private readonly result: Data = {};
  private readonly values = new Map<Ivar, unknown>();
  private readonly self: object;

  constructor(
    private readonly model: Model,
    private readonly params: Data,
    private readonly place: Place,
    private readonly run: Run,
  ) {
    this.self = standInFor(model, this);
  }

  private refuse(path: string, why: string): void {
    this.run.errors.push(`${path.replace(/^\./, '')} ${why}`);
  }

  private items(ivar: Ivar, component: Component, given: unknown, place: Place): unknown {
    const model = modelOfClass(component.type);
    const one = (data: unknown, at: Place): unknown => {
      if (data instanceof component.type) return data;
      if (isPlain(data)) return new Reading(model, data, at, this.run).read();
      return this.refuse(at.path, complaint(ivar, new Problem('an object', data)));
    };
    const item = (data: unknown, key: string | number): unknown =>
      one(data, {
        ...place,
        path: pathTo(place.path, key),
        required: belowItem(place.required, component, String(key)),
      });
    if (component.shape === 'dictionary') {
      if (!isPlain(given) && given !== '') return new Problem('a dictionary', given);
      const entries = Object.entries(mapValues(unescapeKeys(given || {}), item));
      return Object.fromEntries(entries.filter(([, data]) => data));
    }
    const listed = component.shape === 'one' ? undefined : listOf(given);
    if (!listed && component.shape !== 'list') return one(given, place);
    const items = listed || isPlain(given) ? unzip(listed ?? [given], model) : new Problem('a list', given);
    return items instanceof Problem ? items : items.map(item).filter(Boolean);
  }

  /** The constructor would make the component all the same, so what it lacks is missing. */
  private listMissing({ type, shape }: Component, place: Place): void {
    const { absent = [] } = place;
    if (shape === 'list' || shape === 'dictionary' || absent.includes(type)) return;
    const run = { ...this.run, errors: [] as string[] };
    new Reading(modelOfClass(type), {}, { ...place, absent: [...absent, type] }, run).read();
    this.run.errors.push(...run.errors.filter((error) => error.endsWith(' required')));
  }

  private defaultOf(ivar: Ivar): unknown {
    const isOn = ({ enable, key }: Ivar): boolean => enable === ivar.name && Boolean(ownOf(this.params, key));
    if (this.model.open.some(isOn)) return true;
    // A plain subclass has its own default, which only its constructor knows.
    if (ivar.rewrites) return undefined;
    const alias = this.model.ivars.get(ivar.lazy as string);
    return alias
      ? this.valueOf(alias)
      : ivar.lazy
        ? lazyValue(ivar, this.self)
        : ivar.initial?.call(this.self);
  }

  /** The value for one ivar; undefined if it is left out. */
  private field(ivar: Ivar, given: unknown, path: string): unknown {
    const { component } = ivar;
    const paths = below(this.place.required, ivar.key);
    const required = ivar.required ?? (this.run.requiresAll || paths.some((rest) => rest.length === 0));
    const rule = ivar.excludeIf ?? this.run.excludeIf;
    const isMissing = (value: unknown): boolean =>
      value === undefined ||
      isExcluded(value, rule) ||
      (value === '' && (required || component?.shape === 'one'));
    const settled = settledIn(this.params, ivar, given);
    let value = component || settled ? given : fromText(ivar, given, sampleOf(ivar, given, this.self));
    if (isMissing(value)) value = this.defaultOf(ivar);
    else value = component ? withFlag(ivar, value) : cleanCopy(value);
    const place = component && { ...this.place, path, required: paths, hidden: ivar.shown === false };
    if (value === null || isMissing(value)) {
      if (required) return this.refuse(path, 'required');
      const isMade = value === undefined && !ivar.initial && !ivar.lazy;
      if (place && (isMade || paths.length > 0)) this.listMissing(component, place);
      return isMissing(value) ? undefined : value;
    }

    const [known, raw] = [this.run.errors.length, value];
    if (place) value = this.items(ivar, component, value, place);
    // The data of a component is checked here; `allowed` would ask for an instance.
    const rules = component ? { ...ivar, component: undefined, allowed: undefined } : ivar;
    if (this.run.errors.length === known && !(value instanceof Problem))
      value = check(rules, value, this.self, settled?.before);
    if (value instanceof Problem) return this.refuse(path, complaint(ivar, value));
    settle(this.result, ivar, value, settled ? settled.given : raw);
    return isExcluded(value, rule) && !required ? undefined : value;
  }

  valueOf(declared: Ivar): unknown {
    if (this.values.has(declared)) return this.values.get(declared);
    this.values.set(declared, undefined);
    const path = pathTo(this.place.path, declared.key);
    const given = this.model.open.includes(declared) ? ownOf(this.params, declared.key) : undefined;
    try {
      const ivar = boundTo(declared, this.self);
      this.values.set(declared, this.field(inScope(ivar, this.place), given, path));
    } catch (error) {
      if (misuses.has(error as object)) throw error;
      // A default that fails after another error most likely lacks that value.
      const why = this.place.hidden || holdsSecret(declared) ? '' : `: ${messageOf(error)}`;
      if (given !== undefined || this.run.errors.length === 0)
        this.refuse(path, `could not be worked out${why}`);
    }
    return this.values.get(declared);
  }

  read(): Data {
    for (const ivar of this.model.open) {
      const value = isForbidden(ivar.key) ? undefined : this.valueOf(ivar);
      if (value !== undefined) this.result[ivar.key] = value;
    }
    return this.result;
  }
}
