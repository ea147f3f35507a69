// One file as the rules see it.
import type { IndexedFile, Located } from '../project/index/indexed-file.ts';
import type { OwnReference } from '../project/summary/summary.ts';
import { isSetting } from '../runtime/references.ts';
import type { Evidence } from './evidence.ts';
import { isPublicTwin } from './excuses.ts';
import type { Report } from './finding.ts';
import { isBareLiteral, Subject } from './subject.ts';

/** Those of an owner's references that are as sure of their `this` as each other. */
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
 * Whether `report` is about `this` in a method that some file binds to another object, as `jobs.list.bind(router)`
 * does. There it stands only for a name that has a twin in the owner, or a close name and no definition.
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
