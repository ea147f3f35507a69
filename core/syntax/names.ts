// Scope analysis on bare nodes, for one constructor or initialiser at a time. Babel's own needs the
// whole file traversed, which costs more than parsing it.
import type * as t from '@babel/types';
import { isIdentifierName } from './build.ts';
import { isSuperCall } from './expressions.ts';
import { findSites, type Site } from './sites.ts';
import { contains, forEachChild, walk } from './walk.ts';

export function boundNames(pattern: t.Node | null | undefined): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name];
    case 'AssignmentPattern':
      return boundNames(pattern.left);
    case 'RestElement':
      return boundNames(pattern.argument);
    case 'TSParameterProperty':
      return boundNames(pattern.parameter);
    case 'ObjectProperty':
      return boundNames(pattern.value);
    case 'ObjectPattern':
      return pattern.properties.flatMap(boundNames);
    case 'ArrayPattern':
      return pattern.elements.flatMap(boundNames);
    case 'VariableDeclaration':
      return pattern.declarations.flatMap((declarator) => boundNames(declarator.id));
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
    case 'TSEnumDeclaration':
      return boundNames(pattern.id);
    default:
      return [];
  }
}

export function isFunction(node: t.Node): node is t.Function {
  return 'params' in node && 'body' in node;
}

export function hoistedNames(body: t.Node): string[] {
  const names: string[] = [];
  walk(body, (node) => {
    if (node.type === 'VariableDeclaration' && node.kind === 'var') names.push(...boundNames(node));
    return !node.type.endsWith('Expression') && !isFunction(node);
  });
  return names;
}

/** The names that `node` binds for the code inside it. */
export function namesBoundBy(node: t.Node): string[] {
  switch (node.type) {
    case 'BlockStatement':
    case 'StaticBlock':
      return node.body.flatMap(boundNames);
    case 'SwitchStatement':
      return node.cases.flatMap((branch) => branch.consequent.flatMap(boundNames));
    case 'ForStatement':
      return node.init?.type === 'VariableDeclaration' ? boundNames(node.init) : [];
    case 'ForInStatement':
    case 'ForOfStatement':
      return node.left.type === 'VariableDeclaration' ? boundNames(node.left) : [];
    case 'CatchClause':
      return boundNames(node.param);
    case 'ClassExpression':
      return boundNames(node.id);
    default:
      if (!isFunction(node)) return [];
      return [
        ...node.params.flatMap(boundNames),
        ...(node.type === 'FunctionExpression' ? boundNames(node.id) : []),
      ];
  }
}

export function isLabelOrKey(parent: t.Node, key: string): boolean {
  if (key === 'key' || key === 'property') return !('computed' in parent && parent.computed);
  return (
    key === 'label' ||
    parent.type === 'MetaProperty' ||
    parent.type === 'PrivateName' ||
    (parent.type === 'JSXAttribute' && key === 'name')
  );
}

/** The identifiers below `root` that name a variable, and no key or label. Scopes are not taken into account. */
export function findVariableSites(
  root: t.Node,
  isWanted: (name: string) => boolean = () => true,
): Site<t.Identifier | t.JSXIdentifier>[] {
  const isNamed = (node: t.Node): boolean =>
    (node.type === 'Identifier' || node.type === 'JSXIdentifier') && isWanted(node.name);
  return findSites<t.Identifier | t.JSXIdentifier>({ node: root, key: '' }, isNamed).filter(
    ({ parent, key }) => !isLabelOrKey(parent!.node, key),
  );
}

/** The names that `root` takes from the code around it. In doubt, a name counts. */
export function freeNames(root: t.Node, into = new Set<string>()): Set<string> {
  /** How many of the scopes around the current node bind each name. */
  const bound = new Map<string, number>();
  const visit = (node: t.Node, hoisted: string[] = []): void => {
    if (node.type === 'Identifier' || node.type === 'JSXIdentifier') {
      if (!bound.get(node.name)) into.add(node.name);
      return;
    }
    const own = hoisted.concat(namesBoundBy(node));
    for (const name of own) bound.set(name, (bound.get(name) ?? 0) + 1);
    forEachChild(node, (child, key) => {
      if (isLabelOrKey(node, key)) return;
      visit(child, key === 'body' && isFunction(node) ? hoistedNames(child) : []);
    });
    for (const name of own) bound.set(name, bound.get(name)! - 1);
  };
  visit(root);
  return into;
}

/** The names that a constructor binds for its whole body. */
export function constructorNames(constructor: t.ClassMethod): string[] {
  return [...namesBoundBy(constructor), ...hoistedNames(constructor.body), ...namesBoundBy(constructor.body)];
}

/** The names that a constructor's body and its parameters' defaults use, its own parameters among them. */
export function namesUsedIn({ params, body }: t.ClassMethod, statements: t.Node[] = body.body): Set<string> {
  const used = new Set<string>();
  for (const statement of statements) freeNames(statement, used);
  for (const parameter of params) {
    walk(parameter, (node) => {
      if (node.type === 'AssignmentPattern') freeNames(node.right, used);
      if (node.type === 'ObjectProperty' && node.computed) freeNames(node.key, used);
      return true;
    });
  }
  return used;
}

/** The names that the blocks and arrows around a constructor's `super()` calls bind. */
export function namesAroundSuper(constructor: t.ClassMethod): string[] {
  const names: string[] = [];
  for (const statement of constructor.body.body) {
    walk(statement, (node) => {
      if (!contains(node, isSuperCall)) return false;
      names.push(...namesBoundBy(node), ...(isFunction(node) ? hoistedNames(node.body) : []));
      return true;
    });
  }
  return names;
}

const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends
  false finally for function if implements import in instanceof interface let new null package private protected
  public return static super switch this throw true try typeof undefined var void while with yield`.split(
    /\s+/,
  ),
);

/** A variable name as close to `wanted` as `taken` allows. It is added to `taken`. */
export function claimName(wanted: string, taken: Set<string>): string {
  let name = isIdentifierName(wanted) ? wanted : `_${wanted.replace(/[^\w$]/g, '_')}`;
  while (taken.has(name) || RESERVED.has(name)) name = `_${name}`;
  taken.add(name);
  return name;
}
