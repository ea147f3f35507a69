// What the macro of each moved argument has to say about its name and its position.
import { takesName } from '../../core/syntax/expressions.ts';
import { defaultOf } from '../../core/syntax/members.ts';
import type { FileFacts } from '../plan/facts.ts';
import type { Store } from '../plan/match.ts';
import type { Plan } from '../plan/plan.ts';
import type { Survey } from '../plan/survey.ts';

export const impliedName = ({ name }: Store): string => name.replace(/^#/, '');

/** The name of the argument of `store`. Where nothing reads the parameter's, the first ivar that it sets names it. */
export function argumentName(store: Store, { drops, moves }: Plan, facts: FileFacts): string {
  const { origin } = store.use!;
  if (drops === 'nothing' || origin.kind === 'kwarg') return origin.from;
  const name = impliedName(moves.find((move) => move.store.use?.origin.binder === origin.binder)!.store);
  const initial = defaultOf(origin.binder);
  const isRead =
    name !== origin.from &&
    // A function that is a default takes the parameter's name, and `#x` beside `x` would share one argument.
    ((initial && takesName(initial)) ||
      moves.some(
        ({ store: other }) =>
          other.use && other.use.origin.binder !== origin.binder && impliedName(other) === name,
      ) ||
      facts.hasInjector());
  return isRead ? origin.from : name;
}

/** The numbers of `stores`, which come in the order of their fields, if that order does not give the signature. */
export function numberArguments(
  stores: Store[],
  { constructor, shape }: Survey,
  plan: Plan,
  facts: FileFacts,
): Map<Store, number> {
  const positional = stores.filter(({ use }) => use?.origin.kind === 'arg');
  const inFields = [...new Set(positional.map(({ use }) => use!.origin.binder!))];
  const inList = constructor.params.filter((parameter) => inFields.includes(parameter));
  const isInOrder = inFields.every((binder, at) => binder === inList[at]);
  const needsNumbers = !isInOrder || (facts.task.sortsMembers && inList.length > 1);
  if (plan.drops === 'nothing' || !needsNumbers || shape.declarations.some(({ init }) => init === 'arg'))
    return new Map();
  return new Map(
    positional.map((store) => [store, inList.findIndex((binder) => binder === store.use!.origin.binder)]),
  );
}
