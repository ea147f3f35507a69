// Lists a class's `this.name` references.
import type * as t from '@babel/types';
import type { SourceReference, Use } from '../../runtime/source.ts';
import {
  isCallOf,
  isMember,
  isWrapper,
  keyName,
  memberName,
  stringValue,
  unwrap,
} from '../syntax/expressions.ts';
import { isInstanceField } from '../syntax/members.ts';
import { isFunction } from '../syntax/names.ts';
import { forEachChild, forEachChildSharingThis } from '../syntax/walk.ts';
import { addGuards, type Branch } from './guards.ts';
import { useOf } from './use.ts';

/** Gives the references of the variable `name` that `declarator` binds, unless it is ever reassigned. */
export type AliasUses = (declarator: t.VariableDeclarator, name: string) => t.Node[];

export interface FileText {
  ignoredLines: Set<number>;
  holdsThis(node: t.Node): boolean;
}

const REFLECTIONS: [owner: string, method: string, use: Use][] = [
  ['Object', 'defineProperty', 's'],
  ['Reflect', 'defineProperty', 's'],
  ['Reflect', 'set', 's'],
  ['Object', 'hasOwn', 'p'],
  ['Reflect', 'has', 'p'],
];

export function listReferences(
  node: t.Class,
  { ignoredLines: ignored, holdsThis }: FileText,
  aliasUses: AliasUses,
): SourceReference[] {
  const references: SourceReference[] = [];
  const aliases = new Set<t.Node>();
  const ancestors: t.Node[] = [];
  let ownThis = true;
  /** The stretches of `references` that lie in a branch, each with the stretch of its test. */
  const branches: Branch[] = [];

  const isSelf = (candidate: t.Node | null | undefined): boolean => {
    const inner = candidate && unwrap(candidate);
    return Boolean(inner && (inner.type === 'ThisExpression' ? ownThis : aliases.has(inner)));
  };
  const add = (name: string | undefined, use: Use, place: t.Node): void => {
    if (name === undefined || name.startsWith('#')) return;
    const start = place.loc?.start;
    const isSilent = !start || ignored.has(start.line) || use === 'p' || use === 's';
    references.push(isSilent ? [name, use, 0, 0] : [name, use, start.line, start.column + 1]);
  };
  const addPattern = (pattern: t.Node): void => {
    for (const entry of pattern.type === 'ObjectPattern' ? pattern.properties : []) {
      if (entry.type === 'RestElement') continue;
      add(keyName(entry), entry.value.type === 'AssignmentPattern' ? 't' : 'r', entry.key);
    }
  };

  const addCall = (call: t.CallExpression): void => {
    const [first, second] = call.arguments;
    const { callee } = call;
    if (!isMember(callee)) return;
    if (isSelf(callee.object) && memberName(callee) === 'hasOwnProperty') add(stringValue(first), 'p', call);
    if (!isSelf(first)) return;
    if (isMember(callee.object) && memberName(callee.object) === 'hasOwnProperty')
      add(stringValue(second), 'p', call);
    for (const [owner, method, use] of REFLECTIONS) {
      if (isCallOf(call, owner, method)) add(stringValue(second), use, call);
    }
    if (!isCallOf(call, 'Object', 'assign') && !isCallOf(call, 'Object', 'defineProperties')) return;
    for (const argument of call.arguments) {
      for (const entry of argument.type === 'ObjectExpression' ? argument.properties : []) {
        if (entry.type !== 'SpreadElement') add(keyName(entry), 's', entry);
      }
    }
  };

  const note = (current: t.Node): void => {
    switch (current.type) {
      case 'MemberExpression':
      case 'OptionalMemberExpression':
        if (isSelf(current.object)) add(memberName(current), useOf(current, ancestors), current.property);
        return;
      case 'JSXOpeningElement': {
        let name = current.name;
        while (name.type === 'JSXMemberExpression' && name.object.type === 'JSXMemberExpression')
          name = name.object;
        if (name.type !== 'JSXMemberExpression') return;
        const owner = name.object as t.JSXIdentifier;
        if (owner.name === 'this' ? ownThis : aliases.has(owner)) add(name.property.name, 'r', name.property);
        return;
      }
      case 'VariableDeclarator':
        if (!isSelf(current.init)) return;
        if (current.id.type === 'Identifier')
          for (const use of aliasUses(current, current.id.name)) aliases.add(use);
        return addPattern(current.id);
      case 'AssignmentExpression':
      case 'AssignmentPattern':
        return isSelf(current.right) ? addPattern(current.left) : undefined;
      case 'BinaryExpression':
        return current.operator === 'in' && isSelf(current.right)
          ? add(stringValue(current.left), 'p', current)
          : undefined;
      case 'CallExpression':
        return addCall(current);
    }
  };

  const visit = (current: t.Node): void => {
    if (current.type === 'ThisExpression' || (aliases.size === 0 && !holdsThis(current))) return;
    if (!isWrapper(current)) note(current);
    ancestors.push(current);
    if (current.type === 'IfStatement' || current.type === 'ConditionalExpression') {
      visitBranch(current.test, current.consequent);
      if (current.alternate) visit(current.alternate);
    } else if (current.type === 'LogicalExpression' && current.operator === '&&') {
      visitBranch(current.left, current.right);
    } else if (aliases.size === 0 && current.type !== 'FunctionDeclaration') {
      forEachChildSharingThis(current, visit);
    } else {
      visitWithAliases(current);
    }
    ancestors.pop();
  };

  const visitBranch = (test: t.Node, body: t.Node): void => {
    const testStart = references.length;
    visit(test);
    const start = references.length;
    visit(body);
    if (start > testStart && references.length > start)
      branches.push({ testStart, start, end: references.length });
  };

  // An alias reaches into nested functions, where `this` is another object.
  const visitWithAliases = (current: t.Node): void => {
    const sharing = new Set<t.Node>();
    forEachChildSharingThis(current, (child) => sharing.add(child));
    forEachChild(current, (child) => {
      const outer = ownThis;
      ownThis &&= sharing.has(child);
      visit(child);
      ownThis = outer;
    });
  };

  for (const member of node.body.body) {
    aliases.clear();
    if (isInstanceField(member) && member.value) visit(member.value);
    if (isFunction(member) && !member.static) [...member.params, member.body].forEach(visit);
  }
  addGuards(references, branches);
  return references;
}
