/** Why a value is refused. Checks return one, since most callers collect them and an Error is costly. */
export class Problem {
  /** Where the value came from, if it was not given: ` (its default)`. */
  label = '';

  constructor(
    readonly expected: string,
    readonly value: unknown,
    readonly cause?: unknown,
  ) {}
}
