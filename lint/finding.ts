import type { ErrorCode } from '../core/errors.ts';
import type { Finding } from '../runtime/finding.ts';

/** The rules that need no change to compare. Where several would report one place, the first does. */
export const PROJECT_RULES = [
  'unknown-ivar',
  'unbound-this',
  'undefined-name',
  'misplaced-name',
  'unread-ivar',
  'unwritable-ivar',
  'split-ivar',
  'unknown-member',
  'unknown-option',
  'misspelled-name',
  'unmatched-ivar',
  'early-read',
  'misordered-arguments',
] as const;

export const RULE_CODES = [...PROJECT_RULES, 'removed-name'] as const;

export type ProjectRule = (typeof PROJECT_RULES)[number];
export type RuleCode = (typeof RULE_CODES)[number];

export const isRuleCode = (code: string): code is RuleCode => RULE_CODES.includes(code as RuleCode);

/** What a rule gives. The caller knows the code and the file. */
export interface Report extends Omit<Finding, 'code' | 'className' | 'file'> {
  className?: string;
}

export interface LintFinding extends Report {
  code: RuleCode | ErrorCode;
  file: string;
}
