import type * as t from '@babel/types';

const NOT_CHILDREN = new Set(['loc', 'extra', 'leadingComments', 'trailingComments', 'innerComments']);

export function isNode(value: unknown): value is t.Node {
  return typeof value === 'object' && value !== null && typeof (value as t.Node).type === 'string';
}

type Visit = (child: t.Node, key: string, index?: number) => void;

function visitAll(children: (t.Node | null)[], key: string, visit: Visit): void {
  for (let index = 0; index < children.length; index++) {
    const child = children[index];
    if (child) visit(child, key, index);
  }
}

export function forEachChild(node: t.Node, visit: Visit): void {
  // Nine nodes in ten are of these types, and listing a node's keys costs more than the rest of a walk.
  switch (node.type) {
    case 'Identifier':
      if (node.typeAnnotation || node.decorators) break;
      return;
    case 'StringLiteral':
    case 'NumericLiteral':
    case 'BooleanLiteral':
    case 'NullLiteral':
    case 'ThisExpression':
      return;
    case 'MemberExpression':
      visit(node.object, 'object');
      return visit(node.property, 'property');
    case 'CallExpression':
      if (node.typeArguments || node.typeParameters) break;
      visit(node.callee, 'callee');
      return visitAll(node.arguments, 'arguments', visit);
    case 'AssignmentExpression':
    case 'BinaryExpression':
    case 'LogicalExpression':
      visit(node.left, 'left');
      return visit(node.right, 'right');
    case 'ExpressionStatement':
      return visit(node.expression, 'expression');
    case 'ObjectProperty':
      visit(node.key, 'key');
      return visit(node.value, 'value');
    case 'VariableDeclaration':
      return visitAll(node.declarations, 'declarations', visit);
    case 'VariableDeclarator':
      visit(node.id, 'id');
      return node.init ? visit(node.init, 'init') : undefined;
    case 'BlockStatement':
      visitAll(node.body, 'body', visit);
      return visitAll(node.directives ?? [], 'directives', visit);
    case 'IfStatement':
      visit(node.test, 'test');
      visit(node.consequent, 'consequent');
      return node.alternate ? visit(node.alternate, 'alternate') : undefined;
    case 'ReturnStatement':
    case 'UnaryExpression':
      return node.argument ? visit(node.argument, 'argument') : undefined;
  }
  forEachChildByKeys(node, visit);
}

/** The keys come from the node, not from a table, so this fits the trees of any Babel version. */
function forEachChildByKeys(node: t.Node, visit: Visit): void {
  const fields = node as unknown as Record<string, unknown>;
  // Not `for…in`, which the enumerable method on the parser's node prototype makes slow.
  for (const key of Object.keys(fields)) {
    const value = fields[key];
    if (typeof value !== 'object' || value === null) continue;
    if (Array.isArray(value)) {
      if (NOT_CHILDREN.has(key)) continue;
      for (let index = 0; index < value.length; index++) {
        if (isNode(value[index])) visit(value[index], key, index);
      }
    } else if (key !== 'loc' && isNode(value)) {
      visit(value, key);
    }
  }
}

/** Visits `node` and what is below it. `enter` returns false to stay out of a node. */
export function walk(node: t.Node, enter: (node: t.Node) => boolean | undefined): void {
  const step = (current: t.Node): void => {
    if (enter(current) !== false) forEachChild(current, step);
  };
  step(node);
}

export function contains(node: t.Node, test: (node: t.Node) => boolean): boolean {
  let found = false;
  walk(node, (current) => !(found ||= test(current)));
  return found;
}

/** Like `forEachChild`, without the parts of `node` that have a `this` of their own. */
export function forEachChildSharingThis(node: t.Node, visit: (child: t.Node, key: string) => void): void {
  switch (node.type) {
    case 'FunctionDeclaration':
    case 'FunctionExpression':
    case 'StaticBlock':
    case 'ClassPrivateMethod':
    case 'ClassPrivateProperty':
      return;
    case 'ObjectMethod':
    case 'ClassMethod':
    case 'ClassProperty':
    case 'ClassAccessorProperty':
      if (node.computed) visit(node.key, 'key');
      return;
    default:
      forEachChild(node, visit);
  }
}

export function walkSharingThis(node: t.Node, enter: (node: t.Node) => boolean | undefined): void {
  const step = (current: t.Node): void => {
    if (enter(current) !== false) forEachChildSharingThis(current, step);
  };
  step(node);
}

/** Swaps nodes below `node`, in place, for what `replace` returns. Replacements are not entered. */
export function replaceSharingThis(node: t.Node, replace: (node: t.Node) => t.Node | undefined): void {
  const fields = node as unknown as Record<string, t.Node | t.Node[]>;
  forEachChildSharingThis(node, (child, key) => {
    const replacement = replace(child);
    const holder = fields[key];
    if (!replacement) replaceSharingThis(child, replace);
    else if (Array.isArray(holder)) holder[holder.indexOf(child)] = replacement;
    else fields[key] = replacement;
  });
}

/** A deep copy that shares locations and comments, so source maps hold and comments print once. */
export function clone<T extends t.Node>(node: T): T {
  const copy = { ...node } as Record<string, unknown>;
  for (const key in copy) {
    const value = copy[key];
    if (NOT_CHILDREN.has(key)) continue;
    if (Array.isArray(value)) copy[key] = value.map((item) => (isNode(item) ? clone(item) : item));
    else if (isNode(value)) copy[key] = clone(value);
  }
  return copy as T;
}
