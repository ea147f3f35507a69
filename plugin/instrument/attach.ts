// Declares a class's watcher in a variable beside it. As a static member, it would show among the class's keys.
import type { NodePath, Scope } from '@babel/traverse';
import type * as t from '@babel/types';
import * as b from '../../core/syntax/build.ts';
import { calleeOf, isIdentifier, isMember, isWrapper, keyName } from '../../core/syntax/expressions.ts';
import { isDecorated, isField } from '../../core/syntax/members.ts';
import { contains } from '../../core/syntax/walk.ts';
import { declareTemporary } from '../host/temporary.ts';
import { isPlainValue } from './field-values.ts';
import { bind, binder, type Watched } from './watcher.ts';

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

export interface Attachment extends Watched {
  /** The class's name, or the one that it will be given. */
  name: string;
  /** The code that makes the watcher. */
  create: t.Expression;
}

/**
 * `watcher.bind(A)` follows the class, which is too late for `static default = new A()` or for a decorator that
 * returns another class. So the class is also bound before those run.
 */
function bindEarly({ node, scope }: NodePath<t.Class>, attachment: Attachment): void {
  const bindThis = (): t.Expression => bind(attachment, b.self());
  if (isDecorated(node)) node.decorators!.push({ type: 'Decorator', expression: binder(attachment) });
  for (const member of node.body.body) {
    if (member.type === 'StaticBlock') return void member.body.unshift(b.statement(bindThis()));
    if (!isField(member) || !member.static || isDecorated(member) || !member.value) continue;
    if (!mayMakeInstance(member.value, attachment.name, scope)) continue;
    member.value = b.at(member.value, b.sequence([bindThis(), member.value]));
    return;
  }
}

/** `new this()`, `new Name()` or `this.create()`, alone or in plain data. Other values stay as they were written. */
function mayMakeInstance(value: t.Expression, className: string, scope: Scope): boolean {
  const isOwnCall = (node: t.Node): boolean => {
    const callee = node.type === 'NewExpression' ? node.callee : calleeOf(node);
    const target = callee && isMember(callee) ? callee.object : callee;
    return target?.type === 'ThisExpression' || isIdentifier(target, className);
  };
  return isOwnCall(value) || (isPlainValue(value, scope) && contains(value, isOwnCall));
}

function attachToDeclaration(path: NodePath<t.Class>, attachment: Attachment): void {
  const statement = path.parentPath.isExportDeclaration() ? path.parentPath : path;
  const [declaration] = statement.insertBefore(
    b.variable('const', b.id(attachment.watcher), attachment.create),
  );
  statement.scope.registerDeclaration(declaration);
  statement.insertAfter(b.statement(bind(attachment, b.id(path.node.id!.name))));
}

function attachToExpression(path: NodePath<t.Class>, attachment: Attachment): void {
  const { name, watcher, create } = attachment;
  const node = Object.assign(path.node, { type: 'ClassExpression', abstract: false }) as t.ClassExpression;
  declareTemporary(path, watcher);
  const wrapper = b.sequence([b.assign(b.id(watcher), create), binder(attachment)]);
  // The wrapper takes the class's location, or coverage would no longer count the value of `const A = class {}`.
  path.replaceWith(b.at(node, b.call(wrapper, [name && !node.id ? b.named(name, node) : node])));
}

export function attachWatcher(path: NodePath<t.Class>, attachment: Attachment): void {
  bindEarly(path, attachment);
  if (path.isClassDeclaration() && path.node.id) attachToDeclaration(path, attachment);
  else attachToExpression(path, attachment);
}
