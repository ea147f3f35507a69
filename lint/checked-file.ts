// One file as the rules see it.
import type { IndexedFile, Located } from '../project/index/indexed-file.ts';
import type { OwnReference } from '../project/summary/summary.ts';
import type { Evidence } from './evidence.ts';
import { isBareLiteral, Subject } from './subject.ts';

/** Those of an owner's references that have the same `this`. */
export interface CheckedOwner {
  owner: Located;
  subject: Subject;
  references: OwnReference[];
  /** Those that read a name which its lineage lacks. */
  unknown: OwnReference[];
}

export interface CheckedFile {
  file: IndexedFile;
  evidence: Evidence;
  owners: CheckedOwner[];
}

function checkOwner(owner: Located, evidence: Evidence): CheckedOwner[] {
  const lineage = evidence.lineages.of(owner);
  const placed = owner.references.filter(({ line }) => line > 0);
  const lacked = placed.filter(({ name }) => !lineage.has(name));
  const lent = new Set(
    [...new Set(lacked.map(({ within }) => within))].filter(
      (name) => name && name !== 'constructor' && evidence.isLent(name, owner),
    ),
  );
  const isLoose = ({ isLoose, within }: OwnReference): boolean => Boolean(isLoose) || lent.has(within);
  return [false, true].flatMap((loose) => {
    const references = placed.filter((one) => isLoose(one) === loose);
    const subject = new Subject(lineage, evidence, loose || lineage.heads.some(isBareLiteral));
    return references.length > 0
      ? { owner, subject, references, unknown: lacked.filter((one) => isLoose(one) === loose) }
      : [];
  });
}

export function checkFile(file: IndexedFile, evidence: Evidence): CheckedFile {
  const owners = file.owners.filter(({ isIgnored, references }) => !isIgnored && references.length > 0);
  return { file, evidence, owners: owners.flatMap((owner) => checkOwner(owner, evidence)) };
}
