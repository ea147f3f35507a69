// What a project has yet to set up before its migrated code can run: find the hosts, then name each one's change.
import { PACKAGE } from '../../core/package-name.ts';
import { groupBy } from '../../core/lists.ts';
import { isLibrary } from '../../project/package.ts';
import type { Projects } from '../../project/projects.ts';
import type { Outcome } from '../outcome.ts';
import type { Host } from './host.ts';
import { babelCli, babelSteps } from './hosts/babel.ts';
import { bundlers, vitest } from './hosts/bundlers.ts';
import { closedBuilds } from './hosts/closed-builds.ts';
import { frameworkOf, frameworks } from './hosts/frameworks.ts';
import { jest } from './hosts/jest.ts';
import { lab } from './hosts/lab.ts';
import { bins, launchFiles } from './hosts/launchers.ts';
import { library } from './hosts/library.ts';
import { nodeScripts } from './hosts/node.ts';
import { testRunners } from './hosts/test-runners.ts';
import { mainEntry, unknownSteps } from './hosts/unknown.ts';
import { engineSteps, installSteps } from './install.ts';
import { eslint } from './linters/eslint.ts';
import { otherLinters, shorterStep } from './linters/others.ts';
import { Migration } from './migration.ts';
import { packagesAround } from './read/workspace.ts';

export interface ChangedFile extends Pick<Outcome, 'lifted' | 'listsIdleParameters'> {
  /** Absolute. */
  path: string;
}

function migrationsOf(paths: string[], projects: Projects, cwd: string): Migration[] {
  const packageOf = (path: string): string =>
    projects.configuration.around(path).packageFolder ?? projects.indexAround(path).project.root;
  return [...groupBy(paths, packageOf)].map(
    ([folder, files]) => new Migration(folder, files, projects.indexAround(files[0]!).project, cwd),
  );
}

function withoutHost({ files }: Migration, hosts: Host[]): string[] {
  const run = new Set(hosts.flatMap(({ runs = [] }) => runs));
  return files.filter((file) => !run.has(file));
}

function programHosts(migration: Migration): Host[] {
  // A library's commands are built with the rest of it.
  const commands = isLibrary(migration.manifest) ? [] : bins(migration);
  const hooked = commands.flatMap((bin) => bin.hooked ?? []);
  const framework = frameworks(migration);
  const hosts = [
    ...framework,
    ...closedBuilds(migration),
    ...library(migration),
    ...babelCli(migration),
    ...commands,
    ...nodeScripts(migration, hooked),
    ...launchFiles(migration, hooked),
  ];
  return framework.length > 0 ? hosts : [...hosts, ...bundlers(migration, withoutHost(migration, hosts))];
}

const testHosts = (migration: Migration): Host[] => [
  ...testRunners(migration),
  ...lab(migration),
  ...jest(migration),
  ...vitest(migration),
];

/** The root of a workspace often tests and builds all its packages. Any other package loads only what it imports. */
function outerHosts(outer: Migration): Host[] {
  const loaders = [...nodeScripts(outer, []), ...launchFiles(outer, []), ...bundlers(outer, [])];
  if (outer.folder === outer.project.root) return [...loaders, ...babelCli(outer), ...testHosts(outer)];
  return loaders.some(({ runs = [] }) => runs.length > 0) ? [...loaders, ...testHosts(outer)] : [];
}

const hooksProduction = (hosts: Host[]): boolean => hosts.some((host) => host.hooksProduction);

function stepsOf(hosts: Host[], migration: Migration, addsFields: boolean): string[] {
  const uses = hosts.flatMap(({ babel }) => babel ?? []);
  // A framework names the Babel configuration itself, with its preset.
  const needsBabel = uses.length > 0 && !frameworkOf(migration);
  return [
    ...installSteps(
      migration,
      hooksProduction(hosts),
      hosts.flatMap(({ needs = [] }) => needs),
    ),
    ...(needsBabel ? babelSteps(migration, uses.includes('build')) : []),
    ...hosts.flatMap(({ steps }) => steps),
    ...engineSteps(migration, hooksProduction(hosts), addsFields),
  ];
}

interface Advice {
  steps: string[];
  /** The linters that call for `--shorter`. */
  rejectKeptLists: string[];
}

function adviseOn(migration: Migration, changed: ChangedFile[]): Advice {
  const outer = packagesAround(migration)
    .map((folder) => migration.seenFrom(folder))
    .map((one) => ({ one, hosts: outerHosts(one) }));
  const own = [...programHosts(migration), ...testHosts(migration)];
  const shared = outer.flatMap(({ hosts }) => hosts);
  own.push(...mainEntry(migration, withoutHost(migration, [...own, ...shared])));
  const facts = {
    listsIdleParameters: changed.some((file) => file.listsIdleParameters),
    isRegular: hooksProduction(own) || PACKAGE in Object(migration.manifest.dependencies),
  };
  const linters = [
    ...eslint(migration, facts),
    ...[...new Set([migration.folder, migration.project.root])].flatMap((folder) =>
      otherLinters(migration.seenFrom(folder), facts),
    ),
  ];
  const steps = [
    ...stepsOf(
      [...own, ...linters],
      migration,
      changed.some(({ lifted }) => lifted > 0),
    ),
    ...outer.flatMap(({ one, hosts }) => (hosts.length > 0 ? stepsOf(hosts, one, false) : [])),
    ...unknownSteps(migration, withoutHost(migration, [...own, ...shared])),
  ];
  return { steps, rejectKeptLists: linters.flatMap((linter) => linter.rejectsKeptLists ?? []) };
}

export function setupSteps(
  changed: ChangedFile[],
  projects: Projects,
  cwd: string,
  isWritten: boolean,
): string[] {
  const byPath = new Map(changed.map((file) => [file.path, file]));
  const advice = migrationsOf([...byPath.keys()], projects, cwd).map((migration) =>
    adviseOn(
      migration,
      migration.files.map((path) => byPath.get(path)!),
    ),
  );
  const linters = advice.flatMap(({ rejectKeptLists }) => rejectKeptLists);
  return [
    ...(linters.length > 0 ? [shorterStep(linters, isWritten)] : []),
    ...new Set(advice.flatMap(({ steps }) => steps)),
  ];
}

/** For all the files of a run, since it is wanted before the first is written. */
export function closedBuildWarnings(paths: string[], projects: Projects, cwd: string): string[] {
  const builds = migrationsOf(paths, projects, cwd).flatMap(closedBuilds);
  return [...new Set(builds.map(({ warning }) => warning))];
}
