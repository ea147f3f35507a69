import type { Binding } from '@babel/traverse';
import type * as t from '@babel/types';
import { type Edit, rangeOf, remove } from '../text/edits.ts';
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

function removeBinding({ path, identifier }: Binding, source: Source): Edit[] {
  const { node, parent } = path;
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
    const entry = node.id.properties.find((other) => (other as t.ObjectProperty).value === identifier)!;
    return without(node.id.start!, node.id.properties, entry);
  }
  return (parent as t.VariableDeclaration).declarations.length === 1 ? removeStatement(parent, source) : [];
}

/** Removes the bindings whose every use is in `calls`, the macro calls that were ejected. */
export function removeImports(bindings: Binding[], calls: Set<t.Node>, source: Source): Edit[] {
  const gone = new Set(calls);
  return bindings.toReversed().flatMap((binding) => {
    const { referencePaths } = binding;
    if (
      referencePaths.length === 0 ||
      !referencePaths.every((reference) => reference.find(({ node }) => gone.has(node)))
    )
      return [];
    const edits = removeBinding(binding, source);
    if (edits.some((edit) => edit.start <= binding.path.node.start! && binding.path.node.end! <= edit.end))
      gone.add(binding.path.node);
    return edits;
  });
}
