// The types of the macro's model options. Only `ivar-codemod/models` acts on them.

// The type of outside data, and of a field with neither an annotation nor a default.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Untyped = any;

export type Constructor<T = unknown> = new (...args: Untyped[]) => T;

/** `string & {}` admits the names from `defineCast` and keeps the suggestions for these. */
export type CastName = 'string' | 'integer' | 'float' | 'boolean' | 'time' | (string & {});
export interface CastResults {
  string: string;
  integer: number;
  float: number;
  boolean: boolean;
  time: Date;
}

export type Cast<T = unknown> = CastName | ((value: Untyped) => T);

export interface StandardSchema {
  readonly '~standard': { readonly validate: (value: unknown) => unknown };
}

export type Exclusion = 'nil' | 'empty' | ((value: Untyped) => unknown) | readonly unknown[];

export interface ModelOptions<T = unknown> {
  /** Converts each value but null and undefined. `[cast]` converts the items of a list, and `{ keys }` a dictionary's keys. */
  cast?: Cast<T> | readonly [Cast] | { readonly keys: Cast };
  /** A class, or a list of classes and values. `String`, `Number` and their like stand for primitives. */
  allowed?: unknown;
  /** A predicate or a synchronous Standard Schema. */
  validate?: StandardSchema | ((value: Untyped) => unknown);
  /** Says what is wrong with a refused value. */
  message?: string | ((value: Untyped, name: string) => string);
  errorClass?: new (message: string) => Error;
  onSet?: (name: string, value: Untyped) => unknown;
  /** May be neither null nor undefined. */
  required?: boolean;
  /** A default for the first read: a function of the instance, another ivar's name, or `true` for `value`. */
  lazy?: true | string | ((instance: Untyped) => T);
  desc?: string;
  /** The text that `template` shows for the default. `false` keeps the value out of everything shown. */
  shown?: string | false;
  /** Falls back on an environment variable, ahead of the default. */
  env?: true | string;
  /** A nested model, a list of them, a dictionary of them, or either one or a list. */
  component?:
    | Constructor<T>
    | readonly [Constructor]
    | { readonly '*': Constructor }
    | { readonly oneOrMany: Constructor };
  /** The ivar that becomes `true` when the component is configured; `'ssl.enabled'` names one inside it. */
  enable?: string;
  /** What `accept` treats as missing; `false` undoes the setting of the call. */
  excludeIf?: Exclusion | false;
}

export interface ModelSettings {
  envPrefix?: string;
  /** `false` keeps components from falling back on variables without a prefix. */
  envFallback?: boolean;
  unknown?: 'raise' | 'ignore';
  required?: boolean;
  /** The ivars that `equals` compares. */
  compare?: readonly string[];
  readonly?: boolean;
}
