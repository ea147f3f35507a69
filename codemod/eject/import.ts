import type * as t from '@babel/types';
import { boundNames } from '../../core/syntax/names.ts';
import type { Variable } from '../../core/syntax/scopes.ts';
import { closestSite } from '../../core/syntax/sites.ts';
import { covers, type Edit, rangeOf, remove } from '../text/edits.ts';
import { removeFromList } from '../text/list.ts';
import type { Source } from '../text/source.ts';

function removeStatement(statement: t.Node, source: Source): Edit[] {
  if (source.commentsIn(rangeOf(statement)).length > 0) return [];
  const { start } = rangeOf(statement);
  const end = source.endOf(statement);
  const next = source.skipSpace(end);
  const previous = source.skipSpaceBack(start);
  const opensParagraph = previous === 0 || source.hasBlankLine(previous, start);
  const hasComment = source.skipTrailingComments(end) > end;
  return [
    remove(
      opensParagraph || hasComment || !source.hasBlankLine(end, next)
        ? { start, end: next }
        : { start: previous, end },
    ),
  ];
}

function removeVariable({ declaration, name }: Variable, source: Source): Edit[] {
  const { node } = declaration;
  const parent = declaration.parent!.node;
  const without = (open: number, items: t.Node[], item: t.Node): Edit[] => {
    const { edits, comments } = removeFromList(source, open, items, new Set([item]));
    return comments.get(item)!.length > 0 ? [] : edits;
  };
  if (parent.type === 'ImportDeclaration') {
    if (parent.specifiers.length === 1) return removeStatement(parent, source);
    const named = parent.specifiers.filter(({ type }) => type === 'ImportSpecifier');
    return node.type === 'ImportSpecifier' ? without(source.find('{', parent.start!), named, node) : [];
  }
  if (node.type !== 'VariableDeclarator') return removeStatement(node, source);
  if (node.id.type === 'ObjectPattern' && node.id.properties.length > 1) {
    const entry = node.id.properties.find((other) => boundNames(other).includes(name))!;
    return without(node.id.start!, node.id.properties, entry);
  }
  return (parent as t.VariableDeclaration).declarations.length === 1 ? removeStatement(parent, source) : [];
}

/** Removes the variables whose every use is in `calls`, the macro calls that were ejected. */
export function removeImports(variables: Variable[], calls: Set<t.Node>, source: Source): Edit[] {
  const gone = new Set(calls);
  return variables.toReversed().flatMap((variable) => {
    const uses = source.scopes.usesOf(variable);
    if (uses.length === 0 || !uses.every((site) => closestSite(site, ({ node }) => gone.has(node))))
      return [];
    const edits = removeVariable(variable, source);
    const { node } = variable.declaration;
    if (edits.some((edit) => covers(edit, rangeOf(node)))) gone.add(node);
    return edits;
  });
}
