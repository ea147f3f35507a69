// Turns plans into text, and keeps the first text that has a proof.
import type { OwnArguments } from '../core/read/signature.ts';
import { editClass } from './edit/class.ts';
import type { FileFacts } from './plan/facts.ts';
import { repeatsList, isHollow, isListRead } from './plan/keep.ts';
import type { Plan } from './plan/plan.ts';
import type { Survey } from './plan/survey.ts';
import { prove } from './prove/prove.ts';
import type { Reason } from './reasons.ts';
import type { Edit } from './text/edits.ts';

export interface Rewrite {
  plan: Plan;
  edits: Edit[];
  arguments: OwnArguments;
}

/** A rewrite, or the reason that there is none. */
export type Attempt = { rewrite: Rewrite; reason?: undefined } | { rewrite?: undefined; reason: Reason };

function tryPlan(plan: Plan, survey: Survey, facts: FileFacts, ivar: string): Attempt {
  const edits = editClass(survey, plan, facts, ivar);
  const proposal = { edits, ivar, readsIvars: plan.reads.size > 0 };
  const verdict = prove(survey.shape, proposal, facts);
  if (!verdict.holds) {
    const hasProperties = survey.constructor.params.some(({ type }) => type === 'TSParameterProperty');
    return {
      reason: verdict.reason === 'field-order' && hasProperties ? 'parameter-property' : verdict.reason,
    };
  }
  if (plan.drops === 'nothing') {
    const hollow = isHollow(survey, plan);
    if ((hollow || repeatsList(survey, plan)) && !isListRead(survey, facts))
      return { reason: 'hollow-constructor' };
    // Linters delete a constructor that does nothing, so that must change nothing either.
    if (hollow && !prove(survey.shape, { ...proposal, deletesConstructor: true }, facts).holds)
      return { reason: 'hollow-constructor' };
  }
  return { rewrite: { plan, edits, arguments: verdict.arguments } };
}

/** The first of `plans` that has a proof, or else the reason against the last. `ivar` gives the file's name for the macro. */
export function tryPlans(
  plans: Iterable<Plan | Reason>,
  survey: Survey,
  facts: FileFacts,
  ivar: () => string,
): Attempt {
  let attempt: Attempt = { reason: 'proof-failed' };
  for (const plan of plans) {
    attempt = typeof plan === 'string' ? { reason: plan } : tryPlan(plan, survey, facts, ivar());
    if (attempt.rewrite) break;
  }
  return attempt;
}
