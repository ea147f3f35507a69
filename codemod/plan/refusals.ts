// Gives each store that stays its reason.
import type * as t from '@babel/types';
import type { Reason } from '../reasons.ts';
import type { Store } from './match.ts';
import type { Plan } from './plan.ts';
import { staysAhead, type Survey } from './survey.ts';

export interface Refusal {
  store: Store;
  reason: Reason;
  /** The statement that stands in the way. */
  blocker?: t.Node;
}

/** The reasons that no earlier statement accounts for. */
const PLANNED: Reason[] = ['options-stored', 'key-still-used', 'unused-parameter', 'hollow-constructor'];

/** Why the step at `at` cannot move. `reason` is what the proof said, if it was asked. */
export function explainStep({ steps }: Survey, at: number, reason: Reason | undefined): Refusal {
  const { entries } = steps[at]!;
  const { store, obstacle } = entries.find((entry) => entry.obstacle) ?? entries[0]!;
  if (obstacle) return { store, reason: obstacle };
  const blocker = steps.slice(0, at).find(staysAhead)?.statement;
  return blocker && !PLANNED.includes(reason!)
    ? { store, reason: 'earlier-statement', blocker }
    : { store, reason: reason ?? 'proof-failed' };
}

/** The stores that stay under `plan`, or without one. `cause` is the first that cannot move. */
export function listRefusals({ steps, nested }: Survey, plan: Plan | undefined, cause?: Refusal): Refusal[] {
  const refusals: Refusal[] = nested.map((store) => ({ store, reason: 'conditional' }));
  const causeAt = cause?.store.whole.start ?? -1;
  let blocker: t.Node | undefined;
  for (const step of steps.filter(({ statement }) => !plan?.removed.has(statement))) {
    for (const { store, rank, obstacle, nearMiss } of step.entries) {
      if (store === cause?.store) refusals.push(cause);
      else if (rank === 'other') refusals.push(...(nearMiss ? [{ store, reason: nearMiss }] : []));
      else if (obstacle) refusals.push({ store, reason: obstacle });
      else if (store.whole.start! < causeAt)
        refusals.push({ store, reason: 'whole-class', blocker: cause!.blocker ?? cause!.store.whole });
      else if (blocker) refusals.push({ store, reason: 'earlier-statement', blocker });
      else refusals.push({ store, reason: 'list-stays' });
    }
    const isStuck = step.entries.some(({ store }) => store === cause?.store);
    if (staysAhead(step) || isStuck) blocker ??= step.statement;
  }
  return refusals.sort((one, other) => one.store.whole.start! - other.store.whole.start!);
}
