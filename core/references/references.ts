// Lists an owner's `this.name` references.
import type * as t from '@babel/types';
import type { Access, Reference } from '../../runtime/references.ts';
import {
  isCallOf,
  isMember,
  keyName,
  memberName,
  ownMemberName,
  stringValue,
} from '../syntax/expressions.ts';
import { isFunction } from '../syntax/names.ts';
import { childSite, closestSite, type Site } from '../syntax/sites.ts';
import { accessOf } from './access.ts';
import type { FileText } from './file-text.ts';
import { addGuards } from './guards.ts';
import { isSymbolLike, type Leaks, noteLeaks, targetIndexOf } from './leaks.ts';
import { declaresThis, type OwnCode } from './own-code.ts';
import type { Selves } from './selves.ts';
import { kindExpectedAt, kindOfValue } from './values.ts';

export interface ListedReferences extends Leaks {
  /** Each with the expression that makes it. */
  sites: Map<Reference, Site>;
}

const REFLECTIONS: [owner: string, method: string, access: Access][] = [
  ['Object', 'defineProperty', 'install'],
  ['Reflect', 'defineProperty', 'install'],
  ['Reflect', 'set', 'install'],
  ['Object', 'hasOwn', 'probe'],
  ['Reflect', 'has', 'probe'],
];

function nameOfValue(value: t.Node): string | undefined {
  if (value.type === 'LogicalExpression') return nameOfValue(value.left);
  return value.type === 'Identifier' ? value.name : isMember(value) ? memberName(value) : undefined;
}

/** The `name` of `this.name = () => …`, for a `site` in that arrow. */
function assignedAround(site: Site): string | undefined {
  const arrow = closestSite(site, ({ node }) => isFunction(node));
  const outer = arrow?.key === 'right' ? arrow.parent!.node : undefined;
  return outer?.type === 'AssignmentExpression' ? ownMemberName(outer.left) : undefined;
}

export function listReferences(
  code: OwnCode[],
  selves: Map<t.Node, Selves>,
  { silentLines, typedLines, thisLines }: FileText,
): ListedReferences {
  const sites = new Map<Reference, Site>();
  const leaks: Leaks = { hasComputedWrites: false, borrows: false, isHanded: false };
  let member: OwnCode;
  let isLoose: boolean;

  /** Only a reference that has a `place` can be reported. */
  const add = (
    name: string | undefined,
    access: Access,
    site: Site,
    place?: t.Node,
  ): Reference | undefined => {
    if (name === undefined || name.startsWith('#')) return undefined;
    const start = place?.loc?.start;
    const [line, column] = !start || silentLines.has(start.line) ? [0, 0] : [start.line, start.column + 1];
    const reference: Reference = {
      name,
      access,
      line,
      column,
      within: (access !== 'write' && assignedAround(site)) || member.within,
    };
    if (isLoose) reference.isLoose = true;
    sites.set(reference, site);
    return reference;
  };

  const addPattern = (pattern: t.Node, parent: Site): void => {
    for (const entry of pattern.type === 'ObjectPattern' ? pattern.properties : []) {
      if (entry.type === 'RestElement') continue;
      const access = entry.value.type === 'AssignmentPattern' ? 'test' : 'read';
      add(keyName(entry), access, childSite(parent, entry, 'properties'), entry.key);
    }
  };

  const addMember = (site: Site<t.MemberExpression>): void => {
    const { node } = site;
    const outer = site.parent!.node;
    const name = memberName(node);
    // A bare `this.name;` under a JSDoc type is how JavaScript declares a property to a type checker.
    if (outer.type === 'ExpressionStatement' && typedLines.has(node.loc?.start.line ?? 0))
      return void add(name, 'install', site);
    if (name === 'hasOwnProperty' && outer.type === 'CallExpression' && site.key === 'callee')
      add(stringValue(outer.arguments[0]), 'probe', site);
    const access = accessOf(site);
    if (name === undefined && (access === 'write' || access === 'fill'))
      leaks.hasComputedWrites ||= !isSymbolLike(node.property);
    const reference = add(name, access, site, node.property);
    if (!reference) return;
    const value = access === 'write' && outer.type === 'AssignmentExpression' ? outer.right : undefined;
    reference.holds = value ? kindOfValue(value) : kindExpectedAt(site);
    if (value) reference.valueName = nameOfValue(value);
  };

  /** A call such as `Object.assign(this, { x })` or `Reflect.has(this, 'x')`, whose target is the instance. */
  const addCall = (site: Site<t.CallExpression>): void => {
    const { node: call } = site;
    const { callee } = call;
    const key = stringValue(call.arguments[1]);
    noteLeaks(call, leaks);
    if (isMember(callee) && isMember(callee.object) && memberName(callee.object) === 'hasOwnProperty')
      add(key, 'probe', site);
    for (const [owner, method, access] of REFLECTIONS)
      if (isCallOf(call, owner, method)) add(key, access, site);
    if (!isCallOf(call, 'Object', 'assign') && !isCallOf(call, 'Object', 'defineProperties')) return;
    for (const argument of call.arguments) {
      for (const entry of argument.type === 'ObjectExpression' ? argument.properties : []) {
        if (entry.type !== 'SpreadElement') add(keyName(entry), 'install', site);
      }
    }
  };

  const addUseOfSelf = ({ parent, key, index }: Site): unknown => {
    const site = parent!;
    const { node } = site;
    switch (node.type) {
      case 'MemberExpression':
      case 'OptionalMemberExpression':
        return key === 'object' && addMember(site as Site<t.MemberExpression>);
      case 'JSXMemberExpression':
        return !isInClosingTag(site) && add(node.property.name, 'read', site, node.property);
      case 'VariableDeclarator':
        return addPattern(node.id, site);
      case 'AssignmentExpression':
      case 'AssignmentPattern':
        return key === 'right' && addPattern(node.left, site);
      case 'BinaryExpression':
        return node.operator === 'in' && add(stringValue(node.left), 'probe', site);
      case 'CallExpression':
        return index === targetIndexOf(node) && addCall(site as Site<t.CallExpression>);
    }
  };

  for (member of code) {
    isLoose = Boolean(member.isLoose) || declaresThis(member.holder, thisLines);
    selves.get(member.holder)?.sites.forEach(addUseOfSelf);
  }
  addGuards(sites);
  return { sites, ...leaks };
}

function isInClosingTag({ parent }: Site): boolean {
  return parent!.node.type === 'JSXMemberExpression'
    ? isInClosingTag(parent!)
    : parent!.node.type === 'JSXClosingElement';
}
