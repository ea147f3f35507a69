import type { NodePath } from '@babel/traverse';
import * as b from '../../core/syntax/build.ts';

/** Declares a variable that each evaluation of the class at `path` has to itself. */
export function declareTemporary(path: NodePath, name: string): void {
  const step = path.find(({ parentPath }) => Boolean(parentPath?.isLoop() || parentPath?.isFunction()));
  const inLoop = step?.parentPath!.isLoop();
  // Babel would declare it in the loop's body, which the head cannot see.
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
