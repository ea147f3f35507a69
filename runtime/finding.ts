export interface Place {
  file: string;
  line: number;
  /** Counted from 1. */
  column: number;
}

export interface Finding extends Place {
  code:
    | 'unknown-ivar'
    | 'unknown-option'
    | 'options-not-object'
    | 'unknown-signature'
    | 'lost-option'
    | 'hidden-accessor';
  /** The name or key; for a finding about a whole class, the class's name. */
  name: string;
  /** The class that was instantiated. */
  className: string;
  suggestion?: string;
  /** The text of the warning, without its place. */
  message: string;
}

export function didYouMean(suggestion: string | undefined, prefix = ''): string {
  return suggestion === undefined ? '' : ` Did you mean: ${prefix}${suggestion}?`;
}
