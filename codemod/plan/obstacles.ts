// Why a store cannot become a field, whatever stands around it.
import type * as t from '@babel/types';
import { isPinned } from '../../core/expand/schedule.ts';
import type { ClassShape } from '../../core/read/class.ts';
import { isIdentifier, keyName, ownMemberName } from '../../core/syntax/expressions.ts';
import { type Field, isInstanceField, isTypeOnly, parameterName } from '../../core/syntax/members.ts';
import { isFunction } from '../../core/syntax/names.ts';
import { walk } from '../../core/syntax/walk.ts';
import type { Reason } from '../reasons.ts';
import type { FileFacts } from './facts.ts';
import type { Store } from './match.ts';
import { typeObstacleTo } from './type-obstacles.ts';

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

/** `#pool = null`, which only waits for the constructor. A type checker would take the field's type from it. */
const isPlaceholder = ({ value, typeAnnotation }: Field, { source, typeChecked }: FileFacts): boolean =>
  (value!.type === 'NullLiteral' || isIdentifier(value, 'undefined')) &&
  (Boolean(typeAnnotation) || !(source.typescript || typeChecked));

/** `field` is the one that the class declares for the store. */
function obstacleIn(
  field: Field,
  { name, use }: Store,
  { shape }: Members,
  facts: FileFacts,
): Reason | undefined {
  if (field.value && !(use && isPlaceholder(field, facts))) return 'assigned-twice';
  if (isPinned(field) || isTypeOnly(field) || ('computed' in field && field.computed)) return 'special-field';
  return use && !name.startsWith('#') && facts.familyOf(shape.node).hasAccessor(name)
    ? 'setter-in-sight'
    : undefined;
}

export function obstacleTo(store: Store, members: Members, facts: FileFacts): Reason | undefined {
  const { name, use } = store;
  const { source, task } = facts;
  const field = members.fields.get(name);
  if (facts.ignoredLines.has(store.target.loc!.start.line)) return 'ignored';
  if (store.computed) return 'computed-key';
  if (use && task.init && use.origin.kind !== task.init) return 'other-kind';
  if (members.reserved.has(name)) return members.reserved.get(name);
  const obstacle = field
    ? obstacleIn(field, store, members, facts)
    : name.startsWith('#')
      ? 'undeclared-field'
      : undefined;
  return (
    obstacle ?? (source.typescript || facts.typeChecked ? typeObstacleTo(store, members, facts) : undefined)
  );
}
