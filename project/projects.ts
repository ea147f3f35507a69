import { dirname, join, sep } from 'node:path';
import { findCacheFolder } from './cache.ts';
import { COMPONENTS } from './components.ts';
import { Configuration } from './configuration.ts';
import { EXTENSIONS, hasExtension } from './files/discover.ts';
import { ProjectIndex } from './index/project-index.ts';
import { Repository } from './index/repository.ts';
import { repositoryOf, rootOf } from './package.ts';
import { Project } from './project.ts';
import { Sources } from './sources.ts';
import { SummaryCache } from './summary-cache.ts';
import { type PoolSettings, summariseAll } from './summary-pool.ts';

/** The projects that the files of one run belong to. */
export class Projects {
  readonly configuration = new Configuration();
  readonly sources: Sources;
  private readonly extensions: string[];
  private readonly roots = new Map<string, string>();
  private readonly byRoot = new Map<string, ProjectIndex>();
  private readonly repositories = new Map<string, Repository>();

  /** `cwd` serves as the project of the files below it that have no package.json. `extensions` adds to the usual ones. */
  constructor(
    private readonly cwd: string,
    extensions: string[] = [],
  ) {
    this.extensions = [...new Set([...EXTENSIONS, ...COMPONENTS, ...extensions])];
    const folder = findCacheFolder(cwd);
    this.sources = new Sources(folder === undefined ? undefined : new SummaryCache(folder));
  }

  readonly isSource = (path: string): boolean => hasExtension(path, this.extensions);

  /**
   * Takes in changes on disk, for a long-running process such as an editor's ESLint. With `only`, it does
   * nothing unless one of those files has changed. With `resolveAnew`, imports are resolved again, which picks
   * up a change to a tsconfig.json or a package.json.
   */
  refresh({ only, resolveAnew = false }: { only?: string[]; resolveAnew?: boolean }): void {
    const hasChanged = this.sources.refresh(only);
    if (!only || hasChanged)
      for (const { project } of this.byRoot.values()) project.refresh(hasChanged || resolveAnew);
  }

  /** Files come in sorted order, so a project that does not lie around `path` will not be needed again. */
  private forgetAllBut(path: string): void {
    const holds = (root: string, file: string): boolean => file.startsWith(join(root, sep));
    const left = [...this.byRoot.keys()].filter((root) => !holds(root, path));
    for (const root of left) this.byRoot.delete(root);
    for (const top of this.repositories.keys()) if (!holds(top, path)) this.repositories.delete(top);
    const kept = [...this.byRoot.keys()];
    if (left.length > 0) this.sources.keepOnly((file) => kept.some((root) => holds(root, file)));
  }

  /** Gives `files` in order. Before those of each project, it summarises the ones that `isNeeded` picks, on all cores. */
  async *withSummaries<T extends { path: string }>(
    files: T[],
    isNeeded: (file: T) => boolean,
    settings: PoolSettings,
  ): AsyncGenerator<T> {
    for (let [start, end] = [0, 0]; start < files.length; start = end) {
      const root = this.rootAround(files[start]!.path);
      while (end < files.length && this.rootAround(files[end]!.path) === root) end++;
      this.forgetAllBut(files[start]!.path);
      this.indexAround(files[start]!.path);
      const own = files.slice(start, end);
      await summariseAll(
        own.filter(isNeeded).map(({ path }) => path),
        this.sources,
        settings,
      );
      yield* own;
    }
  }

  private open(root: string): ProjectIndex {
    const top = repositoryOf(root);
    if (!this.repositories.has(top))
      this.repositories.set(top, new Repository(top, this.sources, this.extensions));
    return new ProjectIndex(
      new Project(root, this.configuration, this.sources, this.extensions),
      this.repositories.get(top)!,
    );
  }

  private rootAround(file: string): string {
    const folder = dirname(file);
    if (!this.roots.has(folder)) this.roots.set(folder, rootOf(folder, this.cwd));
    return this.roots.get(folder)!;
  }

  indexAround(file: string): ProjectIndex {
    const root = this.rootAround(file);
    if (!this.byRoot.has(root)) this.byRoot.set(root, this.open(root));
    return this.byRoot.get(root)!;
  }
}
