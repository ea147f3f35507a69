// A node with the way to it: what Babel calls a path, without the cost of Babel's traversal.
import type * as t from '@babel/types';
import { isWrapper } from './expressions.ts';
import { forEachChild } from './walk.ts';

export interface Site<T extends t.Node = t.Node> {
  node: T;
  parent?: Site;
  key: string;
  index?: number;
  /** Kept by `Scopes`. */
  scope?: Site;
}

export function childSite<T extends t.Node>(parent: Site, node: T, key: string, index?: number): Site<T> {
  return { node, parent, key, index, scope: undefined };
}

/** The sites below `root` that pass `test`, inner ones first. Only nodes that pass `mayHold` are entered. */
export function findSites<T extends t.Node>(
  root: Site,
  test: (node: t.Node) => boolean,
  mayHold: (node: t.Node) => boolean = () => true,
): Site<T>[] {
  const found: Site<T>[] = [];
  let parent = root;
  const visit = (node: t.Node, key: string, index?: number): void => {
    if (!mayHold(node)) return;
    const site = (parent = childSite(parent, node, key, index));
    forEachChild(node, visit);
    parent = site.parent!;
    if (test(node)) found.push(site as Site<T>);
  };
  forEachChild(root.node, visit);
  return found;
}

/** The nearest site, from `site` outwards, that passes `test`. */
export function closestSite(site: Site | undefined, test: (site: Site) => boolean): Site | undefined {
  let current = site;
  while (current && !test(current)) current = current.parent;
  return current;
}

/** `site` with the parentheses and type assertions around it. */
export function withWrappers(site: Site): Site {
  return site.key === 'expression' && isWrapper(site.parent!.node) ? withWrappers(site.parent!) : site;
}

/** Whether the code around `site` assigns to it. */
export function isWritten(inner: Site): boolean {
  const { parent, key } = withWrappers(inner);
  switch (parent?.node.type) {
    case 'AssignmentExpression':
    case 'AssignmentPattern':
    case 'ForInStatement':
    case 'ForOfStatement':
      return key === 'left';
    case 'UpdateExpression':
    case 'ArrayPattern':
    case 'RestElement':
      return true;
    case 'ObjectProperty':
      return key === 'value' && parent.parent!.node.type === 'ObjectPattern';
    default:
      return false;
  }
}

/** `site` with the patterns that it is a part of. */
export function outsidePattern(site: Site): Site {
  const isPart = /Pattern$|^(RestElement|ObjectProperty|TSParameterProperty)$/.test(
    site.parent?.node.type ?? '',
  );
  return isPart ? outsidePattern(site.parent!) : site;
}
