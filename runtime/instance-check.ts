// Compares the references of an instance's classes with its keys.
import { MARK, unknownSignature } from './arguments.ts';
import { activePart, type Chain, type Class, classNameOf, type Watched, watchers } from './chain.ts';
import type { Finding } from './finding.ts';
import { hierarchyOf } from './hierarchy.ts';
import { descriptorOf, ownValue, prototypesOf, textOf } from './lineage.ts';
import { unpackReference } from './references.ts';
import { findUnknown } from './rules.ts';

/** For a longer array or Buffer, listing every index would cost more than constructing it did. */
const MOST_ELEMENTS = 1000;

function keysOf(instance: object, chain: Chain): string[] {
  const isList = ArrayBuffer.isView(instance) || Array.isArray(instance) || instance instanceof String;
  if (isList && Object.getOwnPropertyDescriptor(instance, MOST_ELEMENTS)) {
    const names = chain.flatMap(({ source }) => [...(source.declarations ?? []), ...source.references]);
    return [...new Set(names.map(([name]) => name))].filter((name) =>
      Object.getOwnPropertyDescriptor(instance, name),
    );
  }
  return Object.getOwnPropertyNames(instance).filter((key) => !/^\d+$/.test(key));
}

export function findUnknownIvars(instance: object, chain: Chain, checked: Chain, strict: boolean): Finding[] {
  const subjects = checked.map(({ source: { file, references, privateNames = [] } }) => ({
    file,
    references: references.map(unpackReference),
    privateNames,
  }));
  return findUnknown(hierarchyOf(instance, chain, keysOf(instance, chain)), subjects, strict);
}

function findUnknownSignature({ source, type }: Watched, className: string): Finding[] {
  const ancestors = source.extendsSignature ? (prototypesOf(type!) as Class[]) : [];
  const marked = ancestors.findIndex((ancestor) => Object.getOwnPropertyDescriptor(ancestor, MARK));
  const between = ancestors.slice(0, Math.max(marked, 0)).find((ancestor) => {
    const watcher = watchers.get(ancestor.prototype);
    return watcher
      ? watcher.source.plainConstructor
      : /\bconstructor\s*\((?!\s*\.\.\.)/.test(textOf(ancestor));
  });
  return between ? [unknownSignature(source, className, String(ownValue(between, 'name')))] : [];
}

function findHiddenAccessors({ source }: Watched, instance: object, className: string): Finding[] {
  const { file, defined = [], declarations = [] } = source;
  return declarations
    .filter(([name]) => defined.includes(name) && descriptorOf(Object.getPrototypeOf(instance), name)?.set)
    .map(([name, , line, column]) => {
      const message =
        `this.${name} hides an inherited accessor, whose setter never runs: a plain field follows this ivar, so ` +
        'it is defined. Move the plain fields above it, or write them as ivar({ value }).';
      return { code: 'hidden-accessor', name, className, file, line, column, message };
    });
}

/** The check of a class's first instance. With `isEarly`, some plain fields are not initialised yet. */
export function checkFirstInstance(instance: object, chain: Chain, isEarly: boolean): void {
  const outermost = chain[0]!;
  const className = classNameOf(chain);
  const active = activePart(chain);
  const asking = active.findIndex(({ source }) => source.callsCheck);
  const strict = Boolean(outermost.source.strict || chain.some(({ strictness }) => strictness));
  outermost.findings = [
    ...findUnknownIvars(instance, chain, asking < 0 ? active : active.slice(0, asking), strict),
    ...active.flatMap((watcher) => findUnknownSignature(watcher, className)),
    ...active.flatMap((watcher) => findHiddenAccessors(watcher, instance, className)),
  ];
  const fields = isEarly ? (outermost.source.declarations ?? []).filter(([, kind]) => kind === 'field') : [];
  outermost.captured = [...new Set([...keysOf(instance, chain), ...fields.map(([name]) => name)])];
}
