// The other packages of a workspace that may load one package's source.
import { basename, dirname } from 'node:path';
import { listFiles } from '../../../project/files/discover.ts';
import { dependenciesOf, readPackage } from '../../../project/package.ts';
import type { Project } from '../../../project/project.ts';
import type { Migration } from '../migration.ts';

const known = new WeakMap<Project, [folder: string, dependencies: object][]>();

/** The folders of the workspace's root, and of the packages that depend on this one. */
export function packagesAround({ folder, project, manifest: { name = '' } }: Migration): string[] {
  if (folder === project.root) return [];
  if (!known.has(project)) {
    const folders = listFiles(project.root, ['json'])
      .filter((path) => basename(path) === 'package.json')
      .map((path) => dirname(path));
    known.set(
      project,
      folders.map((one) => [one, dependenciesOf(readPackage(one)!)]),
    );
  }
  const users = known.get(project)!.filter(([, dependencies]) => Object.hasOwn(dependencies, name));
  return [...new Set([project.root, ...users.map(([one]) => one)])];
}
