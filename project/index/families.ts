// The families of one project, and the signatures that pass through them.
import { FileClasses } from '../../core/read/file.ts';
import type { Project } from '../project.ts';
import type { SourceFile } from '../source-file.ts';
import { findParent, type Found } from './ancestry.ts';
import { Family, type Kin } from './family.ts';
import { Importers } from './importers.ts';
import { mayExtendSignature } from './mentions.ts';
import type { ClassOutline, Parent } from '../summary/outline.ts';
import { findSpread, isExported, type Spread } from './spread.ts';

interface Conclusions {
  revision: number;
  parents: Map<ClassOutline, Found>;
  spreads: Map<ClassOutline, Spread>;
  hasStrayExtender?: boolean;
}

export class Families implements Kin {
  private importers?: { listing: string[]; found: Importers };
  private extenderFiles?: Set<string>;
  private drawn?: Conclusions;

  constructor(readonly project: Project) {}

  private get conclusions(): Conclusions {
    const { revision } = this.project;
    if (this.drawn?.revision !== revision) this.drawn = { revision, parents: new Map(), spreads: new Map() };
    return this.drawn;
  }

  /** Of the class that starts at `start` in a file that parses. */
  of(path: string, start: number, parsed?: SourceFile): Family {
    return new Family(this.project.classesIn(path, parsed)!.get(start)!, this);
  }

  parentOf(outline: ClassOutline): Found | undefined {
    const { parents } = this.conclusions;
    if (outline.parent && !parents.has(outline))
      parents.set(outline, findParent(outline.parent, outline.path, this.project));
    return parents.get(outline);
  }

  /** A rewrite changes no import of the project's own files, and in an editor the listing is renewed with them. */
  private findImporters(): Importers {
    const { listing } = this.project;
    if (this.importers?.listing !== listing) this.importers = { listing, found: new Importers(this.project) };
    return this.importers.found;
  }

  spreadOf(outline: ClassOutline): Spread {
    const { spreads } = this.conclusions;
    if (!spreads.has(outline)) {
      const spread = findSpread(outline, this.project, () => this.findImporters());
      spreads.set(outline, spread);
    }
    return spreads.get(outline)!;
  }

  isPublic(outline: ClassOutline): boolean {
    return isExported(outline) && Boolean(this.project.configuration.around(outline.path).inLibrary);
  }

  /** The files that may hold a subclass which takes its signature from its ancestors. */
  private extendersWith(path: string): string[] {
    const { project } = this;
    const holdsOne = (file: string): boolean => mayExtendSignature(project.textOf(file));
    this.extenderFiles ??= new Set([...project.files].filter(holdsOne));
    return this.extenderFiles.has(path) || !holdsOne(path)
      ? [...this.extenderFiles]
      : [path, ...this.extenderFiles];
  }

  /** Such a subclass whose ancestors cannot be followed may build on any class that is handed around. */
  private isStray(outline: ClassOutline): boolean {
    const { ancestors, top } = new Family(outline, this);
    return (
      outline.extendsSignature &&
      top?.kind === 'unknown' &&
      !ancestors.some(({ ownsSignature }) => ownsSignature)
    );
  }

  /**
   * Whether a change to the ivar arguments of the class at `start` may move those of a subclass. `leaving`
   * tells the subclasses that are about to get a constructor.
   */
  passesSignatureOn(
    path: string,
    start: number,
    leaving: (outline: ClassOutline) => boolean = () => false,
  ): boolean {
    const files = this.extendersWith(path);
    if (files.length === 0) return false;
    const line = new Set([this.of(path, start).self]);
    for (const member of line) {
      for (const subclass of this.spreadOf(member).subclasses) {
        if (subclass.extendsSignature && !leaving(subclass)) return true;
        if (!subclass.ownsSignature) line.add(subclass);
      }
    }
    if (![...line].some((member) => this.spreadOf(member).isHanded)) return false;
    const hasStray = (file: string): boolean => {
      const classes = this.project.classesIn(file);
      return !classes || [...classes.values()].some((one) => this.isStray(one));
    };
    return hasStray(path) || (this.conclusions.hasStrayExtender ??= files.some(hasStray));
  }

  /** The classes of a file, each with the signature that it inherits across files. */
  classesOf(path: string, route: string[] = []): FileClasses {
    return new FileClasses(this.project.parse(path).scopes, (parent) => {
      const found = findParent(parent as Parent, path, this.project);
      if (found.kind !== 'class') return found.kind === 'built-in' ? 'plain' : 'unknown';
      const { path: file, start } = found.outline;
      const step = `${file}:${start}`;
      if (route.includes(step)) return 'unknown';
      const classes = this.classesOf(file, [...route, step]);
      return classes.bequestOf([...classes.sites.keys()].find((node) => node.start === start)!);
    });
  }
}
