// Which owners make up an object, with its ancestors, mixins and extensions? Each answer is worked out once.
import { addTo } from '../../core/lists.ts';
import { type Receiver, ROLES, type Type } from '../summary/summary.ts';
import type { IndexedFile, Located } from './indexed-file.ts';
import { addsToAnother, isVue, Lineage, type LineageContext } from './lineage.ts';
import { type Linked, Linker } from './linker.ts';
import type { ProjectIndex } from './project-index.ts';
import type { Vocabulary } from './vocabulary.ts';

function cached<Key, Value>(values: Map<Key, Value>, key: Key, make: () => Value): Value {
  if (!values.has(key)) values.set(key, make());
  return values.get(key)!;
}

export class Lineages {
  readonly linker: Linker;
  private readonly near: LineageContext;
  private readonly wide: LineageContext;
  private readonly additions = new Map<IndexedFile, Map<Located, Located[]>>();
  private readonly ofOwners = new Map<Located, Lineage>();
  private readonly ofReceivers = new Map<Receiver, Lineage | undefined>();
  private readonly types = new Map<Receiver, [Type, string] | undefined>();
  private readonly ofInstances = new Map<Located, Lineage>();
  private readonly ofValues = new Map<Located, Lineage>();
  private readonly widened = new Map<Lineage, Lineage>();

  constructor(
    private readonly index: ProjectIndex,
    vocabulary: Vocabulary,
  ) {
    const linker = (this.linker = new Linker(index, vocabulary));
    const addedIn = (file: IndexedFile, owner: Located): Located[] => this.additionsIn(file).get(owner) ?? [];
    const filesAddingTo = ({ addresses, path }: Located): Set<IndexedFile> =>
      new Set([
        index.fileAt(path),
        ...addresses.flatMap((one) => vocabulary.filesWith(ROLES.extends, one.path.at(-1)!)),
      ]);
    this.near = { linker, additionsTo: (owner) => addedIn(index.fileAt(owner.path), owner) };
    this.wide = {
      linker,
      additionsTo: (owner) => [...filesAddingTo(owner)].flatMap((file) => addedIn(file, owner)),
    };
  }

  private additionsIn(file: IndexedFile): Map<Located, Located[]> {
    return cached(this.additions, file, () => {
      const byTarget = new Map<Located, Located[]>();
      for (const addition of file.owners.filter(addsToAnother))
        for (const target of this.linker.ownersAt(addition.parent!, file.path))
          addTo(byTarget, target, addition);
      return byTarget;
    });
  }

  /**
   * The owner's lineage. It has a `Cart.prototype.wipe = …` that stands in the file of `Cart`, but not one in
   * another file; `widen` adds those.
   */
  of(owner: Located): Lineage {
    return cached(this.ofOwners, owner, () => {
      const start: Linked = addsToAnother(owner)
        ? this.linker.follow(owner.parent!, owner.path)
        : { kind: 'value', owners: [owner] };
      return new Lineage(start, owner.kind === 'static', this.near, owner);
    });
  }

  /** The lineage with the extensions in every file. Finding those takes a search of the project. */
  widen(lineage: Lineage): Lineage {
    if (lineage.heads.length === 0) return lineage;
    const start: Linked = { kind: 'value', owners: lineage.heads };
    return cached(
      this.widened,
      lineage,
      () => new Lineage(start, lineage.isStatic, this.wide, lineage.owners[0]),
    );
  }

  /** The class that a member always holds, and the file that says so. */
  private typeOfMember(name: string, owner: Located): [Type, string] | undefined {
    const { owners } = this.of(owner);
    const typeIn = ({ types }: Located): Type | undefined => types.find(([member]) => member === name)?.[1];
    const givesOther = (one: Located): boolean =>
      !typeIn(one) &&
      one.references.some((write) => write.name === name && write.access === 'write' && !write.isReset);
    const typed = owners.find(typeIn);
    return typed && !owners.some(givesOther) ? [typeIn(typed)!, typed.path] : undefined;
  }

  private typeOf(receiver: Receiver, path: string): [Type, string] | undefined {
    if (receiver.kind !== 'member') return 'of' in receiver ? [receiver.of, path] : undefined;
    return cached(this.types, receiver, () =>
      this.typeOfMember(receiver.name, this.index.fileAt(path).ownerAt(receiver.owner)),
    );
  }

  /** Whether the receiver's type comes from an annotation, which is less sure than a `new`. */
  isDeclared(receiver: Receiver, path: string): boolean {
    return Boolean(this.typeOf(receiver, path)?.[0].isDeclared);
  }

  /** What a receiver in the file at `path` is an instance of, or is itself. */
  linkedTo(receiver: Receiver, path: string): Linked {
    const type = this.typeOf(receiver, path);
    return type ? this.linker.follow(...type) : { kind: 'unknown' };
  }

  /**
   * The receiver's lineage. Undefined unless it is one of the project's owners, or an instance of a built-in
   * class.
   */
  ofReceiver(receiver: Receiver, path: string): Lineage | undefined {
    return cached(this.ofReceivers, receiver, () => {
      const linked = this.linkedTo(receiver, path);
      const isStatic = receiver.kind === 'value';
      const make = (): Lineage => new Lineage(linked, isStatic, this.near);
      if (linked.kind === 'built-in' && !isStatic) return make();
      if (linked.kind !== 'value' || linked.owners.length === 0) return undefined;
      // After `const store = createStore({ … })`, `store` need not have the literal's members, or only those.
      if (
        isStatic &&
        linked.owners.some((one) => isVue(one) || (one.kind === 'object' && one.makers.length > 0))
      )
        return undefined;
      return linked.owners.length > 1
        ? make()
        : cached(isStatic ? this.ofValues : this.ofInstances, linked.owners[0]!, make);
    });
  }
}
