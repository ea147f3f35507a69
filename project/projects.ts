import { dirname, sep } from 'node:path';
import { findCacheFolder } from './cache.ts';
import { Configuration } from './configuration.ts';
import { ProjectIndex } from './index/project-index.ts';
import { Repository } from './index/repository.ts';
import { repositoryOf, rootOf } from './package.ts';
import { Project } from './project.ts';
import { Sources } from './sources.ts';
import { SummaryCache } from './summary-cache.ts';

const PROJECTS_KEPT = 2;

/** The projects that the files of one run belong to. */
export class Projects {
  readonly configuration = new Configuration();
  readonly sources: Sources;
  private readonly byFolder = new Map<string, ProjectIndex>();
  private readonly byRoot = new Map<string, ProjectIndex>();
  private readonly repositories = new Map<string, Repository>();

  /** `cwd` serves as the project of the files below it that have no package.json. */
  constructor(private readonly cwd: string) {
    const folder = findCacheFolder(cwd);
    this.sources = new Sources(folder === undefined ? undefined : new SummaryCache(folder));
  }

  /** For a process that outlives changes on disk. With `paths`, it looks further only if one of those has changed. */
  refresh(paths?: string[]): void {
    const hasChanged = this.sources.refresh(paths);
    if (!paths || hasChanged) for (const { project } of this.byRoot.values()) project.refresh(hasChanged);
  }

  /** Forgets all but the latest few projects, so that a run over many holds the texts of few. */
  forgetOlder(): void {
    if (this.byRoot.size <= PROJECTS_KEPT) return;
    this.byRoot.delete(this.byRoot.keys().next().value!);
    this.byFolder.clear();
    const kept = [...this.byRoot.keys()].map((root) => root + sep);
    this.sources.keepOnly((path) => kept.some((root) => path.startsWith(root)));
  }

  private open(root: string): ProjectIndex {
    const top = repositoryOf(root);
    if (!this.repositories.has(top)) this.repositories.set(top, new Repository(top, this.sources));
    return new ProjectIndex(new Project(root, this.configuration, this.sources), this.repositories.get(top)!);
  }

  indexAround(file: string): ProjectIndex {
    const folder = dirname(file);
    if (!this.byFolder.has(folder)) {
      const root = rootOf(folder, this.cwd);
      if (!this.byRoot.has(root)) this.byRoot.set(root, this.open(root));
      this.byFolder.set(folder, this.byRoot.get(root)!);
    }
    return this.byFolder.get(folder)!;
  }
}
