// The plans in which the parameter list goes, the best first.
import type * as t from '@babel/types';
import { readDoc } from '../../core/read/jsdoc.ts';
import type { Mark } from '../../core/read/signature.ts';
import { isSuperStatement } from '../../core/syntax/expressions.ts';
import { defaultOf } from '../../core/syntax/members.ts';
import { namesUsedIn } from '../../core/syntax/names.ts';
import { covers, rangeOf } from '../text/edits.ts';
import { NO_ARGUMENTS } from './ancestry.ts';
import type { FileFacts } from './facts.ts';
import { isHollow, needsConstructor } from './keep.ts';
import { isWrapped, withPlainFields } from './plain.ts';
import { canMoveDefault, type Move, type Plan, planSteps } from './plan.ts';
import { passesInOpenFamily, selectionsUpTo, staysAhead, type Step, type Survey } from './survey.ts';
import { placeTags } from './tags.ts';

/** So many `ivar({ value })` behind the last argument are worth it to be rid of a constructor. */
const MOST_TRAILING = 2;
/** A longer value would have to be laid out on three lines. */
const LONGEST_WRAPPED = 50;

/** Whether each parameter is an ivar of this class or, in the same position, an argument of `parent`. */
function coversList(survey: Survey, { moves }: Plan, parent: Mark): boolean {
  const { constructor, shape } = survey;
  const origins = moves.flatMap(({ store }) => store.use?.origin ?? []);
  const binders = new Set(origins.flatMap(({ binder }) => binder ?? []));
  const declared = shape.signature.positional.filter(
    ({ name, parameter }) => name && parameter && !defaultOf(parameter),
  );
  const hasOptions = parent.then === 'options' || origins.some(({ kind }) => kind === 'kwarg');
  const covered = new Set<t.Node | undefined>([
    ...binders,
    ...declared.map(({ parameter }) => parameter),
    hasOptions ? constructor.params.at(-1) : undefined,
  ]);
  return (
    constructor.params.every((parameter, at) =>
      at < parent.positional.length ? !binders.has(parameter) : covered.has(parameter),
    ) && [...binders].every((binder) => canMoveDefault(binder, survey))
  );
}

/** Whether a statement that stays names a parameter which no ivar stands for. */
function needsList({ constructor, parameters }: Survey, { removed }: Plan): boolean {
  const used = namesUsedIn(
    constructor,
    constructor.body.body.filter((statement) => !removed.has(statement)),
  );
  return [...parameters.listed, 'arguments', 'eval'].some((name) => used.has(name));
}

/** The parent's arguments, if they are known and limited. `extends Error` would also get whatever a caller adds. */
function markOfParent({ shape }: Survey, facts: FileFacts): Mark | undefined {
  if (!shape.node.superClass) return NO_ARGUMENTS;
  const { inherited, forwardsRest } = facts.ancestryOf(shape.node);
  if (typeof inherited === 'string' || inherited.then === 'anything') return undefined;
  // The compiled constructor would have parameters of its own making, and an injector would look those up.
  return forwardsRest && facts.hasInjector() ? undefined : inherited;
}

/** What could go once the statements of `plan` have: the whole constructor, or else its list. */
function findDrops(plan: Plan, survey: Survey, facts: FileFacts): Plan['drops'][] {
  const drops: Plan['drops'][] = [];
  const hollow = isHollow(survey, plan);
  const parent = hollow && !needsConstructor(survey) && markOfParent(survey, facts);
  if (parent && coversList(survey, plan, parent)) drops.push('constructor');
  // `constructor() { super('Not found'); }` has work to do.
  const call = survey.constructor.body.body.find(isSuperStatement) as t.ExpressionStatement | undefined;
  const hasWork = !hollow || (call?.expression as t.CallExpression | undefined)?.arguments.length;
  if (hasWork && coversList(survey, plan, NO_ARGUMENTS) && !needsList(survey, plan)) drops.push('list');
  return drops;
}

/** `n = ivar({ value: 0 })` reads worse than `this.n = 0`, so a plan may have only a few, and only short ones. */
function wrapsTooMuch({ moves, drops }: Plan): boolean {
  const isLong = ({ store: { value } }: Move): boolean =>
    value.loc!.end.line > value.loc!.start.line || value.end! - value.start! > LONGEST_WRAPPED;
  const end = moves.findLastIndex(({ store }) => store.use) + 1;
  const [among, behind] = [moves.slice(0, end).filter(isWrapped), moves.slice(end).filter(isWrapped)];
  const ivars = moves.filter(({ store }) => store.use).length;
  if ([...among, ...behind].some(isLong)) return true;
  return drops === 'constructor'
    ? among.length > ivars || behind.length > MOST_TRAILING
    : among.length >= ivars || behind.length > 0;
}

function listReads({ reuses }: Survey, { moves }: Plan): Plan['reads'] {
  const subjects = new Set(moves.map(({ store }) => store.use?.subject));
  return new Map(
    reuses.flatMap(({ store, sites }) =>
      sites.flatMap((site) => (subjects.has(site.node) ? [] : [[site, store.name] as const])),
    ),
  );
}

/** The steps that could move: all of them, those up to the last that reads a parameter, or up to the last ivar. */
function listSelections(survey: Survey, facts: FileFacts): Step[][] {
  const { steps, reuses } = survey;
  const last = steps.findLastIndex(
    ({ canMove, entries }) => canMove && entries.some(({ store }) => store.use),
  );
  if (last < 0 || passesInOpenFamily(last, survey, facts)) return [];
  const stop = steps.findIndex((step, at) => at > last && staysAhead(step));
  const readsIvar = ({ statement }: Step): boolean =>
    reuses.some(({ sites }) => sites.some(({ node }) => covers(rangeOf(statement), rangeOf(node))));
  const lastReader = steps.slice(0, stop < 0 ? undefined : stop).findLastIndex(readsIvar);
  const everything = steps.some(staysAhead) ? [] : selectionsUpTo(steps.length - 1, survey).slice(-1);
  const needed = [
    ...(lastReader > last ? selectionsUpTo(lastReader, survey).slice(-1) : []),
    ...selectionsUpTo(last, survey),
  ];
  // Without its constructor, a description would stand above nothing.
  const isDescribed = survey.comments.some((comment) => readDoc(comment)?.rest.length);
  const all = isDescribed ? [...needed, ...everything] : [...everything, ...needed];
  // Each is a part of the longer ones, so two of one length are the same.
  return [...new Map(all.map((selection) => [selection.length, selection])).values()];
}

export function* plansWithoutList(survey: Survey, facts: FileFacts): Generator<Plan> {
  for (const steps of listSelections(survey, facts)) {
    const plan = planSteps(survey, steps);
    if (typeof plan === 'string') continue;
    const stores = plan.moves.map(({ store }) => store);
    if (!placeTags(survey, stores)) continue;
    for (const drops of findDrops(plan, survey, facts))
      for (const variant of withPlainFields(
        { ...plan, drops, reads: listReads(survey, plan) },
        survey,
        facts,
      ))
        if (!wrapsTooMuch(variant)) yield variant;
  }
}
