import type { NodePath } from '@babel/traverse';
import type * as t from '@babel/types';
import type { Site } from '../../core/syntax/sites.ts';

/** Gives Babel's path of a site. It has to be asked before the tree changes. */
export function pathFinder(program: NodePath<t.Program>): <T extends t.Node>(site: Site<T>) => NodePath<T> {
  // Babel makes the paths of a whole list at once.
  const lists = new Map<unknown, NodePath[]>();
  const pathOf = ({ parent, key, index }: Site): NodePath => {
    if (!parent) return program;
    if (index === undefined) return pathOf(parent).get(key) as NodePath;
    const list = parent.node[key as keyof t.Node];
    if (!lists.has(list)) lists.set(list, pathOf(parent).get(key) as NodePath[]);
    return lists.get(list)![index]!;
  };
  return pathOf as ReturnType<typeof pathFinder>;
}
