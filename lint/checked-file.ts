// One file as the rules see it.
import type { IndexedFile, Located } from '../project/index/indexed-file.ts';
import type { OwnReference } from '../project/summary/summary.ts';
import { isSetting } from '../runtime/references.ts';
import type { Evidence } from './evidence.ts';
import { isPublicTwin } from './excuses.ts';
import type { Report } from './finding.ts';
import { isBareLiteral, Subject } from './subject.ts';

/**
 * An owner with some of its references. Those that may have another `this` (`isLoose`) are checked apart from
 * the rest, so an owner can give two of these.
 */
export interface CheckedOwner {
  owner: Located;
  subject: Subject;
  references: OwnReference[];
  /** Those that read a name which its lineage lacks. */
  unknown: OwnReference[];
  /** Those that write a name which it neither declares nor reads. */
  unread: OwnReference[];
}

export interface CheckedFile {
  file: IndexedFile;
  evidence: Evidence;
  owners: CheckedOwner[];
}

function checkOwner(owner: Located, evidence: Evidence): CheckedOwner[] {
  const lineage = evidence.lineages.of(owner);
  const settled = new Set([...owner.methods, ...owner.fields]);
  for (const { name, access } of owner.references)
    if (access === 'read' || access === 'test') settled.add(name);
  return [false, true].flatMap((isLoose) => {
    const references = owner.references.filter((one) => one.line > 0 && Boolean(one.isLoose) === isLoose);
    if (references.length === 0) return [];
    return {
      owner,
      subject: new Subject(lineage, evidence, isLoose || lineage.heads.some(isBareLiteral)),
      references,
      unknown: references.filter(({ name }) => !lineage.has(name)),
      unread: references.filter((one) => isSetting(one) && !settled.has(one.name)),
    };
  });
}

export function checkFile(file: IndexedFile, evidence: Evidence): CheckedFile {
  const owners = file.owners.filter(({ isIgnored, references }) => !isIgnored && references.length > 0);
  return { file, evidence, owners: owners.flatMap((owner) => checkOwner(owner, evidence)) };
}

/**
 * Whether to drop `report` because its method is bound to another object somewhere:
 *
 *     const jobs = { list() { return this.params; } };
 *     jobs.list.bind(router); // `params` is the router's
 *
 * It is kept if the owner has a twin of the name, or if it has a close name and nothing spells this one.
 */
export function isOfAnotherThis(
  { name, line, suggestion }: Report,
  { owners, evidence }: CheckedFile,
): boolean {
  const isInLentMethod = ({ owner, references }: CheckedOwner): boolean =>
    references.some(
      (one) =>
        one.line === line &&
        one.name === name &&
        one.within &&
        one.within !== 'constructor' &&
        evidence.isLent(one.within, owner),
    );
  return (
    owners.some(isInLentMethod) &&
    !(suggestion && (evidence.isUnspelled(name) || isPublicTwin(name, suggestion)))
  );
}
