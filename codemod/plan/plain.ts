// Which of the values that move become plain fields, and which need `ivar({ value })`.
import { isInert, takesName } from '../../core/syntax/expressions.ts';
import type { FileFacts } from './facts.ts';
import type { Store } from './match.ts';
import type { Move, Plan } from './plan.ts';
import type { Survey } from './survey.ts';

export const isWrapped = ({ store, isPlain }: Move): boolean => !store.use && !isPlain;

/** Variants of `plan`, the best first: with `list = []` wherever no setter could run, down to `ivar({ value: [] })` throughout. */
export function withPlainFields(plan: Plan, survey: Survey, facts: FileFacts): Plan[] {
  const mayBePlain = ({ use, value, name }: Store): boolean => {
    // `this.f = () => {}` leaves `f.name` empty, and the field `f = () => {}` sets it.
    if (use || takesName(value)) return false;
    const family = survey.fields.has(name) ? undefined : facts.familyOf(survey.shape.node);
    return !family || family.isPlain(name);
  };
  const all = plan.moves.map((move) => ({ ...move, isPlain: mayBePlain(move.store) }));
  // In `constructor(id = next()) { this.n = next(); … }`, a field `n = next()` would run before the default.
  // `n = 0` could not be noticed, so the second variant has only such fields.
  const inert = all.map((move) => ({ ...move, isPlain: move.isPlain && isInert(move.store.value) }));
  const byCount = new Map(
    [all, inert, plan.moves].map((moves) => [moves.filter(({ isPlain }) => isPlain).length, moves]),
  );
  return [...byCount.values()].map((moves) => ({ ...plan, moves }));
}
