// Lists a class's `this.name` references.
import type * as t from '@babel/types';
import type { Access, Reference } from '../../runtime/references.ts';
import {
  isCallOf,
  isMember,
  isWrapper,
  keyName,
  memberName,
  stringValue,
  takesName,
  unwrap,
} from '../syntax/expressions.ts';
import { isInstanceField } from '../syntax/members.ts';
import { isFunction } from '../syntax/names.ts';
import { forEachChild, forEachChildSharingThis } from '../syntax/walk.ts';
import type { FileText } from './file-text.ts';
import { addGuards, type Branch } from './guards.ts';
import { isSymbolLike, type Leaks, noteLeaks } from './leaks.ts';
import { accessOf } from './use.ts';

/** Gives the references of the variable `name` that `declarator` binds, unless it is ever reassigned. */
export type AliasUses = (declarator: t.VariableDeclarator, name: string) => t.Node[];

/** Code that has the instance as `this`. `within` is the name of its method or accessor. */
export interface OwnCode {
  roots: t.Node[];
  within?: string;
  isAccessor?: boolean;
}

export interface ListedReferences extends Leaks {
  references: Reference[];
}

export function codeOfClass({ body }: t.Class): OwnCode[] {
  return body.body.flatMap((member): OwnCode[] => {
    if (isInstanceField(member))
      return member.value
        ? [{ roots: [member.value], within: takesName(member.value) ? keyName(member) : undefined }]
        : [];
    if (!isFunction(member) || member.static) return [];
    return [
      {
        roots: [...member.params, member.body],
        within: keyName(member),
        isAccessor: member.kind === 'get' || member.kind === 'set',
      },
    ];
  });
}

export function privateNamesOf({ body }: t.Class): string[] {
  return [
    ...new Set(
      body.body.flatMap((member) =>
        'key' in member && member.key.type === 'PrivateName' && !member.static ? keyName(member)! : [],
      ),
    ),
  ];
}

const REFLECTIONS: [owner: string, method: string, access: Access][] = [
  ['Object', 'defineProperty', 'install'],
  ['Reflect', 'defineProperty', 'install'],
  ['Reflect', 'set', 'install'],
  ['Object', 'hasOwn', 'probe'],
  ['Reflect', 'has', 'probe'],
];

export function listReferences(
  code: OwnCode[],
  { ignoredLines: ignored, typedLines, holdsThis }: FileText,
  aliasUses: AliasUses,
): ListedReferences {
  const references: Reference[] = [];
  const leaks: Leaks = { hasComputedWrites: false, borrows: false, isHanded: false };
  let member: OwnCode;
  const aliases = new Set<t.Node>();
  const ancestors: t.Node[] = [];
  let ownThis = true;
  /** The stretches of `references` that lie in a branch, each with the stretch of its test. */
  const branches: Branch[] = [];

  const isSelf = (candidate: t.Node | null | undefined): boolean => {
    const inner = candidate && unwrap(candidate);
    return Boolean(inner && (inner.type === 'ThisExpression' ? ownThis : aliases.has(inner)));
  };
  const add = (name: string | undefined, access: Access, place: t.Node): void => {
    if (name === undefined || name.startsWith('#')) return;
    const start = place.loc?.start;
    const isSilent = !start || ignored.has(start.line) || access === 'probe' || access === 'install';
    const [line, column] = isSilent ? [0, 0] : [start.line, start.column + 1];
    references.push({ name, access, line, column, within: member.within, isInAccessor: member.isAccessor });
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
    add(name, access, node.property);
  };

  const addCall = (call: t.CallExpression): void => {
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
