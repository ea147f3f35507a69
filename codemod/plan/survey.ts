// Sorts a constructor's statements into those that could become ivars and those that must stay.
import type * as t from '@babel/types';
import type { ClassShape } from '../../core/read/class.ts';
import {
  isNewTarget,
  isSuperCall,
  isSuperStatement,
  keyName,
  ownMemberName,
} from '../../core/syntax/expressions.ts';
import {
  type Field,
  isDecorated,
  isInstanceField,
  isTypeOnly,
  parameterName,
} from '../../core/syntax/members.ts';
import { constructorNames, freeNames, isFunction } from '../../core/syntax/names.ts';
import { contains, walk } from '../../core/syntax/walk.ts';
import type { Reason } from '../reasons.ts';
import { slotsOf } from '../text/block.ts';
import type { FileFacts } from './facts.ts';
import { documentedTypes } from './jsdoc.ts';
import {
  matchAssignment,
  matchDestructuring,
  matchNearMiss,
  matchObjectAssign,
  type Store,
} from './match.ts';
import { addPattern, addUnpacked, type Parameters, readParameters, typeOf } from './parameters.ts';

/** A statement that could move. One without stores is `const { x } = options`. */
export interface Step {
  statement: t.Statement;
  stores: Store[];
}

export interface Refusal {
  store: Store;
  reason: Reason;
  blocker?: t.Node;
}

export interface Survey {
  shape: ClassShape;
  constructor: t.ClassMethod;
  parameters: Parameters;
  /** The instance fields, by name. */
  fields: Map<string | undefined, Field>;
  /** The types in the constructor's JSDoc. */
  documented(): Map<string, string>;
  /** Whether code means the same in a field as in the constructor. */
  isMovable(code: t.Node): boolean;
  /** The unbroken run of statements at the constructor's start. */
  steps: Step[];
  refusals: Refusal[];
}

function reliesOnNarrowing(
  { name, origin }: Store,
  field: Field,
  { constructor }: Survey,
  facts: FileFacts,
): boolean {
  const declared = typeOf(field);
  const isOptional = 'optional' in field && field.optional;
  if (declared && !isOptional && !/^TS(UnionType|TypeReference|BooleanKeyword)$/.test(declared.type))
    return false;
  const given = origin?.kind === 'arg' ? typeOf(origin.binder) : undefined;
  if (
    !isOptional &&
    (!declared ||
      (given ? facts.source.slice(given) === facts.source.slice(declared) : declared.type !== 'TSUnionType'))
  )
    return false;
  let uses = 0;
  walk(constructor.body, (node) => {
    if (ownMemberName(node) === name) uses++;
    return !isFunction(node);
  });
  return uses > 1;
}

/** Why this store cannot become a field, whatever stands before it. */
function obstacleTo(store: Store, survey: Survey, facts: FileFacts): Reason | undefined {
  const { name, origin } = store;
  const field = survey.fields.get(name);
  if (facts.ignoredLines.has(store.target.loc!.start.line)) return 'ignored';
  if (store.computed) return 'computed-key';
  if (origin && facts.task.init && origin.kind !== facts.task.init) return 'other-kind';
  const isMethod = (member: t.Node): boolean =>
    'kind' in member && 'key' in member && !('static' in member && member.static) && keyName(member) === name;
  if (name === 'constructor' || name === '__proto__' || survey.shape.node.body.body.some(isMethod))
    return 'member-clash';
  const isOwn = (step: Step): boolean => step.stores.some((other) => other.name === name);
  const isIvar = survey.shape.declarations.some((other) => other.name === name);
  if (field?.value || isIvar || survey.steps.some(isOwn)) return 'assigned-twice';
  if (survey.shape.declarations.some((other) => (other.reader || other.writer) && other.name === `#${name}`))
    return 'member-clash';
  if (!field) {
    const isProperty = survey.constructor.params.some(
      (param) => param.type === 'TSParameterProperty' && parameterName(param) === name,
    );
    if (isProperty) return 'special-field';
    return facts.source.typescript || name.startsWith('#') ? 'undeclared-field' : undefined;
  }
  if (
    field.type === 'ClassAccessorProperty' ||
    isDecorated(field) ||
    isTypeOnly(field) ||
    ('computed' in field && field.computed)
  )
    return 'special-field';
  if (facts.hasAccessor(name)) return 'setter-in-sight';
  return facts.source.typescript && reliesOnNarrowing(store, field, survey, facts)
    ? 'narrowed-type'
    : undefined;
}

/** The assignments of arguments that stand somewhere inside `statement`. */
function nestedStores(statement: t.Statement, parameters: Parameters): Store[] {
  const stores: Store[] = [];
  walk(statement, (node) => {
    const store = matchAssignment(node, parameters);
    if (store?.origin) stores.push(store);
    return !isFunction(node) && node.type !== 'ClassBody';
  });
  return stores;
}

/** `refusal` is a reason that holds for the whole class. */
export function surveyClass(shape: ClassShape, facts: FileFacts, refusal?: Reason): Survey {
  const { node } = shape;
  const constructor = shape.constructorNode!;
  const ownNames = new Set([...constructorNames(constructor), 'arguments', 'eval']);
  let types: Map<string, string> | undefined;
  const documented = (): Map<string, string> =>
    (types ??= documentedTypes(
      slotsOf(facts.source, node.body).find((slot) => slot.node === constructor)!.above,
    ));
  const parameters = readParameters(constructor, (name) => documented().get(name));
  const survey: Survey = {
    shape,
    constructor,
    parameters,
    documented,
    fields: new Map(node.body.body.filter(isInstanceField).map((field) => [keyName(field), field])),
    isMovable: (code) =>
      ![...freeNames(code)].some((name) => ownNames.has(name)) &&
      !contains(code, (inner) => isNewTarget(inner) || isSuperCall(inner)),
    steps: [],
    refusals: [],
  };

  const statements = constructor.body.body;
  const start = node.superClass ? statements.findIndex(isSuperStatement) + 1 : 0;
  const isSuperPlain =
    !node.superClass ||
    (start > 0 && !statements.slice(0, start - 1).some((other) => contains(other, isSuperCall)));
  const classReason = refusal ?? (isSuperPlain ? undefined : 'conditional-super');
  const isObjectGlobal = !ownNames.has('Object') && !facts.topLevelNames.has('Object');
  let blocker: t.Node | undefined;

  statements.forEach((statement, index) => {
    const pattern = matchDestructuring(statement, parameters);
    if (pattern) addPattern(pattern, parameters, statement);
    addUnpacked(statement, parameters);
    const expression = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
    const assignment = expression && matchAssignment(expression, parameters);
    const stores = assignment
      ? [assignment]
      : (expression && isObjectGlobal && matchObjectAssign(expression, parameters)) || [];
    const obstacles = stores.map((store) =>
      store.origin
        ? obstacleTo(store, survey, facts)
        : (matchNearMiss(store, parameters) ?? (blocker ? undefined : obstacleTo(store, survey, facts))),
    );
    const canMove =
      !classReason &&
      !blocker &&
      index >= start &&
      !obstacles.some(Boolean) &&
      (pattern ||
        (stores.length > 0 && stores.every(({ origin, value }) => origin || survey.isMovable(value))));
    if (canMove) return void survey.steps.push({ statement, stores });

    stores.forEach((store, at) => {
      const reason = store.origin
        ? (classReason ?? obstacles[at] ?? obstacles.find(Boolean) ?? 'earlier-statement')
        : matchNearMiss(store, parameters);
      if (reason)
        survey.refusals.push({
          store,
          reason,
          blocker: reason === 'earlier-statement' ? blocker : undefined,
        });
    });
    for (const store of nestedStores(statement, parameters)) {
      if (store.whole !== expression) survey.refusals.push({ store, reason: classReason ?? 'conditional' });
    }
    if (index >= start && statement.type !== 'EmptyStatement') blocker ??= statement;
  });
  return survey;
}
