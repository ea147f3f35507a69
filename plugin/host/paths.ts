import type { NodePath } from '@babel/traverse';
import type * as t from '@babel/types';
import { wordFinder } from '../../core/syntax/offsets.ts';
import { forEachChild } from '../../core/syntax/walk.ts';

/** The file's text, and a word that every wanted node has in its text. */
export interface Hint {
  code: string;
  word: string;
}

/**
 * The paths of the nodes that pass `test`, inner ones first. Babel's traversal would cost a large part of
 * a whole pass, so this walks bare nodes, only those that hold the hint, and makes paths for the hits alone.
 */
export function locate<T extends t.Node>(
  program: NodePath<t.Program>,
  test: (node: t.Node) => boolean,
  hint: Hint,
): NodePath<T>[] {
  const holdsWord = wordFinder(hint.code, hint.word);
  const found: NodePath<T>[] = [];
  const route: [key: string, index?: number][] = [];
  const visit = (node: t.Node, key: string, index?: number): void => {
    if (!holdsWord(node)) return;
    route.push([key, index]);
    forEachChild(node, visit);
    if (test(node))
      found.push(
        program.get(route.map((step) => step.join('.').replace(/\.$/, '')).join('.')) as NodePath<T>,
      );
    route.pop();
  };
  forEachChild(program.node, visit);
  return found;
}
