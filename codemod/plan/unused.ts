import type * as t from '@babel/types';
import { defaultOf, targetOf } from '../../core/syntax/members.ts';
import { boundNames } from '../../core/syntax/names.ts';

export interface Changes {
  removed: Set<t.Node>;
  movedDefaults: Set<t.Node>;
}

/**
 * The parameters that ESLint's `no-unused-vars` reports by default. It passes over a plain parameter
 * before one that is used, and takes a default for a use.
 */
export function reportedUnused(params: t.Node[], used: Set<string>, changes?: Changes): string[] {
  const stays = (node: t.Node): boolean => !changes?.removed.has(node);
  const hasDefault = (node: t.Node): boolean => Boolean(defaultOf(node)) && !changes?.movedDefaults.has(node);
  const reported: string[] = [];
  let laterIsUsed = false;
  for (const parameter of params.filter(stays).reverse()) {
    const target = targetOf(parameter);
    const entries = target.type === 'ObjectPattern' ? target.properties.filter(stays) : undefined;
    const names = entries ? entries.flatMap(boundNames) : boundNames(parameter);
    const isPlain = target.type === 'Identifier' && !hasDefault(parameter);
    if (!isPlain || !laterIsUsed) reported.push(...names.filter((name) => !used.has(name)));
    laterIsUsed ||= names.some((name) => used.has(name) || hasDefault(parameter));
  }
  return reported;
}
