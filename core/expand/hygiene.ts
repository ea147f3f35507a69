import type * as t from '@babel/types';
import type { ClassShape } from '../read/class.ts';
import { codeAround } from '../read/declaration.ts';
import { keyName } from '../syntax/expressions.ts';
import { overloadsOf, parameterName, targetOf } from '../syntax/members.ts';
import {
  boundNames,
  claimName,
  constructorNames,
  freeNames,
  namesAroundSuper,
  namesUsedIn,
} from '../syntax/names.ts';
import type { Initialiser } from './schedule.ts';

/** The outer names that the code moving into the constructor relies on. */
function movedNames(initialisers: Initialiser[]): Set<string> {
  const names = new Set(['undefined']);
  for (const { declaration, field, define } of initialisers) {
    const code: (t.Node | null | undefined)[] = [
      declaration?.initial?.entry,
      declaration && codeAround(declaration),
      field?.value,
    ];
    if (field && 'computed' in field && field.computed) code.push(field.key);
    for (const node of code) if (node) freeNames(node, names);
    if (define === 'inline') names.add('Object');
  }
  return names;
}

export interface Clashes {
  /**
   * `limit` in `size = ivar({ value: limit }); constructor(limit) {}`. The value means an outer `limit`, and would
   * get the parameter once it has moved into the constructor.
   */
  outer: string[];
  /**
   * The same for `{ const limit = 1; super(); }`, since ivars are set right after `super()`. Such a name may also
   * hide a parameter that an ivar is set from.
   */
  aroundSuper: string[];
}

/** The constructor's names that have to be renamed before expansion, if any do. */
export function findClashes(
  { constructorNode, node }: ClassShape,
  initialisers: Initialiser[],
): Clashes | undefined {
  if (!constructorNode || initialisers.length === 0) return undefined;
  const moved = movedNames(initialisers);
  const parameters = new Set(constructorNode.params.flatMap(boundNames));
  const aroundSuper = node.superClass ? namesAroundSuper(constructorNode) : [];
  const clashes = {
    outer: [...new Set(constructorNames(constructorNode))].filter((name) => moved.has(name)),
    aroundSuper: aroundSuper.filter((name) => moved.has(name) || parameters.has(name)),
  };
  return clashes.outer.length + clashes.aroundSuper.length > 0 ? clashes : undefined;
}

/** The names that a new parameter must avoid. */
export function takenNames({ constructorNode, node }: ClassShape, initialisers: Initialiser[]): Set<string> {
  const taken = movedNames(initialisers);
  if (node.id) taken.add(node.id.name);
  if (node.superClass?.type === 'Identifier') taken.add(node.superClass.name);
  if (!constructorNode) return taken;
  freeNames(constructorNode, taken);
  for (const name of constructorNames(constructorNode)) taken.add(name);
  if (node.superClass) for (const name of namesAroundSuper(constructorNode)) taken.add(name);
  return taken;
}

/**
 * Renames `_size` to `size` below. The `_` only satisfies `noUnusedParameters`, and the overload has the real name.
 *
 *   constructor(size: number);
 *   constructor(_size: number) {}
 */
export function restoreOverloadNames(shape: ClassShape, initialisers: Initialiser[]): void {
  const [overload, more] = overloadsOf(shape.node);
  const { constructorNode } = shape;
  if (!overload || more || !constructorNode) return;
  const taken = takenNames(shape, initialisers);
  const used = namesUsedIn(constructorNode);
  const restore = (binder: t.Node, name: string | undefined): void => {
    const target = targetOf(binder);
    const isHidden =
      name && parameterName(target) === `_${name}` && !taken.has(name) && !used.has(`_${name}`);
    if (isHidden) Object.assign(target, { name: claimName(name, taken) });
  };
  constructorNode.params.forEach((parameter, at) => {
    const target = targetOf(parameter);
    if (parameter.type !== 'TSParameterProperty')
      restore(parameter, overload.params[at] && parameterName(overload.params[at]));
    for (const entry of target.type === 'ObjectPattern' ? target.properties : [])
      if (entry.type === 'ObjectProperty') restore(entry.value, keyName(entry));
  });
}
