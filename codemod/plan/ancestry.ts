// What a class's ancestors do with their arguments, once this run has rewritten them.
import {
  type Inherited,
  type Mark,
  type OwnArguments,
  combineSignatures,
} from '../../core/read/signature.ts';
import type { LocatedClass } from '../../project/index/indexed-file.ts';
import type { ProjectIndex } from '../../project/index/project-index.ts';
import { swapsModules } from '../../project/index/swaps.ts';

/** A class's own arguments at the end of the run; nothing while it may yet be rewritten. */
export type FinalArguments = (owner: LocatedClass) => OwnArguments | undefined;

export interface Ancestry {
  inherited: Inherited;
  /** Some ancestor has ivar arguments. */
  isMarked: boolean;
  /**
   * The plugin, which sees one file, does not know as much. So a subclass without a constructor hands `super` all that
   * follows its own arguments, whether or not anything reads it.
   */
  forwardsRest: boolean;
}

export const NO_ARGUMENTS: Mark = { positional: [], keywords: [], then: 'nothing' };
const UNKNOWN: Ancestry = { inherited: 'unknown', isMarked: true, forwardsRest: true };

/** Whether `parent` is the class that runs in every build, and a later run of the codemod will see both. */
function staysParent(parent: LocatedClass, subclass: LocatedClass, index: ProjectIndex): boolean {
  if (parent.path === subclass.path) return true;
  const { configuration, files, listing } = index.project;
  const folder = configuration.around(subclass.path).packageFolder;
  return (
    // Another package is built, and released, on its own.
    folder === configuration.around(parent.path).packageFolder &&
    files.has(subclass.path) &&
    !index.remember(`swaps ${folder}`, () => swapsModules(folder, listing))
  );
}

export function ancestryOf(
  subclass: LocatedClass,
  index: ProjectIndex,
  finalArguments: FinalArguments,
  below: LocatedClass[] = [],
): Ancestry {
  const parent = index.parentOf(subclass);
  if (!parent) return { inherited: 'base', isMarked: false, forwardsRest: false };
  if (parent.kind === 'built-in') return { inherited: 'plain', isMarked: false, forwardsRest: true };
  if (parent.kind !== 'class' || parent.owner.isDecorated || below.includes(parent.owner)) return UNKNOWN;
  const { owner } = parent;
  const own = staysParent(owner, subclass, index) && finalArguments(owner);
  if (!own) return UNKNOWN;

  const isElsewhere = owner.path !== subclass.path;
  // `class Parent { name = ivar.arg(); constructor() { … } }` has its own signature, whatever stands above it.
  if (own.takesArguments && own.hasConstructor)
    return { inherited: combineSignatures(own, 'base'), isMarked: true, forwardsRest: isElsewhere };
  const above = ancestryOf(owner, index, finalArguments, [...below, owner]);
  if (own.takesArguments || above.isMarked)
    return {
      inherited: combineSignatures(own, above.inherited),
      isMarked: true,
      forwardsRest: isElsewhere || above.forwardsRest,
    };
  // `Object.setPrototypeOf(Parent, Other)` would give it the mark of `Other`.
  if (index.spreadOf(owner).isWorkedOn) return UNKNOWN;
  // `class Port {}` reads no argument, and `class Failure extends Error {}` does.
  const reads = own.hasConstructor ? owner.construction.readsArguments : above.inherited === 'plain';
  return { inherited: reads ? 'plain' : NO_ARGUMENTS, isMarked: false, forwardsRest: true };
}
