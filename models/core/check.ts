import type { StandardSchema } from '../../runtime/model-options.ts';
import { IvarValidatorError, MISSING, show } from './errors.ts';
import type { Ivar } from './model.ts';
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

function isAllowed(value: unknown, entry: unknown): boolean {
  if (Array.isArray(entry)) return entry.some((one) => isAllowed(value, one));
  if (typeof entry !== 'function') return Object.is(value, entry) || value === entry;
  return entry === Array
    ? Array.isArray(value)
    : typeof value === PRIMITIVES.get(entry) || value instanceof entry;
}

function validatorError({ model, name }: Ivar, what: string, cause?: unknown): Error {
  return Object.assign(new IvarValidatorError(`The validator of ${model.className}.${name} ${what}`), {
    cause,
  });
}

function validate(ivar: Ivar, value: unknown, instance: object): unknown {
  const schema = (ivar.validate as Partial<StandardSchema>)['~standard'];
  let result: SchemaResult | undefined;
  try {
    result = (
      schema ? schema.validate(value) : (ivar.validate as (value: unknown) => unknown).call(instance, value)
    ) as SchemaResult;
  } catch (cause) {
    throw validatorError(ivar, `threw: ${(cause as Error | undefined)?.message ?? cause}`, cause);
  }
  if (typeof result?.then === 'function')
    throw validatorError(ivar, 'gave a promise. A write cannot wait, so use a synchronous one.');
  if (!schema) return result ? value : new Problem('a value that its validator takes', value);
  const issues = result.issues?.map(({ message, path = [] }) =>
    [...path.map((step) => String(typeof step === 'object' ? step.key : step)), message].join(': '),
  );
  return issues ? new Problem(`a value that its schema takes (${issues.join('; ')})`, value) : result.value;
}

/** The value as the ivar stores it, or a Problem. `before` is given for a list that changes in place. */
export function check(ivar: Ivar, given: unknown, instance: object, before?: unknown[]): unknown {
  let value = given;
  if (value !== undefined && value !== null && ivar.cast) value = ivar.cast.convert(value, before);
  if (value === undefined || value === null) return ivar.required ? new Problem(MISSING, value) : value;
  if (ivar.component && !(value instanceof Problem)) value = ivar.component.convert(value);
  if (value instanceof Problem) return value;
  if (ivar.allowed !== undefined && !isAllowed(value, ivar.allowed)) {
    return new Problem(allowedOf(ivar).map(nameOfAllowed).join(' or '), value);
  }
  if (!ivar.validate) return value;
  const validated = validate(ivar, value, instance);
  // A schema has had its turn at transforming the items that the list already had.
  return before && !(validated instanceof Problem) ? value : validated;
}
