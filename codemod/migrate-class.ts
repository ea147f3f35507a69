import type { ClassShape } from '../core/read/class.ts';
import { type Attempt, type Rewrite, tryPlans } from './attempt.ts';
import type { FileFacts } from './plan/facts.ts';
import { isListRead } from './plan/keep.ts';
import { explainStep, listRefusals, type Refusal } from './plan/refusals.ts';
import { findReuses } from './plan/reuse.ts';
import { hasRank, type Survey, surveyClass } from './plan/survey.ts';
import { plansUpTo, plansWithList } from './plan/with-list.ts';
import { plansWithoutList } from './plan/without-list.ts';
import type { Reason } from './reasons.ts';

export interface ClassMigration {
  rewrite?: Rewrite;
  refusals: Refusal[];
  /** The refusal for which the class stays as it is. */
  cause?: Refusal;
}

/** First with the parameters that are used again read from their ivars, and then without. */
function dropList(survey: Survey, facts: FileFacts, ivar: () => string): Attempt {
  if (!survey.steps.some(({ canMove }) => canMove) || isListRead(survey, facts))
    return { reason: 'list-stays' };
  const tryOn = (one: Survey): Attempt => tryPlans(plansWithoutList(one, facts), one, facts, ivar);
  const reuses = findReuses(survey);
  const reading = reuses.length > 0 ? tryOn(surveyClass(survey.shape, facts, undefined, reuses)) : undefined;
  return reading?.rewrite ? reading : tryOn(survey);
}

/** By halving: the longest run of stores that can move, and why the next one cannot. */
function findLimit(
  survey: Survey,
  facts: FileFacts,
  ivar: () => string,
): { rewrite?: Rewrite; cause?: Refusal } {
  const { steps } = survey;
  const ends = steps.flatMap((step, at) => (hasRank(step, 'required') ? at : []));
  const stuck = ends.findIndex((end) => !steps[end]!.canMove);
  let [low, high] = [0, stuck < 0 ? ends.length : stuck];
  // Only --partial has a use for the run. Otherwise a store that is known to be stuck is cause enough.
  if (stuck >= 0 && !facts.task.partial) low = stuck;
  let rewrite: Rewrite | undefined;
  let reason: Reason | undefined;
  while (low < high) {
    const middle = (low + high) >> 1;
    const attempt = tryPlans(plansUpTo(ends[middle]!, survey, facts), survey, facts, ivar);
    if (attempt.rewrite) [low, rewrite] = [middle + 1, attempt.rewrite];
    else [high, reason] = [middle, attempt.reason];
  }
  return { rewrite, cause: low < ends.length ? explainStep(survey, ends[low]!, reason) : undefined };
}

function leaveAlone(survey: Survey, cause?: Refusal): ClassMigration {
  const refusals = listRefusals(survey, undefined, cause);
  return { refusals, cause: cause ?? refusals[0] };
}

/** Drops a class's list if that has a proof, or else moves its stores beside the list; under `--partial`, as many as can. */
export function migrateClass(
  shape: ClassShape,
  facts: FileFacts,
  ivar: () => string,
  refusal?: Reason,
): ClassMigration {
  const survey = surveyClass(shape, facts, refusal);
  const without = dropList(survey, facts, ivar);
  if (without.rewrite) return { rewrite: without.rewrite, refusals: [] };

  const beside = tryPlans(plansWithList(survey, facts), survey, facts, ivar);
  if (beside.rewrite && !facts.task.shorter)
    return { rewrite: beside.rewrite, refusals: listRefusals(survey, beside.rewrite.plan) };
  if (beside.rewrite || beside.reason === 'hollow-constructor') {
    const { store } = survey.steps.findLast((step) => hasRank(step, 'required'))!.entries[0]!;
    // A list that only the order of its keys holds back is easy to set free.
    const reason = without.reason === 'option-order' ? without.reason : (beside.reason ?? 'list-stays');
    return leaveAlone(survey, { store, reason });
  }
  const { rewrite, cause } = findLimit(survey, facts, ivar);
  return rewrite && facts.task.partial
    ? { rewrite, refusals: listRefusals(survey, rewrite.plan, cause) }
    : leaveAlone(survey, cause);
}
