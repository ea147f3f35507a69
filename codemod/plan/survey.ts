// Sorts a constructor's statements into those that could become fields and those that must stay.
import type * as t from '@babel/types';
import type { ClassShape } from '../../core/read/class.ts';
import { isSuperCall, isSuperStatement } from '../../core/syntax/expressions.ts';
import { isFunction } from '../../core/syntax/names.ts';
import type { Site } from '../../core/syntax/sites.ts';
import { contains, walk } from '../../core/syntax/walk.ts';
import { matchOrEmpty } from '../idioms.ts';
import type { Reason } from '../reasons.ts';
import { slotsOf } from '../text/block.ts';
import type { Comment } from '../text/source.ts';
import type { FileFacts } from './facts.ts';
import {
  isMovable,
  matchAssignment,
  matchDestructuring,
  matchNearMiss,
  matchObjectAssign,
  type Store,
} from './match.ts';
import { type Members, readMembers } from './members.ts';
import { obstacleTo } from './obstacles.ts';
import { addPattern, addUnpacked, type Parameters, readParameters } from './parameters.ts';

/**
 * How much a store's move matters. A class stays as it is unless every `required` one moves. A `fallback` is
 * reported if it stays. The `other`s move only to let the list go, or to keep an order.
 */
export type Rank = 'required' | 'fallback' | 'other';

export interface Entry {
  store: Store;
  rank: Rank;
  obstacle?: Reason;
  /** Why it is no copy of an argument, though it looks like one. */
  nearMiss?: Reason;
}

export interface Step {
  statement: t.Statement;
  /** `preparation` is `const { x } = options` or `options = options || {}`. */
  kind: 'stores' | 'preparation' | 'other';
  entries: Entry[];
  canMove: boolean;
}

export const hasRank = ({ entries }: Step, ...ranks: Rank[]): boolean =>
  entries.some(({ rank }) => ranks.includes(rank));

export const staysAhead = ({ canMove, kind }: Step): boolean => !canMove && kind !== 'preparation';

/** A parameter that is used again. */
export interface Reuse {
  /** The variable, and the first `this.name = variable`. */
  variable: string;
  store: Store;
  /** Its other uses. */
  sites: Site[];
}

export interface Survey extends Members {
  parameters: Parameters;
  /** The comments above the constructor. */
  comments: Comment[];
  /** Every statement but `super()`. */
  steps: Step[];
  /** The assignments of arguments inside other statements. */
  nested: Store[];
  reuses: Reuse[];
}

function nestedStores(statement: t.Statement, parameters: Parameters): Store[] {
  const stores: Store[] = [];
  walk(statement, (node) => {
    const isTop = statement.type === 'ExpressionStatement' && node === statement.expression;
    const store = isTop ? undefined : matchAssignment(node, parameters);
    if (store?.use?.form === 'whole') stores.push(store);
    return !isFunction(node) && node.type !== 'ClassBody';
  });
  return stores;
}

function rankOf({ use, value }: Store, parameters: Parameters): Rank {
  if (!use) return value.type === 'Identifier' && parameters.listed.has(value.name) ? 'required' : 'other';
  return use.form === 'whole' ? 'required' : use.form === 'fallback' ? 'fallback' : 'other';
}

/** Where the statements that may move begin; nothing if `super()` is not one plain statement. */
function startOf({ node, constructorNode }: ClassShape): number | undefined {
  if (!node.superClass) return 0;
  const statements = constructorNode!.body.body;
  const at = statements.findIndex(isSuperStatement);
  return at >= 0 && !statements.slice(0, at).some((other) => contains(other, isSuperCall))
    ? at + 1
    : undefined;
}

/** `refusal` is a reason that holds for the whole class. Below its store, a variable of `reuses` counts as its ivar. */
export function surveyClass(
  shape: ClassShape,
  facts: FileFacts,
  refusal?: Reason,
  reuses: Reuse[] = [],
): Survey {
  const members = readMembers(shape);
  const { constructor } = members;
  const comments = slotsOf(facts.source, shape.node.body).find(({ node }) => node === constructor)!.above;
  const parameters = readParameters(shape, comments);
  const survey: Survey = { ...members, parameters, comments, steps: [], nested: [], reuses };
  const start = startOf(shape);
  const isObjectGlobal =
    !parameters.locals.has('Object') &&
    !facts.source.scopes.variableAt('Object', facts.classes.sites.get(shape.node)!);

  const entryOf = (store: Store, at: number): Entry => {
    const nearMiss = matchNearMiss(store, parameters);
    const canBeField = store.use ? !store.use.isBuried : isMovable(store.value, parameters);
    const unmovable = canBeField ? undefined : (nearMiss ?? 'earlier-statement');
    const own =
      start === undefined || at < start
        ? 'conditional-super'
        : (obstacleTo(store, members, facts) ?? unmovable);
    // An assignment under `// ivar-ignore`, or of the kind that `--init` leaves out, holds no other back.
    const isExempt = own === 'ignored' || own === 'other-kind';
    const rank = rankOf(store, parameters);
    if (!members.reserved.has(store.name)) members.reserved.set(store.name, 'assigned-twice');
    return {
      store,
      rank: isExempt && rank === 'required' ? 'fallback' : rank,
      obstacle: refusal ?? own,
      nearMiss,
    };
  };

  constructor.body.body.forEach((statement, at) => {
    if (at + 1 === start || statement.type === 'EmptyStatement') return;
    const pattern = matchDestructuring(statement, parameters);
    if (pattern) addPattern(pattern, parameters, statement);
    addUnpacked(statement, parameters);
    const expression = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
    const assignment = expression && matchAssignment(expression, parameters);
    const stores = assignment
      ? [assignment]
      : (expression && isObjectGlobal && matchObjectAssign(expression, parameters)) || [];
    const entries = stores.map((store) => entryOf(store, at));
    for (const { variable, store } of reuses)
      if (stores.some(({ whole }) => whole === store.whole))
        for (const names of [parameters.origins, parameters.locals, parameters.listed])
          names.delete(variable);
    const prepares = pattern || (parameters.options && matchOrEmpty(statement, parameters.options));
    survey.nested.push(...nestedStores(statement, parameters));
    // Ivars start after `super()`, so a statement above it is in nobody's way.
    if (at < (start ?? 0) && !prepares && entries.length === 0) return;
    const kind = entries.length > 0 ? 'stores' : prepares ? 'preparation' : 'other';
    survey.steps.push({
      statement,
      kind,
      entries,
      canMove: kind === 'stores' && !entries.some(({ obstacle }) => obstacle),
    });
  });
  return survey;
}

/** The ways to choose the steps that move, if the one at `end` is the last. The shorter comes first. */
export function selectionsUpTo(end: number, { steps, fields }: Survey): Step[][] {
  const movable = steps.slice(0, end + 1).filter(({ canMove }) => canMove);
  // `this.n = 0; this.x = x;` adds the key `n` first, so `n` has to move too, unless the class declares `n;`.
  const needed = movable.filter(({ entries }) =>
    entries.some(({ store }) => store.use || !fields.has(store.name)),
  );
  return needed.length < movable.length ? [needed, movable] : [movable];
}

/**
 * `check(x); this.x = x;` in an open family: a subclass's setter of `x` would come to run before the check.
 * The proof would refuse that too, at a far greater cost.
 */
export function passesInOpenFamily(end: number, { steps, fields, shape }: Survey, facts: FileFacts): boolean {
  const blocker = steps.slice(0, end).findIndex(staysAhead);
  const addsKey = ({ canMove, entries }: Step): boolean =>
    canMove && entries.some(({ store }) => !fields.has(store.name));
  return blocker >= 0 && steps.slice(blocker, end + 1).some(addsKey) && !facts.familyOf(shape.node).isClosed;
}
