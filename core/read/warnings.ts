// The warnings about one class, for the plugin and the summaries alike.
import type * as t from '@babel/types';
import type { FileText } from '../references/file-text.ts';
import { isClass, isDecorated } from '../syntax/members.ts';
import { closestSite } from '../syntax/sites.ts';
import type { ClassShape } from './class.ts';
import { findEarlyReads } from './early-reads.ts';
import type { FileClasses } from './file.ts';
import { isIgnoredClass } from './ignore.ts';
import { findUnmatchedIvars } from './unmatched-ivars.ts';
import type { MacroWarning } from './warning.ts';

/** The ancestors of a class, nearest first; undefined unless this file defines them all. */
function ancestorsOf(node: t.Class, file: FileClasses, below: t.Class[] = []): t.Class[] | undefined {
  const parent = file.parentOf(node);
  if (!parent) return below;
  if (parent.kind !== 'class' || isDecorated(parent.node) || below.includes(parent.node)) return undefined;
  return ancestorsOf(parent.node, file, [...below, parent.node]);
}

/** The warnings about a class that no `ivar-ignore` or `@ts-expect-error` comment silences. */
export function listWarnings(shape: ClassShape, file: FileClasses, text: FileText): MacroWarning[] {
  if (shape.declarations.length === 0) return [];
  const site = file.sites.get(shape.node);
  if (closestSite(site, ({ node }) => isClass(node) && isIgnoredClass(node, text.ignoredLines))) return [];
  return [...findUnmatchedIvars(shape), ...findEarlyReads(shape, ancestorsOf(shape.node, file))].filter(
    // Code that another tool has generated has no place, and no author to warn.
    ({ node }) => node.loc && !text.silentLines.has(node.loc.start.line),
  );
}
