// What an expression names, and what a value is called, so that the index can join the two.
import type * as t from '@babel/types';
import { referentOf } from '../../core/read/referent.ts';
import { isCallOf, isMember, keyName, memberName, unwrap } from '../../core/syntax/expressions.ts';
import type { Scopes } from '../../core/syntax/scopes.ts';
import { childSite, type Site, withWrappers } from '../../core/syntax/sites.ts';
import type { Address, Link } from './summary.ts';

const DEEPEST = 8;

/** `['a', 'b']` for `a.b`. Nothing for an expression that is more than names and dots. */
export function pathOf(value: t.Node): string[] | undefined {
  const node = unwrap(value);
  if (node.type === 'Identifier') return [node.name];
  const name = isMember(node) ? memberName(node) : undefined;
  const outer = name === undefined ? undefined : pathOf((node as t.MemberExpression).object);
  return outer && [...outer, name!];
}

function addressOf(path: string[], site: Site, scopes: Scopes): Address {
  const variable = scopes.variableAt(path[0]!, site);
  if (variable) return { path, root: variable.declaration.node.start! };
  return {
    path: path.length > 1 && /^(window|globalThis|self|global)$/.test(path[0]!) ? path.slice(1) : path,
  };
}

/** Follows aliases: after `var Base = ui.Base`, a link to `Base` is one to `ui.Base`. */
function localLink(path: string[], site: Site, scopes: Scopes, depth: number): Link {
  const variable = scopes.variableAt(path[0]!, site);
  const node = variable?.declaration.node;
  const aliased =
    node?.type === 'VariableDeclarator' && node.id.type === 'Identifier' && node.init && pathOf(node.init);
  return aliased && depth < DEEPEST && scopes.isConstant(variable!)
    ? localLink([...aliased, ...path.slice(1)], variable!.declaration, scopes, depth + 1)
    : { kind: 'local', ...addressOf(path, site, scopes) };
}

/** What the expression `node` refers to. Its variables are looked up from `site`, which is at or around it. */
export function linkTo(node: t.Node, site: Site, scopes: Scopes): Link {
  const referent = referentOf(childSite(site, node, 'value'), scopes);
  if (referent.kind === 'class') return { kind: 'class', start: referent.node.start! };
  const path = referent.kind === 'unknown' && pathOf(node);
  return path ? localLink(path, site, scopes, 0) : referent;
}

/** Each name that the value at `site` gets there, the outermost first: `var Cart = (shop.Cart = value)`. */
export function addressesOf(inner: Site, scopes: Scopes): Address[] {
  const { node: value, parent, key } = withWrappers(inner);
  const { node } = parent!;
  const at = (target: t.Node | null | undefined): Address[] => {
    const path = target && pathOf(target);
    return path ? [addressOf(path, parent!, scopes)] : [];
  };
  if (value.type === 'FunctionDeclaration' || value.type === 'ClassDeclaration') return at(value.id);
  if (node.type === 'VariableDeclarator') return at(node.id);
  if (node.type === 'AssignmentExpression' && key === 'right')
    return [...addressesOf(parent!, scopes), ...at(node.left)];
  if (isCallOf(node, 'Object', 'freeze')) return addressesOf(parent!, scopes);
  const name = node.type === 'ObjectProperty' ? keyName(node) : undefined;
  return name === undefined
    ? []
    : addressesOf(parent!.parent!, scopes).map((outer) => ({ ...outer, path: [...outer.path, name] }));
}

export const nameAt = ([first]: Address[]): string => first?.path.join('.') ?? '(anonymous)';

/** `Cart` or `shop.Cart`, which by custom is a class. */
export const isCapitalised = (path: string[] | undefined): boolean => /^[_$]*[A-Z]/.test(path?.at(-1) ?? '');

/** `var app = {}` at the top of a file, `window.app = window.app || {}` and `app.ui = {}`, each as its path. */
export function listNamespaces(scopes: Scopes): string[] {
  return scopes.table.objects.flatMap((literal) => {
    let site: Site = literal;
    while (site.key === 'right' && site.parent!.node.type === 'LogicalExpression') site = site.parent!;
    if (site.key === 'init' ? site.parent!.parent!.parent !== scopes.root : site.key !== 'right') return [];
    return addressesOf(site, scopes)
      .filter(
        ({ path, root }) => site.key === 'init' || root === undefined || /^(global|root)$/.test(path[0]!),
      )
      .map(({ path, root }) => (site.key === 'init' || root === undefined ? path : path.slice(1)).join('.'));
  });
}
