// Classes in the older style: `function X() {}`, `X.prototype.m = function () {}` and `X.prototype = { … }`.
import type * as t from '@babel/types';
import { hasOwnThis, innermost } from '../../core/syntax/literals.ts';
import type { Scopes, Variable } from '../../core/syntax/scopes.ts';
import { callsOf } from '../../core/syntax/site-table.ts';
import { childSite, type Site } from '../../core/syntax/sites.ts';
import { PrototypeChanges } from './installations.ts';

export interface Prototype {
  name: string;
  /** The `X` of `X.prototype`. */
  site: Site;
  /** Its constructor function, if the file has that. */
  declaration?: t.Node;
  changes: PrototypeChanges;
}

/** The function that `variable` is declared as. A parameter has its function as its declaration, and is not that. */
function functionOf({ name, declaration: { node } }: Variable): t.Node | undefined {
  const value = node.type === 'VariableDeclarator' ? node.init && innermost(node.init) : node;
  return value && hasOwnThis(value) && (value !== node || value.id?.name === name) ? value : undefined;
}

export function findPrototypes(scopes: Scopes): Prototype[] {
  const { table } = scopes;
  const prototypes = new Map<Variable | string, Prototype>();
  const changesOf = (site: Site): PrototypeChanges => {
    const { node } = site;
    const name = scopes.text.slice(node.start!, node.end!);
    const variable = node.type === 'Identifier' ? scopes.variableAt(name, site) : undefined;
    if (!prototypes.has(variable ?? name)) {
      const changes = new PrototypeChanges(scopes);
      const constructor = variable && functionOf(variable);
      if (constructor) changes.addCode('constructor', constructor);
      prototypes.set(variable ?? name, {
        name,
        site,
        declaration: constructor && variable.declaration.node,
        changes,
      });
    }
    return prototypes.get(variable ?? name)!.changes;
  };

  for (const site of table.members.get('prototype') ?? [])
    changesOf(childSite(site, site.node.object, 'object')).read(site);
  for (const site of callsOf('inherits', table)) {
    if (site.node.arguments.length !== 2) continue;
    const [own, parent] = site.node.arguments.map((node) => childSite(site, node, 'arguments'));
    changesOf(own!).parent = parent;
  }
  // One that has no methods is known by its capital.
  for (const { node, parent } of table.functions)
    if (node.id && /^[A-Z][a-z]/.test(node.id.name)) changesOf(childSite(parent!, node.id, 'id'));
  return [...prototypes.values()];
}
