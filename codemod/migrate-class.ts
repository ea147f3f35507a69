import type { ClassShape } from '../core/read/class.ts';
import type { Inherited } from '../core/read/signature.ts';
import { editClass } from './edit/class.ts';
import type { FileFacts } from './plan/facts.ts';
import type { Store } from './plan/match.ts';
import { planSteps } from './plan/plan.ts';
import { type Refusal, type Step, type Survey, surveyClass } from './plan/survey.ts';
import { prove } from './prove/prove.ts';
import type { Reason } from './reasons.ts';
import type { Edit } from './text/edits.ts';

interface Rewrite {
  edits: Edit[];
  bequest: Inherited;
}

export interface ClassMigration {
  rewrite?: Rewrite;
  moved: Store[];
  refusals: Refusal[];
}

function attempt(survey: Survey, steps: Step[], facts: FileFacts, ivar: string): Rewrite | Reason {
  const plan = planSteps(survey, steps, facts);
  if (typeof plan === 'string') return plan;
  let reason: Reason = 'proof-failed';
  for (const dropsConstructor of plan.mayDropConstructor ? [true, false] : [false]) {
    const edits = editClass(survey, plan, facts, ivar, dropsConstructor);
    const verdict = prove(survey.shape, edits, facts, ivar);
    if (verdict.holds) return { edits, bequest: verdict.bequest };
    reason = verdict.reason;
  }
  const hasProperties = survey.constructor.params.some(({ type }) => type === 'TSParameterProperty');
  return reason === 'field-order' && hasProperties ? 'parameter-property' : reason;
}

/** Moves the longest run of statements that has a plan and a proof. */
export function migrateClass(
  shape: ClassShape,
  facts: FileFacts,
  ivar: () => string,
  refusal?: Reason,
): ClassMigration {
  const survey = surveyClass(shape, facts, refusal);
  const refusals = [...survey.refusals];
  for (let count = survey.steps.length; count > 0; count--) {
    const last = survey.steps[count - 1]!.stores.filter(({ origin }) => origin);
    // Lifting a value is only worth it ahead of an argument.
    if (last.length === 0) continue;
    const steps = survey.steps.slice(0, count);
    const result = attempt(survey, steps, facts, ivar());
    if (typeof result !== 'string')
      return { rewrite: result, moved: steps.flatMap(({ stores }) => stores), refusals };
    refusals.push(...last.map((store) => ({ store, reason: result })));
  }
  return { moved: [], refusals };
}
