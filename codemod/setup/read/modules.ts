// Which of a project's files an entry point loads.
import { extname, join, relative, sep } from 'node:path';
import type { Project } from '../../../project/project.ts';

export type Resolve = (importer: string, specifier: string) => string[];

/** A file whose `#!` line starts Node. */
export const isNodeCommand = (path: string, { sources }: Project): boolean =>
  /^#!.*\bnode\b/.test(sources.peek(path));

/** A command such as `bin/www` has no extension, and so is not among the project's files. */
const isSource = (path: string, project: Project): boolean =>
  project.files.has(path) ||
  (extname(path) === '' &&
    !relative(project.root, path).split(sep).includes('node_modules') &&
    isNodeCommand(path, project));

/** The source file that `name` means in `folder`, as `node name` would find it. */
export function sourceAt(name: string, folder: string, project: Project): string | undefined {
  const found = project.resolver.resolve(join(folder, 'package.json'), `./${name}`);
  return [join(folder, name), ...found].find((path) => isSource(path, project));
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
  const seen = new Set(entries.filter((path) => isSource(path, project)));
  yield* [...seen];
  for (const importer of seen) {
    for (const path of specifiersOf(importer, project).flatMap((specifier) => resolve(importer, specifier))) {
      if (seen.has(path) || !project.files.has(path)) continue;
      seen.add(path);
      yield path;
    }
  }
}
