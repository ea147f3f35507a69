// Adds the hook: the call by which a class tells its watcher that an instance is complete.
import type { NodePath } from '@babel/traverse';
import type * as t from '@babel/types';
import { isPinned } from '../../core/expand/schedule.ts';
import { isBuiltInClass } from '../../core/read/file.ts';
import type { Referent } from '../../core/read/referent.ts';
import * as b from '../../core/syntax/build.ts';
import { addConstructor, constructorOf, isDecorated, isInstanceField } from '../../core/syntax/members.ts';
import type { Pipeline } from '../pipeline.ts';
import { watchConstructor } from './constructor.ts';
import { isPlainValue, maySetKeys } from './field-values.ts';
import { callIfDefined } from './watcher.ts';

/** With `parent`, the hook of the nearest ancestor that has one reports for the class. */
export type Hook = 'own' | 'parent' | 'none';

/**
 * A subclass of `EventEmitter` may gain a constructor. One of a stream may not: an injector could be filling the
 * parent's parameters.
 */
const isEventEmitter = (parent: Referent): boolean =>
  parent.kind === 'import' && /^(node:)?events$/.test(parent.from);

/**
 * A dependency injector reads the parameters of the first constructor in a class's text, or else its parent's, and
 * decorators record them. If `class Users extends Repo {}` gained a `constructor()`, it would no longer be given the
 * `db` of Repo's `constructor(db)`. So one is added only where it hides no other, or where Babel adds one anyway.
 */
function mayGainConstructor(
  path: NodePath<t.Class>,
  parent: Referent | undefined,
  pipeline: Pipeline,
): boolean {
  const { node } = path;
  if (isDecorated(node)) return false;
  const hasValues = node.body.body.some((member) => isInstanceField(member) && member.value);
  if (pipeline.lowersClasses || (pipeline.lowersFields && hasValues)) return true;
  if (path.findParent((outer) => outer.isClass())) return false;
  return !parent || isBuiltInClass(parent) || isEventEmitter(parent);
}

export function addHook(
  path: NodePath<t.Class>,
  parent: Referent | undefined,
  watcher: string,
  pipeline: Pipeline,
): Hook {
  const { node, scope } = path;
  // `extends null` has no constructor that could run.
  if (node.superClass?.type === 'NullLiteral' && !constructorOf(node)) return 'none';
  const constructor =
    constructorOf(node) ?? (mayGainConstructor(path, parent, pipeline) ? addConstructor(node) : undefined);
  if (constructor) {
    watchConstructor(constructor, watcher);
    return 'own';
  }
  for (const field of node.body.body.filter(isInstanceField).reverse()) {
    const { value } = field;
    if (!value) continue;
    if (!isPinned(field) && isPlainValue(value, scope)) {
      // `[value, hook][0]`
      field.value = b.at(
        value,
        b.index(b.array([value, callIfDefined(watcher, 'after', [b.self()])]), b.number(0)),
      );
      return 'own';
    }
    // A check before this field would miss the keys that it sets.
    if (maySetKeys(value)) return 'none';
  }
  return parent ? 'parent' : 'none';
}
