// One record for each property name of a file: what the file does with it, and where.
import { isKey, USE_KINDS } from '../../core/references/uses.ts';
import { isSetting } from '../../runtime/references.ts';
import { type NameRecord, type Owner, type Role, ROLES, type Use } from './summary.ts';

export class NameTable {
  private readonly records = new Map<string, NameRecord>();

  add(role: Role, name: string): NameRecord {
    let record = this.records.get(name);
    if (!record) this.records.set(name, (record = [name, 0]));
    record[1] |= ROLES[role];
    return record;
  }

  addAll(role: Role, names: Iterable<string>): void {
    for (const name of names) this.add(role, name);
  }

  /** `receiver` is a place in the summary's `receivers`, or -1. */
  addUse({ name, kind, line, column }: Omit<Use, 'receiver'>, receiver: number): void {
    if (kind === 'lend') this.add('lends', name);
    const role = kind === 'write' ? 'assigns' : isKey(kind) ? 'defines' : 'reads';
    this.add(role, name).push(USE_KINDS.indexOf(kind), line, column, receiver);
  }

  addOwner({ kind, methods, fields, references, addresses, parent, name }: Owner): void {
    this.addAll('defines', [...methods, ...fields]);
    for (const reference of references) {
      if (isSetting(reference)) this.add('defines', reference.name);
      if (reference.access !== 'write') this.add('reads', reference.name);
    }
    for (const { path } of addresses) this.add('names', path.at(-1)!);
    if (parent && (kind === 'extension' || kind === 'static')) this.add('extends', name.split('.').at(-1)!);
  }

  list(): NameRecord[] {
    return [...this.records.values()];
  }
}
