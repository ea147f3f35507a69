// What the macro of each moved argument has to say about its name and its position.
import type * as t from '@babel/types';
import { groupBy } from '../../core/lists.ts';
import { takesName } from '../../core/syntax/expressions.ts';
import { defaultOf } from '../../core/syntax/members.ts';
import type { FileFacts } from '../plan/facts.ts';
import type { Store, Use } from '../plan/match.ts';
import type { Plan } from '../plan/plan.ts';
import type { Survey } from '../plan/survey.ts';

export const impliedName = ({ name }: Store): string => name.replace(/^#/, '');

/** The name of each moved argument. Where nothing reads the parameter's, the first ivar that it sets names it. */
export function nameArguments({ drops, moves }: Plan, facts: FileFacts): Map<Store, string> {
  const stores = moves.flatMap(({ store }) => (store.use ? store : []));
  const byParameter = groupBy(stores, ({ use }) => use!.origin.binder);
  const byName = groupBy(stores, impliedName);
  const nameOf = ({ origin }: Use): string => {
    if (drops === 'nothing' || origin.kind === 'kwarg') return origin.from;
    const name = impliedName(byParameter.get(origin.binder)![0]!);
    if (name === origin.from) return name;
    const initial = defaultOf(origin.binder);
    // A function that is a default takes the parameter's name, and `#x` beside `x` would share one argument.
    const isRead =
      (initial && takesName(initial)) ||
      byName.get(name)!.some(({ use }) => use!.origin.binder !== origin.binder) ||
      facts.hasInjector();
    return isRead ? origin.from : name;
  };
  return new Map(stores.map((store) => [store, nameOf(store.use!)]));
}

/** The numbers of `stores`, which come in the order of their fields, if that order does not give the signature. */
export function numberArguments(
  stores: Store[],
  { constructor, shape }: Survey,
  plan: Plan,
  facts: FileFacts,
): Map<Store, number> {
  if (plan.drops === 'nothing' || shape.declarations.some(({ init }) => init === 'arg')) return new Map();
  const positional = stores.filter(({ use }) => use?.origin.kind === 'arg');
  const inFields = new Set<t.Node>(positional.map(({ use }) => use!.origin.binder!));
  const inList = constructor.params.filter((parameter) => inFields.has(parameter));
  const isInOrder = [...inFields].every((binder, at) => binder === inList[at]);
  if (isInOrder && !(facts.task.sortsMembers && inList.length > 1)) return new Map();
  const positions = new Map<t.Node, number>(inList.map((parameter, at) => [parameter, at]));
  return new Map(positional.map((store) => [store, positions.get(store.use!.origin.binder!)!]));
}
