// The names that a class has taken already.
import type * as t from '@babel/types';
import type { ClassShape } from '../../core/read/class.ts';
import { keyName, ownMemberName } from '../../core/syntax/expressions.ts';
import { type Field, isInstanceField, parameterName } from '../../core/syntax/members.ts';
import { isFunction } from '../../core/syntax/names.ts';
import { walk } from '../../core/syntax/walk.ts';
import type { Reason } from '../reasons.ts';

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
  /** Methods stand between the constructor and the last field, which a new field has to follow. */
  hasDistantField: boolean;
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
  const between = members.slice(members.indexOf(constructor) + 1, members.findLastIndex(isInstanceField) + 1);
  return { shape, constructor, fields, reserved, mentions, hasDistantField: between.some(isFunction) };
}
