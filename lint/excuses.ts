// Why might an object have a name that its lineage lacks? Each function here is one reason not to report it.
// The less surely a reason points at this very object, the more easily it is overruled.
import { isPartial, platformNames } from '../project/index/built-ins.ts';
import type { IndexedFile, Located } from '../project/index/indexed-file.ts';
import { isVue, type Lineage } from '../project/index/lineage.ts';
import { ROLES } from '../project/summary/summary.ts';
import type { Reference } from '../runtime/references.ts';
import { differInStyle } from '../runtime/rules.ts';
import { areTwins } from '../runtime/suggest.ts';
import type { Subject } from './subject.ts';

/** A `name` that the subject's lineage lacks, with the subject's `uses` of it, and a close name that it has. */
interface MissingName {
  name: string;
  suggestion: string | undefined;
  uses: Reference[];
  subject: Subject;
}

export const isPrivate = (name: string): boolean => /^_|_$/.test(name);

/**
 * Whether `name` is public and differs from `suggestion` only in case, underscores or `#`: it is its twin.
 * `this.theme` beside `this.theme_` is a slip even if some `options.theme` exists, since many objects have a
 * `theme`. The reverse does not hold: a `_theme` that is set elsewhere is most likely this object's.
 */
export const isPublicTwin = (name: string, suggestion: string | undefined): boolean =>
  suggestion !== undefined && areTwins(name, suggestion.replace(/^#/, '_')) && !isPrivate(name);

/** `mozRequestFullScreen`, or what Vue keeps for itself and its plugins. */
export const isReserved = (name: string, { heads }: Lineage): boolean =>
  /^(moz|ms|o|webkit)[A-Z][a-z]+[A-Z]/.test(name) || (/^[$_]/.test(name) && heads.some(isVue));

export const isTest = ({ access }: Reference): boolean => access === 'test' || access === 'probe';

/**
 * Whether the subject has a twin of the name, or `$name`. A method counts only if the name is used as a
 * function too: the flag `this.preWarm` is no slip for `prewarm()`.
 */
const hasTwin = ({ name, suggestion, uses, subject }: MissingName): boolean =>
  (isPublicTwin(name, suggestion) || (suggestion === `$${name}` && !subject.lineage.heads.some(isVue))) &&
  (subject.kindOf(suggestion!) !== 'function' || uses.some(({ holds }) => holds === 'function'));

/** From the platform, a parent's package or a framework's templates. */
function comesFromOutside(missing: MissingName): boolean {
  const { name, suggestion, subject } = missing;
  const { lineage, evidence } = subject;
  if (isReserved(name, lineage) && suggestion?.[0] !== name[0]) return true;
  if (lineage.heads.some(isVue) && evidence.isOfVuePlugin(name)) return true;
  const mayBePlatforms = subject.isForeign || lineage.inherited.some(isPartial);
  if (mayBePlatforms && platformNames().has(name) && !hasTwin(missing)) return true;
  return (
    subject.isForeign &&
    (evidence.isInPackages(name, lineage.packages) || (!hasTwin(missing) && evidence.unread.projectHas(name)))
  );
}

/** `Target.prototype.name = …` for some `Target`, or `Object.defineProperty(object, 'name', { get })`. */
function isInstalledSomewhere({ name, subject: { evidence } }: MissingName): boolean {
  const isOnAnyPrototype = (owner: Located): boolean =>
    owner.kind === 'extension' && evidence.lineages.of(owner).heads.length === 0;
  const isOnAnyObject = ({ owners }: IndexedFile): boolean =>
    !owners.some(({ methods }) => methods.includes(name));
  return (
    evidence.definersOf(name).some(isOnAnyPrototype) ||
    evidence.vocabulary.filesWith(ROLES.describes, name).some(isOnAnyObject)
  );
}

/**
 * Whether the file at `path` counts as evidence. `cart.total = 0` in a test or an example does not excuse
 * `this.total` in cart.js, which runs without it. It does excuse `if (this.total)`, and a use in another test.
 */
const counts = ({ subject, uses }: MissingName, { path }: { path: string }): boolean =>
  uses.some(isTest) || !subject.evidence.isAuxiliary(path) || subject.evidence.isAuxiliary(subject.path);

const filesWith = (roles: number, missing: MissingName): IndexedFile[] =>
  missing.subject.evidence.vocabulary.filesWith(roles, missing.name).filter((file) => counts(missing, file));

const isKeyOfLiteral = (missing: MissingName): boolean =>
  filesWith(ROLES.defines, missing).some((file) =>
    file.usesOf(missing.name).some(({ kind }) => kind === 'data'),
  );

/**
 * In a class that copies data, `this._id = this.id` reads an `id` that the data brought, so `id` is no slip for
 * `_id`. Nor is `tile_width` one for `tileWidth`.
 */
function isRespelled({ name, suggestion, uses, subject }: MissingName): boolean {
  const isCopy = (one: Reference): boolean =>
    one.name === suggestion && one.access === 'write' && uses.some(({ line }) => line === one.line);
  return (
    suggestion !== undefined &&
    areTwins(name, suggestion) &&
    (differInStyle(name, suggestion) ||
      subject.lineage.owners.some(({ references }) => references.some(isCopy)))
  );
}

/**
 * `this.color` may be set by `this[key] = value`, here or in a parent from a package, if some file has the
 * string `'color'`. It may be set by `Object.assign(this, options)` if some literal has the key `color`.
 */
function mayBeCopiedIn(missing: MissingName): boolean {
  const { name, suggestion, subject } = missing;
  const { owners, copiesData } = subject.lineage;
  // `this.size` beside `#size`, or `this.save()` beside `_save()`, is a slip whatever keys are copied in.
  if (suggestion === `#${name}` || (hasTwin(missing) && subject.kindOf(suggestion!) === 'function'))
    return false;
  const takesKeys = subject.isForeign || owners.some(({ hasComputedWrites }) => hasComputedWrites);
  return (
    (takesKeys && filesWith(ROLES.quotes, missing).length > 0) || (copiesData && isKeyOfLiteral(missing))
  );
}

const isCallOnClosed = ({ uses, subject }: MissingName): boolean =>
  uses.length > 0 &&
  uses.every(({ holds, access }) => holds === 'function' && access === 'read') &&
  !subject.lineage.owners.some(({ isHanded }) => isHanded) &&
  subject.isClosed;

/** `object.name = …`, or `put(object, 'name')`, where the object may be any. */
function isSetOnSomeObject(missing: MissingName): boolean {
  const { name, suggestion, uses, subject } = missing;
  const { evidence } = subject;
  if (filesWith(ROLES.mentions, missing).length > 0) return true;
  if (subject.isSelfContained) return false;
  // The string in `'name' in this` is no evidence, and a string seldom gives a closed class a method.
  const isQuoted =
    !uses.some(({ access }) => access === 'probe') &&
    !isCallOnClosed(missing) &&
    filesWith(ROLES.quotes, missing).length > 0;
  const receivers = filesWith(ROLES.assigns, missing).flatMap((file) => evidence.assignedIn(file, name));
  if (isQuoted || receivers.includes('unknown')) return true;
  return (receivers.includes('this') || (!suggestion && isKeyOfLiteral(missing))) && !subject.isClosed;
}

/**
 * Whether the name is defined by what may be a parent, subclass or mixin that the index could not link. If the
 * subject has a source out of sight, as in `class extends pick()`, any definition will do.
 */
function isInUnlinkedRelative(missing: MissingName): boolean {
  const { name, subject } = missing;
  if (subject.isForeign) return filesWith(ROLES.defines, missing).length > 0;
  return subject.evidence.definersOf(name).some((owner) => counts(missing, owner) && subject.mayBe(owner));
}

/**
 * Whether any reason excuses the name. The last two are weak, so a twin overrules them: `options.theme = x` in
 * some file excuses `this.theme`, but not in a class that has `this.theme_`.
 */
export function isAccountedFor(missing: MissingName): boolean {
  const { name, subject } = missing;
  if (comesFromOutside(missing) || (subject.lineage.copiesData && isRespelled(missing))) return true;
  if (subject.evidence.isUnspelled(name)) return false;
  if (subject.isGiven(name) || isInstalledSomewhere(missing) || mayBeCopiedIn(missing)) return true;
  return !hasTwin(missing) && (isSetOnSomeObject(missing) || isInUnlinkedRelative(missing));
}

/** Whether code outside its lineage may read `name` from the subject, which has the close name `suggestion`. */
export function isReadElsewhere(name: string, suggestion: string, subject: Subject): boolean {
  const { evidence, lineage } = subject;
  const { vocabulary } = evidence;
  if (vocabulary.has(ROLES.mentions, name) || (subject.isForeign && evidence.unread.projectHas(name)))
    return true;
  // In a constructor, `this.size = n` beside `this._size` is most likely for callers, so any `x.size` excuses
  // it.
  const isSetFirst = (): boolean =>
    lineage.owners.some(({ references }) =>
      references.some((one) => one.name === name && one.within === 'constructor'),
    );
  const mayBeAny = !isPublicTwin(name, suggestion) || subject.isForeign || isSetFirst();
  if (mayBeAny && vocabulary.has(ROLES.quotes, name)) return true;
  for (const resolved of evidence.readOn(name))
    if (typeof resolved === 'string' ? mayBeAny : subject.is(resolved)) return true;
  return evidence.readersOf(name).some((owner) => subject.mayBe(owner));
}
