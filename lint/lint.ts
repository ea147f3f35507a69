// The findings of one file, without running anything.
import type { ErrorCode } from '../core/errors.ts';
import { PACKAGE } from '../core/package-name.ts';
import type { Families } from '../project/index/families.ts';
import { placeOf } from '../project/file-error.ts';
import type { Project } from '../project/project.ts';
import type { SourceFile } from '../project/source-file.ts';
import type { Finding } from '../runtime/finding.ts';
import { findUnknown } from '../runtime/rules.ts';
import { StaticHierarchy } from './hierarchy.ts';
import { findMisuse } from '../project/summary/misuse.ts';
import { readOwners } from '../project/summary/owners.ts';
import { Vocabulary } from './vocabulary.ts';

export interface LintFinding extends Omit<Finding, 'code' | 'className'> {
  code: Finding['code'] | ErrorCode;
  className?: string;
}

export interface Linted {
  findings: LintFinding[];
  /** How many classes and prototypes were checked. */
  classes: number;
}

export const mayHaveFindings = (text: string): boolean =>
  text.includes(PACKAGE) || (text.includes('this') && /\bclass\b|\bfunction [A-Z]|\.prototype\b/.test(text));

export function misuseIn(file: SourceFile, shown: string): LintFinding[] {
  return findMisuse(file).map(({ code, node, message }) => ({
    code,
    name: file.text.slice(node.start!, node.end!),
    file: shown,
    ...placeOf(node),
    message,
  }));
}

const vocabularies = new WeakMap<Project, { revision: number; vocabulary: Vocabulary }>();

function vocabularyFor(path: string, project: Project): Vocabulary {
  if (!project.files.has(path)) return new Vocabulary(project, [path, ...project.listing]);
  const { revision } = project;
  if (vocabularies.get(project)?.revision !== revision)
    vocabularies.set(project, { revision, vocabulary: new Vocabulary(project, project.listing) });
  return vocabularies.get(project)!.vocabulary;
}

/** Of the text that the project has for `path`, which findings call `shown`. Throws if that does not parse. */
export function lintFile(path: string, shown: string, families: Families): Linted {
  const { project } = families;
  // A subclass may have had the file read already.
  const owners = project.classesIn(path) && project.fromTree(path, readOwners);
  const misuse =
    !owners || project.textOf(path).includes(PACKAGE) ? misuseIn(project.parse(path), shown) : [];
  const checked = [...(owners?.values() ?? [])]
    .flat()
    .filter(({ isIgnored, references }) => !isIgnored && references.length > 0);
  project.releaseTrees();
  const unknown = checked.flatMap((owner) => {
    const hierarchy = new StaticHierarchy(owner, path, families, vocabularyFor(path, project));
    return findUnknown(hierarchy, [{ ...owner, file: shown }], hierarchy.isStrict);
  });
  const findings = [...misuse, ...unknown].sort(
    (one, other) => one.line - other.line || one.column - other.column,
  );
  return { findings, classes: checked.length };
}
