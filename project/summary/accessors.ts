// The names that an assignment may run code for, on whatever object. A plain field would hide each.
import type * as t from '@babel/types';
import { isPinned } from '../../core/expand/schedule.ts';
import { isAccessor, isStatic } from '../../core/references/own-code.ts';
import { referentOf } from '../../core/read/referent.ts';
import { keyName, stringValue } from '../../core/syntax/expressions.ts';
import { entriesOf, valueIn } from '../../core/syntax/literals.ts';
import type { Scopes } from '../../core/syntax/scopes.ts';
import { callsOf, type SiteTable } from '../../core/syntax/site-table.ts';
import type { Site } from '../../core/syntax/sites.ts';
import { PrototypeChanges } from './installations.ts';
import type { Prototype } from './prototypes.ts';
import type { Owner } from './summary.ts';

/** A getter, a setter, or a member that a decorator may make one of. */
export const mayRunCode = (member: t.Node): boolean =>
  !isStatic(member) && (isAccessor(member) || isPinned(member));

/** With a `value` it runs no code. If it is read-only too, no working constructor assigns to it. */
const mayBeAccessor = (descriptor: t.Node | undefined): boolean =>
  !entriesOf(descriptor).some((entry) => keyName(entry) === 'value');

/** `Object.defineProperty(object, 'name', descriptor)` and its like. */
function namesDefinedByCalls(table: SiteTable): (string | undefined)[] {
  const argumentsOf = (name: string): t.Node[][] => callsOf(name, table).map(({ node }) => node.arguments);
  return [
    ...argumentsOf('defineProperty').flatMap(([, key, descriptor]) =>
      mayBeAccessor(descriptor) ? [stringValue(key)] : [],
    ),
    ...argumentsOf('defineProperties').flatMap(([, all]) =>
      entriesOf(all)
        .filter((entry) => mayBeAccessor(valueIn(entry)))
        .map(keyName),
    ),
    ...['__defineGetter__', '__defineSetter__'].flatMap(argumentsOf).map(([key]) => stringValue(key)),
  ];
}

/** `name: { set() {} }`, or `{ key: 'name', set() {} }` as compilers write it, from that `get` or `set`. */
function namesDescribedBy({ parent: descriptor }: Site): (string | undefined)[] {
  const holder = descriptor!.parent!.node;
  const key = entriesOf(descriptor!.node).find((entry) => keyName(entry) === 'key');
  return [holder.type === 'ObjectProperty' ? keyName(holder) : undefined, key && stringValue(valueIn(key))];
}

export function listAccessors(table: SiteTable, owners: Owner[]): string[] {
  const names = new Set<string | undefined>(
    owners.flatMap((one) => (one.kind === 'class' ? one.accessors : [])),
  );
  for (const site of table.entries) {
    if (site.parent!.node.type !== 'ObjectExpression') continue;
    const name = keyName(site.node);
    if (mayRunCode(site.node)) names.add(name);
    if (name === 'get' || name === 'set') for (const one of namesDescribedBy(site)) names.add(one);
  }
  for (const name of namesDefinedByCalls(table)) names.add(name);
  return [...names].filter((name) => name !== undefined);
}

/** `Object.defineProperty(type.prototype, name, { set })`, where `type` may be any class and `name` any name. */
export function mayDefineAnyAccessor(scopes: Scopes, prototypes: Prototype[]): boolean {
  const { table } = scopes;
  const ofInstances = [...callsOf('getPrototypeOf', table), ...(table.members.get('__proto__') ?? [])];
  return (
    ofInstances.some((site) => new PrototypeChanges(scopes).read(site).hasUnnamedAccessor) ||
    prototypes.some(
      ({ site, declaration, changes }) =>
        changes.hasUnnamedAccessor && !declaration && referentOf(site, scopes).kind === 'unknown',
    )
  );
}
