// A summary at its path, arranged for lookups.
import { addTo } from '../../core/lists.ts';
import { USE_KINDS } from '../../core/references/uses.ts';
import type { ClassOwner, FileSummary, Import, NameRecord, Owner, Use } from '../summary/summary.ts';

export type Located<T extends Owner = Owner> = T & { path: string };
export type LocatedClass = Located<ClassOwner>;

export class IndexedFile {
  readonly owners: Located[];
  /** By their starts. */
  readonly classes = new Map<number, LocatedClass>();
  private exported?: Map<string, Located[]>;
  private passedOn?: Import[];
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

  usesIn(record: NameRecord): Use[] {
    const uses: Use[] = [];
    const numbers = record as number[];
    for (let at = 2; at < numbers.length; at += 4) {
      const [kind, receiver] = [USE_KINDS[numbers[at]!]!, numbers[at + 3]!];
      const [line, column] = [numbers[at + 1]!, numbers[at + 2]!];
      uses.push({
        name: record[0],
        kind,
        line,
        column,
        receiver: receiver < 0 ? undefined : this.summary.receivers[receiver],
      });
    }
    return uses;
  }

  usesOf(name: string): Use[] {
    return this.usesIn(this.recordOf(name) ?? [name, 0]);
  }

  ownerAt(start: number): Located {
    return this.classes.get(start) ?? this.owners.find((owner) => owner.start === start)!;
  }

  /** The owners at that place among its exports. */
  exportedAt(place: string[]): Located[] {
    if (!this.exported) {
      this.exported = new Map();
      for (const owner of this.owners)
        for (const { path, to } of owner.flows)
          if (path.length === 0 && to.kind === 'export') addTo(this.exported, to.as.join(), owner);
    }
    return [...new Set(this.exported.get(place.join()))];
  }

  /** The imports that it exports again, in whole or in part. */
  get reexports(): Import[] {
    return (this.passedOn ??= this.summary.imports.filter(({ flows }) =>
      flows.some(({ to }) => to.kind === 'export'),
    ));
  }

  importOf(specifier: string): Import | undefined {
    return this.summary.imports.find(({ from }) => from === specifier);
  }
}
