import type { ClassShape } from '../core/read/class.ts';
import type { Inherited } from '../core/read/signature.ts';
import { editClass } from './edit/class.ts';
import type { FileFacts } from './plan/facts.ts';
import type { Plan } from './plan/plan.ts';
import { plansUpTo, wholePlans } from './plan/propose.ts';
import { explainStep, listRefusals, type Refusal } from './plan/refusals.ts';
import { hasRank, type Rank, type Survey, surveyClass } from './plan/survey.ts';
import { prove } from './prove/prove.ts';
import type { Reason } from './reasons.ts';
import type { Edit } from './text/edits.ts';

interface Rewrite {
  plan: Plan;
  edits: Edit[];
  bequest: Inherited;
}

export interface ClassMigration {
  rewrite?: Rewrite;
  refusals: Refusal[];
  /** The refusal for which the class stays as it is. */
  cause?: Refusal;
}

type Attempt = (plans: Iterable<Plan | Reason>) => Rewrite | Reason;

/** The first of `plans` that has a proof, or else the reason against the last. */
function attempt(
  plans: Iterable<Plan | Reason>,
  survey: Survey,
  facts: FileFacts,
  ivar: () => string,
): Rewrite | Reason {
  let reason: Reason = 'proof-failed';
  for (const plan of plans) {
    if (typeof plan === 'string') return plan;
    const edits = editClass(survey, plan, facts, ivar());
    const verdict = prove(survey.shape, edits, facts, ivar());
    if (verdict.holds) return { plan, edits, bequest: verdict.bequest };
    reason = verdict.reason;
  }
  const hasProperties = survey.constructor.params.some(({ type }) => type === 'TSParameterProperty');
  return reason === 'field-order' && hasProperties ? 'parameter-property' : reason;
}

/** By halving: the longest run of stores that can move, and why the next one cannot. */
function findLimit(
  survey: Survey,
  facts: FileFacts,
  tryPlans: Attempt,
): { rewrite?: Rewrite; cause?: Refusal } {
  const { steps } = survey;
  const ranks: Rank[] = steps.some((step) => hasRank(step, 'required')) ? ['required'] : ['fallback'];
  const ends = steps.flatMap((step, at) => (hasRank(step, ...ranks) ? at : []));
  const stuck = ends.findIndex((end) => !steps[end]!.canMove);
  let [low, high] = [0, stuck < 0 ? ends.length : stuck];
  if (stuck >= 0 && !facts.task.partial) low = stuck;
  let rewrite: Rewrite | undefined;
  let reason: Reason | undefined;
  while (low < high) {
    const middle = (low + high) >> 1;
    const result = tryPlans(plansUpTo(ends[middle]!, survey, facts));
    if (typeof result === 'string') [high, reason] = [middle, result];
    else [low, rewrite] = [middle + 1, result];
  }
  return { rewrite, cause: low < ends.length ? explainStep(survey, ends[low]!, reason) : undefined };
}

/** Moves a class's stores if all that must move have a plan and a proof; under `--partial`, as many as have. */
export function migrateClass(
  shape: ClassShape,
  facts: FileFacts,
  ivar: () => string,
  refusal?: Reason,
): ClassMigration {
  const survey = surveyClass(shape, facts, refusal);
  const tryPlans: Attempt = (plans) => attempt(plans, survey, facts, ivar);
  const whole = tryPlans(wholePlans(survey, facts));
  if (typeof whole !== 'string') return { rewrite: whole, refusals: listRefusals(survey, whole.plan) };
  const { rewrite, cause } = findLimit(survey, facts, tryPlans);
  if (rewrite && facts.task.partial) return { rewrite, refusals: listRefusals(survey, rewrite.plan, cause) };
  const refusals = listRefusals(survey, undefined, cause);
  return { refusals, cause: cause ?? refusals[0] };
}
