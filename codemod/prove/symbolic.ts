// What a trace is made of: values that stand for what the constructor would compute, and the events that other code
// could notice. All of it is plain data, and two traces are compared part by part.
import type { Missing } from '../idioms.ts';

export type Value =
  /** What the caller passed in place `at`. */
  | { kind: 'argument'; at: number }
  /** The array of `...rest`, which begins with the argument `from`. */
  | { kind: 'rest'; from: Value }
  /** A variable that the trace has not bound: one of the surrounding code, or a local of the constructor. */
  | { kind: 'variable'; name: string }
  /** What a variable that can be reassigned holds once other code has run `epoch` times. */
  | { kind: 'snapshot'; of: Value; epoch: number }
  /** `options || {}`, `options ?? {}` or `options = {}`. */
  | { kind: 'or-empty'; given: Value; missing: Missing }
  | OptionRead
  | Defaulted
  /** Code that the proof does not look into. `text` has a `?` for each of the `operands`. */
  | { kind: 'code'; text: string; operands: Value[] }
  /** What the event that began `epoch` gave. Two calls of `next()` have the same code, but not the same result. */
  | { kind: 'result'; epoch: number }
  /** The variable `name` of a pattern such as `[x, y]`, whose unpacking gave `from`. */
  | { kind: 'unpacked'; name: string; from: Value }
  /** What `this[name]` holds after the event that gave `result`, which may have assigned it. */
  | { kind: 'property-after'; name: string; result: Value }
  /** A function or class that takes its `name` from the field that it initialises. */
  | { kind: 'named-by-field'; value: Value };

/** `options.key`. It may be a getter, so the reads are numbered and no two give the same value. */
export interface OptionRead {
  kind: 'option';
  owner: Value;
  key: OptionKey;
  ordinal: number;
}

/** The entries of `{ x, [key]: y, ...others }`. */
export type OptionKey =
  | { kind: 'name'; name: string }
  | { kind: 'computed'; value: Value }
  | { kind: 'others'; except: OptionKey[] };

/** `given === undefined ? initial : given`. In `(done = () => {})` the function also gets a `name`. */
export interface Defaulted {
  kind: 'default';
  given: Value;
  initial: Value;
  name: string | undefined;
}

/** A step that may run code which the trace cannot see. */
export type Action =
  /** A statement, or an expression that may have an effect. */
  | { kind: 'code'; code: Value }
  /** A default that may have an effect, as in `(id = next())`. */
  | Defaulted
  /** A pattern over anything but the options, which may run getters or an iterator. */
  | { kind: 'unpack'; value: Value; pattern: Value }
  /** A field with a decorator or `accessor`. */
  | { kind: 'pinned-field'; field: Value }
  /** `[key] = value` */
  | { kind: 'computed-field'; key: Value; value: Value }
  /** TypeScript's `constructor(private x)`. */
  | { kind: 'parameter-property'; value: Value }
  /** The caller, or the statements that both constructors end with, get the instance. */
  | { kind: 'end' };

export type Property = [name: string, value: Value];

/** What an event can see of the instance. */
export type View =
  /** Only the properties that its code names. */
  | { kind: 'some'; properties: Property[] }
  /** Everything, given as the difference from the last such view: the new keys in their order, and the new values. */
  | { kind: 'all'; added: string[]; changed: Property[] };

export type Event =
  | { kind: 'run'; action: Action; sees: View }
  /** `this.name = value`, where that may run a setter. */
  | { kind: 'assign'; name: string; value: Value; sees: View }
  | { kind: 'read'; option: OptionRead }
  | { kind: 'directive'; text: string };

export const variable = (name: string): Value => ({ kind: 'variable', name });

/** Whether two values, events or lists of them have the same parts. Node's `isDeepStrictEqual` is slower. */
export function isSame<T>(one: T, other: T): boolean {
  if (one === other) return true;
  if (!one || !other || typeof one !== 'object' || typeof other !== 'object') return false;
  if (Array.isArray(one) && Array.isArray(other))
    return one.length === other.length && one.every((item, at) => isSame(item, other[at]));
  // No field is optional, so objects of one `kind` have the same keys.
  for (const key in one) if (!isSame(one[key], other[key])) return false;
  return true;
}
