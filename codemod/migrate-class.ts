import type { ClassShape } from '../core/read/class.ts';
import type { OwnArguments } from '../core/read/signature.ts';
import { editClass } from './edit/class.ts';
import type { FileFacts } from './plan/facts.ts';
import { ignoresList, isHollow, isListRead } from './plan/keep.ts';
import type { Plan } from './plan/plan.ts';
import { explainStep, listRefusals, type Refusal } from './plan/refusals.ts';
import { findReuses } from './plan/reuse.ts';
import { hasRank, type Survey, surveyClass } from './plan/survey.ts';
import { plansUpTo, plansWithList } from './plan/with-list.ts';
import { plansWithoutList } from './plan/without-list.ts';
import { prove } from './prove/prove.ts';
import type { Reason } from './reasons.ts';
import type { Edit } from './text/edits.ts';

interface Rewrite {
  plan: Plan;
  edits: Edit[];
  arguments: OwnArguments;
}

export interface ClassMigration {
  rewrite?: Rewrite;
  refusals: Refusal[];
  /** The refusal for which the class stays as it is. */
  cause?: Refusal;
}

/** Gives the first of `plans` that has a proof, or else the reason against the last. */
type Attempt = (plans: Iterable<Plan | Reason>, survey: Survey) => Rewrite | Reason;

function attempt(plan: Plan, survey: Survey, facts: FileFacts, ivar: string): Rewrite | Reason {
  const edits = editClass(survey, plan, facts, ivar);
  const proposal = { edits, ivar, readsIvars: plan.reads.size > 0 };
  const verdict = prove(survey.shape, proposal, facts);
  if (!verdict.holds) {
    const hasProperties = survey.constructor.params.some(({ type }) => type === 'TSParameterProperty');
    return verdict.reason === 'field-order' && hasProperties ? 'parameter-property' : verdict.reason;
  }
  if (plan.drops === 'nothing' && (isHollow(survey, plan) || ignoresList(survey, plan))) {
    if (!isListRead(survey, facts)) return 'hollow-constructor';
    // Linters delete a constructor that does nothing, so that must change nothing either.
    if (
      isHollow(survey, plan) &&
      !prove(survey.shape, { ...proposal, deletesConstructor: true }, facts).holds
    )
      return 'hollow-constructor';
  }
  return { plan, edits, arguments: verdict.arguments };
}

/** First with the parameters that are used again read from their ivars, and then without. */
function dropList(survey: Survey, facts: FileFacts, tryPlans: Attempt): Rewrite | Reason {
  if (!survey.steps.some(({ canMove }) => canMove) || isListRead(survey, facts)) return 'list-stays';
  const reuses = findReuses(survey);
  const reading = reuses.length > 0 && surveyClass(survey.shape, facts, undefined, reuses);
  const result = reading && tryPlans(plansWithoutList(reading, facts), reading);
  return result && typeof result !== 'string' ? result : tryPlans(plansWithoutList(survey, facts), survey);
}

/** By halving: the longest run of stores that can move, and why the next one cannot. */
function findLimit(
  survey: Survey,
  facts: FileFacts,
  tryPlans: Attempt,
): { rewrite?: Rewrite; cause?: Refusal } {
  const { steps } = survey;
  const ends = steps.flatMap((step, at) => (hasRank(step, 'required') ? at : []));
  const stuck = ends.findIndex((end) => !steps[end]!.canMove);
  let [low, high] = [0, stuck < 0 ? ends.length : stuck];
  if (stuck >= 0 && !facts.task.partial) low = stuck;
  let rewrite: Rewrite | undefined;
  let reason: Reason | undefined;
  while (low < high) {
    const middle = (low + high) >> 1;
    const result = tryPlans(plansUpTo(ends[middle]!, survey, facts), survey);
    if (typeof result === 'string') [high, reason] = [middle, result];
    else [low, rewrite] = [middle + 1, result];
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
  const tryPlans: Attempt = (plans, one) => {
    let result: Rewrite | Reason = 'proof-failed';
    for (const plan of plans) {
      result = typeof plan === 'string' ? plan : attempt(plan, one, facts, ivar());
      if (typeof result !== 'string') break;
    }
    return result;
  };
  const short = dropList(survey, facts, tryPlans);
  if (typeof short !== 'string') return { rewrite: short, refusals: [] };

  const whole = tryPlans(plansWithList(survey, facts), survey);
  if (typeof whole !== 'string' && !facts.task.shorter)
    return { rewrite: whole, refusals: listRefusals(survey, whole.plan) };
  if (typeof whole !== 'string' || whole === 'hollow-constructor') {
    const last = survey.steps.findLastIndex((step) => hasRank(step, 'required'));
    // A list that only the order of its keys holds back is easy to set free.
    const reason = short === 'option-order' ? short : typeof whole === 'string' ? whole : 'list-stays';
    return leaveAlone(survey, { store: survey.steps[last]!.entries[0]!.store, reason });
  }
  const { rewrite, cause } = findLimit(survey, facts, tryPlans);
  return rewrite && facts.task.partial
    ? { rewrite, refusals: listRefusals(survey, rewrite.plan, cause) }
    : leaveAlone(survey, cause);
}
