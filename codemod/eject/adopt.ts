// Plain fields among the ivars go into the constructor with them, where that is the same.
import type * as t from '@babel/types';
import { isPinned } from '../../core/expand/schedule.ts';
import { groupBy } from '../../core/lists.ts';
import type { ClassShape } from '../../core/read/class.ts';
import { type Declaration, isSet } from '../../core/read/declaration.ts';
import * as b from '../../core/syntax/build.ts';
import { keyName, takesName, usesThis } from '../../core/syntax/expressions.ts';
import { slotsOf } from '../text/block.ts';
import type { Source } from '../text/source.ts';

/** `shape` as if those fields were written `ivar({ value })`; nothing if it has none. */
export function adoptPlainFields(shape: ClassShape, source: Source): ClassShape | undefined {
  const byMember = groupBy(shape.declarations, ({ member }): t.Node => member);
  const slots = slotsOf(source, shape.node.body);
  const isAdoptable = (node: t.Node): node is t.ClassProperty =>
    node.type === 'ClassProperty' &&
    !byMember.has(node) &&
    Boolean(
      node.value &&
      !node.static &&
      !node.computed &&
      !node.typeAnnotation &&
      !isPinned(node) &&
      !takesName(node.value),
    );
  // Those above the first ivar count as far as no blank line sets them apart.
  let first = slots.findIndex(({ node }) => byMember.get(node)?.some(isSet));
  if (first < 0 || source.typescript) return undefined;
  while (
    first > 0 &&
    isAdoptable(slots[first - 1]!.node) &&
    !source.hasBlankLine(slots[first]!.previousEnd, slots[first]!.start)
  )
    first--;

  const declarations = slots.flatMap(({ node }, at): Declaration[] => {
    if (at < first || !isAdoptable(node)) return byMember.get(node) ?? [];
    const name = keyName(node)!;
    const initial = {
      kind: 'value' as const,
      entry: b.property('value', node.value!),
      usesThis: usesThis(node.value!),
    };
    const flags = { reader: false, writer: false, managed: false };
    return [
      {
        name,
        from: name,
        init: undefined,
        initial,
        model: new Map(),
        member: node,
        place: node.key,
        ...flags,
      },
    ];
  });
  return declarations.length > shape.declarations.length ? { ...shape, declarations } : undefined;
}
