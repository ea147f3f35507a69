// A summary at its path, arranged for lookups.
import { USE_KINDS } from '../../core/references/uses.ts';
import type { ClassOwner, FileSummary, Import, NameRecord, Owner, Use } from '../summary/summary.ts';

export type Located<T extends Owner = Owner> = T & { path: string };
export type LocatedClass = Located<ClassOwner>;

export class IndexedFile {
  readonly owners: Located[];
  /** By their starts. */
  readonly classes = new Map<number, LocatedClass>();
  private records?: Map<string, NameRecord>;

  constructor(
    readonly path: string,
    readonly summary: FileSummary,
  ) {
    this.owners = summary.owners.map((owner) => ({ ...owner, path }));
    for (const owner of this.owners) if (owner.kind === 'class') this.classes.set(owner.start, owner);
  }

  private recordOf(name: string): NameRecord | undefined {
    return (this.records ??= new Map(this.summary.names.map((record) => [record[0], record]))).get(name);
  }

  /** `roles` is a sum of `ROLES`, of which one will do. */
  has(roles: number, name: string): boolean {
    return Boolean((this.recordOf(name)?.[1] ?? 0) & roles);
  }

  usesIn([name, , ...numbers]: NameRecord): Use[] {
    const uses: Use[] = [];
    for (let at = 0; at < numbers.length; at += 4) {
      const [kind, line, column, receiver] = numbers.slice(at, at + 4) as [number, number, number, number];
      uses.push({ name, kind: USE_KINDS[kind]!, line, column, receiver: this.summary.receivers[receiver] });
    }
    return uses;
  }

  usesOf(name: string): Use[] {
    return this.usesIn(this.recordOf(name) ?? [name, 0]);
  }

  ownerAt(start: number): Located {
    return this.classes.get(start) ?? this.owners.find((owner) => owner.start === start)!;
  }

  importOf(specifier: string): Import | undefined {
    return this.summary.imports.find(({ from }) => from === specifier);
  }
}
