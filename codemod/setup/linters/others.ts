// The linters that cannot be told that a parameter feeds an ivar.
import type { Host } from '../host.ts';
import type { Migration } from '../migration.ts';
import { listed } from '../wording.ts';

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

export function shorterHost(linters: string): Host {
  const rerun =
    `${linters} cannot be told that ivars use a kept parameter list, and may report it as unused or useless. ` +
    'Migrate the original files with --shorter instead, which takes only the classes whose list goes.';
  return { steps: [], rerun };
}

export function otherLinters(migration: Migration, { listsIdleParameters }: LintFacts): Host[] {
  const used = LINTERS.filter(
    ({ tool, dependency = tool }) => migration.uses(tool) || migration.declares(dependency),
  );
  const outdated = used.filter(
    ({ tool, fieldsSince = 0 }) => (migration.majorOf(tool) ?? fieldsSince) < fieldsSince,
  );
  const upgrades = outdated.map(({ tool, fieldsSince }) => ({
    steps: [],
    needs: [`${tool}@${fieldsSince}`],
  }));
  if (!listsIdleParameters || used.length === 0) return upgrades;
  return [...upgrades, shorterHost(listed(used.map(({ name }) => name)))];
}
