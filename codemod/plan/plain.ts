// Which of the values that move become plain fields, and which need `ivar({ value })`.
import { isInert, takesName } from '../../core/syntax/expressions.ts';
import type { FileFacts } from './facts.ts';
import type { Store } from './match.ts';
import type { Move, Plan } from './plan.ts';
import type { Survey } from './survey.ts';

export const isWrapped = ({ store, isPlain }: Move): boolean => !store.use && !isPlain;

/** `plan` with plain fields where the family lets them be, and then as it is. */
export function withPlainFields(plan: Plan, survey: Survey, facts: FileFacts): Plan[] {
  const mayBePlain = ({ use, value, name }: Store): boolean => {
    // A field would give an anonymous function its name.
    if (use || takesName(value)) return false;
    const family = survey.fields.has(name) ? undefined : facts.familyOf(survey.shape.node);
    return !family || family.isPlain(name);
  };
  const all = plan.moves.map((move) => ({ ...move, isPlain: mayBePlain(move.store) }));
  // A field ahead of the ivars runs before the parameters' defaults, which only a value with an effect can tell.
  const inert = all.map((move) => ({ ...move, isPlain: move.isPlain && isInert(move.store.value) }));
  const byCount = new Map(
    [all, inert, plan.moves].map((moves) => [moves.filter(({ isPlain }) => isPlain).length, moves]),
  );
  return [...byCount.values()].map((moves) => ({ ...plan, moves }));
}
