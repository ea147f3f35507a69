// Lists a file's sites by kind, in one walk. Other code takes the sites that it wants from here and follows `parent`,
// so it needs no walk of its own.
import type * as t from '@babel/types';
import { addTo } from '../lists.ts';
import { memberName } from './expressions.ts';
import { isLabelOrKey } from './names.ts';
import { childSite, type Site } from './sites.ts';
import { forEachChild } from './walk.ts';

/** What has a key: a part of an object literal, a pattern, a class or an interface. */
export type Entry = Extract<t.Node, { key: t.Node }>;

type Member = t.MemberExpression | t.OptionalMemberExpression | t.JSXMemberExpression;

interface Kinds {
  annotations: t.TSTypeAnnotation;
  classes: t.Class;
  entries: Entry;
  enumMembers: t.TSEnumMember;
  exports: t.ExportNamedDeclaration;
  functions: t.FunctionDeclaration | t.FunctionExpression;
  instances: t.NewExpression;
  interfaces: t.TSInterfaceDeclaration;
  lists: t.ArrayExpression;
  /** `new.target` and `import.meta` */
  metas: t.MetaProperty;
  objects: t.ObjectExpression;
  regExps: t.RegExpLiteral;
  selves: t.ThisExpression | t.JSXIdentifier;
  texts: t.StringLiteral | t.TemplateLiteral;
}

export type SiteKind = keyof Kinds;

/** Each list has inner sites first, and else the order of the source. */
export type SiteTable = { [Kind in SiteKind]: Site<Kinds[Kind]>[] } & {
  /** The identifiers that are no key or label, by name. */
  names: Map<string, Site[]>;
  /** Each `object.name`, by name. */
  members: Map<string, Site<Member>[]>;
};

const TYPES: Record<SiteKind, string> = {
  annotations: 'TSTypeAnnotation',
  classes: 'ClassDeclaration ClassExpression',
  entries: `ObjectProperty ObjectMethod ClassMethod ClassProperty ClassAccessorProperty TSDeclareMethod
    TSPropertySignature TSMethodSignature ObjectTypeProperty`,
  enumMembers: 'TSEnumMember',
  exports: 'ExportNamedDeclaration',
  functions: 'FunctionDeclaration FunctionExpression',
  instances: 'NewExpression',
  interfaces: 'TSInterfaceDeclaration',
  lists: 'ArrayExpression',
  metas: 'MetaProperty',
  objects: 'ObjectExpression',
  regExps: 'RegExpLiteral',
  selves: 'ThisExpression',
  texts: 'StringLiteral TemplateLiteral',
};

const KIND_OF = new Map(
  Object.entries(TYPES).flatMap(([kind, types]) =>
    types.split(/\s+/).map((type) => [type, kind as SiteKind]),
  ),
);

export function listSites(root: Site): SiteTable {
  const lists = Object.fromEntries(Object.keys(TYPES).map((kind) => [kind, [] as Site[]]));
  const names = new Map<string, Site[]>();
  const members = new Map<string, Site[]>();
  // No recursion: a long enough `a.b().c().d()…` would overflow the call stack.
  const waiting = [root];
  let site: Site | undefined;
  const wait = (node: t.Node, key: string, index?: number): void => {
    if (node.type !== 'Identifier' || !isLabelOrKey(site!.node, key))
      waiting.push(childSite(site!, node, key, index));
  };
  while ((site = waiting.pop())) {
    const { node } = site;
    switch (node.type) {
      case 'Identifier':
      case 'JSXIdentifier':
        if (node.name === 'this' && site.key === 'object') lists.selves!.push(site);
        else addTo(names, node.name, site);
        break;
      case 'MemberExpression':
      case 'OptionalMemberExpression':
      case 'JSXMemberExpression': {
        const name = node.type === 'JSXMemberExpression' ? node.property.name : memberName(node);
        if (name !== undefined) addTo(members, name, site);
        break;
      }
      default: {
        const kind = KIND_OF.get(node.type);
        if (kind) lists[kind]!.push(site);
      }
    }
    forEachChild(node, wait);
  }
  for (const list of [...Object.values(lists), ...names.values(), ...members.values()]) list.reverse();
  return { ...lists, names, members } as SiteTable;
}

/** Each `name(…)` and `object.name(…)`. */
export function callsOf(name: string, { names, members }: SiteTable): Site<t.CallExpression>[] {
  return [...(names.get(name) ?? []), ...(members.get(name) ?? [])]
    .filter(({ key, parent }) => key === 'callee' && parent!.node.type === 'CallExpression')
    .map(({ parent }) => parent as Site<t.CallExpression>);
}
