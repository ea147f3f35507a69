// The migrated files of one package, and what may load them.
import { dirname, join, relative, sep } from 'node:path';
import { shownPath } from '../../project/files/discover.ts';
import type { Project } from '../../project/project.ts';
import { modulesFrom, sourceAt } from './read/modules.ts';
import { PackageFacts } from './read/package-facts.ts';

export class Migration extends PackageFacts {
  private readonly migrated: Set<string>;

  /** `files` are absolute. Advice names paths from `cwd`. */
  constructor(
    folder: string,
    readonly files: string[],
    readonly project: Project,
    private readonly cwd: string,
  ) {
    super(folder);
    this.migrated = new Set(files);
  }

  /** The same files, as another package of the workspace may load them. */
  seenFrom(folder: string): Migration {
    return new Migration(folder, this.files, this.project, this.cwd);
  }

  shown(path: string): string {
    return shownPath(path, this.cwd) || '.';
  }

  /** Of a file that is, or is to be, in the package's own folder. */
  shownName(name: string): string {
    return this.shown(join(this.folder, name));
  }

  /** The `src` of `src/shop/cart.js`. A file at the top of the package gives its own name. */
  topOf(path: string): string {
    return relative(this.folder, path).split(sep)[0]!;
  }

  sourceAt(name: string): string | undefined {
    return sourceAt(name, this.folder, this.project);
  }

  /** Whether imports lead from `entries` to a migrated file. */
  isLoadedBy(entries: string[]): boolean {
    for (const path of modulesFrom(entries, this.project)) if (this.migrated.has(path)) return true;
    return false;
  }

  /**
   * The migrated files in the folders that imports lead to from `entries`. A loader that reads a folder, or a computed
   * `require`, shows in no import, but it is the same program that imports the files beside those.
   */
  filesNear(entries: string[]): string[] {
    const unreached = new Set(this.files.map((path) => dirname(path)));
    for (const path of modulesFrom(entries, this.project)) {
      if (this.migrated.has(path) || dirname(path) !== this.folder) unreached.delete(dirname(path));
      if (unreached.size === 0) break;
    }
    return this.files.filter((path) => !unreached.has(dirname(path)));
  }
}
