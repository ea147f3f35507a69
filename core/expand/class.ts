import type * as t from '@babel/types';
import { type ClassShape, isModel } from '../read/class.ts';
import * as b from '../syntax/build.ts';
import { keyName } from '../syntax/expressions.ts';
import { isInstanceField } from '../syntax/members.ts';
import { clone } from '../syntax/walk.ts';
import { Arguments } from './arguments.ts';
import type { ClassContext, Context } from './context.ts';
import { restoreOverloadNames, takenNames } from './hygiene.ts';
import { withLayout } from './layout.ts';
import { writeMembers } from './members.ts';
import { writeAssignedNames, writeModel, writeOptionsGuard } from './model.ts';
import { writeHead, writeMark } from './parameters.ts';
import { inheritedValues } from './redeclared.ts';
import type { Initialiser } from './schedule.ts';
import { replaceNewTarget, insertAfterSuper, writeInitialiser } from './initialisers.ts';

/** The parts that expansion added, for a caller that wants them as text. */
export interface Expansion {
  constructorNode?: t.ClassMethod;
  /** What precedes the ivars in the constructor. */
  prologue: t.Statement[];
  /** One for each initialiser. */
  statements: t.ExpressionStatement[];
}

/**
 * `Copy[key] = Original[key]`, run over all statics, would throw on a getter without a setter. This one ignores the
 * value.
 */
function noopSetter(getter: t.ClassMethod): t.ClassMethod {
  return { ...b.method('set', keyName(getter)!, [b.id('_')], []), static: true };
}

function writeConstructor(shape: ClassShape, initialisers: Initialiser[], context: ClassContext): Expansion {
  initialisers.forEach(replaceNewTarget);
  restoreOverloadNames(shape, initialisers);
  const args = new Arguments(takenNames(shape, initialisers), inheritedValues(shape));
  const { params, superCall, options } = writeHead(shape, args, context);
  const statements = initialisers.map((initialiser) => {
    const origin = initialiser.field ?? initialiser.declaration!.member;
    const statement = b.at(origin, b.statement(writeInitialiser(initialiser, args, context)));
    if (initialiser.define !== 'field' && origin.type !== 'StaticBlock')
      statement.leadingComments = origin.leadingComments;
    return statement;
  });
  const given = shape.signature.keywords.length > 0 ? options : undefined;
  const inspections = given && [
    context.inspectOptions?.(clone(given)),
    isModel(shape) ? b.statement(writeOptionsGuard(given, context)) : undefined,
  ];
  const start = [...(inspections ?? []).filter((code) => code !== undefined), ...statements];

  const constructorNode =
    shape.constructorNode ?? b.at(shape.node, b.method('constructor', 'constructor', [], []));
  const { body } = constructorNode;
  const prologue = [...args.prologue];
  if (superCall) prologue.push(b.at(shape.node, b.statement(superCall)));
  constructorNode.params = params;
  // Class code is strict already, and the directive is an error beside a default parameter.
  body.directives = body.directives.filter(({ value }) => value.value !== 'use strict');
  if (shape.node.superClass && shape.constructorNode) insertAfterSuper(constructorNode, start);
  else body.body = [...start, ...body.body];
  body.body.unshift(...prologue);
  return { constructorNode, prologue, statements };
}

/** Turns a class with macros into a plain class, in place. Clashing names must have been renamed. */
export function expandClass(shape: ClassShape, initialisers: Initialiser[], around: Context): Expansion {
  const context = withLayout(around);
  const getters = [writeMark(shape, context)];
  if (isModel(shape)) getters.push(writeModel(shape, context));
  else if (context.extendsModel) getters.push(writeAssignedNames(shape));
  const expansion =
    initialisers.length > 0
      ? writeConstructor(shape, initialisers, context)
      : { prologue: [], statements: [] };
  const members = writeMembers(shape, initialisers, context);
  if (expansion.constructorNode && !shape.constructorNode) {
    const after = members.findLastIndex(
      (member) => isInstanceField(member) || member.type === 'TSDeclareMethod',
    );
    members.splice(after + 1, 0, expansion.constructorNode);
  }
  shape.node.body.body = [
    ...members,
    ...getters.flatMap((getter) => (getter ? [getter, noopSetter(getter)] : [])),
  ];
  return expansion;
}
