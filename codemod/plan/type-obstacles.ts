// Why a type checker would not take a store as a field, or would not take it back after an eject.
import type * as t from '@babel/types';
import {
  isIdentifier,
  isMember,
  isSuperStatement,
  ownMemberName,
  usesThis,
} from '../../core/syntax/expressions.ts';
import type { Field } from '../../core/syntax/members.ts';
import { freeNames, isFunction } from '../../core/syntax/names.ts';
import { contains } from '../../core/syntax/walk.ts';
import type { Reason } from '../reasons.ts';
import type { Source } from '../text/source.ts';
import type { FileFacts } from './facts.ts';
import type { Store } from './match.ts';
import type { Members } from './members.ts';
import { argumentType, typeText } from './overload.ts';
import { typeOf } from './parameters.ts';

function reliesOnNarrowing(
  { name, use }: Store,
  field: Field,
  { mentions }: Members,
  source: Source,
): boolean {
  const declared = typeOf(field);
  const given = use?.form === 'whole' && use.origin.kind === 'arg' ? typeOf(use.origin.binder) : undefined;
  const mayBeWider =
    declared &&
    /^TS(UnionType|TypeReference|BooleanKeyword)$/.test(declared.type) &&
    (given ? source.slice(given) !== source.slice(declared) : declared.type === 'TSUnionType');
  return Boolean(mayBeWider || ('optional' in field && field.optional)) && mentions.get(name)! > 1;
}

/** `if (!key) throw …; this.key = key;` stores a narrower type than the parameter has. */
function isNarrowedEarlier(
  { use, whole }: Store,
  field: Field | undefined,
  { constructor }: Members,
  source: Source,
): boolean {
  const variable = use && (isMember(use.subject) ? use.subject.object : use.subject);
  if (variable?.type !== 'Identifier') return false;
  const declared = field?.typeAnnotation && typeText(field, source);
  if (declared && use!.origin.kind === 'arg' && declared === argumentType(use!.origin.binder, source))
    return false;
  const mayNarrow = (statement: t.Statement): boolean =>
    statement.end! <= whole.start! &&
    !isSuperStatement(statement) &&
    statement.type !== 'VariableDeclaration' &&
    ownMemberName(
      ((statement as t.ExpressionStatement).expression as t.AssignmentExpression)?.left ?? statement,
    ) === undefined;
  return constructor.body.body.some(
    (statement) => mayNarrow(statement) && freeNames(statement).has(variable.name),
  );
}

/** A field would not have the error that the comment expects, and `tsc` reports that. */
const expectsError = ({ whole }: Store, source: Source): boolean =>
  Boolean(
    source
      .commentBefore(source.skipSpace(source.lineStart(whole.start!)))
      ?.value.includes('@ts-expect-error'),
  );

/** Under `noImplicitOverride` a field that an ancestor may have too needs a mark, and an assignment needs none. */
function mayOverride(name: string, { shape }: Members, facts: FileFacts): boolean {
  if (!facts.task.noImplicitOverride || !shape.node.superClass) return false;
  const family = facts.familyOf(shape.node);
  return (
    !family.hasKnownAncestors ||
    family.hasAccessor(name) ||
    family.ancestors.some(({ fields, methods, references }) =>
      [...fields, ...methods, ...references.map((reference) => reference.name)].includes(name),
    )
  );
}

/** A macro has no type but that of its field, or the one that it is given. */
function losesTypeScriptType(
  { use, value }: Store,
  field: Field,
  { constructor }: Members,
  source: Source,
): boolean {
  // TypeScript takes a field that reads a parameter property to run before it.
  if (usesThis(value) && constructor.params.some(({ type }) => type === 'TSParameterProperty')) return true;
  if (!use) return false;
  const { origin, form } = use;
  if (field.typeAnnotation)
    return (
      form === 'inside' &&
      contains(value, isFunction) &&
      !(origin.kind === 'arg' && typeText(origin.binder, source))
    );
  return origin.kind === 'kwarg' || use.conditional?.missing === 'undefined';
}

/** Under `checkJs` a constructor's `null` or `[]` can widen later, and a field's cannot. */
function losesJsDocType({ use, value, whole }: Store, source: Source): boolean {
  const isOpenEnded =
    value.type === 'NullLiteral' ||
    isIdentifier(value, 'undefined') ||
    (value.type === 'ArrayExpression' && value.elements.length === 0);
  const isInferred = use ? use.form !== 'whole' || use.origin.kind === 'kwarg' : isOpenEnded;
  return isInferred && !source.commentBefore(whole.start!)?.value.includes('@type');
}

/** For TypeScript, and for JavaScript under `checkJs`. */
export function typeObstacleTo(store: Store, members: Members, facts: FileFacts): Reason | undefined {
  const { source } = facts;
  const field = members.fields.get(store.name);
  if (!field && (source.typescript || mayOverride(store.name, members, facts))) return 'undeclared-field';
  if (expectsError(store, source)) return 'untyped-value';
  if (isNarrowedEarlier(store, field, members, source)) return 'narrowed-type';
  if (!field) return losesJsDocType(store, source) ? 'untyped-value' : undefined;
  if (!source.typescript) return undefined;
  if (reliesOnNarrowing(store, field, members, source)) return 'narrowed-type';
  return losesTypeScriptType(store, field, members, source) ? 'untyped-value' : undefined;
}
