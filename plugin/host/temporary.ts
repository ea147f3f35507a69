import type { NodePath } from '@babel/traverse';
import * as b from '../../core/syntax/build.ts';

/**
 * Declares a variable for the class at `path`. In a loop it is a `let`, or the classes of all iterations would share
 * it.
 */
export function declareTemporary(path: NodePath, name: string): void {
  const step = path.find(({ parentPath }) => Boolean(parentPath?.isLoop() || parentPath?.isFunction()));
  const inLoop = step?.parentPath!.isLoop();
  // For `for (const x of [class {}])`, Babel would declare it in the loop's body, which the head cannot see.
  if (inLoop && step!.key !== 'body') return declareTemporary(step!.parentPath!, name);
  const { scope } = path.parentPath!;
  // `var` elsewhere, since a cyclic import can call a hoisted function before a `let` is ready.
  scope.push({ id: b.id(name), kind: inLoop ? 'let' : 'var' });
}

export function newTemporary(path: NodePath, hint: string): string {
  const name = path.scope.generateUid(hint);
  declareTemporary(path, name);
  return name;
}
