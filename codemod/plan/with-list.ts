// The plans that keep the parameter list. Beside one, only the `this.x = parameter` lines move.
import { defaultOf, parameterName } from '../../core/syntax/members.ts';
import type { Reason } from '../reasons.ts';
import type { FileFacts } from './facts.ts';
import { isHollow } from './keep.ts';
import { canWriteOverload } from './overload.ts';
import { isWrapped, withPlainFields } from './plain.ts';
import { canMoveDefault, type Plan, planSteps, variableOf } from './plan.ts';
import { hasRank, passesInOpenFamily, selectionsUpTo, type Survey } from './survey.ts';

function hasUnusedParameter(
  { idle }: Plan,
  survey: Survey,
  { source, task, typeChecked }: FileFacts,
): boolean {
  const isReported =
    task.noUnusedParameters &&
    [...idle].some((binder) => !parameterName(variableOf(binder))!.startsWith('_'));
  // An unused parameter has to become `_name`, which callers would see. Only an overload hides that, and JavaScript has none.
  return (
    Boolean(isReported) && (source.typescript ? !canWriteOverload(survey.constructor, source) : typeChecked)
  );
}

function hasDefaultsToRepeat({ moves }: Plan, survey: Survey): boolean {
  const binders = moves.flatMap(({ store }) => store.use?.origin.binder ?? []);
  return (
    binders.some((binder) => defaultOf(variableOf(binder))) &&
    binders.every((binder) => canMoveDefault(binder, survey))
  );
}

/** The plans that move the stores up to the step at `end`. */
export function* plansUpTo(end: number, survey: Survey, facts: FileFacts): Generator<Plan | Reason> {
  if (passesInOpenFamily(end, survey, facts)) return yield 'open-family';
  for (const steps of selectionsUpTo(end, survey)) {
    const plan = planSteps(survey, steps);
    if (typeof plan === 'string') return yield plan;
    if (hasUnusedParameter(plan, survey, facts)) return yield 'unused-parameter';
    plan.repeatsDefaults =
      facts.task.keepSignature && isHollow(survey, plan) && hasDefaultsToRepeat(plan, survey);
    yield withPlainFields(plan, survey, facts).find(({ moves }) => !moves.some(isWrapped)) ?? 'wrapped-value';
  }
}

/** The plans that move every required store. */
export function plansWithList(survey: Survey, facts: FileFacts): Iterable<Plan | Reason> {
  const { steps } = survey;
  if (steps.some((step) => hasRank(step, 'required') && !step.canMove)) return [];
  const end = steps.findLastIndex((step) => hasRank(step, 'required'));
  return end < 0 ? [] : plansUpTo(end, survey, facts);
}
