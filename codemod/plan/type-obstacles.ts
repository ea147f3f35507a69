// Why a type checker would not take a store as a field, or would not take it back after an eject.
import type * as t from '@babel/types';
import { readDoc } from '../../core/read/jsdoc.ts';
import {
  isIdentifier,
  isMember,
  isSuperStatement,
  ownMemberName,
  usesThis,
} from '../../core/syntax/expressions.ts';
import { defaultOf, type Field } from '../../core/syntax/members.ts';
import { freeNames } from '../../core/syntax/names.ts';
import type { Reason } from '../reasons.ts';
import type { Source } from '../text/source.ts';
import type { FileFacts } from './facts.ts';
import type { Store } from './match.ts';
import type { Members } from './members.ts';
import { argumentType, typeText } from './overload.ts';
import { typeOf } from './parameters.ts';

/** No assignment makes a field of these types narrower. */
const NEVER_NARROWED = /^TS((String|Number|Any|Unknown)Keyword|(Array|Function)Type)$/;

/** The `@type` comment above the statement or above its field. */
function hasTypeTag({ whole }: Store, field: Field | undefined, source: Source): boolean {
  return [whole, field].some((node) => node && source.commentBefore(node.start!)?.value.includes('@type'));
}

/** `name: string | null; … this.name = text; this.name.trim();` passes only because of the assignment. */
function reliesOnNarrowing(
  store: Store,
  field: Field | undefined,
  { mentions }: Members,
  source: Source,
): boolean {
  if (mentions.get(store.name)! < 2) return false;
  if (!source.typescript) return hasTypeTag(store, field, source);
  const declared = typeOf(field!);
  if (!declared) return false;
  if (field!.optional) return true;
  const binder = store.use?.form === 'whole' && store.use.origin.kind === 'arg' && store.use.origin.binder;
  const isSame = binder && !defaultOf(binder) && typeText(binder, source) === typeText(field!, source);
  return !isSame && !NEVER_NARROWED.test(declared.type);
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

/** `(size: number | undefined = 1)` is a `number` in the body, but the field would get the type as it is written. */
const hidesUndefined = (type: string | undefined, binder: t.Node | undefined): boolean =>
  Boolean(binder && defaultOf(binder)) && /\bundefined\b/.test(type ?? '');

/** A macro has no type but that of its field, or the one that it is given. */
function losesTypeScriptType(
  { use, value }: Store,
  field: Field,
  { constructor }: Members,
  source: Source,
): boolean {
  // TypeScript takes a field that reads a parameter property to run before it.
  if (usesThis(value) && constructor.params.some(({ type }) => type === 'TSParameterProperty')) return true;
  if (!use || field.typeAnnotation) return false;
  const { origin, conditional } = use;
  if (origin.kind === 'kwarg' || conditional?.missing === 'undefined') return true;
  const type = typeText(origin.binder, source);
  return hidesUndefined(type, origin.binder) || (type === undefined && Boolean(defaultOf(origin.binder)));
}

/** A field gets the type of its `@param`, and can infer none from a macro. */
function losesJsDocType(
  store: Store,
  field: Field | undefined,
  { constructor }: Members,
  source: Source,
): boolean {
  const { use, value } = store;
  if (hasTypeTag(store, field, source)) return false;
  // A constructor's `null` or `[]` can widen later, and a field's cannot.
  if (!use)
    return (
      value.type === 'NullLiteral' ||
      isIdentifier(value, 'undefined') ||
      (value.type === 'ArrayExpression' && value.elements.length === 0)
    );
  if (use.form !== 'whole' || use.origin.kind === 'kwarg') return true;
  const { from, binder } = use.origin;
  const doc = source.commentBefore(constructor.start!);
  const tags = (doc && readDoc(doc)?.parameters) || [];
  const type = tags.find(({ name }) => name === from)?.type;
  if (type === undefined) return Boolean(defaultOf(binder) ?? source.commentBefore(binder.start!));
  // `@param {object} user` with `@param {string} user.name`
  return hidesUndefined(type, binder) || tags.some(({ name }) => name.startsWith(`${from}.`));
}

/** For TypeScript, and for JavaScript whose types it reads. */
export function typeObstacleTo(store: Store, members: Members, facts: FileFacts): Reason | undefined {
  const { source } = facts;
  const field = members.fields.get(store.name);
  if (!field && (source.typescript || mayOverride(store.name, members, facts))) return 'undeclared-field';
  if (expectsError(store, source)) return 'untyped-value';
  if (isNarrowedEarlier(store, field, members, source) || reliesOnNarrowing(store, field, members, source))
    return 'narrowed-type';
  const losesType = source.typescript
    ? losesTypeScriptType(store, field!, members, source)
    : losesJsDocType(store, field, members, source);
  return losesType ? 'untyped-value' : undefined;
}
