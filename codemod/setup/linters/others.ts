// The linters that cannot be told that a parameter feeds an ivar.
import type { Host } from '../host.ts';
import type { Migration } from '../migration.ts';
import { editManifest, listed } from '../wording.ts';

export interface LintFacts {
  /** Some constructor keeps parameters that only its ivars use. */
  listsIdleParameters: boolean;
  /** Our package is, or is to be, a regular dependency. */
  isRegular: boolean;
}

/** By tool. `fieldsSince` is the first major version that reads class fields. */
const LINTERS = [
  { name: 'standard', tool: 'standard', fieldsSince: 17 },
  { name: 'semistandard', tool: 'semistandard', fieldsSince: 17 },
  { name: 'ts-standard', tool: 'ts-standard' },
  { name: 'XO', tool: 'xo' },
  { name: 'Biome', tool: 'biome', dependency: '@biomejs/biome' },
  { name: 'oxlint', tool: 'oxlint' },
];

/** It comes first, since the other steps are for the migration that it replaces. */
export function shorterStep(linters: string[], isWritten: boolean): string {
  const rerun = isWritten
    ? 'Restore the migrated files from version control, and migrate again with --shorter'
    : 'Migrate with --shorter instead';
  return (
    `A constructor that keeps its parameter list may be reported as unused or useless by ${listed(linters)}. ` +
    `${rerun}, which takes only the classes whose list goes. ` +
    'Then follow the steps that it prints, in place of any below.'
  );
}

/** A newer version would read class fields too, but its new rules fail code that passes today. */
function parserHost(tool: string, migration: Migration): Host[] {
  if (Object(migration.manifest[tool]).parser) return [];
  const why = `The parser of ${tool} ${migration.majorOf(tool)} cannot read class fields.`;
  return [
    { steps: [editManifest(why, tool, { parser: 'babel-eslint' }, migration)], needs: ['babel-eslint@10'] },
  ];
}

export function otherLinters(migration: Migration, { listsIdleParameters }: LintFacts): Host[] {
  const used = LINTERS.filter(
    ({ tool, dependency = tool }) => migration.uses(tool) || migration.declares(dependency),
  );
  const outdated = used.filter(
    ({ tool, fieldsSince = 0 }) => (migration.majorOf(tool) ?? fieldsSince) < fieldsSince,
  );
  const parsers = outdated.flatMap(({ tool }) => parserHost(tool, migration));
  if (!listsIdleParameters) return parsers;
  return [...parsers, ...used.map(({ name }) => ({ steps: [], rejectsKeptLists: name }))];
}
