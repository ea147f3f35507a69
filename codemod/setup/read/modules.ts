// Which of a project's files an entry point loads.
import { join } from 'node:path';
import type { Project } from '../../../project/project.ts';

export type Resolve = (importer: string, specifier: string) => string[];

/** The source file that `name` means in `folder`, as `node name` would find it. */
export function sourceAt(name: string, folder: string, project: Project): string | undefined {
  const found = project.resolver.resolve(join(folder, 'package.json'), `./${name}`);
  return found.find((path) => project.files.has(path));
}

export function specifiersOf(path: string, { sources }: Project): string[] {
  return sources
    .fileAt(path)
    .summary.imports.map(({ from }) => from)
    .filter(Boolean);
}

/** `entries` and all that they import, nearest first. A file is summarised only if the caller reads on past it. */
export function* modulesFrom(
  entries: string[],
  project: Project,
  resolve: Resolve = (importer, specifier) => project.resolver.resolve(importer, specifier),
): Generator<string> {
  const seen = new Set(entries.filter((path) => project.files.has(path)));
  yield* [...seen];
  for (const importer of seen) {
    for (const path of specifiersOf(importer, project).flatMap((specifier) => resolve(importer, specifier))) {
      if (seen.has(path) || !project.files.has(path)) continue;
      seen.add(path);
      yield path;
    }
  }
}
