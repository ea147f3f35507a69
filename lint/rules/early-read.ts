// `label = this.name` above `name = ivar.arg()`.
import type { LocatedClass } from '../../project/index/indexed-file.ts';
import { defines } from '../../project/index/lineage.ts';
import type { CheckedFile } from '../checked-file.ts';
import { reportWarnings } from '../class-warnings.ts';
import type { Evidence } from '../evidence.ts';
import type { Report } from '../finding.ts';

/** `previous = this.size` above `size = ivar.arg()` is right where a parent has set `size`. */
function mayBeInherited(name: string, owner: LocatedClass, { lineages }: Evidence): boolean {
  const { isForeign, inherited, owners } = lineages.widen(lineages.of(owner));
  return (
    isForeign ||
    inherited.some((names) => names.has(name)) ||
    owners.some(
      (one) =>
        one !== owner &&
        (defines(one, name) || one.copiesData || one.hasComputedWrites || one.borrows || one.isHanded),
    )
  );
}

export const earlyRead = (checked: CheckedFile): Report[] =>
  reportWarnings(
    'early-read',
    checked,
    (condition, owner) =>
      condition.kind === 'not-inherited' && !mayBeInherited(condition.name, owner, checked.evidence),
  );
