// `_pool = ivar.arg()` compiles to a parameter `_pool`. Written by hand it would be `pool`.
import type { Expansion } from '../../core/expand/class.ts';
import { parameterName } from '../../core/syntax/members.ts';
import { claimName, findVariableSites } from '../../core/syntax/names.ts';
import { isOriginal } from './print.ts';

/** Takes the `_` from the parameters that expansion has added, where that name is free. Gives the new names by the old. */
export function dropUnderscores({ constructorNode }: Expansion): Map<string, string> {
  const renamed = new Map<string, string>();
  if (!constructorNode) return renamed;
  const variables = findVariableSites(constructorNode).map(({ node }) => node);
  const taken = new Set(variables.map(({ name }) => name));
  for (const parameter of constructorNode.params) {
    const name = parameterName(parameter);
    const bare = name?.replace(/^_+/, '');
    const uses = variables.filter((variable) => variable.name === name);
    if (!bare || bare === name || uses.some(isOriginal) || claimName(bare, taken) !== bare) continue;
    for (const use of uses) use.name = bare;
    renamed.set(name!, bare);
  }
  return renamed;
}
