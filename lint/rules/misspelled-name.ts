// `jobs.lenght` on any receiver: a long and rare name that nothing defines, one edit from a name that is in use.
import { isKey } from '../../core/references/uses.ts';
import { everydayNames, platformNames } from '../../project/index/built-ins.ts';
import type { IndexedFile } from '../../project/index/indexed-file.ts';
import { type NameRecord, ROLES, type Use } from '../../project/summary/summary.ts';
import { didYouMean } from '../../runtime/finding.ts';
import { areTwins } from '../../runtime/suggest.ts';
import type { CheckedFile } from '../checked-file.ts';
import { type Evidence, GIVES } from '../evidence.ts';
import type { Report } from '../finding.ts';
import { differsAtAnEnd, mayBeGarbled, SHORTEST } from '../slips.ts';

const MOST_USES = 2;
const NEAR_LINES = 3;

type Occurrence = Use & { within?: string };

/** The file's `x.name`s and keys, and its `this.name`s in the same form. */
function occurrencesIn(file: IndexedFile, name: string): Occurrence[] {
  const references = file.owners
    .filter(({ isIgnored }) => !isIgnored)
    .flatMap((owner) => owner.references.filter((one) => one.name === name));
  return [
    ...file.usesOf(name),
    ...references.map(({ holds, line, column, within }): Occurrence => ({
      name,
      kind: holds === 'function' ? 'call' : 'read',
      line,
      column,
      within,
    })),
  ];
}

const occurrencesOf = (name: string, { vocabulary }: Evidence): Occurrence[] =>
  vocabulary.filesWith(ROLES.reads | GIVES, name).flatMap((file) => occurrencesIn(file, name));

/**
 * Whether the name may be a package's own spelling: it is used on an import, or an imported package has the
 * word.
 */
function mayBeOfPackage({ name, receiver }: Use, { file, evidence }: CheckedFile): boolean {
  const linked = receiver && evidence.lineages.linkedTo(receiver, file.path);
  if (linked?.kind === 'unknown' && linked.origin) return true;
  return evidence.isInImportsOf(name, file);
}

/**
 * Whether a read or a call may have meant `other`. That must be defined, or be the commoner of two names close
 * together, as in `if (node.finializer) walk(node.finalizer)`. It must also be used alike: a call is no slip
 * for a name that is only ever data.
 */
function mayBeRead(other: string, use: Occurrence, { file, evidence }: CheckedFile): boolean {
  const { vocabulary } = evidence;
  if (!vocabulary.has(ROLES.reads | GIVES, other)) return everydayNames().has(other);
  const isRead = vocabulary.has(ROLES.reads, other);
  const isDefined = isRead
    ? !evidence.isUnspelled(other) || platformNames().has(other)
    : vocabulary.has(ROLES.defines, other);
  const isBeside = (): boolean =>
    occurrencesIn(file, other).some(({ line }) => Math.abs(line - use.line) <= NEAR_LINES) &&
    occurrencesOf(other, evidence).length > occurrencesOf(use.name, evidence).length;
  const isAlike = ({ kind }: Use): boolean =>
    use.kind === 'call' ? kind === 'call' || kind === 'key' : kind !== 'call' && kind !== 'key';
  return (
    other !== use.within &&
    (isDefined || (isRead && isBeside())) &&
    occurrencesOf(other, evidence).some(isAlike)
  );
}

/**
 * Whether the key in `{ timeuot: 9 }` may have meant `other`: other literals have `timeout`, and the project or
 * the platform reads it. A literal with both keys means both.
 */
function mayBeKey(other: string, { name }: Use, { file, evidence }: CheckedFile): boolean {
  if (file.owners.some(({ fields }) => fields.includes(name) && fields.includes(other))) return false;
  const keys = occurrencesOf(other, evidence).filter(({ kind }) => kind === 'data');
  const isUsed = evidence.vocabulary.has(ROLES.reads, other) || platformNames().has(other);
  return isUsed && keys.length > (platformNames().has(other) ? 1 : 0);
}

/** `componentDidMout() {}`, where other objects have the hook that a framework calls. */
const mayBeHook = (other: string, { name }: Use, { evidence }: CheckedFile): boolean =>
  evidence.slips.isGarbled(name, other) &&
  occurrencesOf(other, evidence).filter(({ kind }) => kind === 'key').length > MOST_USES;

const TESTS_BY_KIND: Partial<Record<Use['kind'], typeof mayBeRead>> = { data: mayBeKey, key: mayBeHook };

/** `users.resolveId` in one place, and `users.resolverId` in another. */
const isUsedOnSameName = (other: string, { receiver }: Use, evidence: Evidence): boolean =>
  receiver?.name !== undefined &&
  occurrencesOf(other, evidence).some((use) => use.receiver?.name === receiver.name);

/**
 * Whether the name looks like a slip for `other`, and not like a name of its own. Data from outside is defined
 * nowhere either, so `row.ruleId` must not be reported just because the project has a `roleId`.
 */
function looksLikeSlip(other: string, use: Use, { file, evidence }: CheckedFile): boolean {
  const { name, kind, receiver } = use;
  const isGarbled = evidence.slips.isGarbled(name, other);
  const isDefined = !evidence.isUnspelled(other) || platformNames().has(other);
  // `transformX()` may well stand beside `transform()`, and `offsetWidt` hardly beside `offsetWidth`.
  const isSuspectBeside = kind === 'call' ? !name.startsWith(other) : isGarbled && other.startsWith(name);
  if (isSuspectBeside && isDefined && isUsedOnSameName(other, use, evidence)) return true;
  if (differsAtAnEnd(name, other)) return false;
  if (isGarbled) return true;
  // Another library may spell `setGeolocation` its own way, but not a method of the platform.
  if (kind === 'call') return areTwins(name, other) && platformNames().has(other);
  // In `LIMITS.maxSize`, all keys of the project's own `LIMITS` are known, so any close name will do. A twin
  // needs more, since settings may have both `user_name` and `username`.
  const isOwnTable =
    receiver?.kind === 'value' && evidence.lineages.linkedTo(receiver, file.path).kind === 'value';
  return isOwnTable && (!areTwins(name, other) || isUsedOnSameName(other, use, evidence));
}

function reportsOf(name: string, checked: CheckedFile): Report[] {
  const { file, evidence } = checked;
  const meant = evidence.slips.meantBy(name);
  if (meant.length === 0 || occurrencesOf(name, evidence).length > MOST_USES) return [];
  return occurrencesIn(file, name).flatMap((use): Report[] => {
    const { kind, line, column } = use;
    if (!line || kind === 'write') return [];
    const suggestion = meant.find(
      (other) =>
        looksLikeSlip(other, use, checked) && (TESTS_BY_KIND[kind] ?? mayBeRead)(other, use, checked),
    );
    if (
      !suggestion ||
      !(isKey(kind) ? evidence.isUnread(name) : evidence.isNowhere(name)) ||
      mayBeOfPackage(use, checked)
    )
      return [];
    const message = isKey(kind)
      ? `nothing reads the key ${name}.${didYouMean(suggestion)}`
      : `.${name} is defined nowhere.${didYouMean(suggestion, '.')}`;
    return [{ name, line, column, suggestion, message }];
  });
}

/**
 * A name that this file only reads is a slip only if no file gives it; one that it only defines, only if no
 * file reads it. Returns the roles that no file may have, or undefined if the name is neither.
 */
function rolesToLack(roles: number): number | undefined {
  if (roles === ROLES.reads) return GIVES;
  return roles === ROLES.defines ? ROLES.reads | ROLES.quotes | ROLES.mentions : undefined;
}

/** The cheap tests come first, since a question about the project may need all of its files. */
function isSuspect(record: NameRecord, { file, evidence }: CheckedFile): boolean {
  const [name, roles] = record;
  const lacks = rolesToLack(roles);
  if (!lacks || name.length < SHORTEST - 1 || platformNames().has(name)) return false;
  const { vocabulary } = evidence;
  if (vocabulary.isTabled && vocabulary.has(lacks, name)) return false;
  const uses = occurrencesIn(file, name).filter(({ kind }) => kind !== 'write');
  const mayBeSlip =
    uses.some(({ kind, receiver }) => kind === 'call' || receiver?.kind === 'value') ||
    (uses.length > 0 && mayBeGarbled(name));
  return mayBeSlip && /^[\w$]+$/.test(name) && !vocabulary.has(lacks, name);
}

export function misspelledName(checked: CheckedFile): Report[] {
  return checked.file.summary.names
    .filter((record) => isSuspect(record, checked))
    .flatMap(([name]) => reportsOf(name, checked));
}
