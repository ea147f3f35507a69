// What a class's ancestors do with their arguments, once this run has rewritten them.
import { type Inherited, type Mark, type OwnArguments, passedOn } from '../../core/read/signature.ts';
import type { LocatedClass } from '../../project/index/indexed-file.ts';
import type { ProjectIndex } from '../../project/index/project-index.ts';

/** A class's own arguments at the end of the run; nothing while it may yet be rewritten. */
export type FinalArguments = (owner: LocatedClass) => OwnArguments | undefined;

export interface Ancestry {
  inherited: Inherited;
  /**
   * The plugin, which sees one file, does not know as much. So a subclass without a constructor hands `super` all that
   * follows its own arguments, whether or not anything reads it.
   */
  forwardsRest: boolean;
}

/** Ancestors without ivar arguments that read no argument either, such as `class Port {}`. */
const IGNORES_ARGUMENTS: Mark = { positional: [], keywords: [], then: 'nothing' };
const UNKNOWN: Ancestry = { inherited: 'unknown', forwardsRest: true };

export function ancestryOf(
  subclass: LocatedClass,
  index: ProjectIndex,
  finalArguments: FinalArguments,
  below: LocatedClass[] = [],
): Ancestry {
  const parent = index.parentOf(subclass);
  if (!parent) return { inherited: 'base', forwardsRest: false };
  if (parent.kind === 'built-in') return { inherited: 'plain', forwardsRest: true };
  if (parent.kind !== 'class' || parent.owner.isDecorated || below.includes(parent.owner)) return UNKNOWN;
  const { owner } = parent;
  const packageOf = ({ path }: LocatedClass): unknown =>
    index.project.configuration.around(path).packageFolder;
  // Another package is built, and released, on its own.
  const own = packageOf(owner) === packageOf(subclass) ? finalArguments(owner) : undefined;
  if (!own) return UNKNOWN;

  const isElsewhere = owner.path !== subclass.path;
  if (own.takesArguments && own.hasConstructor)
    return { inherited: passedOn(own, 'base'), forwardsRest: isElsewhere };
  const above = ancestryOf(owner, index, finalArguments, [...below, owner]);
  const isUnmarked =
    above.inherited === 'base' || above.inherited === 'plain' || above.inherited === IGNORES_ARGUMENTS;
  if (own.takesArguments || !isUnmarked)
    return { inherited: passedOn(own, above.inherited), forwardsRest: isElsewhere || above.forwardsRest };
  const reads = own.hasConstructor ? owner.construction.readsArguments : above.inherited === 'plain';
  return { inherited: reads ? 'plain' : IGNORES_ARGUMENTS, forwardsRest: true };
}
