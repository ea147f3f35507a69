// A project as it was before a change. Its configuration and its installed packages are those of today.
import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { EXTENSIONS } from '../files/discover.ts';
import { GENERATED } from '../files/limits.ts';
import { Project } from '../project.ts';
import { Resolver } from '../resolver.ts';
import type { Change } from './change.ts';

/**
 * Resolves imports as before the change: to a file that has since been deleted, and never to one that was
 * added.
 */
class PastResolver extends Resolver {
  constructor(
    private readonly present: Resolver,
    private readonly change: Change,
  ) {
    super();
  }

  private findChanged(importer: string, specifier: string): string | undefined {
    const path = resolve(dirname(importer), specifier);
    const stems = [path, path.replace(/\.[cm]?jsx?$/, ''), join(path, 'index')];
    return [path, ...stems.flatMap((stem) => EXTENSIONS.map((extension) => `${stem}.${extension}`))].find(
      (one) => this.change.oldContents.has(one),
    );
  }

  override resolve(importer: string, specifier: string): string[] {
    const isInstalled = (path: string): boolean => path.includes(`${sep}node_modules${sep}`);
    const found = this.present
      .resolve(importer, specifier)
      .filter((path) => isInstalled(path) || !this.change.isAdded(path));
    const changed = found.length === 0 && specifier.startsWith('.') && this.findChanged(importer, specifier);
    return changed ? [changed] : found;
  }
}

export class PastProject extends Project {
  constructor(
    private readonly present: Project,
    private readonly change: Change,
    sources: Project['sources'],
  ) {
    super(present.root, present.configuration, sources, []);
    this.resolver = new PastResolver(present.resolver, change);
  }

  private wouldBeListed(path: string): boolean {
    const folders = relative(this.root, dirname(path)).split(sep);
    return !GENERATED.test(path) && !folders.some((name) => name.startsWith('.') || name === 'node_modules');
  }

  protected override findFiles(): string[] {
    const { present, change } = this;
    const kept = present.listing.filter((path) => !change.isAdded(path));
    const deleted = [...change.oldContents.keys()].filter(
      (path) => !existsSync(path) && this.wouldBeListed(path),
    );
    return [...kept, ...deleted].sort();
  }
}
