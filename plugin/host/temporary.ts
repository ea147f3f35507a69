import type { NodePath } from '@babel/traverse';
import * as b from '../../core/syntax/build.ts';

/** Declares a variable that each evaluation of the class at `path` has to itself. */
export function declareTemporary(path: NodePath, name: string): void {
  const { scope } = path.parentPath!;
  const inLoop = path.findParent((parent) => parent.isLoop() || parent.isFunction())?.isLoop();
  // `var` elsewhere, since a cyclic import can call a hoisted function before a `let` is ready.
  scope.push({ id: b.id(name), kind: inLoop ? 'let' : 'var' });
}
