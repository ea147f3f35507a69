// `this.total` or `cart.total`, after a change that took the last definition of `total` away. Only `--since` has this rule.
import { basename } from 'node:path';
import { isKey } from '../../core/references/uses.ts';
import { everydayNames, platformNames } from '../../project/index/built-ins.ts';
import type { IndexedFile, Located } from '../../project/index/indexed-file.ts';
import { defines } from '../../project/index/lineage.ts';
import { ROLES, type Use } from '../../project/summary/summary.ts';
import type { Removal, Removals } from '../change/removals.ts';
import type { CheckedFile, CheckedOwner } from '../checked-file.ts';
import { Evidence, GIVES } from '../evidence.ts';
import type { Report } from '../finding.ts';

export interface Leftover extends Omit<Report, 'message'> {
  removal: Removal;
  /** It is `this.name`. */
  isOwn: boolean;
}

/**
 * Whether the name was a class's member, a method, or a key of a literal that uses `this`. Deleting the key of
 * a plain `{ total: 0 }` proves less: `row.total` may still come from a server.
 */
const wasMember = (name: string, { from }: Removal): boolean =>
  from.owners.some(
    (one) =>
      defines(one, name) &&
      (one.kind !== 'object' || one.methods.includes(name) || one.references.length > 0),
  );

/** Judges the uses, in one file, of one name that some file has lost. */
class Leftovers {
  private readonly file: IndexedFile;
  private readonly evidence: Evidence;

  /** `others` are the file's findings of that name by the other rules. */
  constructor(
    private readonly name: string,
    private readonly checked: CheckedFile,
    private readonly removals: Removals,
    private readonly others: Report[],
  ) {
    ({ file: this.file, evidence: this.evidence } = checked);
  }

  /** What a test defines says nothing of other code, neither before the change nor after it. */
  private counts({ path }: IndexedFile): boolean {
    return !this.evidence.isAuxiliary(path) || path === this.file.path;
  }

  /**
   * Whether anything may still define the name. A new string `'total'` may, as in `define(this, 'total')`. One
   * that its file had before the change does not count: it stood beside the definition, and has not replaced
   * it.
   */
  private isStillDefined(): boolean {
    const { name, evidence, removals } = this;
    const mayDefine = (file: IndexedFile): boolean =>
      (this.counts(file) || evidence.isAuxiliary(this.file.path)) &&
      (file.has(GIVES & ~ROLES.quotes, name) || !removals.oldVersionOf(file.path)?.has(ROLES.quotes, name));
    return (
      evidence.vocabulary.filesWith(GIVES, name).some(mayDefine) ||
      evidence.isBuiltAtRunTime(name) ||
      evidence.isInPackages(name, removals.newImports)
    );
  }

  /** The removal that took the name from `owner`, or from its parents or mixins. The old owner is found by name. */
  private lostBy(owner: Located): Removal | undefined {
    const { name, removals } = this;
    const olds = removals
      .oldVersionOf(owner.path)
      ?.owners.filter((old) => old.name === owner.name && old.kind === owner.kind);
    const definers = (olds ?? []).flatMap((old) => {
      const { lineages } = Evidence.around(old.path, removals.past);
      return lineages.widen(lineages.of(old)).owners.filter((one) => defines(one, name));
    });
    return removals.of(name).find(({ from }) => definers.some(({ path }) => path === from.path));
  }

  /** Deleting `save() { super.save(); }` leaves `this.save()` working, if the parent is a package's. */
  private mayBeInherited({ subject }: CheckedOwner, { from }: Removal): boolean {
    const { name, evidence } = this;
    return (
      subject.isForeign &&
      (from.usesOf(name).some(({ receiver }) => receiver?.name === 'super') ||
        evidence.isInPackages(name, subject.lineage.packages))
    );
  }

  private removalForThis(checked: CheckedOwner): Removal | undefined {
    const { name, removals } = this;
    const lost = this.lostBy(checked.owner);
    const isReported = this.others.some(({ className }) => className === checked.subject.name);
    // Where another rule has found the name missing from this owner, other objects may well have it.
    if (lost && isReported) return lost;
    if (this.isStillDefined()) return undefined;
    if (!lost && !isReported && platformNames().has(name)) return undefined;
    const removal = lost ?? removals.of(name).find(({ from }) => this.counts(from));
    return removal && !this.mayBeInherited(checked, removal) ? removal : undefined;
  }

  /** `cart.total`, where `Cart` or cart.js had `total`. */
  private isNamedLikeOwner({ receiver }: Use, { from }: Removal): boolean {
    const owners = from.owners.filter((owner) => defines(owner, this.name));
    const words = owners.flatMap(({ name }) => [name.split('.').at(-1)!, basename(from.path).split('.')[0]!]);
    return words.some((word) => receiver?.name?.toLowerCase().endsWith(word.toLowerCase()));
  }

  /** Whether `use` is likely to mean the definition that went, and not some other object's name. */
  private means(use: Use, removal: Removal): boolean {
    const { name, file, evidence } = this;
    const linked = use.receiver && evidence.lineages.linkedTo(use.receiver, file.path);
    if (linked && linked.kind !== 'value' && (linked.kind !== 'unknown' || linked.origin)) return false;
    if (!this.counts(removal.from)) return false;
    const isMember = wasMember(name, removal);
    // `if (options.debug)` still works once `{ debug: false }` has left the defaults: a caller may pass it.
    if (use.kind === 'test' && !isMember && !removal.renamed) return false;
    const isTied = linked?.kind === 'value' || this.isNamedLikeOwner(use, removal);
    if (platformNames().has(name)) return isTied && !everydayNames().has(name);
    const isNear =
      isTied || isMember || removal.renamed || use.kind === 'call' || removal.from.path === file.path;
    return Boolean(isNear) && !evidence.isInImportsOf(name, file);
  }

  private removalFor(use: Use, className: string | undefined): Removal | undefined {
    const all = this.removals.of(this.name);
    const lost = all.find(({ from }) =>
      from.owners.some((one) => one.name === className && defines(one, this.name)),
    );
    return lost ?? (this.isStillDefined() ? undefined : all.find((removal) => this.means(use, removal)));
  }

  onThis(): Leftover[] {
    const { name } = this;
    return this.checked.owners.flatMap((checked) => {
      const references = checked.unknown.filter((one) => one.name === name);
      const removal = references.length > 0 ? this.removalForThis(checked) : undefined;
      const className = checked.subject.name;
      return removal
        ? references.map(({ line, column }) => ({ name, className, line, column, removal, isOwn: true }))
        : [];
    });
  }

  onReceivers(): Leftover[] {
    const { name } = this;
    const uses = this.file
      .usesOf(name)
      .filter(({ kind, line }) => line > 0 && kind !== 'write' && !isKey(kind));
    return uses.flatMap((use) => {
      const { line, column } = use;
      const className = this.others.find((one) => one.line === line)?.className;
      const removal = this.removalFor(use, className);
      return removal ? [{ name, className, line, column, removal, isOwn: false }] : [];
    });
  }
}

/** `others` are the file's findings by the other rules. */
export function removedName(checked: CheckedFile, removals: Removals, others: Report[]): Leftover[] {
  return checked.file.summary.names
    .filter(([name, roles]) => roles & ROLES.reads && removals.has(name))
    .flatMap(([name]) => {
      const leftovers = new Leftovers(
        name,
        checked,
        removals,
        others.filter((one) => one.name === name),
      );
      return [...leftovers.onThis(), ...leftovers.onReceivers()];
    });
}
