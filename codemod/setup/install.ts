// The install commands, in the words of the project's package manager.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE } from '../../core/package-name.ts';
import type { Migration } from './migration.ts';
import { lacksHooks, lowestOf } from './read/package-facts.ts';
import { readPackage } from '../../project/package.ts';
import { editManifest, step } from './wording.ts';

type Manager = 'npm' | 'pnpm' | 'yarn' | 'bun';

const LOCK_FILES: [string, Manager][] = [
  ['pnpm-lock.yaml', 'pnpm'],
  ['yarn.lock', 'yarn'],
  ['bun.lock', 'bun'],
  ['bun.lockb', 'bun'],
  ['package-lock.json', 'npm'],
];
const COMMANDS: Record<Manager, { development: string; regular: string }> = {
  npm: { development: 'npm install --save-dev', regular: 'npm install --save-prod' },
  pnpm: { development: 'pnpm add --save-dev', regular: 'pnpm add --save-prod' },
  yarn: { development: 'yarn add --dev', regular: 'yarn add' },
  bun: { development: 'bun add --dev', regular: 'bun add' },
};

function managerOf({ folders }: Migration): Manager {
  for (const folder of folders) {
    const named = String(readPackage(folder)?.packageManager).split('@')[0]!;
    if (Object.hasOwn(COMMANDS, named)) return named as Manager;
    const locked = LOCK_FILES.find(([name]) => existsSync(join(folder, name)));
    if (locked) return locked[1];
  }
  return 'npm';
}

export function installSteps(migration: Migration, isRegular: boolean, needs: string[]): string[] {
  const manager = managerOf(migration);
  const { development, regular } = COMMANDS[manager];
  const range = migration.rangeOf(PACKAGE);
  const ours = range ? `"${PACKAGE}@${range}"` : `<the git URL or clone of ${PACKAGE}>`;
  const place = migration.shown(migration.folder);
  const run = place === '.' ? 'Run:' : `Run in ${place}:`;
  const isThere = Boolean(range ?? migration.installed(PACKAGE));
  const tools = [...(isRegular || isThere ? [] : [ours]), ...new Set(needs)];
  const steps =
    tools.length > 0
      ? [step(`Install what is missing or too old. ${run}`, `${development} ${tools.join(' ')}`)]
      : [];
  if (!isRegular || PACKAGE in Object(migration.manifest.dependencies)) return steps;
  // Yarn and Bun leave a package in the list that it is in.
  const mustRemove = migration.declares(PACKAGE) && (manager === 'yarn' || manager === 'bun');
  const why = `Production runs the source under the hook, so ${PACKAGE} must be a regular dependency.`;
  return [
    step(`${why} ${run}`, ...(mustRemove ? [`${manager} remove ${PACKAGE}`] : []), `${regular} ${ours}`),
    ...steps,
  ];
}

/** The hook needs Node 20.6, and a class field that stays in built code Node 12. */
export function engineSteps(migration: Migration, hooksProduction: boolean, addsFields: boolean): string[] {
  const lowest = lowestOf(Object(migration.manifest.engines).node);
  if (!lowest) return [];
  const raise = (why: string, to: string): string[] => [
    editManifest(why, 'engines', { node: `>=${to}` }, migration),
  ];
  if (hooksProduction && lacksHooks(lowest)) return raise('The hook needs Node 20.6.', '20.6');
  return addsFields && lowest.major < 12
    ? raise('Plain class fields need Node 12, unless your build lowers them.', '12')
    : [];
}
