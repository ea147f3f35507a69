// Casts one value and runs the guards of its ivar.
import type { Untyped } from '../../runtime/model-options.ts';
import { isDate, IvarValidatorError, messageOf, MISSING, misuse, show } from './errors.ts';
import { isSchema } from './model.ts';
import { Problem } from './problem.ts';
import { holdsSecret } from './scope.ts';
import type { Ivar, Origin, Precast } from './types.ts';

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

/** Runs `allowed` and `validate` on a cast value. Returns what to store, or a Problem. */
export function guard(ivar: Ivar, value: unknown, instance: object, precast?: Precast): unknown {
  // A schema that turns '1,2' into [1, 2] would refuse its own output, so it does not run again.
  if (precast?.isUnchanged && isSchema(ivar.validate)) return value;
  if (ivar.allowed !== undefined && !isAllowed(value, ivar.allowed)) {
    return new Problem(allowedOf(ivar).map(nameOfAllowed).join(' or '), value);
  }
  if (!ivar.validate) return value;
  const validated = validate(ivar, value, instance);
  return precast && !(validated instanceof Problem) ? value : validated;
}

/** The value as the ivar stores it, or a Problem. */
export function check(
  ivar: Ivar,
  given: unknown,
  instance: object,
  origin: Origin,
  precast?: Precast,
): unknown {
  if (given instanceof Problem) return given;
  const { cast, component } = ivar;
  let value = cast && given !== undefined && given !== null ? cast.convert(given, precast) : given;
  if (value === undefined || value === null) return ivar.required ? new Problem(MISSING, value) : value;
  if (component && !(value instanceof Problem)) value = component.convert(value, ivar, origin);
  if (value instanceof Problem || (component && origin.run?.isIncomplete?.(ivar))) return value;
  return guard(ivar, value, instance, precast);
}
