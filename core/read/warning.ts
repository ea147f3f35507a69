import type * as t from '@babel/types';

/** Each has an entry in docs/rules.md. */
export type WarningCode = 'unmatched-ivar' | 'early-read';

/** What other files must show before a warning is given. A build reads one file, so it never gives these. */
export type Condition =
  /** No ancestor of the class gives the name a value. */
  | { kind: 'not-inherited'; name: string }
  /** Calls pass the argument at `idle`, and none passes one at `position`. */
  | { kind: 'position-not-passed'; position: number; idle: number }
  /** Calls pass the option `idle`, and none passes `key`. */
  | { kind: 'key-not-passed'; key: string; idle: string };

/** A use of macros that compiles, but is probably a mistake. */
export interface MacroWarning {
  code: WarningCode;
  /** The name at the warning's place, and the node that spells it. */
  name: string;
  node: t.Node;
  message: string;
  condition?: Condition;
}
