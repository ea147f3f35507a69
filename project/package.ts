// What package.json files say about the place of a source file.
import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join, sep } from 'node:path';

export interface PackageJson {
  name?: string;
  type?: string;
  private?: boolean;
  scripts?: Record<string, string>;
  [field: string]: unknown;
}

export function foldersUpFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(dirname(folder))];
}

export function readPackage(folder: string): PackageJson | undefined {
  const path = join(folder, 'package.json');
  if (!existsSync(path)) return undefined;
  try {
    return { ...JSON.parse(readFileSync(path, 'utf8').replace(/^\uFEFF/, '')) };
  } catch {
    // Node and the bundler report a broken package.json themselves.
    return {};
  }
}

export function isLibrary(manifest: PackageJson): boolean {
  const fields = ['exports', 'files', 'types', 'module', 'publishConfig'];
  return !manifest.private && fields.some((field) => manifest[field] !== undefined);
}

/** `{ "type": "module" }` inside another package sets the module system of a folder, and is no package of its own. */
export function isMarker(manifest: PackageJson): boolean {
  const fields = ['type', 'version', 'sideEffects'];
  return 'type' in manifest && Object.keys(manifest).every((field) => fields.includes(field));
}

/** The version ranges of every kind of dependency, by name. */
export function dependenciesOf(manifest: PackageJson): Record<string, string> {
  const kinds = ['peerDependencies', 'optionalDependencies', 'devDependencies', 'dependencies'];
  return Object.assign({}, ...kinds.map((kind) => manifest[kind]));
}

/** The folders from `folder` upwards. An installed package is no part of the project around it. */
export function projectFolders(folder: string): string[] {
  const folders = foldersUpFrom(folder);
  const installed = folders.findIndex((one) => basename(one) === 'node_modules');
  return installed > 0 ? folders.slice(0, installed) : folders;
}

const has =
  (name: string) =>
  (folder: string): boolean =>
    existsSync(join(folder, name));

/** The top of the project that `folder` belongs to: its package, or the workspace around that. */
export function rootOf(folder: string, cwd: string): string {
  const folders = projectFolders(folder);
  const packages = folders.filter(has('package.json'));
  const workspace = packages.find((one) => readPackage(one)!.workspaces || has('pnpm-workspace.yaml')(one));
  const isUsable = folders.includes(cwd) && dirname(cwd) !== cwd;
  const own = packages.find((one) => !isMarker(readPackage(one)!)) ?? packages[0];
  return workspace ?? own ?? folders.find(has('.git')) ?? (isUsable ? cwd : folder);
}

/** The top of the git repository around the project at `root`, or without one its outermost package. */
export function repositoryOf(root: string): string {
  // A home folder may have a package.json by accident, or keep its settings in git.
  const folders = projectFolders(root).filter((one) => !`${homedir()}${sep}`.startsWith(join(one, sep)));
  return folders.find(has('.git')) ?? folders.findLast(has('package.json')) ?? root;
}

/** The top of the git working tree that `folder` is in, or without one that folder. */
export const checkoutOf = (folder: string): string => foldersUpFrom(folder).find(has('.git')) ?? folder;

/** The `type` of the nearest package.json. */
export function packageSystem(file: string): 'esm' | undefined {
  for (const folder of foldersUpFrom(dirname(file))) {
    const manifest = readPackage(folder);
    if (manifest) return manifest.type === 'module' ? 'esm' : undefined;
  }
  return undefined;
}
