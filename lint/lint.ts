// The findings of one file, without running anything.
import type { ErrorCode } from '../core/errors.ts';
import { PACKAGE } from '../core/package-name.ts';
import { isComponent } from '../project/components.ts';
import { FileError } from '../project/file-error.ts';
import type { ProjectIndex } from '../project/index/project-index.ts';
import type { Owner } from '../project/summary/summary.ts';
import type { Finding } from '../runtime/finding.ts';
import { findUnknown } from '../runtime/rules.ts';
import { StaticHierarchy } from './hierarchy.ts';

export interface LintFinding extends Omit<Finding, 'code' | 'className'> {
  code: Finding['code'] | ErrorCode;
  className?: string;
}

export interface Linted {
  findings: LintFinding[];
  /** How many classes and prototypes were checked. */
  classes: number;
}

/** A file that fails this has no macro and no owner that is checked, and need not be summarised for its own sake. */
export const mayHaveFindings = (text: string): boolean =>
  text.includes(PACKAGE) ||
  (text.includes('this') && /\bclass\b|\bfunction[\s*]+[A-Z]|[.'"`]prototype\b|\binherits\s*\(/.test(text));

const isChecked = ({ kind, isIgnored, references }: Owner): boolean =>
  kind !== 'static' && kind !== 'object' && !isIgnored && references.length > 0;

/** Of the text that the index has for `path`, which findings call `shown`. Throws if that does not parse. */
export function lintFile(path: string, shown: string, index: ProjectIndex): Linted {
  if (isComponent(path))
    throw new FileError('syntax', 'A component cannot be parsed. Leave the file out with --ignore.');
  const { summary, owners } = index.fileAt(path);
  if (summary.failure) {
    const { code, message, line, column } = summary.failure;
    throw new FileError(code, message, line === undefined ? undefined : { line, column: column! });
  }
  const checked = owners.filter(isChecked);
  const unknown = checked.flatMap((owner) => {
    const hierarchy = new StaticHierarchy(owner, index);
    const references = owner.references.filter(({ isLoose }) => !isLoose);
    return findUnknown(hierarchy, [{ ...owner, references, file: shown }], hierarchy.isStrict);
  });
  const misuse = summary.misuse.map(({ code, name, ...rest }) => ({ code, name, file: shown, ...rest }));
  const findings = [...misuse, ...unknown].sort(
    (one, other) => one.line - other.line || one.column - other.column,
  );
  return { findings, classes: checked.length };
}
