// A summary at its path, arranged for lookups.
import { addTo } from '../../core/lists.ts';
import { USE_KINDS } from '../../core/references/uses.ts';
import type {
  ClassOwner,
  FileSummary,
  Import,
  NameRecord,
  Owner,
  Receiver,
  Use,
} from '../summary/summary.ts';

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

  /** Whether the file has `name` in any of `roles`, which is a bit mask of `ROLES`. */
  has(roles: number, name: string): boolean {
    return Boolean((this.recordOf(name)?.[1] ?? 0) & roles);
  }

  /** The use that begins at `at` among the record's numbers. */
  private useAt(record: NameRecord, at: number): Use {
    const numbers = record as number[];
    const receiver = numbers[at + 3]!;
    return {
      name: record[0],
      kind: USE_KINDS[numbers[at]!]!,
      line: numbers[at + 1]!,
      column: numbers[at + 2]!,
      receiver: receiver < 0 ? undefined : this.summary.receivers[receiver],
    };
  }

  usesOf(name: string): Use[] {
    const record = this.recordOf(name);
    const uses: Use[] = [];
    if (record) for (let at = 2; at < record.length; at += 4) uses.push(this.useAt(record, at));
    return uses;
  }

  /** The uses on the receivers that `isWanted` picks, in one list for each name. */
  usesOn(isWanted: (receiver: Receiver) => boolean): Use[][] {
    const wanted = this.summary.receivers.map(isWanted);
    const lists: Use[][] = [];
    for (const record of wanted.includes(true) ? this.summary.names : []) {
      let uses: Use[] | undefined;
      for (let at = 2; at < record.length; at += 4) {
        const receiver = record[at + 3] as number;
        if (receiver >= 0 && wanted[receiver]) (uses ??= []).push(this.useAt(record, at));
      }
      if (uses) lists.push(uses);
    }
    return lists;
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
