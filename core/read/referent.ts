// What an expression stands for, as far as its own file can tell.
import type * as t from '@babel/types';
import { isMember, isWrapper, keyName, memberName } from '../syntax/expressions.ts';
import { isClass } from '../syntax/members.ts';
import { boundNames } from '../syntax/names.ts';
import type { Scopes, Variable } from '../syntax/scopes.ts';
import { childSite, type Site } from '../syntax/sites.ts';
import { importedName, loadAt } from './modules.ts';

/**
 * `path` lists the members taken: `['Readable']` for `require('stream').Readable`. A default export counts as its
 * module, with an empty path.
 */
export type Referent =
  | { kind: 'class'; node: t.Class }
  | { kind: 'import'; from: string; path: string[] }
  | { kind: 'global'; path: string[] }
  | { kind: 'unknown' };

const UNKNOWN: Referent = { kind: 'unknown' };
const DEEPEST = 50;

function memberOf(owner: Referent, name: string | undefined): Referent {
  if (name === undefined || !('path' in owner)) return UNKNOWN;
  if (owner.kind === 'import' && name === 'default') return owner;
  const isGlobalObject =
    owner.kind === 'global' && /^(globalThis|window|self|global)$/.test(owner.path.join());
  return { ...owner, path: isGlobalObject ? [name] : [...owner.path, name] };
}

function fromPattern(pattern: t.Node, name: string, value: Referent): Referent {
  if (pattern.type === 'Identifier') return value;
  const entry =
    pattern.type === 'ObjectPattern' && pattern.properties.find((one) => boundNames(one).includes(name));
  return entry && entry.type === 'ObjectProperty'
    ? fromPattern(entry.value, name, memberOf(value, keyName(entry)))
    : UNKNOWN;
}

function ofVariable({ name, declaration }: Variable, scopes: Scopes, depth: number): Referent {
  const { node, parent } = declaration;
  if (isClass(node)) return 'declare' in node && node.declare ? UNKNOWN : { kind: 'class', node };
  if (node.type === 'VariableDeclarator' && node.init)
    return fromPattern(
      node.id,
      name,
      referentOf(childSite(declaration, node.init, 'init'), scopes, depth + 1),
    );
  if (node.type === 'TSImportEqualsDeclaration' && node.moduleReference.type === 'TSExternalModuleReference')
    return { kind: 'import', from: node.moduleReference.expression.value, path: [] };
  if (parent?.node.type !== 'ImportDeclaration') return UNKNOWN;
  return memberOf(
    { kind: 'import', from: parent.node.source.value, path: [] },
    importedName(node) ?? 'default',
  );
}

export function referentOf(site: Site, scopes: Scopes, depth = 0): Referent {
  const { node } = site;
  const inner = (child: t.Node, key: string): Referent =>
    referentOf(childSite(site, child, key), scopes, depth + 1);
  // `var a = b, b = a` would never end.
  if (depth > DEEPEST) return UNKNOWN;
  if (isClass(node)) return { kind: 'class', node };
  if (node.type === 'TSInstantiationExpression' || isWrapper(node))
    return inner(node.expression, 'expression');
  if (isMember(node)) return memberOf(inner(node.object, 'object'), memberName(node));
  if (node.type === 'AssignmentExpression' && node.operator === '=') return inner(node.right, 'right');
  if (node.type === 'AwaitExpression') return inner(node.argument, 'argument');
  if (node.type === 'Identifier') {
    const variable = scopes.variableAt(node.name, site);
    if (!variable) return { kind: 'global', path: [node.name] };
    return scopes.isConstant(variable) ? ofVariable(variable, scopes, depth) : UNKNOWN;
  }
  const name =
    node.type === 'CallExpression' ? node.arguments[0] : node.type === 'ImportExpression' && node.source;
  const load = name && loadAt(childSite(site, name, 'arguments', 0), scopes);
  return load ? { kind: 'import', from: load.from, path: [] } : UNKNOWN;
}
