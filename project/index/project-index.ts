// The index: a project's summaries, linked. The rules and the planner ask this, and never see another file's tree.
import { isMinified } from '../files/limits.ts';
import type { Change } from '../history/change.ts';
import { PastProject } from '../history/past-project.ts';
import type { Project } from '../project.ts';
import type { SourceFile } from '../source-file.ts';
import type { Link } from '../summary/summary.ts';
import { type Found, resolveLink } from './ancestry.ts';
import { Family, type Relations } from './family.ts';
import { Importers } from './importers.ts';
import type { IndexedFile, Located, LocatedClass } from './indexed-file.ts';
import type { Repository } from './repository.ts';
import { findSpread, isExported, type Spread } from './spread.ts';
import { isBuilt, Vocabulary } from './vocabulary.ts';

/** A cheap filter for `hasInjector`. It must match every file in which summary/injector.ts would find something. */
const MAY_READ_NAMES = /\\\(|['"`]\(['"`]/;

export class ProjectIndex implements Relations {
  private injector?: boolean;
  private importers?: { listing: string[]; found: Importers };
  private memo = { revision: -1, answers: new Map<string, unknown>() };

  constructor(
    readonly project: Project,
    private readonly repository: Repository,
  ) {}

  /** Works an answer out once, until some file changes. */
  remember<T>(question: string, answer: () => T): T {
    const { revision } = this.project.sources;
    if (this.memo.revision !== revision) this.memo = { revision, answers: new Map() };
    const { answers } = this.memo;
    if (!answers.has(question)) answers.set(question, answer());
    return answers.get(question) as T;
  }

  /** The project as it was. The two share the summaries of the files that are the same. */
  before(change: Change): ProjectIndex {
    const { project } = this;
    return this.remember(`before ${change.base}`, () => {
      const past = new PastProject(project, change, project.sources.overlaidWith(change.oldContents));
      return new ProjectIndex(past, this.repository);
    });
  }

  fileAt(path: string, parsed?: SourceFile): IndexedFile {
    return this.project.sources.fileAt(path, parsed);
  }

  /** Of the class that starts at `start` in a file that is not opaque. */
  familyOf(path: string, start: number, parsed?: SourceFile): Family {
    return new Family(this.fileAt(path, parsed).classes.get(start)!, this);
  }

  /** What `link` refers to in the file at `path`. */
  resolve(link: Link, path: string): Found {
    return resolveLink(link, path, this.project);
  }

  parentOf({ parent, path, start, kind }: Located): Found | undefined {
    return parent && this.remember(`parent ${kind} ${start} ${path}`, () => this.resolve(parent, path));
  }

  /**
   * The names of the project that count for the file at `path`. Those in dist/ and build/ count only for a file
   * there.
   */
  vocabularyFor(path: string): Vocabulary {
    const { project } = this;
    const isListed = project.files.has(path);
    const withBuilt = isBuilt(path, project);
    return this.remember(`vocabulary ${withBuilt} ${isListed || path}`, () => {
      const paths = withBuilt ? project.listing : project.listing.filter((one) => !isBuilt(one, project));
      return new Vocabulary(project.sources, isListed ? paths : [path, ...paths]);
    });
  }

  private findImporters(): Importers {
    const { listing } = this.project;
    if (this.importers?.listing !== listing) this.importers = { listing, found: new Importers(this.project) };
    return this.remember('importers', () => this.importers!.found.update());
  }

  spreadOf(owner: LocatedClass): Spread {
    const find = (): Spread => findSpread(owner, this.project, () => this.findImporters());
    return this.remember(`spread ${owner.start} ${owner.path}`, find);
  }

  isPublic(owner: LocatedClass): boolean {
    return isExported(owner) && Boolean(this.project.configuration.around(owner.path).inLibrary);
  }

  /** Whether some file of the project seems to read the names of parameters from a function's text. */
  get hasInjector(): boolean {
    const { sources, listing } = this.project;
    const holdsOne = (path: string): boolean => {
      const text = sources.textOf(path);
      return MAY_READ_NAMES.test(text) && !isMinified(text) && this.fileAt(path).summary.readsParameterNames;
    };
    // No rewrite changes the answer.
    return (this.injector ??= listing.some(holdsOne));
  }

  mayDefineAccessor(name: string): boolean {
    return this.repository.mayDefineAccessor(name, this.project.root);
  }
}
