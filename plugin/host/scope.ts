// The steps of expansion that need Babel's view of the scopes around a class.
import type { NodePath } from '@babel/traverse';
import type * as t from '@babel/types';
import { MacroError } from '../../core/errors.ts';
import { findClashes } from '../../core/expand/hygiene.ts';
import type { Initialiser } from '../../core/expand/schedule.ts';
import type { ClassShape } from '../../core/read/class.ts';
import * as b from '../../core/syntax/build.ts';
import { isIdentifier, isMember, isSuperCall, keyName, unwrap } from '../../core/syntax/expressions.ts';
import { parameterName } from '../../core/syntax/members.ts';
import { newTemporary } from './temporary.ts';

export function constructorPath(path: NodePath<t.Class>): NodePath<t.ClassMethod> | undefined {
  const members = path.get('body').get('body');
  return members.find((member) => member.isClassMethod({ kind: 'constructor' })) as NodePath<t.ClassMethod>;
}

/** Renames the constructor's variables that would capture a moved initialiser or hide a parameter. */
export function renameClashes(path: NodePath<t.Class>, shape: ClassShape, initialisers: Initialiser[]): void {
  const clashes = findClashes(shape, initialisers);
  if (!clashes) return;
  const { outer, aroundSuper } = clashes;
  const constructor = constructorPath(path)!;
  for (const parameter of constructor.node.params) {
    if (parameter.type !== 'TSParameterProperty' || !outer.includes(parameterName(parameter)!)) continue;
    const name = parameterName(parameter);
    const message = `This parameter property hides the outer \`${name}\`, which an initialiser uses. Rename one of them.`;
    throw new MacroError('IVAR_CAPTURED_NAME', parameter, message);
  }
  constructor.traverse({
    CallExpression(call) {
      if (!isSuperCall(call.node)) return;
      for (let { scope } = call; scope !== constructor.scope; scope = scope.parent) {
        for (const name of aroundSuper) if (scope.hasOwnBinding(name)) scope.rename(name);
      }
    },
  });
  for (const name of outer) constructor.scope.rename(name);
}

function isConstant(path: NodePath, node: t.Node): boolean {
  if (isMember(node)) return !node.computed && isIdentifier(node.object, 'Symbol');
  return (
    node.type === 'Identifier' &&
    path.parentPath!.scope.getBinding(node.name)?.constantViolations.length === 0
  );
}

/**
 * `[next()] = this.a` calls `next` once, with the class. Moved into the constructor it would call it for each
 * instance, so it becomes `[_key = next()];` in the class and `this[_key] = this.a` in the constructor.
 */
export function pinComputedKeys(path: NodePath<t.Class>, initialisers: Initialiser[]): void {
  for (const initialiser of initialisers) {
    const { field } = initialiser;
    if (!field || keyName(field) !== undefined) continue;
    if (isConstant(path, field.key)) continue;
    if (initialiser.define === 'inline') {
      const message =
        'This field has to start after the ivars above it, which needs a fixed key. Put the key in a `const`.';
      throw new MacroError('IVAR_FIELD_CANNOT_WAIT', field.key, message);
    }
    const name = newTemporary(path, 'key');
    field.key = b.assign(b.id(name), field.key as t.Expression);
    initialiser.key = b.id(name);
  }
}

/**
 * Gives an expression for the parent class that works before `super()`, where `super.name` does not. That is `Base`
 * for `extends Base`, if it is never reassigned. `extends mixin(Base)` becomes `extends (_Parent = mixin(Base))`.
 */
export function parentReader(path: NodePath<t.Class>): () => t.Expression {
  let name: string | undefined;
  return () => {
    const parent = unwrap(path.node.superClass!);
    if (name === undefined && parent.type === 'Identifier' && isConstant(path, parent)) name = parent.name;
    if (name === undefined) {
      name = newTemporary(path, 'Parent');
      path.node.superClass = b.assign(b.id(name), path.node.superClass!);
    }
    return b.id(name);
  };
}
