// One project: which files it has, and where their imports lead.
import type { Configuration } from './configuration.ts';
import { listFiles } from './files/discover.ts';
import { Resolver } from './resolver.ts';
import type { Sources } from './sources.ts';

export class Project {
  resolver = new Resolver();
  private listed?: { sorted: string[]; set: Set<string> };

  constructor(
    readonly root: string,
    readonly configuration: Configuration,
    readonly sources: Sources,
    private readonly extensions: string[],
  ) {}

  protected findFiles(): string[] {
    return listFiles(this.root, this.extensions);
  }

  private list(): NonNullable<Project['listed']> {
    const sorted = this.findFiles();
    return { sorted, set: new Set(sorted) };
  }

  /** In sorted order. */
  get listing(): string[] {
    return (this.listed ??= this.list()).sorted;
  }

  get files(): Set<string> {
    return (this.listed ??= this.list()).set;
  }

  /** Looks for new and deleted files. With `hasChanged`, imports are resolved anew in any case. */
  refresh(hasChanged: boolean): void {
    const listed = this.listed && this.list();
    if (listed && !hasChanged && listed.sorted.join() === this.listing.join()) return;
    Object.assign(this, { listed, resolver: new Resolver() });
    this.sources.revision++;
  }
}
