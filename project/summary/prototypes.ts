// Classes in the older style: `function X() {}`, `X.prototype.m = function () {}` and `X.prototype = { … }`.
import type * as t from '@babel/types';
import { isWrapper } from '../../core/syntax/expressions.ts';
import { hasOwnThis } from '../../core/syntax/literals.ts';
import type { Scopes, Variable } from '../../core/syntax/scopes.ts';
import { callsOf } from '../../core/syntax/site-table.ts';
import { childSite, type Site } from '../../core/syntax/sites.ts';
import { PrototypeChanges } from './installations.ts';
import { isCapitalised, pathOf } from './links.ts';

export interface Prototype {
  name: string;
  /** The `X` of `X.prototype`. */
  site: Site;
  /** The declaration of `X`, if `X` is a variable of this file that holds a function. */
  declaration?: t.Node;
  /** The constructor: that function, or the one in `A.B = function () {}`. */
  constructorSite?: Site<t.Function>;
  changes: PrototypeChanges;
}

/**
 * The function that `variable` is declared as. The `X` of `function f(X) {}` is declared by `f`, but is not
 * `f`.
 */
function functionOf({ name, declaration }: Variable): Site<t.Function> | undefined {
  const { node } = declaration;
  if (node.type === 'VariableDeclarator') return functionIn(node.init, declaration, 'init');
  return hasOwnThis(node) && node.id?.name === name ? (declaration as Site<t.Function>) : undefined;
}

/** The function in `a = b = function () {}`. */
function functionIn(
  value: t.Node | null | undefined,
  parent: Site,
  key: string,
): Site<t.Function> | undefined {
  if (!value) return undefined;
  const site = childSite(parent, value, key);
  if (value.type === 'AssignmentExpression') return functionIn(value.right, site, 'right');
  if (isWrapper(value)) return functionIn(value.expression, site, 'expression');
  return hasOwnThis(value) ? (site as Site<t.Function>) : undefined;
}

const isClassName = (name: string): boolean => /^[A-Z]\w*[a-z]/.test(name);

export function findPrototypes(scopes: Scopes): Prototype[] {
  const { table } = scopes;
  const prototypes = new Map<Variable | string, Prototype>();
  const textOf = ({ node }: Site): string => scopes.text.slice(node.start!, node.end!);
  const keyOf = (site: Site): Variable | string =>
    (site.node.type === 'Identifier' && scopes.variableAt(site.node.name, site)) || textOf(site);
  const prototypeOf = (site: Site): Prototype => {
    const key = keyOf(site);
    if (!prototypes.has(key)) {
      const variable = typeof key === 'string' ? undefined : key;
      const constructorSite = variable && functionOf(variable);
      const declaration = constructorSite && variable.declaration.node;
      const changes = new PrototypeChanges(scopes);
      prototypes.set(key, { name: textOf(site), site, declaration, constructorSite, changes });
    }
    return prototypes.get(key)!;
  };

  for (const site of table.members.get('prototype') ?? [])
    prototypeOf(childSite(site, site.node.object, 'object')).changes.read(site);
  for (const site of callsOf('inherits', table)) {
    if (site.node.arguments.length !== 2) continue;
    const [own, parent] = site.node.arguments.map((node) => childSite(site, node, 'arguments'));
    prototypeOf(own!).changes.parent = parent;
  }
  // `function Point(x) { this.x = x; }` has no `Point.prototype` to be found by, so its capital letter has to
  // do.
  for (const site of table.functions) {
    const { node, parent } = site;
    const outer = parent!.node;
    if (node.type === 'FunctionDeclaration') {
      if (node.id && isClassName(node.id.name)) prototypeOf(childSite(parent!, node.id, 'id'));
    } else if (outer.type === 'VariableDeclarator') {
      if (outer.id.type === 'Identifier' && isClassName(outer.id.name))
        prototypeOf(childSite(parent!, outer.id, 'id'));
    } else if (outer.type === 'AssignmentExpression') {
      const path = pathOf(outer.left);
      const isDeclared = parent!.key === 'init' || parent!.key === 'right';
      if (!path || isDeclared || path.includes('prototype')) continue;
      const target = childSite(parent!, outer.left, 'left');
      if (isClassName(path.at(-1)!) || (isCapitalised(path) && prototypes.has(keyOf(target))))
        prototypeOf(target).constructorSite ??= site;
    }
  }
  return [...prototypes.values()];
}
