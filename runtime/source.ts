// What the plugin tells the runtime about a class. These types are all that the two share.

export type PolicyName = 'warn_once' | 'warn' | 'raise' | 'log' | 'none';

/**
 * How a reference uses its name: `r` reads (as `+=` does), `w` sets, `t` reads in a test for the value,
 * `d` sets if missing (`??=`), `p` only probes for the key (`in`), and `s` sets it by reflection.
 */
export type Use = 'r' | 'w' | 't' | 'd' | 'p' | 's';

export type DeclarationKind = 'ivar' | 'arg' | 'kwarg' | 'field';

/**
 * Line 0 marks a reference that is never reported: it still counts as a read or a write. `guards` are the
 * names that the class tests, but never sets, on the way to the reference.
 */
export type SourceReference = [name: string, use: Use, line: number, column: number, guards?: string[]];

export type SourceDeclaration = [
  name: string,
  kind: DeclarationKind,
  line: number,
  column: number,
  from?: string,
];

export interface ClassSource {
  name: string;
  file: string;
  line: number;
  column: number;
  references: SourceReference[];
  declarations?: SourceDeclaration[];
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
