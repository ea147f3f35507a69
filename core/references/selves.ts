// The expressions of a file that mean a `this`, by the method, field or function whose `this` it is.
import type * as t from '@babel/types';
import { groupBy } from '../lists.ts';
import { isMember, memberName, unwrap } from '../syntax/expressions.ts';
import type { Scopes } from '../syntax/scopes.ts';
import { type Site, withWrappers } from '../syntax/sites.ts';

const HOLDERS = new Set(
  `Program FunctionDeclaration FunctionExpression ObjectMethod ClassMethod ClassPrivateMethod ClassProperty
  ClassPrivateProperty ClassAccessorProperty StaticBlock`.split(/\s+/),
);

/** What gives the code at `site` its `this`. A computed key and a decorator have that of the code around. */
export function holderOf(site: Site): Site {
  let inner = site;
  while (!HOLDERS.has(inner.parent!.node.type) || inner.key === 'key' || inner.key === 'decorators')
    inner = inner.parent!;
  return inner.parent!;
}

/** The function in `function () {}.bind(this)` or `list.forEach(function () {}, this)`, from that `this`. */
function functionBoundTo({ parent, key, index }: Site): t.Node | undefined {
  const call = parent!.node;
  if (key !== 'arguments' || call.type !== 'CallExpression' || !isMember(call.callee)) return undefined;
  const method = memberName(call.callee) ?? '';
  const given =
    index === 0
      ? /^(bind|call|apply)$/.test(method) && call.callee.object
      : index === 1 && /^(forEach|map|filter|some|every|find\w*|flatMap)$/.test(method) && call.arguments[0];
  return given && unwrap(given).type === 'FunctionExpression' ? unwrap(given) : undefined;
}

/** The uses of `self` after `const self = this`, from that `this`. */
function usesOfAlias({ parent, key }: Site, scopes: Scopes): Site[] {
  const { node } = parent!;
  if (key !== 'init' || node.type !== 'VariableDeclarator' || node.id.type !== 'Identifier') return [];
  const variable = scopes.variableAt(node.id.name, parent!);
  return variable && scopes.isConstant(variable) ? scopes.usesOf(variable) : [];
}

export interface Selves {
  holder: Site;
  /** `this`, its aliases and the `this` of functions that are bound to it, each with its type assertions. */
  sites: Site[];
}

/** By the holder's node. */
export function findSelves(scopes: Scopes): Map<t.Node, Selves> {
  const written = groupBy<Site, Site>(scopes.table.selves, holderOf);
  const byNode = new Map([...written].map(([holder, sites]) => [holder.node, sites]));
  const bound = new Set<t.Node>();
  const all = new Map<t.Node, Selves>();
  for (const [holder, own] of written) {
    const sites = new Set(own.map(withWrappers));
    for (const site of sites) {
      const given = functionBoundTo(site);
      if (given) bound.add(given);
      const further = given ? (byNode.get(given) ?? []) : usesOfAlias(site, scopes);
      for (const one of further) sites.add(withWrappers(one));
    }
    const inOrder = [...sites].sort((one, other) => (one.node.start ?? 0) - (other.node.start ?? 0));
    all.set(holder.node, { holder, sites: inOrder });
  }
  for (const node of bound) all.delete(node);
  return all;
}
