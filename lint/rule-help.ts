// What each rule reports and what to do about it, for ESLint and the reports.
import type { RuleCode } from './finding.ts';

interface Help {
  summary: string;
  remedy: string;
}

const OR_IGNORE = 'If the code is right, put // ivar-ignore above the line.';
const helpOf = (summary: string, remedy: string): Help => ({ summary, remedy: `${remedy} ${OR_IGNORE}` });

export const RULE_HELP: Record<RuleCode, Help> = {
  'removed-name': helpOf(
    'A use of a name whose definition this change removed',
    'Use the new name, or bring the definition back.',
  ),
  'unknown-ivar': helpOf(
    'A this.name that nothing gives the instance',
    'Correct the name, or declare the field.',
  ),
  'unbound-this': helpOf(
    'A this that a function does not have',
    'Call the function by its name, or make the callback an arrow.',
  ),
  'undefined-name': helpOf(
    'A this.name that nothing in the project defines',
    'Define it, or delete what is left of it.',
  ),
  'misplaced-name': helpOf(
    'A this.name that only unrelated objects have',
    'Take it from the object that has it, or define it here.',
  ),
  'unread-ivar': helpOf(
    'A write that was meant for another name',
    'Write the name that is read, or delete the line.',
  ),
  'unwritable-ivar': helpOf(
    'A write to a getter, or of data to a method',
    'Write the field that holds the value, or add a setter.',
  ),
  'split-ivar': helpOf('One field under two spellings', 'Use one spelling throughout.'),
  'unknown-member': helpOf(
    'A name that a known class, object or module lacks',
    'Correct the name, or the type of the object.',
  ),
  'unknown-option': helpOf('An option that a constructor never takes', 'Correct the key, or delete it.'),
  'misspelled-name': helpOf('A rare name that is one slip from a common one', 'Correct the spelling.'),
  'unmatched-ivar': helpOf(
    'An ivar that has lost its parameter',
    'Name the parameter with from, or add it to the list.',
  ),
  'early-read': helpOf('A field that reads an ivar or field below it', 'Move it below what it reads.'),
  'misordered-arguments': helpOf(
    'Arguments that are named for other positions than they fill',
    'Correct the order of the class, or of the call.',
  ),
};

export const MISUSE_HELP: Help = {
  summary: 'A macro that would stop the build',
  remedy: 'The message has the remedy, and docs/errors.md an example.',
};
