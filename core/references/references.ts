// Lists a class's `this.name` references.
import type * as t from '@babel/types';
import type { Access, Reference } from '../../runtime/references.ts';
import {
  calleeOf,
  isCallOf,
  isMember,
  isWrapper,
  keyName,
  memberName,
  stringValue,
  unwrap,
} from '../syntax/expressions.ts';
import { forEachChild, forEachChildSharingThis } from '../syntax/walk.ts';
import type { FileText } from './file-text.ts';
import { addGuards, type Branch } from './guards.ts';
import { isSymbolLike, type Leaks, noteLeaks } from './leaks.ts';
import type { OwnCode } from './own-code.ts';
import { accessOf } from './use.ts';

/** Gives the references of the variable `name` that `declarator` binds, unless it is ever reassigned. */
export type AliasUses = (declarator: t.VariableDeclarator, name: string) => t.Node[];

export interface ListedReferences extends Leaks {
  references: Reference[];
}

const REFLECTIONS: [owner: string, method: string, access: Access][] = [
  ['Object', 'defineProperty', 'install'],
  ['Reflect', 'defineProperty', 'install'],
  ['Reflect', 'set', 'install'],
  ['Object', 'hasOwn', 'probe'],
  ['Reflect', 'has', 'probe'],
];

/** The function in `function () {}.bind(this)` or `list.forEach(function () {}, this)`. */
function boundFunction(
  { callee, arguments: [first, second] }: t.CallExpression,
  isSelf: (node?: t.Node) => boolean,
): t.Node | undefined {
  const method = isMember(callee) ? (memberName(callee) ?? '') : '';
  const given = /^(bind|call|apply)$/.test(method)
    ? isSelf(first) && (callee as t.MemberExpression).object
    : /^(forEach|map|filter|some|every|find\w*|flatMap)$/.test(method) && isSelf(second) && first;
  return given && given.type === 'FunctionExpression' ? given : undefined;
}

function nameOfValue(value: t.Node): string | undefined {
  if (value.type === 'LogicalExpression') return nameOfValue(value.left);
  return value.type === 'Identifier' ? value.name : isMember(value) ? memberName(value) : undefined;
}

export function listReferences(
  code: OwnCode[],
  { ignoredLines: ignored, typedLines, holdsThis }: FileText,
  aliasUses: AliasUses,
): ListedReferences {
  const references: Reference[] = [];
  const leaks: Leaks = { hasComputedWrites: false, borrows: false, isHanded: false };
  let member: OwnCode;
  const aliases = new Set<t.Node>();
  /** Functions that get the instance as their `this`. */
  const bound = new Set<t.Node>();
  const ancestors: t.Node[] = [];
  let ownThis = true;
  /** The stretches of `references` that lie in a branch, each with the stretch of its test. */
  const branches: Branch[] = [];

  const isSelf = (candidate: t.Node | null | undefined): boolean => {
    const inner = candidate && unwrap(candidate);
    return Boolean(inner && (inner.type === 'ThisExpression' ? ownThis : aliases.has(inner)));
  };
  const add = (name: string | undefined, access: Access, place: t.Node, more?: Partial<Reference>): void => {
    if (name === undefined || name.startsWith('#')) return;
    const start = place.loc?.start;
    const isSilent = !start || ignored.has(start.line) || access === 'probe' || access === 'install';
    const [line, column] = isSilent ? [0, 0] : [start.line, start.column + 1];
    references.push({
      name,
      access,
      line,
      column,
      within: member.within,
      isInAccessor: member.isAccessor,
      ...more,
    });
  };
  const addPattern = (pattern: t.Node): void => {
    for (const entry of pattern.type === 'ObjectPattern' ? pattern.properties : []) {
      if (entry.type === 'RestElement') continue;
      add(keyName(entry), entry.value.type === 'AssignmentPattern' ? 'test' : 'read', entry.key);
    }
  };

  const addMember = (node: t.MemberExpression | t.OptionalMemberExpression): void => {
    // A bare `this.name;` under a JSDoc type is how JavaScript declares a property to a type checker.
    const isDeclaration =
      ancestors.at(-1)?.type === 'ExpressionStatement' && typedLines.has(node.loc?.start.line ?? 0);
    const access = isDeclaration ? 'install' : accessOf(node, ancestors);
    const name = memberName(node);
    if (name === undefined && (access === 'write' || access === 'fill'))
      leaks.hasComputedWrites ||= !isSymbolLike(node.property);
    const parent = ancestors.at(-1);
    const valueName =
      access === 'write' && parent?.type === 'AssignmentExpression' ? nameOfValue(parent.right) : undefined;
    add(name, access, node.property, { isCalled: parent && calleeOf(parent) === node, valueName });
  };

  const addCall = (call: t.CallExpression): void => {
    const given = boundFunction(call, isSelf);
    if (given) bound.add(given);
    if (isSelf(call.arguments[0])) noteLeaks(call, leaks);
    const [first, second] = call.arguments;
    const { callee } = call;
    if (!isMember(callee)) return;
    if (isSelf(callee.object) && memberName(callee) === 'hasOwnProperty')
      add(stringValue(first), 'probe', call);
    if (!isSelf(first)) return;
    if (isMember(callee.object) && memberName(callee.object) === 'hasOwnProperty')
      add(stringValue(second), 'probe', call);
    for (const [owner, method, access] of REFLECTIONS) {
      if (isCallOf(call, owner, method)) add(stringValue(second), access, call);
    }
    if (!isCallOf(call, 'Object', 'assign') && !isCallOf(call, 'Object', 'defineProperties')) return;
    for (const argument of call.arguments) {
      for (const entry of argument.type === 'ObjectExpression' ? argument.properties : []) {
        if (entry.type !== 'SpreadElement') add(keyName(entry), 'install', entry);
      }
    }
  };

  const note = (current: t.Node): void => {
    switch (current.type) {
      case 'MemberExpression':
      case 'OptionalMemberExpression':
        return isSelf(current.object) ? addMember(current) : undefined;
      case 'JSXOpeningElement': {
        let name = current.name;
        while (name.type === 'JSXMemberExpression' && name.object.type === 'JSXMemberExpression')
          name = name.object;
        if (name.type !== 'JSXMemberExpression') return;
        const owner = name.object as t.JSXIdentifier;
        if (owner.name === 'this' ? ownThis : aliases.has(owner))
          add(name.property.name, 'read', name.property);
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
          ? add(stringValue(current.left), 'probe', current)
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
    } else if (bound.has(current)) {
      forEachChild(current, visit);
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

  for (member of code) {
    aliases.clear();
    member.roots.forEach(visit);
  }
  addGuards(references, branches);
  return { references, ...leaks };
}
