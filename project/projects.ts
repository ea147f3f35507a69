import { dirname } from 'node:path';
import { Configuration } from './configuration.ts';
import { Families } from './index/families.ts';
import { rootOf } from './package.ts';
import { Project } from './project.ts';

const PROJECTS_KEPT = 2;

/** The projects that the files of one run belong to. */
export class Projects {
  readonly configuration = new Configuration();
  private readonly byFolder = new Map<string, Families>();
  private readonly byRoot = new Map<string, Families>();

  /** `cwd` serves as the project of the files below it that have no package.json. */
  constructor(private readonly cwd: string) {}

  /** For a process that outlives changes on disk. */
  refresh(): void {
    for (const { project } of this.byRoot.values()) project.refresh();
  }

  /** Forgets all but the latest few projects, so that a run over many holds the texts of few. */
  forgetOlder(): void {
    if (this.byRoot.size <= PROJECTS_KEPT) return;
    this.byRoot.delete(this.byRoot.keys().next().value!);
    this.byFolder.clear();
  }

  familiesAround(file: string): Families {
    const folder = dirname(file);
    if (!this.byFolder.has(folder)) {
      const root = rootOf(folder, this.cwd);
      if (!this.byRoot.has(root)) this.byRoot.set(root, new Families(new Project(root, this.configuration)));
      this.byFolder.set(folder, this.byRoot.get(root)!);
    }
    return this.byFolder.get(folder)!;
  }
}
