// A summary at its path, arranged for lookups.
import { addTo } from '../../core/lists.ts';
import { isSetting } from '../../runtime/references.ts';
import type { ClassOwner, FileSummary, Import, Owner } from '../summary/summary.ts';

export type Located<T extends Owner = Owner> = T & { path: string };
export type LocatedClass = Located<ClassOwner>;

/**
 * What a file can do with a name. It `assigns` it as `anything.name =`, `defines` it as a key, a member or
 * `this.name =`, `reads` it from any object, or `quotes` it in a string that could be a key.
 */
export type Role = 'assigns' | 'defines' | 'reads' | 'quotes';

function namesByRole(summary: FileSummary): Record<Role, Set<string>> {
  const { owners, uses, receivers, strings, failure } = summary;
  // A file of that size is most likely a bundle of the project, with every typo of it among its words.
  const words = failure?.code === 'too-large' ? [] : summary.words;
  const [assigns, defines, reads] = [new Set(words), new Set(words), new Set(words)];
  for (const [name, kind, , , receiver] of uses) {
    const isOnThis = receiver !== undefined && receivers[receiver]!.kind === 'this';
    if (kind === 'write') (isOnThis ? defines : assigns).add(name);
    else (kind === 'key' ? defines : reads).add(name);
  }
  for (const { methods, fields, references } of owners) {
    for (const name of [...methods, ...fields]) defines.add(name);
    for (const reference of references) {
      if (isSetting(reference)) defines.add(reference.name);
      if (reference.access !== 'write') reads.add(reference.name);
    }
  }
  return { assigns, defines, reads, quotes: new Set(strings) };
}

export class IndexedFile {
  readonly owners: Located[];
  /** By their starts. */
  readonly classes = new Map<number, LocatedClass>();
  /** By the start of the class that they add to. */
  private readonly extensions = new Map<number, Located[]>();
  private names?: Record<Role, Set<string>>;

  constructor(
    readonly path: string,
    readonly summary: FileSummary,
  ) {
    this.owners = summary.owners.map((owner) => ({ ...owner, path }));
    for (const owner of this.owners) {
      if (owner.kind === 'class') this.classes.set(owner.start, owner);
      if (owner.kind === 'extension' && owner.parent?.kind === 'class')
        addTo(this.extensions, owner.parent.start, owner);
    }
  }

  has(role: Role, name: string): boolean {
    return (this.names ??= namesByRole(this.summary))[role].has(name);
  }

  importOf(specifier: string): Import | undefined {
    return this.summary.imports.find(({ from }) => from === specifier);
  }

  /** A class of this file, and what the file adds to its prototype. */
  withExtensions(owner: LocatedClass): Located[] {
    return [owner, ...(this.extensions.get(owner.start) ?? [])];
  }
}
