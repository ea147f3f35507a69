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

/** What only a test defined says nothing of other code, which may get the name from outside. */
const countsFor = ({ path }: IndexedFile, { from }: Removal, evidence: Evidence): boolean =>
  !evidence.isAuxiliary(from.path) || from.path === path;

/** An override can go while its callers stay. */
function mayBeInherited(name: string, { subject }: CheckedOwner, { from }: Removal): boolean {
  const { lineage, evidence } = subject;
  return (
    subject.isForeign &&
    (from.usesOf(name).some(({ receiver }) => receiver?.name === 'super') ||
      lineage.packages.some((origin) => evidence.unread.packageHas(origin.from, origin.importer, name)))
  );
}

/** The removal from the lineage that `owner` had before the change, under its name or that of its file. */
function removalFrom(owner: Located, name: string, removals: Removals): Removal | undefined {
  const { past } = removals;
  const olds = past.project.files.has(owner.path) ? past.fileAt(owner.path).owners : [];
  const { lineages } = Evidence.around(olds.length > 0 ? owner.path : removals.of(name)[0]!.from.path, past);
  const definers = olds
    .filter((old) => old.name === owner.name && old.kind === owner.kind)
    .flatMap((old) => lineages.widen(lineages.of(old)).owners.filter((one) => defines(one, name)));
  return removals.of(name).find(({ from }) => definers.some(({ path }) => path === from.path));
}

/** Whether a name of the platform, such as `total`, is here meant as the one that went. */
function isTiedTo({ from }: Removal, { name, receiver }: Use, { file, evidence }: CheckedFile): boolean {
  if (everydayNames().has(name) || !receiver) return false;
  const linked = evidence.lineages.linkedTo(receiver, file.path);
  if (linked.kind === 'value') return true;
  const isNamedAlike = (owner: Located): boolean =>
    defines(owner, name) &&
    [owner.name.split('.').at(-1)!, basename(from.path).split('.')[0]!].some((word) =>
      receiver.name?.toLowerCase().endsWith(word.toLowerCase()),
    );
  return from.owners.some(isNamedAlike);
}

function isLeftOver(use: Use, removal: Removal, checked: CheckedFile): boolean {
  const { file, evidence } = checked;
  const { name, kind, receiver } = use;
  const linked = receiver && evidence.lineages.linkedTo(receiver, file.path);
  if (
    linked?.kind === 'built-in' ||
    linked?.kind === 'package' ||
    (linked?.kind === 'unknown' && linked.origin)
  )
    return false;
  // Without its default, an option may still come from a caller outside the project.
  const wasMember = removal.from.owners.some((owner) => defines(owner, name));
  if (kind === 'test' && !wasMember && !removal.renamed) return false;
  return (
    countsFor(file, removal, evidence) &&
    (!platformNames().has(name) || isTiedTo(removal, use, checked)) &&
    !file.summary.imports.some(({ from }) => evidence.unread.packageHas(from, file.path, name))
  );
}

function onReceivers(name: string, checked: CheckedFile, removals: Removals, others: Report[]): Leftover[] {
  const { file, evidence } = checked;
  const uses = file.usesOf(name).filter(({ kind, line }) => line > 0 && kind !== 'write' && !isKey(kind));
  return uses.flatMap((use): Leftover[] => {
    const { line, column } = use;
    const className = others.find((one) => one.line === line && one.name === name)?.className;
    // Where another rule has found the name missing from its owner, other objects may well have it.
    const removal = className
      ? removals
          .of(name)
          .find(({ from }) => from.owners.some((one) => one.name === className && defines(one, name)))
      : undefined;
    const found =
      removal ?? (evidence.isNowhere(name) && removals.of(name).find((one) => isLeftOver(use, one, checked)));
    return found ? [{ name, className, line, column, removal: found, isOwn: false }] : [];
  });
}

function onThis(
  name: string,
  { file, evidence, owners }: CheckedFile,
  removals: Removals,
  others: Report[],
): Leftover[] {
  return owners.flatMap((checked) => {
    const { owner, subject } = checked;
    const references = checked.unknown.filter((one) => one.name === name);
    if (references.length === 0) return [];
    const own = removalFrom(owner, name, removals);
    const isFound = references.some(({ line }) =>
      others.some((one) => one.line === line && one.name === name),
    );
    // A string may be a key for some object, which is too little against a definition that this owner has lost.
    const removal = own
      ? (isFound || !evidence.vocabulary.has(GIVES & ~ROLES.quotes, name)) && own
      : evidence.isNowhere(name) &&
        (isFound || !platformNames().has(name)) &&
        removals.of(name).find((one) => countsFor(file, one, evidence));
    if (!removal || mayBeInherited(name, checked, removal)) return [];
    return references.map(({ line, column }) => ({
      name,
      className: subject.name,
      line,
      column,
      removal,
      isOwn: true,
    }));
  });
}

/** `others` are the file's findings by the other rules. */
export function removedName(checked: CheckedFile, removals: Removals, others: Report[]): Leftover[] {
  return removals.names
    .filter((name) => checked.file.has(ROLES.reads, name))
    .flatMap((name) => [
      ...onThis(name, checked, removals, others),
      ...onReceivers(name, checked, removals, others),
    ]);
}
