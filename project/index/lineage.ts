// An object with all that it gets members from: parents, mixins, and code that adds to any of those.
import { isSetting } from '../../runtime/references.ts';
import type { Link, Owner } from '../summary/summary.ts';
import type { Origin } from './ancestry.ts';
import { REACT, VUE } from './frameworks.ts';
import type { Located } from './indexed-file.ts';
import type { Linked, Linker } from './linker.ts';

const FUNCTION_MEMBERS = new Set([...Object.getOwnPropertyNames(Function.prototype), 'prototype']);
const OBJECT_MEMBERS = new Set(Object.getOwnPropertyNames(Object.prototype));

export const addsToAnother = ({ kind }: Owner): boolean => kind === 'extension' || kind === 'static';
export const isVue = ({ kind }: Owner): boolean => kind === 'component' || kind === 'mixin';

const definedNames = new WeakMap<Owner, Set<string>>();

/** Whether the owner's own code declares or sets `name`. */
export function defines(owner: Owner, name: string): boolean {
  let names = definedNames.get(owner);
  if (!names) {
    const set = owner.references.filter(isSetting).map((reference) => reference.name);
    definedNames.set(owner, (names = new Set([...owner.methods, ...owner.fields, ...set])));
  }
  return names.has(name);
}

export interface LineageContext {
  linker: Linker;
  /** The extensions and static sides that add to an owner. */
  additionsTo(owner: Located): Located[];
}

export class Lineage {
  /** The owners that it is an instance of, or the static side of: `Cart`, for the `this` in a method of `Cart`. */
  readonly heads: Located[];
  /** The heads, their ancestors and their mixins. */
  readonly line = new Set<Located>();
  /** The owners whose members it has, nearest first. */
  readonly owners: Located[];
  /** The members of the built-in classes above it. */
  readonly inherited: Set<string>[] = [OBJECT_MEMBERS];
  /** The packages that give it members. */
  readonly packages: Origin[] = [];
  /**
   * A parent or mixin cannot be named, and may be from outside the project, as in
   * `(Base) => class extends Base {}`.
   */
  isLost = false;
  /** A parent or mixin is the project's, but has no list of members, as an import of `export default build()`. */
  isIncomplete = false;
  /** A function of the project makes it or is given it, as in `enhance(Cart)`, and so may add members. */
  isMade = false;
  hasBuiltInParent = false;

  /** `own` is the owner that the lineage is for. That of a receiver has none. */
  constructor(
    start: Linked,
    readonly isStatic: boolean,
    private readonly context: LineageContext,
    own?: Located,
  ) {
    this.heads = start.kind === 'value' ? start.owners : [];
    const owners = new Set(own && [own]);
    // A literal has no instances: `this.size` in its methods and `config.size` are one property.
    const isEither = this.heads.some(({ kind }) => kind === 'object');
    this.add(start);
    if (own && addsToAnother(own)) this.addSourcesOf(own);
    for (const member of this.line) {
      if (isEither || !isStatic) owners.add(member);
      if (member.parent) this.addLink(member.parent, member);
      this.addSourcesOf(member);
      for (const addition of context.additionsTo(member)) {
        if (!isEither && isStatic !== (addition.kind === 'static')) continue;
        owners.add(addition);
        this.addSourcesOf(addition);
      }
    }
    this.owners = [...owners];
    if (isStatic && this.heads.some(({ kind }) => kind !== 'object')) this.inherited.push(FUNCTION_MEMBERS);
    if (this.owners.some(isVue)) this.inherited.push(VUE);
  }

  private add(linked: Linked): void {
    this.hasBuiltInParent ||= linked.kind === 'built-in';
    if (linked.kind === 'built-in' && !this.isStatic) this.inherited.push(linked.members);
    else if (linked.kind === 'package') this.packages.push(linked.origin);
    else if (linked.kind === 'value' && linked.owners.length > 0)
      for (const one of linked.owners) this.line.add(one);
    else if (linked.kind === 'value' && !this.context.linker.mayWrapPackage(linked.file))
      this.isIncomplete = true;
    else this.isLost = true;
  }

  private addLink(link: Link, owner: Located): void {
    const linked = this.context.linker.follow(link, owner.path);
    // `Orm.Model = Orm.Model.extend({ … })` builds on what had that name before.
    this.isLost ||= owner.kind === 'object' && linked.kind === 'value' && linked.owners.includes(owner);
    this.add(linked);
  }

  private addSourcesOf(owner: Located): void {
    // A function that gets a React class wraps it, and adds nothing.
    if (owner.kind === 'class' && this.isReact && !owner.isDecorated) return;
    for (const link of owner.mixins) this.addLink(link, owner);
    for (const link of owner.makers) {
      const linked = this.context.linker.follow(link, owner.path);
      if (linked.kind === 'value') this.isMade = true;
      else this.add(linked);
    }
    this.isLost ||= owner.kind === 'class' && owner.isDecorated;
  }

  /** It has members that cannot be listed. */
  get isForeign(): boolean {
    return this.isLost || this.isIncomplete || this.packages.length > 0;
  }

  get isReact(): boolean {
    return this.inherited.includes(REACT);
  }

  get copiesData(): boolean {
    return this.owners.some(({ copiesData }) => copiesData);
  }

  has(name: string): boolean {
    return (
      this.owners.some((owner) => defines(owner, name)) || this.inherited.some((names) => names.has(name))
    );
  }

  /** Whether one object can be both: one of the two is, or descends from, the other. */
  isRelatedTo(other: Lineage): boolean {
    const isEither = ({ heads }: Lineage): boolean => heads.some(({ kind }) => kind === 'object');
    if (this.isStatic !== other.isStatic && !isEither(this) && !isEither(other)) return false;
    return this.heads.some((head) => other.line.has(head)) || other.heads.some((head) => this.line.has(head));
  }
}
