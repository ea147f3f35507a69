import type * as t from '@babel/types';
import { closest, distance } from 'fastest-levenshtein';

/** Each has an entry in docs/errors.md. */
export const ERROR_CODES = [
  'IVAR_UNKNOWN_MACRO',
  'IVAR_MISPLACED',
  'IVAR_STATIC_FIELD',
  'IVAR_COMPUTED_FIELD',
  'IVAR_BAD_NAME',
  'IVAR_DUPLICATE',
  'IVAR_OPTIONS_NOT_LITERAL',
  'IVAR_UNKNOWN_OPTION',
  'IVAR_BAD_OPTION',
  'IVAR_BAD_POSITION',
  'IVAR_PUBLIC_ACCESSOR',
  'IVAR_UNLISTED_POSITIONAL',
  'IVAR_NO_OPTIONS_PARAMETER',
  'IVAR_FIELD_CANNOT_WAIT',
  'IVAR_CAPTURED_NAME',
  'IVAR_PLUGIN_OPTION',
] as const;

export type ErrorCode = (typeof ERROR_CODES)[number];

/** Misuse of a macro. The plugin adds a code frame; the codemod adds the place. */
export class MacroError extends Error {
  constructor(
    readonly code: ErrorCode,
    readonly node: t.Node,
    message: string,
  ) {
    super(`${message} [${code}]`);
  }
}

/** The remedy for a wrong name: the one that was meant, or else all that are allowed. */
export function offer(wrong: string, allowed: readonly string[]): string {
  const nearest = closest(wrong, allowed);
  const isClose = distance(wrong.toLowerCase(), nearest.toLowerCase()) <= 2;
  return isClose ? `Did you mean \`${nearest}\`?` : `Use one of: ${allowed.join(', ')}.`;
}
