import type { Constructor, Exclusion } from '../runtime/model-options.ts';
import { check } from './core/check.ts';
import { complaint, InvalidDataError, InvalidIvarError, show } from './core/errors.ts';
import { lazyValue } from './core/instance.ts';
import { boundTo, type Component, type Ivar, modelOfClass, openIvars } from './core/model.ts';
import { Problem } from './core/problem.ts';
import { flatten, isFormFields, nestFields, Repeated } from './data/form-fields.ts';
import { cleanCopy, type Data, findExcess, isForbidden, isPlain, ownOf, pathTo } from './data/input.ts';
import { choicesOf, fromText, kindOf } from './features/kind.ts';

export interface AcceptOptions {
  /** The key that the parameters lie under. */
  root?: string;
  /** Makes every ivar required, or those listed. */
  required?: boolean | readonly string[];
  /** The values that count as missing. */
  excludeIf?: Exclusion;
}

type Fields<T> = { [Key in keyof T as T[Key] extends (...args: never[]) => unknown ? never : Key]?: T[Key] };

export interface Accepted<T> {
  /** Plain data: what was valid, under the keys that the constructor takes. */
  value: Fields<T>;
  /** Such as `name required` or `items[0].count expected an integer, got "x"`. */
  errors: string[];
}

const showGiven = (given: unknown): string => show(given instanceof Repeated ? flatten(given) : given);

function isExcluded(value: unknown, rule: unknown): boolean {
  if (Array.isArray(rule)) return rule.some((entry) => isExcluded(value, entry) || entry === value);
  if (typeof rule === 'function') return Boolean(rule(value));
  if (rule === 'nil') return value === null;
  return (
    rule === 'empty' &&
    (value === '' || ((Array.isArray(value) || isPlain(value)) && Object.keys(value).length === 0))
  );
}

/** A form can only say "nothing" with an empty field. */
function fromForm(ivar: Ivar, given: unknown): unknown {
  const kind = kindOf(ivar);
  if (!(given instanceof Repeated))
    return kind === 'list' ? Object.values(flatten(given) as Data) : flatten(given);
  if (kind === 'list') return given.values.filter((item) => item !== '');
  // The last one wins, which lets a checkbox follow a hidden field.
  const value = given.values[given.values.length - 1];
  if (value === '')
    return (kind === 'string' || (!kind && !ivar.cast)) && !choicesOf(ivar) ? value : undefined;
  return typeof value === 'string' ? fromText(ivar, value) : value;
}

class Acceptance {
  readonly errors: string[] = [];

  constructor(
    private readonly options: AcceptOptions,
    private readonly isForm: boolean,
  ) {}

  private refuse(path: string, why: string): void {
    this.errors.push(`${path.replace(/^\./, '')} ${why}`);
  }

  private nested({ type, shape }: Component, given: unknown, path: string): unknown {
    const one = (item: unknown, at: string): Data | undefined =>
      isPlain(item)
        ? this.object(type, item, at)
        : void this.refuse(at, `expected an object, got ${showGiven(item)}`);
    if (shape === 'one') return one(given, path);
    const items = shape === 'list' && this.isForm && isPlain(given) ? Object.values(given) : given;
    if (shape === 'list' && Array.isArray(items))
      return items.map((item, at) => one(item, pathTo(path, at))).filter(Boolean);
    if (shape === 'list' || !isPlain(given))
      return this.refuse(path, `expected a ${shape}, got ${showGiven(given)}`);
    const entries = Object.entries(given).filter(([key]) => !isForbidden(key));
    return Object.fromEntries(
      entries.map(([key, item]) => [key, one(item, pathTo(path, key))]).filter(([, item]) => item),
    );
  }

  private isRequired(ivar: Ivar, path: string): boolean {
    const { required } = this.options;
    return ivar.required ?? (Array.isArray(required) ? required.includes(path.slice(1)) : Boolean(required));
  }

  /** The value for one ivar; undefined if it is left out. `result` has the values before it. */
  private field(ivar: Ivar, params: Data, result: Data, path: string): unknown {
    const { component } = ivar;
    const required = this.isRequired(ivar, path);
    const rule = ivar.excludeIf ?? this.options.excludeIf;
    const isMissing = (value: unknown): boolean =>
      value === undefined || isExcluded(value, rule) || (required && value === '');
    let value = ownOf(params, ivar.key);
    if (this.isForm && value !== undefined && !component) value = fromForm(ivar, value);
    if (isMissing(value)) {
      value = ivar.lazy ? lazyValue(ivar, result) : ivar.initial?.call(result);
      if (isMissing(value)) value = undefined;
    } else if (!component) {
      value = cleanCopy(value);
    }
    if (value === undefined || value === null) return required ? this.refuse(path, 'required') : value;

    const known = this.errors.length;
    if (component && !(value instanceof component.type)) value = this.nested(component, value, path);
    // The data of a component is checked here; `allowed` would ask for an instance.
    const rules = component ? { ...ivar, component: undefined, allowed: undefined } : ivar;
    if (this.errors.length === known && !(value instanceof Problem)) value = check(rules, value, result);
    if (value instanceof Problem) return this.refuse(path, complaint(ivar, value));
    return isExcluded(value, rule) && !required ? undefined : value;
  }

  object(type: Constructor, params: Data, path: string): Data {
    const result: Data = {};
    const ivars = openIvars(modelOfClass(type)).filter(({ key }) => !isForbidden(key));
    // A lazy default may need any of the others.
    const isLazy = (ivar: Ivar): boolean => Boolean(ivar.lazy ?? ivar.bound?.lazy);
    for (const ivar of [...ivars.filter((one) => !isLazy(one)), ...ivars.filter(isLazy)]) {
      const value = this.field(boundTo(ivar, result), params, result, pathTo(path, ivar.key));
      if (value !== undefined) result[ivar.key] = value;
    }
    return result;
  }
}

/** Casts, defaults and checks request parameters by the ivars of a class, and drops every other key. */
export function accept<T>(type: Constructor<T>, params: unknown, options: AcceptOptions = {}): Accepted<T> {
  const refuse = (error: string): Accepted<T> => ({ value: {}, errors: [error] });
  const { root } = options;
  const isForm = isFormFields(params);
  let data: unknown = params ?? {};
  try {
    if (isForm) data = nestFields(params);
  } catch (error) {
    if (error instanceof InvalidDataError) return refuse(`parameters refused: ${error.message}`);
    throw error;
  }
  if (root !== undefined && isPlain(data)) data = ownOf(data, root) ?? null;
  if (data === null) return refuse(`${root} required`);
  if (!isPlain(data)) return refuse(`${root ?? 'parameters'} expected an object, got ${showGiven(data)}`);
  const excess = findExcess(data);
  if (excess)
    return refuse(`${excess.path.replace(/^\./, '') || 'parameters'} refused: ${excess.error.message}`);
  const acceptance = new Acceptance(options, isForm);
  return { value: acceptance.object(type, data, '') as Fields<T>, errors: acceptance.errors };
}

/** Gives the value of `accept`, or throws an InvalidIvarError whose `errors` lists what is wrong. */
export function acceptOrThrow<T>(type: Constructor<T>, params: unknown, options?: AcceptOptions): Fields<T> {
  const { value, errors } = accept(type, params, options);
  if (errors.length === 0) return value;
  throw Object.assign(new InvalidIvarError(`${type.name}: ${errors.join(', ')}`), {
    className: type.name,
    errors,
  });
}
