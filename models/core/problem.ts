/** Why a value is refused. Checks return one, since most callers collect them and an Error is costly. */
export class Problem {
  constructor(
    readonly expected: string,
    readonly value: unknown,
    readonly cause?: unknown,
  ) {}
}
