// What the plugin tells the runtime about a class. This format is all that the two share.

export type PolicyName = 'warn_once' | 'warn' | 'raise' | 'log' | 'none';

/** The letters of the kinds of access in references.ts. */
export type Use = 'r' | 'w' | 't' | 'd' | 'p' | 's';

export type DeclarationKind = 'ivar' | 'arg' | 'kwarg' | 'field';

/** `data` is anything but a function. */
export type ValueKind = 'function' | 'data' | 'number' | 'string' | 'boolean' | 'object';

export type SourceReference = [
  name: string,
  use: Use,
  line: number,
  column: number,
  guards?: string[],
  within?: string,
  holds?: ValueKind,
];

export type SourceDeclaration = [
  name: string,
  kind: DeclarationKind,
  line: number,
  column: number,
  from?: string,
  position?: number,
];

export interface ClassSource {
  name: string;
  file: string;
  line: number;
  column: number;
  references: SourceReference[];
  declarations?: SourceDeclaration[];
  privateNames?: string[];
  /** The names that it reads, and that its file sets on some object or has as a string. */
  accounted?: string[];
  /** The names that its file sets on objects other than `this`, which may be any class's instances. */
  assigned?: string[];
  /** It sets computed keys, as in `this[key] = value`. */
  computedWrites?: true;
  /** It passes the instance to a function, as in `setUp(this)`, which may set keys. */
  handed?: true;
  /** It stands in for another class in a test. */
  mock?: true;
  /** The ivars that are defined as well as assigned, because a plain field follows them. */
  defined?: string[];
  /** The plugin's options. */
  policy?: PolicyName;
  strict?: true;
  /** Under `check: 'marked'`, the class has not asked to be checked. */
  unmarked?: true;
  /** The class calls `checkIvars(this)`, which then decides when its references are checked. */
  callsCheck?: true;
  /** The names of the positional parameters, where the class has a constructor. */
  parameters?: string[];
  /** The keys that the constructor itself takes from its arguments. */
  optionKeys?: string[];
  /** Its constructor takes no ivar arguments and does more than pass its own on. */
  plainConstructor?: true;
  /** It has no constructor, and extends the signature of its ancestors. */
  extendsSignature?: true;
}

/** Taken at once, since a test may replace `JSON.parse` before a class's first instance. */
export const parseSource: (json: string) => ClassSource = JSON.parse;
