// The uses of a file, each with the object that it is made on where the file shows that.
import type * as t from '@babel/types';
import type { Selves } from '../../core/references/selves.ts';
import { forEachUse } from '../../core/references/uses.ts';
import { isMember, memberName, unwrap } from '../../core/syntax/expressions.ts';
import type { SiteTable } from '../../core/syntax/site-table.ts';
import type { Site } from '../../core/syntax/sites.ts';
import type { FileSummary, Link, Receiver, Use } from './summary.ts';
import type { Types } from './types.ts';

/** The `a` of `a.name` or of `const { name } = a`. */
function objectOf({ node, parent }: Site): t.Node | undefined {
  if ('object' in node) return node.object;
  return (parent!.key === 'id' && (parent!.parent!.node as t.VariableDeclarator).init) || undefined;
}

/** `ownerOf` has the start of the owner that each method, field or function belongs to. */
export function listUses(
  table: SiteTable,
  selves: Map<t.Node, Selves>,
  ownerOf: Map<t.Node, number>,
  types: Types,
): Pick<FileSummary, 'uses' | 'receivers'> {
  const ownerOfSelf = new Map<t.Node, number | undefined>();
  for (const [holder, { sites }] of selves)
    for (const { node } of sites) ownerOfSelf.set(node, ownerOf.get(holder));
  const receivers: Receiver[] = [];
  const places = new Map<string | Link, number>();
  const placeOf = (key: string | Link, receiver: Receiver): number => {
    if (!places.has(key)) places.set(key, receivers.push(receiver) - 1);
    return places.get(key)!;
  };
  const receiverOf = (object: t.Node, site: Site): number | undefined => {
    if (ownerOfSelf.has(object)) return placeOf('this', { kind: 'this' });
    const node = unwrap(object);
    if (isMember(node)) {
      const [owner, name] = [ownerOfSelf.get(node.object), memberName(node)];
      if (owner === undefined || name === undefined) return undefined;
      return placeOf(`${owner}.${name}`, { kind: 'member', owner, name });
    }
    const type = types.of(node, site);
    return type && placeOf(type, { kind: 'instance', of: type });
  };

  const uses: Use[] = [];
  forEachUse(table, (name, kind, place, site) => {
    const object = objectOf(site);
    if (object && ownerOfSelf.get(object) !== undefined) return;
    const { line, column } = place.loc!.start;
    const receiver = object && receiverOf(object, site);
    uses.push(
      receiver === undefined ? [name, kind, line, column + 1] : [name, kind, line, column + 1, receiver],
    );
  });
  return { uses, receivers };
}
