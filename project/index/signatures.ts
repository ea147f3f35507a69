// How the signatures of classes depend on each other across files.
import { PACKAGE } from '../../core/package-name.ts';
import { type Inherited, combineSignatures } from '../../core/read/signature.ts';
import type { Found } from './ancestry.ts';
import { Family } from './family.ts';
import type { IndexedFile, LocatedClass } from './indexed-file.ts';
import type { ProjectIndex } from './project-index.ts';

/** It has ivar arguments and no constructor, so they follow those of its ancestors. */
const extendsSignature = ({ parent, arguments: own }: LocatedClass): boolean =>
  Boolean(parent) && own.takesArguments && !own.hasConstructor;

/** It has ivar arguments and a constructor, so its ancestors' signatures end with it. */
const ownsSignature = ({ arguments: own }: LocatedClass): boolean => own.takesArguments && own.hasConstructor;

/** What a subclass of `parent` inherits. */
export function inheritedFrom(
  parent: Found | undefined,
  index: ProjectIndex,
  below: LocatedClass[] = [],
): Inherited {
  if (parent?.kind !== 'class') return !parent ? 'base' : parent.kind === 'built-in' ? 'plain' : 'unknown';
  const { owner } = parent;
  if (owner.isDecorated || below.includes(owner)) return 'unknown';
  return combineSignatures(owner.arguments, inheritedFrom(index.parentOf(owner), index, [...below, owner]));
}

/** Whether a file has a class that extends a signature and passes `test`, or cannot be read and so may have. */
function hasExtender(
  index: ProjectIndex,
  path: string,
  question: string,
  test: (owner: LocatedClass) => boolean,
): boolean {
  const { sources, listing } = index.project;
  const holdsOne = ({ summary, classes }: IndexedFile): boolean =>
    summary.isOpaque || [...classes.values()].some((owner) => extendsSignature(owner) && test(owner));
  const isIn = (file: string): boolean =>
    sources.textOf(file).includes(PACKAGE) &&
    sources.textOf(file).includes('extends') &&
    holdsOne(index.fileAt(file));
  return isIn(path) || index.remember(question, () => listing.some(isIn));
}

/**
 * Whether a change to the ivar arguments of the class at `start` may move those of a subclass. `isLeaving`
 * tells the subclasses that are about to get a constructor.
 */
export function passesSignatureOn(
  index: ProjectIndex,
  path: string,
  start: number,
  isLeaving: (owner: LocatedClass) => boolean = () => false,
): boolean {
  if (!hasExtender(index, path, 'extender', () => true)) return false;
  const line = new Set([index.familyOf(path, start).self]);
  for (const member of line) {
    for (const subclass of index.spreadOf(member).subclasses) {
      if (extendsSignature(subclass) && !isLeaving(subclass)) return true;
      if (!ownsSignature(subclass)) line.add(subclass);
    }
  }
  // `class extends withLog(Base) { size = ivar.arg(); }` may extend any class that is passed to a function.
  const hasLostAncestors = (owner: LocatedClass): boolean => {
    const { ancestors, top } = new Family(owner, index);
    return top?.kind === 'unknown' && !ancestors.some(ownsSignature);
  };
  return (
    [...line].some((member) => index.spreadOf(member).isHanded) &&
    hasExtender(index, path, 'lost extender', hasLostAncestors)
  );
}
