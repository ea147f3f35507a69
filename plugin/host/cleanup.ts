// Removes what is left of the package in a compiled file.
import type { Binding, NodePath } from '@babel/traverse';
import type * as t from '@babel/types';
import * as b from '../../core/syntax/build.ts';

/** In production `checkIvars` does nothing, so its calls go unless their arguments have effects. Gives the callees. */
export function removeCheckCalls(calls: NodePath<t.CallExpression>[]): t.Node[] {
  const isDroppable = (argument: NodePath): boolean =>
    argument.isThisExpression() || argument.isIdentifier() || argument.isPure() || isPlainData(argument);
  const isPlainData = (argument: NodePath): boolean => {
    if (argument.isObjectExpression()) return argument.get('properties').every(isDroppable);
    if (argument.isArrayExpression()) return (argument.get('elements') as NodePath[]).every(isDroppable);
    if (argument.isMemberExpression()) return isDroppable(argument.get('object'));
    return argument.isObjectProperty() && isDroppable(argument.get('value'));
  };
  const droppable = calls.filter((call) => call.get('arguments').every(isDroppable));
  return droppable.map((call) => {
    const { callee } = call.node;
    if (call.parentPath.isExpressionStatement()) call.parentPath.remove();
    else call.replaceWith(b.unary('void', b.number(0)));
    return callee;
  });
}

function removeBinding({ path, identifier }: Binding): void {
  if (path.isVariableDeclarator() && path.node.id.type === 'ObjectPattern') {
    const pattern = path.node.id;
    // Removing `ivar` from `const { ivar, ...rest } = require(…)` would put it into `rest`.
    if (pattern.properties.some(({ type }) => type === 'RestElement')) return;
    pattern.properties = pattern.properties.filter(
      (entry) => (entry as t.ObjectProperty).value !== identifier,
    );
    if (pattern.properties.length > 0) return;
  }
  const declaration = path.parentPath!;
  if (declaration.isImportDeclaration() && declaration.node.specifiers.length === 1) declaration.remove();
  else path.remove();
}

/** `gone` holds the callees of the macro and `checkIvars` calls that leave the file. */
export function removeUnusedBindings(bindings: Binding[], gone: Set<t.Node>): void {
  const isGone = (reference: NodePath): boolean =>
    Boolean(reference.find((path) => path.removed || gone.has(path.node)));
  for (const binding of bindings.toReversed()) {
    if (binding.referencePaths.every(isGone)) removeBinding(binding);
  }
}
