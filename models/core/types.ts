import type { Mark } from '../../runtime/arguments.ts';
import type { Constructor, ModelOptions, ModelSettings } from '../../runtime/model-options.ts';

/** The type that text is parsed as: `'integer'`, `['integer']` for a list, or `{ port: 'integer' }` for an object. */
export type Kind = string | Kind[] | { [key: string]: Kind } | null | undefined;

/** Comes with a value that has been cast before, and has perhaps changed in place since. */
export interface Precast {
  /** Whether the item or key was added, and so has yet to be cast. */
  isNew(key: string | number): boolean;
  isUnchanged?: boolean;
  /** The index of the first item, where only the end of a list is checked. */
  offset?: number;
  /** What the value was cast from. */
  raw?: unknown;
}

export interface Caster {
  /** The cast as it was written. */
  given: NonNullable<ModelOptions['cast']>;
  kind: Kind;
  /** It is the user's own, so casting again may change the value again. */
  isCustom: boolean;
  /** The value or a Problem. */
  convert(value: unknown, precast?: Precast): unknown;
}

export interface Scope {
  /** The prefix of its environment variables, then the keys that lead to it. */
  path?: string[];
  /** It may fall back on a variable without a prefix. */
  bare: boolean;
  hidden: boolean;
}

/** A call of `configure` or `accept` at work on one instance. It collects the problems that `new` would throw. */
export interface Run {
  /** Called with a Problem or a thrown error. True lets the ivar fall back on the environment or its default. */
  refuse?(ivar: Ivar, failure: unknown, isGiven: boolean, instance: object): boolean;
  /** Makes a component or its item `key`; `data` is undefined if omitted. Without a result, it is made as by `new`. */
  make(ivar: Ivar, data: unknown, key: string | number | undefined, scope?: Scope): unknown;
  /** Whether a part of the component was refused, and its guards would only repeat that. */
  isIncomplete?(ivar: Ivar): boolean;
}

/** Where the values of an instance come from, and its scope among its owners. */
export interface Origin {
  data?: object;
  scope?: Scope;
  run?: Run;
  /** By index, what each value was before it was cast. */
  raw?: unknown[];
}

export interface Component {
  type: Constructor<object>;
  shape: 'one' | 'list' | 'dictionary' | 'either';
  /** The instances for `data`, or a Problem. Without data, what the ivar holds by default. */
  convert(data: unknown, ivar: Ivar, origin: Origin): unknown;
}

export interface Environment {
  /** In the order in which they are tried. */
  variables(ivar: Ivar, scope?: Scope): string[];
  read(ivar: Ivar, instance: object, scope?: Scope): { variable: string; value: unknown } | undefined;
}

export interface Ivar extends Omit<ModelOptions, 'cast' | 'component' | 'env'> {
  /** With its `#` if private. */
  name: string;
  /** The name that data from outside uses. */
  key: string;
  init?: 'arg' | 'kwarg';
  from?: string;
  reader?: boolean;
  writer?: boolean;
  initial?(): unknown;
  /** The default needs an instance or reads the environment. */
  opaque?: boolean;
  /** How the default is written: as a `value` without or with a call in it, or as a `factory`. */
  nature?: 'constant' | 'computed' | 'factory';
  /** The type that a non-constant default shows without running, as `() => []` does. */
  kind?: Kind;
  cast?: Caster;
  component?: Component;
  env?: Environment;
  /** The options that use `this`, each as a method that gives it. */
  bound?: Record<string, () => unknown>;
  /** Known from the signature alone, which gives the argument's name and not the field's. */
  inferred?: boolean;
  /** The declaration whose own cast or schema changes values. Subclasses share it. */
  rule?: object;
  /** One entry for each plain subclass that declares it again, and so assigns it in its constructor. */
  redeclared?: ('surely' | 'perhaps')[];
  /** Data from outside may name it. A private one counts if it is an argument or has a writer. */
  isOpen: boolean;
  /** A component switches it on. */
  isFlag?: boolean;
  /** Its value is kept behind an accessor. */
  guarded: boolean;
  accessor?: PropertyDescriptor;
  index: number;
  model: Model;
}

export interface Model {
  type: Constructor<object>;
  className: string;
  settings: ModelSettings;
  ivars: Map<string, Ivar>;
  open: Ivar[];
  /** The open ivars that no argument sets. */
  settable: Ivar[];
  /** One of its ivars has a `rule`. */
  hasRules?: boolean;
  mark: Mark;
  /** The keys that the options object may have. */
  optionKeys: Set<string>;
}
