// `pool = ivar.arg()` beside `constructor(db) {}`.
import type { Condition } from '../../core/read/warning.ts';
import type { LocatedClass } from '../../project/index/indexed-file.ts';
import { ROLES } from '../../project/summary/summary.ts';
import { callsOf, classAt, constructorChainOf } from '../calls.ts';
import type { CheckedFile } from '../checked-file.ts';
import { reportWarnings } from '../class-warnings.ts';
import type { Evidence } from '../evidence.ts';
import type { Report } from '../finding.ts';

/** `new Store({ key })`, anywhere in the project. */
function isOptionPassed(key: string, owner: LocatedClass, evidence: Evidence): boolean {
  return evidence.vocabulary.filesWith(ROLES.defines, key).some((file) =>
    file.usesOf(key).some(({ receiver }) => {
      const called = receiver?.kind === 'options' && classAt(receiver.of, file.path, evidence);
      return called && constructorChainOf(called, evidence).includes(owner);
    }),
  );
}

/**
 * Whether calls pass the parameter that nothing uses, and never the ivar: `new Store(db)`, but no
 * `new Store(db, pool)`.
 */
function fillsOnlyUnusedParameter(condition: Condition, owner: LocatedClass, evidence: Evidence): boolean {
  if (condition.kind === 'key-not-passed')
    return isOptionPassed(condition.idle, owner, evidence) && !isOptionPassed(condition.key, owner, evidence);
  if (condition.kind !== 'position-not-passed') return false;
  const calls = callsOf(owner, evidence);
  return (
    calls.some(({ names }) => names.length > condition.idle) &&
    !calls.some(({ names, hasSpread }) => hasSpread || names.length > condition.position)
  );
}

export const unmatchedIvar = (checked: CheckedFile): Report[] =>
  reportWarnings('unmatched-ivar', checked, (condition, owner) =>
    fillsOnlyUnusedParameter(condition, owner, checked.evidence),
  );
