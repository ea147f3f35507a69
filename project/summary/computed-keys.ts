// The shapes of the keys that a file builds, as in `proto['get' + name] = …`.
import type * as t from '@babel/types';
import { calledName, stringValue, unwrap } from '../../core/syntax/expressions.ts';
import type { Scopes } from '../../core/syntax/scopes.ts';
import { isWritten, type Site } from '../../core/syntax/sites.ts';
import type { Affixes } from './summary.ts';

const FRAGMENT = /^[\w$]*$/;

function endOf(node: t.Node, side: 'left' | 'right'): t.Node {
  return node.type === 'BinaryExpression' && node.operator === '+' ? endOf(unwrap(node[side]), side) : node;
}

/** The template at `site`, or the whole sum that has the string there as a part. */
function builtAt(site: Site): Site | undefined {
  if (site.node.type === 'TemplateLiteral' && site.node.expressions.length > 0) return site;
  let sum = site;
  while (sum.parent!.node.type === 'BinaryExpression' && sum.parent!.node.operator === '+') sum = sum.parent!;
  return sum === site ? undefined : sum;
}

function affixesOf(node: t.Node): Affixes {
  if (node.type === 'TemplateLiteral') return [node.quasis[0]!.value.raw, node.quasis.at(-1)!.value.raw];
  return [stringValue(endOf(node, 'left')) ?? '', stringValue(endOf(node, 'right')) ?? ''];
}

/** `object[key] = …`, `{ [key]: … }` or `define(object, key, …)`, also by way of a variable. */
function becomesKey({ parent, key, index }: Site, scopes: Scopes): boolean {
  const { node } = parent!;
  if (key === 'property') return isWritten(parent!);
  if (node.type === 'CallExpression')
    return index! < 2 && /^_*(define|set$|put$)/.test(calledName(node) ?? '');
  const target =
    node.type === 'VariableDeclarator'
      ? node.id
      : node.type === 'AssignmentExpression' && key === 'right' && node.left;
  const variable = target && target.type === 'Identifier' && scopes.variableAt(target.name, parent!);
  if (!variable) return key === 'key';
  return scopes
    .usesOf(variable)
    .some((use) => use.key !== 'init' && use.key !== 'right' && becomesKey(use, scopes));
}

export function listAffixes(scopes: Scopes): Affixes[] {
  const found = new Map<string, Affixes>();
  for (const text of scopes.table.texts) {
    const built = builtAt(text);
    const affixes = built && affixesOf(built.node);
    if (affixes?.some(Boolean) && affixes.every((part) => FRAGMENT.test(part)) && becomesKey(built!, scopes))
      found.set(affixes.join(), affixes);
  }
  return [...found.values()];
}
