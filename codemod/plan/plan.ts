// Given the statements that move, decides what else leaves the constructor.
import type * as t from '@babel/types';
import { usesThis } from '../../core/syntax/expressions.ts';
import { defaultOf, parameterName } from '../../core/syntax/members.ts';
import { namesUsedIn } from '../../core/syntax/names.ts';
import type { Site } from '../../core/syntax/sites.ts';
import type { Reason } from '../reasons.ts';
import { isMovable, type Store } from './match.ts';
import type { Step, Survey } from './survey.ts';

export interface Move {
  store: Store;
  statement: t.Statement;
  /** A value without an argument that becomes a plain field, and no `ivar({ value })`. */
  isPlain: boolean;
}

export interface Plan {
  moves: Move[];
  /** The statements, and the entries of `const` patterns, that leave the constructor. */
  removed: Set<t.Node>;
  /** The parameters and pattern entries that the constructor has no more use for. */
  idle: Set<t.Node>;
  /** What goes besides those statements. A constructor takes its parameter list with it. */
  drops: 'nothing' | 'list' | 'constructor';
  /** The uses of parameters that become `this.name`, with that name. */
  reads: Map<Site, string>;
  /** A default stands on its ivar as well as in the list, so that the constructor could be deleted. */
  repeatsDefaults?: boolean;
}

export const variableOf = (binder: t.Node): t.Node =>
  binder.type === 'ObjectProperty' ? binder.value : binder;

export function canMoveDefault(binder: t.Node, { parameters }: Survey): boolean {
  const initial = defaultOf(variableOf(binder));
  return !initial || (isMovable(initial, parameters) && !usesThis(initial));
}

/** `const { x } = options; this.x = x;` must lose its `x`, or a getter of that key would run twice. */
function removeKeys(survey: Survey, { moves, removed }: Plan): Reason | undefined {
  const { constructor } = survey;
  const declarations = new Map<t.Node, t.ObjectPattern>();
  const keys = new Set<t.Node>();
  for (const { use } of moves.map(({ store }) => store)) {
    const { declaration, binder } = use?.origin.kind === 'kwarg' ? use.origin : {};
    if (!declaration) continue;
    declarations.set(
      declaration,
      (declaration as t.VariableDeclaration).declarations[0]!.id as t.ObjectPattern,
    );
    keys.add(binder!);
  }
  if (keys.size === 0) return undefined;
  const staying = constructor.body.body.filter((node) => !removed.has(node) && !declarations.has(node));
  const used = namesUsedIn({ ...constructor, params: [...declarations.values()] }, staying);
  for (const { variable } of survey.reuses) used.delete(variable);
  for (const key of keys) {
    if (used.has(parameterName(variableOf(key))!) || used.has('eval') || !canMoveDefault(key, survey))
      return 'key-still-used';
    removed.add(key);
  }
  for (const [declaration, { properties }] of declarations)
    if (properties.every((entry) => removed.has(entry))) removed.add(declaration);
  return undefined;
}

function findIdle(survey: Survey, { moves, removed, idle }: Plan): void {
  const { constructor, parameters, steps } = survey;
  const guards = new Set<t.Node>(
    steps
      .filter(({ kind, statement }) => kind === 'preparation' && statement.type !== 'VariableDeclaration')
      .map(({ statement }) => statement),
  );
  const used = namesUsedIn(
    constructor,
    constructor.body.body.filter((node) => !removed.has(node) && !guards.has(node)),
  );
  for (const { origin } of moves.flatMap(({ store }) => store.use ?? [])) {
    const isListed = origin.kind === 'arg' || (origin.binder && !origin.declaration);
    const binder = isListed ? origin.binder! : constructor.params.at(-1)!;
    if (!used.has(parameterName(variableOf(binder))!) && binder.type !== 'TSParameterProperty')
      idle.add(binder);
  }
  // Beside a list, kwargs compile to `options?.x`, so `options = options || {}` has no use left.
  if (parameters.options && idle.has(constructor.params.at(-1)!))
    for (const guard of guards) removed.add(guard);
}

/** The plan that moves `steps`, or the reason that there is none. */
export function planSteps(survey: Survey, steps: Step[]): Plan | Reason {
  const moves = steps.flatMap(({ statement, entries }) =>
    entries.map(({ store }) => ({ store, statement, isPlain: false })),
  );
  const plan: Plan = {
    moves,
    removed: new Set(steps.map(({ statement }) => statement)),
    idle: new Set(),
    drops: 'nothing',
    reads: new Map(),
  };
  const origins = moves.flatMap(({ store }) => store.use?.origin ?? []);
  const last = survey.constructor.params.at(-1)!;
  const hasKwargs = origins.some(({ kind }) => kind === 'kwarg') || survey.shape.signature.options === last;
  if (hasKwargs && origins.some(({ binder }) => binder === last)) return 'options-stored';
  const reason = removeKeys(survey, plan);
  if (reason) return reason;
  findIdle(survey, plan);
  return plan;
}
