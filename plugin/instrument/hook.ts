// Where a class tells its watcher that an instance is complete. Only places that nothing can notice are used.
import { isBuiltin } from 'node:module';
import type { NodePath } from '@babel/traverse';
import type * as t from '@babel/types';
import { isPinned } from '../../core/expand/schedule.ts';
import { isBuiltInClass } from '../../core/read/file.ts';
import type { Referent } from '../../core/read/referent.ts';
import * as b from '../../core/syntax/build.ts';
import { constructorOf, isDecorated, isInstanceField } from '../../core/syntax/members.ts';
import type { Pipeline } from '../pipeline.ts';
import { watchConstructor } from './constructor.ts';
import { isPlainValue, maySetKeys } from './field-values.ts';
import { tell } from './watcher.ts';

/** With `parent`, the hook of the nearest ancestor that has one reports for the class. */
export type Hook = 'own' | 'parent' | 'none';

/**
 * An injector reads the parameters of the nearest constructor, and decorators record them. So a constructor may be
 * added only where it hides none of the project's, or where Babel is about to add one anyway.
 */
function mayGainConstructor(node: t.Class, parent: Referent | undefined, pipeline: Pipeline): boolean {
  if (isDecorated(node)) return false;
  if (!parent || isBuiltInClass(parent) || (parent.kind === 'import' && isBuiltin(parent.from))) return true;
  const hasValues = node.body.body.some((member) => isInstanceField(member) && member.value);
  return pipeline.lowersClasses || (pipeline.lowersFields && hasValues);
}

function addConstructor(node: t.Class): t.ClassMethod {
  const body = node.superClass ? [b.statement(b.superCall([b.spread(b.id('arguments'))]))] : [];
  const constructor = b.method('constructor', 'constructor', [], body);
  node.body.body.push(constructor);
  return constructor;
}

export function addHook(
  { node, scope }: NodePath<t.Class>,
  parent: Referent | undefined,
  watcher: string,
  pipeline: Pipeline,
): Hook {
  // `extends null` has no constructor that could run.
  if (node.superClass?.type === 'NullLiteral' && !constructorOf(node)) return 'none';
  const constructor =
    constructorOf(node) ?? (mayGainConstructor(node, parent, pipeline) ? addConstructor(node) : undefined);
  if (constructor) {
    watchConstructor(constructor, watcher);
    return 'own';
  }
  for (const field of node.body.body.filter(isInstanceField).reverse()) {
    const { value } = field;
    if (!value) continue;
    if (!isPinned(field) && isPlainValue(value, scope)) {
      // `[value, hook][0]`
      field.value = b.at(value, b.index(b.array([value, tell(watcher, 'after', [b.self()])]), b.number(0)));
      return 'own';
    }
    // A check before this field would miss the keys that it sets.
    if (maySetKeys(value)) return 'none';
  }
  return parent ? 'parent' : 'none';
}
