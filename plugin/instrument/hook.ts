// Where a class tells its watcher that an instance is complete. No class gains a constructor for that:
// injectors read the nearest one's parameters, and coverage counts it.
import type * as t from '@babel/types';
import { isPinned } from '../../core/expand/schedule.ts';
import type { Referent } from '../../core/read/referent.ts';
import * as b from '../../core/syntax/build.ts';
import { takesName } from '../../core/syntax/expressions.ts';
import { constructorOf, type Field, isInstanceField } from '../../core/syntax/members.ts';
import { tell, watchConstructor } from './constructor.ts';

/** What else happens to the output. */
export interface Pipeline {
  lowersClasses: boolean;
  lowersFields: boolean;
  /** V8 records its coverage, and counts a class's fields as a function. */
  countsFields: boolean;
}

const isPackage = (from: string): boolean => /^(@[\w-]+\/)?\w/.test(from);

/** The last field whose value can be wrapped without losing a function's name. */
function lastValuedField({ body }: t.Class): Field | undefined {
  return body.body
    .filter(isInstanceField)
    .findLast((field) => field.value && !takesName(field.value) && !isPinned(field));
}

/** In ES5 every class is a function, with or without a constructor. */
function addConstructor(node: t.Class): t.ClassMethod {
  const call = b.statement(b.superCall([b.spread(b.id('args'))]));
  const constructor = b.method(
    'constructor',
    'constructor',
    node.superClass ? [b.rest('args')] : [],
    node.superClass ? [call] : [],
  );
  node.body.body.push(constructor);
  return constructor;
}

/** Gives false for a class that gets no hook, and so has to rely on its parent's. */
export function addHook(
  node: t.Class,
  parent: Referent | undefined,
  watcher: string,
  pipeline: Pipeline,
): boolean {
  // `extends null` has no constructor that could run.
  if (node.superClass?.type === 'NullLiteral') return true;
  const constructor = constructorOf(node) ?? (pipeline.lowersClasses ? addConstructor(node) : undefined);
  const field = constructor ? undefined : lastValuedField(node);
  if (constructor) {
    watchConstructor(constructor, watcher);
  } else if (field) {
    field.value = b.at(field.value!, tell(watcher, 'after', [b.self(), field.value!]));
  } else {
    // A private field cannot be seen, but it throws if a parent returns one object twice, and once lowered it
    // brings a constructor. So it serves only where no instrumented parent can be expected.
    const isForeign = parent?.kind === 'global' || (parent?.kind === 'import' && isPackage(parent.from));
    if (pipeline.countsFields || (parent && (!isForeign || pipeline.lowersFields))) return false;
    node.body.body.push({ ...b.field(`#${watcher}`), value: tell(watcher, 'after', [b.self()]) });
  }
  return true;
}
