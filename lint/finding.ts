import type { ErrorCode } from '../core/errors.ts';
import type { Finding } from '../runtime/finding.ts';

/** Where several rules would report one place, the first does. */
export const RULE_CODES = [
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
] as const;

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
