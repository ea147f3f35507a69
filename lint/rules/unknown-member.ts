// `this.tank.refil()` and `Events.REDY`: a name that a known class, object or module lacks.
import { builtInMembers, platformNames } from '../../project/index/built-ins.ts';
import type { Located } from '../../project/index/indexed-file.ts';
import type { Lineage } from '../../project/index/lineage.ts';
import { ROLES, type Use } from '../../project/summary/summary.ts';
import { didYouMean } from '../../runtime/finding.ts';
import type { Reference } from '../../runtime/references.ts';
import { findUnknown, withoutUnderscores } from '../../runtime/rules.ts';
import { suggest } from '../../runtime/suggest.ts';
import type { CheckedFile } from '../checked-file.ts';
import type { Evidence } from '../evidence.ts';
import { isPrivate } from '../excuses.ts';
import type { Report } from '../finding.ts';
import { StaticHierarchy } from '../hierarchy.ts';
import { Subject } from '../subject.ts';
import { isUndefined, MANY_FILES, suggestFromAnyFile } from './undefined-name.ts';

const referenceOf = ({ name, kind, line, column }: Use): Reference => ({
  name,
  access: kind === 'test' ? 'test' : 'read',
  holds: kind === 'call' ? 'function' : undefined,
  line,
  column,
});

function reportOf({ name, line, column }: Use, className: string, suggestion: string | undefined): Report {
  return {
    name,
    className,
    line,
    column,
    suggestion,
    message: `${className} has no member ${name}.${didYouMean(suggestion)}`,
  };
}

/** Many files read it and none defines it, so a build step or a loader does, as for Closure's namespaces. */
const isWidespread = (name: string, evidence: Evidence): boolean =>
  evidence.vocabulary.filesWith(ROLES.reads, name).length >= MANY_FILES && evidence.isUnspelled(name);

function onOwner(use: Use, others: Use[], lineage: Lineage, { file, evidence }: CheckedFile): Report[] {
  // `import * as` has a module's named exports beside its default.
  const isExported = ({ path }: Located): boolean =>
    evidence.index
      .fileAt(path)
      .usesOf(use.name)
      .some(({ kind }) => kind === 'key');
  if (lineage.isStatic && lineage.heads.some(isExported)) return [];
  // A test's `global.App = { start() {} }` is a stub, and says nothing of the `App.stop()` in the source.
  if (!evidence.isAuxiliary(file.path) && lineage.heads.every(({ path }) => evidence.isAuxiliary(path)))
    return [];
  const subject = new Subject(lineage, evidence, evidence.lineages.isDeclared(use.receiver!, file.path));
  const [reference, beside] = [referenceOf(use), others.map(referenceOf)];
  const judged = { file: '', references: [reference], privateNames: [] };
  const [finding] = findUnknown(new StaticHierarchy(subject, beside), [judged], false);
  // `if (job.isMock)` tests an optional key, and `expect(job.owner)` in a test may assert that it is missing.
  const mayBeAbsent = use.kind === 'test' || (use.kind !== 'call' && evidence.isAuxiliary(file.path));
  if (finding?.suggestion) return [reportOf(use, subject.name, finding.suggestion)];
  if (mayBeAbsent || isWidespread(use.name, evidence)) return [];
  if (finding) return [reportOf(use, subject.name, undefined)];
  return isUndefined(reference, beside, subject)
    ? [reportOf(use, subject.name, suggestFromAnyFile(reference, subject))]
    : [];
}

const COLLECTIONS = ['Array', 'Map', 'Set'];
const COUNTS: Record<string, string> = { length: 'size', size: 'length' };

/** `set.length`, `list.has(x)` and `map.sise`. The platform may know more members than the Node that runs this. */
function onCollection(use: Use, { inherited }: Lineage, evidence: Evidence): Report[] {
  const { name } = use;
  const type = COLLECTIONS.find((one) => inherited.includes(builtInMembers(undefined, [one])!));
  if (!type) return [];
  const members = builtInMembers(undefined, [type])!;
  const count = Object.hasOwn(COUNTS, name) ? COUNTS[name] : undefined;
  const isOfAnother =
    use.kind === 'call' && COLLECTIONS.some((one) => builtInMembers(undefined, [one])!.has(name));
  const isAdded = (): boolean =>
    evidence.definersOf(name).some(({ kind, name: target }) => kind === 'extension' && target === type);
  // A framework may add methods to every array, so any other name needs a close one.
  const suggestion = count ?? suggest(name, members);
  const isWrong =
    count || isOfAnother ? !isAdded() : suggestion && !platformNames().has(name) && evidence.isNowhere(name);
  const isSafe = use.kind !== 'call' || !Object.hasOwn(COUNTS, suggestion ?? '');
  return isWrong ? [reportOf(use, type, isSafe ? suggestion : undefined)] : [];
}

const GLOBALS = ['console', 'Math', 'JSON', 'Object', 'Array', 'Number', 'String', 'Date', 'Promise'];

/** `console.logWarn()` and `Math.flor()`. */
function onGlobal(use: Use, evidence: Evidence): Report[] {
  const { name, kind, receiver } = use;
  const global =
    receiver?.kind === 'value' && receiver.of.kind === 'global' ? receiver.of.path.join('.') : '';
  if (!GLOBALS.includes(global) || kind !== 'call') return [];
  const members = Object.getOwnPropertyNames(Reflect.get(globalThis, global));
  const suggestion = suggest(name, members);
  // A project may call a function that is newer than the Node that runs this. So only `console` is reported
  // without a close name.
  const isWrong = suggestion
    ? !members.includes(name) && !evidence.vocabulary.has(ROLES.assigns, name)
    : global === 'console' && !platformNames().has(name) && evidence.isNowhere(name);
  return isWrong ? [reportOf(use, global, suggestion)] : [];
}

/**
 * A use on a `new Tank()` is always checked. One on an import or an annotated variable is checked only if
 * nothing spells its name, or something defines the twin (`_refill` for `refill`). That spares following most
 * imports.
 */
function isWorthChecking({ name, receiver }: Use, { file, evidence }: CheckedFile): boolean {
  const { vocabulary, lineages } = evidence;
  if (receiver!.kind !== 'value' && !lineages.isDeclared(receiver!, file.path)) return true;
  const twin = isPrivate(name) ? withoutUnderscores(name) : `_${name}`;
  return evidence.isUnspelled(name) || vocabulary.has(ROLES.defines, twin);
}

function reportsOn(use: Use, uses: Use[], checked: CheckedFile): Report[] {
  const { file, evidence } = checked;
  if (!use.line || (evidence.vocabulary.isTabled && !isWorthChecking(use, checked))) return [];
  const lineage = evidence.lineages.ofReceiver(use.receiver!, file.path);
  if (!lineage) return onGlobal(use, evidence);
  if (lineage.has(use.name) || /^\d/.test(use.name) || !isWorthChecking(use, checked)) return [];
  const others = uses.filter(({ receiver }) => receiver === use.receiver);
  return lineage.heads.length > 0
    ? onOwner(use, others, lineage, checked)
    : onCollection(use, lineage, evidence);
}

export function unknownMember(checked: CheckedFile): Report[] {
  return checked.file
    .usesOn(({ kind }) => kind === 'member' || kind === 'instance' || kind === 'value')
    .map((uses) => uses.filter(({ kind }) => kind !== 'write'))
    .flatMap((uses) => uses.flatMap((use) => reportsOn(use, uses, checked)));
}
