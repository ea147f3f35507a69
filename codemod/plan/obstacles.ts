// Why a store cannot become a field, whatever stands around it.
import type * as t from '@babel/types';
import { isPinned } from '../../core/expand/schedule.ts';
import type { ClassShape } from '../../core/read/class.ts';
import { isIdentifier, keyName, ownMemberName, usesThis } from '../../core/syntax/expressions.ts';
import { type Field, isInstanceField, isTypeOnly, parameterName } from '../../core/syntax/members.ts';
import { isFunction } from '../../core/syntax/names.ts';
import { contains, walk } from '../../core/syntax/walk.ts';
import type { Reason } from '../reasons.ts';
import type { Source } from '../text/source.ts';
import type { FileFacts } from './facts.ts';
import type { Store } from './match.ts';
import { typeText } from './overload.ts';
import { typeOf } from './parameters.ts';

/** What the obstacles need to know of a class. */
export interface Members {
  shape: ClassShape;
  constructor: t.ClassMethod;
  /** The instance fields, by name. */
  fields: Map<string | undefined, Field>;
  /** The names that no new field may have. */
  reserved: Map<string | undefined, Reason>;
  /** How often the constructor itself names each `this.name`. */
  mentions: Map<string, number>;
}

export function readMembers(shape: ClassShape): Members {
  const constructor = shape.constructorNode!;
  const members = shape.node.body.body;
  const reserved = new Map<string | undefined, Reason>([['__proto__', 'member-clash']]);
  for (const member of members)
    if ('kind' in member && !member.static) reserved.set(keyName(member), 'member-clash');
  for (const { name, reader, writer } of shape.declarations) {
    reserved.set(name, 'assigned-twice');
    if (reader || writer) reserved.set(name.slice(1), 'member-clash');
  }
  for (const parameter of constructor.params)
    if (parameter.type === 'TSParameterProperty') reserved.set(parameterName(parameter), 'special-field');
  const mentions = new Map<string, number>();
  walk(constructor.body, (node) => {
    const name = ownMemberName(node);
    if (name !== undefined) mentions.set(name, (mentions.get(name) ?? 0) + 1);
    return !isFunction(node);
  });
  const fields = new Map(members.filter(isInstanceField).map((field) => [keyName(field), field]));
  return { shape, constructor, fields, reserved, mentions };
}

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

export function obstacleTo(store: Store, members: Members, facts: FileFacts): Reason | undefined {
  const { name, use } = store;
  const { source, task } = facts;
  const field = members.fields.get(name);
  if (facts.ignoredLines.has(store.target.loc!.start.line)) return 'ignored';
  if (store.computed) return 'computed-key';
  if (use && task.init && use.origin.kind !== task.init) return 'other-kind';
  if (members.reserved.has(name)) return members.reserved.get(name);
  if (!field) {
    if (source.typescript || name.startsWith('#')) return 'undeclared-field';
    return facts.typeChecked && losesJsDocType(store, source) ? 'untyped-value' : undefined;
  }
  if (field.value) return 'assigned-twice';
  if (isPinned(field) || isTypeOnly(field) || ('computed' in field && field.computed)) return 'special-field';
  if (use && !name.startsWith('#') && facts.familyOf(members.shape.node).hasAccessor(name))
    return 'setter-in-sight';
  if (!source.typescript) return undefined;
  if (reliesOnNarrowing(store, field, members, source)) return 'narrowed-type';
  return losesTypeScriptType(store, field, members, source) ? 'untyped-value' : undefined;
}
