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
import { frameworks } from './hosts/frameworks.ts';
import { jest } from './hosts/jest.ts';
import { bins, launchFiles } from './hosts/launchers.ts';
import { library } from './hosts/library.ts';
import { nodeScripts } from './hosts/node.ts';
import { testRunners } from './hosts/test-runners.ts';
import { unknownSteps } from './hosts/unknown.ts';
import { engineSteps, installSteps } from './install.ts';
import { eslint } from './linters/eslint.ts';
import { otherLinters } from './linters/others.ts';
import { Migration } from './migration.ts';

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
  ...jest(migration),
  ...vitest(migration),
];

/** A workspace often tests and builds all its packages from its root. */
function workspaceHosts(root: Migration): Host[] {
  return [...babelCli(root), ...nodeScripts(root, []), ...testHosts(root)];
}

function stepsOf(hosts: Host[], migration: Migration): string[] {
  const uses = hosts.flatMap(({ babel }) => babel ?? []);
  const hasOwnBabelStep = frameworks(migration).length > 0;
  const forBabel = uses.length > 0 && !hasOwnBabelStep ? babelSteps(migration, uses.includes('build')) : [];
  return [...forBabel, ...hosts.flatMap(({ steps }) => steps)];
}

function adviseOn(migration: Migration, changed: ChangedFile[], cwd: string): string[] {
  const { folder, files, project, manifest } = migration;
  const root = folder === project.root ? undefined : new Migration(project.root, files, project, cwd);
  const own = [...programHosts(migration), ...testHosts(migration)];
  const shared = root ? workspaceHosts(root) : [];
  const hooksProduction = [...own, ...shared].some((host) => host.hooksProduction);
  const facts = {
    listsIdleParameters: changed.some((file) => file.listsIdleParameters),
    isRegular: hooksProduction || PACKAGE in Object(manifest.dependencies),
  };
  const linters = [
    ...eslint(migration, facts),
    ...[migration, root].flatMap((one) => (one ? otherLinters(one, facts) : [])),
  ];
  const needs = [...own, ...shared, ...linters].flatMap((host) => host.needs ?? []);
  return [
    ...linters.flatMap(({ rerun = [] }) => rerun),
    ...installSteps(migration, hooksProduction, needs),
    ...stepsOf(own, migration),
    ...(root ? stepsOf(shared, root) : []),
    ...engineSteps(
      migration,
      hooksProduction,
      changed.some(({ lifted }) => lifted > 0),
    ),
    ...linters.flatMap(({ steps }) => steps),
    ...unknownSteps(migration, withoutHost(migration, [...own, ...shared])),
  ];
}

export function setupSteps(changed: ChangedFile[], projects: Projects, cwd: string): string[] {
  const byPath = new Map(changed.map((file) => [file.path, file]));
  const steps = migrationsOf([...byPath.keys()], projects, cwd).flatMap((migration) =>
    adviseOn(
      migration,
      migration.files.map((path) => byPath.get(path)!),
      cwd,
    ),
  );
  return [...new Set(steps)];
}

/** For all the files of a run, since it is wanted before the first is written. */
export function closedBuildWarnings(paths: string[], projects: Projects, cwd: string): string[] {
  const builds = migrationsOf(paths, projects, cwd).flatMap(closedBuilds);
  return [...new Set(builds.map(({ warning }) => warning))];
}
