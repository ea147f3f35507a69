// The names that may be accessors, on whatever object. `this.size = 1` runs an inherited `set size(x)`, and the
// field `size = 1` does not, so a rewrite has to know them.
import type * as t from '@babel/types';
import { isPinned } from '../../core/expand/schedule.ts';
import { isStatic } from '../../core/references/own-code.ts';
import { referentOf } from '../../core/read/referent.ts';
import { holderOf } from '../../core/references/selves.ts';
import { isIdentifier, keyName, ownMemberName, stringValue } from '../../core/syntax/expressions.ts';
import { entriesOf, valueIn } from '../../core/syntax/literals.ts';
import type { Scopes } from '../../core/syntax/scopes.ts';
import { callsOf, type SiteTable } from '../../core/syntax/site-table.ts';
import type { Site } from '../../core/syntax/sites.ts';
import { mayBeAccessor, PrototypeChanges } from './installations.ts';
import type { Prototype } from './prototypes.ts';
import type { Owner } from './summary.ts';

const isAccessor = (member: t.Node): boolean =>
  'kind' in member && (member.kind === 'get' || member.kind === 'set');

/** A getter, a setter, or a member that a decorator may make one of. */
export const mayRunCode = (member: t.Node): boolean =>
  !isStatic(member) && (isAccessor(member) || isPinned(member));

/** The names that `Object.defineProperty` and its like may make accessors of. Each that is computed is `undefined`. */
function namesDefinedByCalls({ names, members }: SiteTable): (string | undefined)[] {
  const read = (
    method: string,
    namesIn: (...args: t.Node[]) => (string | undefined)[],
  ): (string | undefined)[] =>
    [...(names.get(method) ?? []), ...(members.get(method) ?? [])].flatMap(({ key, parent }) =>
      key === 'callee' ? namesIn(...(parent!.node as t.CallExpression).arguments) : [undefined],
    );
  const describedBy = (all?: t.Node): (string | undefined)[] =>
    all?.type === 'ObjectExpression'
      ? entriesOf(all)
          .filter((entry) => mayBeAccessor(valueIn(entry)))
          .map(keyName)
      : [undefined];
  return [
    ...read('defineProperty', (_, key, descriptor) => (mayBeAccessor(descriptor) ? [stringValue(key)] : [])),
    ...read('defineProperties', (_, all) => describedBy(all)),
    ...['__defineGetter__', '__defineSetter__'].flatMap((method) =>
      read(method, (key) => [stringValue(key)]),
    ),
  ];
}

/**
 * The name that a descriptor is for, given its `get` or `set`: `name: { set() {} }`, or
 * `{ key: 'name', set() {} }` as compilers write it.
 */
function namesDescribedBy({ parent: descriptor }: Site): (string | undefined)[] {
  const holder = descriptor!.parent!.node;
  const key = entriesOf(descriptor!.node).find((entry) => keyName(entry) === 'key');
  return [holder.type === 'ObjectProperty' ? keyName(holder) : undefined, key && stringValue(valueIn(key))];
}

/** The accessors that descriptors make, on whatever object. */
export function listDescribed(table: SiteTable): string[] {
  const parts = table.entries.filter(
    ({ node, parent }) => parent!.node.type === 'ObjectExpression' && /^[gs]et$/.test(keyName(node) ?? ''),
  );
  return [...namesDefinedByCalls(table), ...parts.flatMap(namesDescribedBy)].filter(
    (name) => name !== undefined,
  );
}

export function listAccessors(
  table: SiteTable,
  owners: Owner[],
  strings: string[],
  described: string[],
): string[] {
  const classes = owners.filter((owner) => owner.kind === 'class');
  const defined = namesDefinedByCalls(table);
  const inLiterals = table.entries.filter(({ parent }) => parent!.node.type === 'ObjectExpression');
  const names = new Set<string | undefined>([...classes.flatMap(({ accessors }) => accessors), ...described]);
  for (const { node } of inLiterals) if (mayRunCode(node)) names.add(keyName(node));
  // A subclass with `set [key](value)` could define any name. Its file most likely spells the key, so every
  // string and literal key of the file counts as an accessor.
  if (classes.some((one) => one.parent && (one.hasUnnamedAccessor || defined.includes(undefined))))
    for (const name of [...strings, ...inLiterals.map(({ node }) => keyName(node))]) names.add(name);
  return [...names].filter((name) => name !== undefined);
}

/** In a class, `this` and `this.constructor` are followed as that class. */
const isOwnClass = (site: Site): boolean =>
  (site.node.type === 'ThisExpression' || ownMemberName(site.node) === 'constructor') &&
  holderOf(site).parent?.node.type === 'ClassBody';

/** `Object.defineProperty(type.prototype, name, { set })`, where `type` may be any class and `name` any name. */
export function mayDefineAnyAccessor(scopes: Scopes, prototypes: Prototype[]): boolean {
  const { table } = scopes;
  const ofInstances = [...callsOf('getPrototypeOf', table), ...(table.members.get('__proto__') ?? [])];
  const mayBeAnyClass = (site: Site): boolean =>
    isIdentifier(site.node, 'Object') || (referentOf(site, scopes).kind === 'unknown' && !isOwnClass(site));
  return (
    ofInstances.some((site) => new PrototypeChanges(scopes).read(site).hasUnnamedAccessor) ||
    prototypes.some(
      ({ site, declaration, changes }) => changes.hasUnnamedAccessor && !declaration && mayBeAnyClass(site),
    )
  );
}
