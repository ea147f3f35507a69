import { didYouMean } from '../../runtime/finding.ts';
import { suggest } from '../../runtime/suggest.ts';
import type { Problem } from './problem.ts';
import { holdsSecret } from './scope.ts';
import type { Ivar } from './types.ts';

/** A value was refused. */
export class InvalidIvarError extends TypeError {
  override name = 'InvalidIvarError';
  className?: string;
  ivar?: string;
  expected?: string;
  value?: unknown;
}

/** A validator threw, or could not answer at once. The fault is the validator's, not the value's. */
export class IvarValidatorError extends Error {
  override name = 'IvarValidatorError';
}

/** A write to something frozen or read-only. */
export class FrozenIvarError extends TypeError {
  override name = 'FrozenIvarError';
}

/** Data from outside has a cycle, is too large, or names a key that it may not. */
export class InvalidDataError extends TypeError {
  override name = 'InvalidDataError';
}

export const MISSING = 'a value';
export const HIDDEN = '[not shown]';

/** The errors that are the fault of a declaration and not of data, which `accept` lets through. */
export const misuses = /* @__PURE__ */ new WeakSet<object>();
export const misuse = (error: Error): Error => (misuses.add(error), error);

export function noIvar({ model, name }: Ivar, verb: string, other: string, known = model): Error {
  const remedy = didYouMean(suggest(other, known.ivars.keys()));
  return misuse(
    new InvalidIvarError(`${model.className}.${name} ${verb} ${other}, which is no ivar.${remedy}`),
  );
}

export const messageOf = (error: unknown): string => String((error as Error | undefined)?.message ?? error);

/** Also for one from another realm. */
export const isDate = (value: unknown): value is Date =>
  Object.prototype.toString.call(value) === '[object Date]';

/** A short description of any value. It runs none of the value's code. */
export function show(value: unknown, depth = 1): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (isDate(value)) return Number.isNaN(value.getTime()) ? 'an invalid date' : value.toISOString();
  if (!Array.isArray(value)) {
    const name = Object.getPrototypeOf(value)?.constructor?.name;
    return name && name !== 'Object' ? `an instance of ${name}` : 'an object';
  }
  if (depth === 0) return 'a list';
  return `[${[...value.slice(0, 8).map((item) => show(item, 0)), ...(value.length > 8 ? ['…'] : [])].join(', ')}]`;
}

/** Drops the bracketed message of a cast or a schema where it could quote a `shown: false` value. */
const expectedOf = (ivar: Ivar, { expected }: Problem): string =>
  holdsSecret(ivar) ? expected.replace(/ \([^]*\)/, '') : expected;

function ownMessage({ message, shown, name }: Ivar, value: unknown): string | undefined {
  try {
    return typeof message === 'function' ? message(shown === false ? HIDDEN : value, name) : message;
  } catch {
    // `message: (value) => value.trim()` throws on a number. The standard text then stands alone.
    return undefined;
  }
}

/** What follows the ivar's name in an error. */
export function complaint(ivar: Ivar, problem: Problem): string {
  if (problem.expected === MISSING) return 'required';
  const own = ownMessage(ivar, problem.value);
  const got = holdsSecret(ivar) ? 'a value that is not shown' : show(problem.value);
  const facts = `expected ${expectedOf(ivar, problem)}, got ${got}`;
  return own === undefined ? facts : `${own} (${facts})`;
}

export function errorFor(ivar: Ivar, problem: Problem): Error {
  const { className } = ivar.model;
  const { expected, value, cause, label } = problem;
  const subject = `${className}.${ivar.name}${label}`;
  const message =
    expected === MISSING ? `${subject} is required, got ${value}` : `${subject}: ${complaint(ivar, problem)}`;
  const facts = { className, ivar: ivar.name, expected: expectedOf(ivar, problem) };
  const evidence = holdsSecret(ivar) ? {} : { value, ...(cause !== undefined && { cause }) };
  return Object.assign(new (ivar.errorClass ?? InvalidIvarError)(message), facts, evidence);
}
