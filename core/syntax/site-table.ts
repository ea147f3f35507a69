// One walk over a whole file, which files its sites by kind. Readers then climb from a site, and need no walk of their own.
import type * as t from '@babel/types';
import { addTo } from '../lists.ts';
import { isLabelOrKey } from './names.ts';
import { childSite, type Site } from './sites.ts';
import { forEachChild } from './walk.ts';

/** What has a key: a part of an object literal, a pattern, a class or an interface. */
export type Entry = Extract<t.Node, { key: t.Node }>;

interface Kinds {
  calls: t.CallExpression;
  classes: t.Class;
  entries: Entry;
  exports: t.ExportNamedDeclaration;
  functions: t.FunctionDeclaration;
  interfaces: t.TSInterfaceDeclaration;
  members: t.MemberExpression | t.OptionalMemberExpression | t.JSXMemberExpression;
  /** `new.target` and `import.meta` */
  metas: t.MetaProperty;
  selves: t.ThisExpression | t.JSXIdentifier;
  texts: t.StringLiteral | t.TemplateLiteral;
}

export type SiteKind = keyof Kinds;

/** Each list has inner sites first, and else the order of the source. */
export type SiteTable = { [Kind in SiteKind]: Site<Kinds[Kind]>[] } & {
  /** The identifiers that are no key or label, by name. */
  names: Map<string, Site[]>;
};

const TYPES: Record<SiteKind, string> = {
  calls: 'CallExpression',
  classes: 'ClassDeclaration ClassExpression',
  entries: `ObjectProperty ObjectMethod ClassMethod ClassProperty ClassAccessorProperty TSDeclareMethod
    TSPropertySignature TSMethodSignature ObjectTypeProperty`,
  exports: 'ExportNamedDeclaration',
  functions: 'FunctionDeclaration',
  interfaces: 'TSInterfaceDeclaration',
  members: 'MemberExpression OptionalMemberExpression JSXMemberExpression',
  metas: 'MetaProperty',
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
  // A stack of its own, since a long chain of calls is deeper than the engine's.
  const waiting = [root];
  let site: Site | undefined;
  const wait = (node: t.Node, key: string, index?: number): void => {
    if (node.type !== 'Identifier' || !isLabelOrKey(site!.node, key))
      waiting.push(childSite(site!, node, key, index));
  };
  while ((site = waiting.pop())) {
    const { node } = site;
    if (node.type === 'Identifier' || node.type === 'JSXIdentifier') {
      if (node.name === 'this' && site.key === 'object') lists.selves!.push(site);
      else addTo(names, node.name, site);
    } else {
      const kind = KIND_OF.get(node.type);
      if (kind) lists[kind]!.push(site);
    }
    forEachChild(node, wait);
  }
  for (const list of [...Object.values(lists), ...names.values()]) list.reverse();
  return { ...lists, names } as SiteTable;
}
