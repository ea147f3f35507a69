// Puts a watcher beside a class. A static member would be a key that the class did not have.
import type { NodePath } from '@babel/traverse';
import type * as t from '@babel/types';
import * as b from '../../core/syntax/build.ts';
import { isInert, isWrapper, keyName, takesName } from '../../core/syntax/expressions.ts';
import { isDecorated, isField } from '../../core/syntax/members.ts';
import { declareTemporary } from '../host/temporary.ts';

/** The name that JavaScript gives an anonymous class here; null if only running it can tell. */
export function inferredName(path: NodePath): string | null {
  const parent = path.parent;
  if (isWrapper(parent)) return inferredName(path.parentPath!);
  if (parent.type === 'ExportDefaultDeclaration') return 'default';
  if (parent.type === 'VariableDeclarator') return parent.id.type === 'Identifier' ? parent.id.name : '';
  if (parent.type === 'AssignmentExpression' || parent.type === 'AssignmentPattern') {
    return parent.left.type === 'Identifier' ? parent.left.name : '';
  }
  if (parent.type === 'ObjectProperty' && !parent.computed && keyName(parent) === '__proto__') return '';
  if (path.key === 'value' && (parent.type === 'ObjectProperty' || isField(parent)))
    return keyName(parent) ?? null;
  return '';
}

const bind = (watcher: string, type: t.Expression): t.Expression =>
  b.call(b.member(b.id(watcher), 'bind'), [type]);

/** Static initialisers and decorators can make instances, or swap the class, before its definition ends. */
function bindEarly(node: t.Class, watcher: string): void {
  if (isDecorated(node))
    node.decorators!.push({ type: 'Decorator', expression: b.member(b.id(watcher), 'bind') });
  for (const member of node.body.body) {
    if (member.type === 'StaticBlock') return void member.body.unshift(b.statement(bind(watcher, b.self())));
    if (!isField(member) || !member.static || isDecorated(member)) continue;
    if (!member.value || isInert(member.value) || takesName(member.value)) continue;
    member.value = b.at(member.value, b.sequence([bind(watcher, b.self()), member.value]));
    return;
  }
}

function attachToDeclaration(path: NodePath<t.Class>, watcher: string, watch: t.Expression): void {
  const statement = path.parentPath.isExportDeclaration() ? path.parentPath : path;
  const [declaration] = statement.insertBefore(b.variable('const', b.id(watcher), watch));
  statement.scope.registerDeclaration(declaration);
  statement.insertAfter(b.statement(bind(watcher, b.id(path.node.id!.name))));
}

function attachToExpression(
  path: NodePath<t.Class>,
  name: string,
  watcher: string,
  watch: t.Expression,
): void {
  const node = Object.assign(path.node, { type: 'ClassExpression', abstract: false }) as t.ClassExpression;
  declareTemporary(path, watcher);
  const bound = b.member(b.assign(b.id(watcher), watch), 'bind');
  // Coverage counts a value by its place.
  path.replaceWith(b.at(node, b.call(bound, [name && !node.id ? b.named(name, node) : node])));
}

export function attachWatcher(
  path: NodePath<t.Class>,
  name: string,
  watcher: string,
  watch: t.Expression,
): void {
  bindEarly(path.node, watcher);
  if (path.isClassDeclaration() && path.node.id) attachToDeclaration(path, watcher, watch);
  else attachToExpression(path, name, watcher, watch);
}
