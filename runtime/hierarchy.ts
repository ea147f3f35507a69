// What the rules need to know of a class, from its first instance.
import { type Chain, classNameOf, state, type Watched, watchers } from './chain.ts';
import { descriptorOf, namesSetUnseen, ownValue, prototypesOf, textOf } from './lineage.ts';
import { isSetting, unpackReference } from './references.ts';
import type { Hierarchy } from './rules.ts';
import { parseSource, type ValueKind } from './source.ts';

/** Node writes these in JavaScript. Like the engine's own classes, they give an instance no key later. */
const NODE_CLASSES = /^(Event(Emitter|Target)?|Stream|Readable|Writable|Duplex|Transform|PassThrough)$/;

function isForeign(prototype: object): boolean {
  const type = ownValue(prototype, 'constructor');
  const watcher = watchers.get(prototype);
  if (watcher) return Boolean(watcher.source.mock);
  return (
    !textOf(type).includes('[native code]') && !NODE_CLASSES.test(String(type && ownValue(type, 'name')))
  );
}

/** Whether any file that has been loaded has `anything.name =`. */
function isAssignedSomewhere(name: string): boolean {
  for (const json of state.unread)
    for (const other of parseSource(json).assigned ?? []) state.assigned.add(other);
  state.unread.clear();
  return state.assigned.has(name);
}

/** `Shape` may read `this.radius`, which only `Circle` sets. That is no typo when the instance is a `Square`. */
function isInSubclass(name: string, { below }: Watched): boolean {
  return [...below].some(([json, members]) => {
    if (members.includes(name) || !json.includes(JSON.stringify(name))) return members.includes(name);
    const { declarations = [], references } = parseSource(json);
    return (
      declarations.some(([other]) => other === name) ||
      references.map(unpackReference).some((one) => one.name === name && isSetting(one))
    );
  });
}

function kindOfValue(value: unknown): ValueKind | undefined {
  const type = typeof value;
  return value === null || type === 'undefined' || type === 'symbol' || type === 'bigint' ? undefined : type;
}

export function hierarchyOf(instance: object, chain: Chain, keys: string[]): Hierarchy {
  const prototypes = prototypesOf(instance);
  const sources = chain.map(({ source }) => source);
  const hasComputedWrites = sources.some(({ computedWrites }) => computedWrites);
  const hasForeignAncestor = (): boolean => prototypes.slice(1).some(isForeign);
  let unseen: string[] | undefined;
  return {
    className: classNameOf(chain),
    references: sources.flatMap(({ references }) => references.map(unpackReference)),
    members: new Set(prototypes.flatMap((prototype) => Object.getOwnPropertyNames(prototype))),
    declared: new Set(
      chain.flatMap(({ source, strictness, added }) => [
        ...(source.declarations ?? []).map(([name]) => name),
        ...(strictness?.add ?? []),
        ...added,
      ]),
    ),
    keys: new Set(keys),
    hasComputedWrites,
    kindOf: (name) => kindOfValue(descriptorOf(instance, name)?.value),
    isNeverProvided: () => false,
    isForeign: hasForeignAncestor,
    isClosed: () => !hasForeignAncestor() && !hasComputedWrites && !sources.some(({ handed }) => handed),
    isAccountedFor: (name) =>
      sources.some(({ accounted }) => accounted?.includes(name)) ||
      isAssignedSomewhere(name) ||
      chain.some(
        (watcher) =>
          watcher.source.references.some(([other]) => other === name) && isInSubclass(name, watcher),
      ) ||
      (unseen ??= prototypes.flatMap((prototype) =>
        namesSetUnseen(prototype, watchers.has(prototype)),
      )).includes(name),
    isReadElsewhere: () => undefined,
  };
}
