// The definitions that a change has taken out of a project's files.
import { existsSync } from 'node:fs';
import { addTo } from '../../core/lists.ts';
import type { Change } from '../../project/history/change.ts';
import type { IndexedFile } from '../../project/index/indexed-file.ts';
import type { ProjectIndex } from '../../project/index/project-index.ts';
import { isBuilt } from '../../project/index/vocabulary.ts';
import { DEFINES, type Definition } from '../definitions.ts';
import { linesOf } from '../report/frames.ts';
import { findRename, type Version } from './renames.ts';

export interface Removal {
  /** The old version of the file that had it. */
  from: IndexedFile;
  /** What stands in its place now. */
  renamed?: Definition & { to: string };
}

const versionOf = (file: IndexedFile, { project }: ProjectIndex): Version => ({
  file,
  lines: linesOf(project.sources.textOf(file.path)),
});

export class Removals {
  /** The old files that defined each name, and no longer do. */
  private readonly files = new Map<string, IndexedFile[]>();
  /** What the modified files import now and did not before. A package may have taken a definition's place. */
  readonly newImports: { from: string; importer: string }[] = [];
  private readonly known = new Map<string, Removal[]>();

  constructor(
    readonly past: ProjectIndex,
    private readonly present: ProjectIndex,
    change: Change,
  ) {
    for (const path of change.oldContents.keys()) {
      if (!past.project.files.has(path) || isBuilt(path, past.project)) continue;
      const [old, now] = [past.fileAt(path), this.presentAt(path)];
      // A file that no longer parses is reported for that.
      if (now?.summary.isOpaque) continue;
      for (const { from } of now?.summary.imports ?? [])
        if (!old.importOf(from)) this.newImports.push({ from, importer: path });
      for (const [name, roles] of old.summary.names)
        if (roles & DEFINES && !now?.has(DEFINES, name)) addTo(this.files, name, old);
    }
  }

  private presentAt(path: string): IndexedFile | undefined {
    return existsSync(path) ? this.present.fileAt(path) : undefined;
  }

  /** Nothing for a file that was added. */
  oldVersionOf(path: string): IndexedFile | undefined {
    return this.past.project.files.has(path) ? this.past.fileAt(path) : undefined;
  }

  has(name: string): boolean {
    return this.files.has(name);
  }

  of(name: string): Removal[] {
    const describe = (from: IndexedFile): Removal => {
      const now = this.presentAt(from.path);
      const rename = now && findRename(name, versionOf(from, this.past), versionOf(now, this.present));
      return { from, renamed: rename && { ...rename, path: from.path } };
    };
    if (!this.known.has(name)) this.known.set(name, (this.files.get(name) ?? []).map(describe));
    return this.known.get(name)!;
  }
}
