import type * as t from '@babel/types';
import { isIdentifier, isMember, keyName, memberName } from '../syntax/expressions.ts';
import { targetOf } from '../syntax/members.ts';
import { contains, walk } from '../syntax/walk.ts';

/**
 * The keys that a constructor itself reads from its last parameter, such as `debug` in `options.debug`. A caller who
 * passes one has not misspelled a kwarg.
 */
export function listOptionKeys(constructor: t.ClassMethod): string[] {
  const last = constructor.params.at(-1);
  const options = last && targetOf(last);
  const keys = new Set<string | undefined>();
  const addPattern = (pattern: t.Node | undefined): void => {
    for (const entry of pattern?.type === 'ObjectPattern' ? pattern.properties : []) {
      if (entry.type === 'ObjectProperty') keys.add(keyName(entry));
    }
  };
  addPattern(options);
  if (options?.type === 'Identifier') {
    const isOptions = (node: t.Node): boolean => isIdentifier(node, options.name);
    walk(constructor.body, (node) => {
      if (isMember(node) && isOptions(node.object)) keys.add(memberName(node));
      if (node.type === 'VariableDeclarator' && node.init && contains(node.init, isOptions))
        addPattern(node.id);
      return true;
    });
  }
  return [...keys].filter((key) => key !== undefined);
}
