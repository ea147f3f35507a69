// The findings of one file, without running anything.
import { FileError } from '../project/file-error.ts';
import type { ProjectIndex } from '../project/index/project-index.ts';
import { type CheckedFile, checkFile, isOfAnotherThis } from './checked-file.ts';
import { Evidence } from './evidence.ts';
import { type LintFinding, PROJECT_RULES, type ProjectRule, type Report, type RuleCode } from './finding.ts';
import { earlyRead } from './rules/early-read.ts';
import { misorderedArguments } from './rules/misordered-arguments.ts';
import { misplacedName } from './rules/misplaced-name.ts';
import { misspelledName } from './rules/misspelled-name.ts';
import { splitIvar } from './rules/split-ivar.ts';
import { unboundThis } from './rules/unbound-this.ts';
import { undefinedName } from './rules/undefined-name.ts';
import { unknownIvar } from './rules/unknown-ivar.ts';
import { unknownMember } from './rules/unknown-member.ts';
import { unknownOption } from './rules/unknown-option.ts';
import { unmatchedIvar } from './rules/unmatched-ivar.ts';
import { unreadIvar } from './rules/unread-ivar.ts';
import { unwritableIvar } from './rules/unwritable-ivar.ts';

const RULES: Record<ProjectRule, (file: CheckedFile) => Report[]> = {
  'unknown-ivar': unknownIvar,
  'unbound-this': unboundThis,
  'undefined-name': undefinedName,
  'misplaced-name': misplacedName,
  'unread-ivar': unreadIvar,
  'unwritable-ivar': unwritableIvar,
  'split-ivar': splitIvar,
  'unknown-member': unknownMember,
  'unknown-option': unknownOption,
  'misspelled-name': misspelledName,
  'unmatched-ivar': unmatchedIvar,
  'early-read': earlyRead,
  'misordered-arguments': misorderedArguments,
};

export interface Linted {
  findings: LintFinding[];
  /** How many classes and prototypes were checked. */
  classes: number;
  /** How many other owners were: static sides, literals and components. */
  objects: number;
  /** Of both, those that may get names from outside the project. */
  open: number;
}

/**
 * Checks the index's text of `path`, and throws if that does not parse. Findings name the file as `shown`.
 * `leftoversIn` is the rule `removed-name`. It sees the other findings, and replaces any on the same line and
 * name.
 */
export function lintFile(
  path: string,
  shown: string,
  index: ProjectIndex,
  leftoversIn?: (checked: CheckedFile, others: Report[]) => Report[],
): Linted {
  const file = index.fileAt(path);
  const { failure, misuse } = file.summary;
  if (failure) {
    const { code, message, line, column } = failure;
    throw new FileError(code, message, line === undefined ? undefined : { line, column: column! });
  }
  const checked = checkFile(file, Evidence.around(path, index));
  const findings = new Map<string, LintFinding>();
  const placeOf = ({ line, name }: Report): string => `${line} ${name}`;
  const add = (code: RuleCode, reports: Report[]): void => {
    for (const report of reports) {
      const { name, className, line, column, suggestion, message } = report;
      if (!findings.has(placeOf(report)))
        findings.set(placeOf(report), {
          code,
          name,
          className,
          file: shown,
          line,
          column,
          suggestion,
          message,
        });
    }
  };
  for (const code of PROJECT_RULES)
    add(
      code,
      RULES[code](checked).filter((report) => !isOfAnotherThis(report, checked)),
    );
  const leftovers = leftoversIn?.(checked, [...findings.values()]) ?? [];
  for (const leftover of leftovers) findings.delete(placeOf(leftover));
  add('removed-name', leftovers);
  const all = [
    ...misuse.map(({ code, name, ...rest }) => ({ code, name, file: shown, ...rest })),
    ...findings.values(),
  ];
  const owners = [...new Map(checked.owners.toReversed().map(({ owner, subject }) => [owner, subject]))];
  const classes = owners.filter(
    ([{ kind }]) => kind === 'class' || kind === 'function' || kind === 'extension',
  ).length;
  return {
    findings: all.sort((one, other) => one.line - other.line || one.column - other.column),
    classes,
    objects: owners.length - classes,
    open: owners.filter(([, { isForeign, lineage }]) => isForeign || lineage.copiesData).length,
  };
}
