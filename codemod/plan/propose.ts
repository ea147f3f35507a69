// The plans worth trying for a class, the best first.
import { isInert, takesName } from '../../core/syntax/expressions.ts';
import type { Reason } from '../reasons.ts';
import type { FileFacts } from './facts.ts';
import { mayDropConstructor } from './keep.ts';
import type { Store } from './match.ts';
import { type Move, type Plan, planSteps } from './plan.ts';
import { hasRank, staysAhead, type Step, type Survey } from './survey.ts';

/** More lines than this read better as a statement than inside `ivar({ value })`. */
const LONGEST_LIFT = 3;

/** `plan` with plain fields where the family lets them be, and then as it is. */
function withPlainFields(plan: Plan, survey: Survey, facts: FileFacts): Plan[] {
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

/** The plans that move the stores up to the step at `end`, and keep the constructor. */
export function* plansUpTo(end: number, survey: Survey, facts: FileFacts): Generator<Plan | Reason> {
  const movable = survey.steps.slice(0, end + 1).filter(({ canMove }) => canMove);
  const blocker = survey.steps.slice(0, end).find(staysAhead);
  const passes = ({ statement, entries }: Step): boolean =>
    statement.start! > blocker!.statement.start! &&
    entries.some(({ store }) => !survey.fields.has(store.name));
  // The proof would say the same, at a far greater cost.
  if (blocker && movable.some(passes) && !facts.familyOf(survey.shape.node).isClosed)
    return yield 'open-family';
  // A declared field has its key already, so its value need not move to keep that order.
  const needed = movable.filter(
    (step) => !hasRank(step, 'other') || !survey.fields.has(step.entries[0]!.store.name),
  );
  for (const steps of needed.length < movable.length ? [needed, movable] : [movable]) {
    const plan = planSteps(survey, steps, facts);
    yield* typeof plan === 'string' ? [plan] : withPlainFields(plan, survey, facts);
  }
}

function plansWithoutConstructor(end: number, survey: Survey, facts: FileFacts): Plan[] {
  const { steps } = survey;
  if (!steps.every(({ canMove, kind }) => canMove || kind === 'preparation')) return [];
  // A second value from one argument reads better as the statement that it is.
  if (
    steps.slice(end + 1).some((step) => step.entries.some(({ rank, store }) => rank === 'other' && store.use))
  )
    return [];
  const plan = planSteps(
    survey,
    steps.filter(({ canMove }) => canMove),
    facts,
  );
  if (typeof plan === 'string' || !mayDropConstructor(survey, plan, facts)) return [];
  const isUnwieldy = ({ store, isPlain, statement }: Move): boolean =>
    !isPlain &&
    statement.start! > (steps[end]?.statement.start ?? -1) &&
    store.value.loc!.end.line - store.value.loc!.start.line >= LONGEST_LIFT;
  return withPlainFields({ ...plan, dropsConstructor: true }, survey, facts).filter(
    ({ moves }) => !moves.some(isUnwieldy),
  );
}

/** From the step at `end`, as far as stores follow without a statement between that must stay. */
function extend(end: number, { steps }: Survey): number {
  let reached = end;
  for (let at = end + 1; steps[at] && (steps[at]!.canMove || steps[at]!.kind === 'preparation'); at++) {
    const isNext = steps.slice(reached + 1, at).every(({ kind }) => kind === 'preparation');
    if (hasRank(steps[at]!, 'fallback') || (hasRank(steps[at]!, 'wanted') && isNext)) reached = at;
  }
  return reached;
}

/** The plans that move every required store. */
export function* wholePlans(survey: Survey, facts: FileFacts): Generator<Plan | Reason> {
  const { steps } = survey;
  if (steps.some((step) => hasRank(step, 'required') && !step.canMove)) return;
  if (!steps.some((step) => step.canMove && hasRank(step, 'required', 'fallback', 'wanted'))) return;
  const required = steps.findLastIndex((step) => hasRank(step, 'required'));
  const fallback = steps.findLastIndex((step) => step.canMove && hasRank(step, 'required', 'fallback'));
  yield* plansWithoutConstructor(fallback, survey, facts);
  for (const end of new Set([extend(fallback, survey), fallback, extend(required, survey), required]))
    if (end >= 0) yield* plansUpTo(end, survey, facts);
}
