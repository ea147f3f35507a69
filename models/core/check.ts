import type { Untyped } from '../../runtime/model-options.ts';
import { isDate, IvarValidatorError, messageOf, MISSING, misuse, show } from './errors.ts';
import { holdsSecret, isSchema, type Ivar, type Scope } from './model.ts';
import { Problem } from './problem.ts';

const PRIMITIVES = /* @__PURE__ */ new Map<unknown, string>([
  [String, 'string'],
  [Number, 'number'],
  [Boolean, 'boolean'],
  [BigInt, 'bigint'],
  [Symbol, 'symbol'],
]);

interface SchemaResult {
  value?: unknown;
  issues?: { message: string; path?: (PropertyKey | { key: PropertyKey })[] }[];
  then?: unknown;
}

export const allowedOf = ({ allowed }: Ivar): unknown[] =>
  Array.isArray(allowed) ? allowed : allowed === undefined ? [] : [allowed];

export function nameOfAllowed(entry: unknown): string {
  return typeof entry === 'function' ? (PRIMITIVES.get(entry) ?? entry.name) : show(entry);
}

export function isAllowed(value: unknown, entry: unknown): boolean {
  if (Array.isArray(entry)) {
    for (const one of entry) if (isAllowed(value, one)) return true;
    return false;
  }
  if (typeof entry !== 'function') return Object.is(value, entry) || value === entry;
  if (entry === Array || entry === Date) return entry === Array ? Array.isArray(value) : isDate(value);
  return typeof value === PRIMITIVES.get(entry) || value instanceof entry;
}

const validatorError = ({ model, name }: Ivar, what: string): Error =>
  new IvarValidatorError(`The validator of ${model.className}.${name} ${what}`);

function validate(ivar: Ivar, value: unknown, instance: object): unknown {
  const given = ivar.validate!;
  const schema = isSchema(given) ? given['~standard'] : undefined;
  if (!schema && typeof given !== 'function') {
    const remedy = 'Give a function, such as `(value) => pattern.test(value)`, or a Standard Schema.';
    throw misuse(validatorError(ivar, `is ${show(given)}. ${remedy}`));
  }
  let result: SchemaResult;
  try {
    result = schema ? schema.validate(value) : (given as Untyped).call(instance, value);
  } catch (cause) {
    if (holdsSecret(ivar)) throw validatorError(ivar, 'threw an error that is not shown');
    throw Object.assign(validatorError(ivar, `threw: ${messageOf(cause)}`), { cause });
  }
  if (typeof result?.then === 'function')
    throw misuse(validatorError(ivar, 'gave a promise. A write cannot wait, so use a synchronous one.'));
  if (!schema) return result ? value : new Problem('a value that its validator takes', value);
  const issues = result.issues?.map(({ message, path = [] }) =>
    [...path.map((step) => String(typeof step === 'object' ? step.key : step)), message].join(': '),
  );
  return issues ? new Problem(`a value that its schema takes (${issues.join('; ')})`, value) : result.value;
}

function isUnchanged(value: Untyped, before: Untyped): boolean {
  if (Object.is(value, before) || typeof before !== 'object') return Object.is(value, before);
  return Object.keys({ ...value, ...before }).every((key) => Object.is(value[key], before[key]));
}

/** The value as the ivar stores it, or a Problem. `before` is what has been cast already. */
export function check(
  ivar: Ivar,
  given: unknown,
  instance: object,
  before?: unknown,
  scope?: Scope,
): unknown {
  let value = given;
  if (value !== undefined && value !== null && ivar.cast) value = ivar.cast.convert(value, before);
  if (value === undefined || value === null) return ivar.required ? new Problem(MISSING, value) : value;
  if (ivar.component && !(value instanceof Problem)) value = ivar.component.convert(value, scope);
  if (value instanceof Problem) return value;
  if (ivar.allowed !== undefined && !isAllowed(value, ivar.allowed)) {
    return new Problem(allowedOf(ivar).map(nameOfAllowed).join(' or '), value);
  }
  if (!ivar.validate) return value;
  if (before !== undefined && isSchema(ivar.validate) && isUnchanged(given, before)) return value;
  const validated = validate(ivar, value, instance);
  // A schema has had its turn at transforming the items that the list already had.
  return before !== undefined && !(validated instanceof Problem) ? value : validated;
}
