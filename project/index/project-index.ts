// The index: a project's summaries, linked. The rules and the planner ask this, and never see another file's tree.
import type { Project } from '../project.ts';
import type { SourceFile } from '../source-file.ts';
import type { Link, Receiver } from '../summary/summary.ts';
import { type Found, resolveLink } from './ancestry.ts';
import { Family, type Relations } from './family.ts';
import { Importers } from './importers.ts';
import type { IndexedFile, Located, LocatedClass, Role } from './indexed-file.ts';
import type { Repository } from './repository.ts';
import { findSpread, isExported, type Spread } from './spread.ts';

export class ProjectIndex implements Relations {
  private importers?: { listing: string[]; found: Importers };
  private drawn = { revision: -1, answers: new Map<string, unknown>() };

  constructor(
    readonly project: Project,
    private readonly repository: Repository,
  ) {}

  /** Works an answer out once, until some file changes. */
  remember<T>(question: string, answer: () => T): T {
    const { revision } = this.project.sources;
    if (this.drawn.revision !== revision) this.drawn = { revision, answers: new Map() };
    const { answers } = this.drawn;
    if (!answers.has(question)) answers.set(question, answer());
    return answers.get(question) as T;
  }

  fileAt(path: string, parsed?: SourceFile): IndexedFile {
    return this.project.sources.fileAt(path, parsed);
  }

  /** Of the class that starts at `start` in a file that is not opaque. */
  familyOf(path: string, start: number, parsed?: SourceFile): Family {
    return new Family(this.fileAt(path, parsed).classes.get(start)!, this);
  }

  /** `link` is as the file at `path` has it. */
  resolve(link: Link, path: string): Found {
    return resolveLink(link, path, this.project);
  }

  parentOf({ parent, path, start, kind }: Located): Found | undefined {
    return parent && this.remember(`parent ${kind} ${start} ${path}`, () => this.resolve(parent, path));
  }

  /** The class that a receiver in the file at `path` is an instance of. */
  classOf(receiver: Receiver, path: string): Found {
    if (receiver.kind === 'instance') return this.resolve(receiver.of, path);
    if (receiver.kind === 'this') return { kind: 'unknown' };
    const owner = this.fileAt(path).owners.find(({ start }) => start === receiver.owner)!;
    const ancestors = owner.kind === 'class' ? new Family(owner, this).ancestors : [];
    for (const { types, path: file } of [owner, ...ancestors])
      for (const [name, type] of types) if (name === receiver.name) return this.resolve(type, file);
    return { kind: 'unknown' };
  }

  /** Whether a file of the project, or else the one at `beside`, passes `test`. That must fail for one without `name`. */
  someFileWith(name: string, beside: string, test: (file: IndexedFile) => boolean): boolean {
    return test(this.fileAt(beside)) || this.project.sources.someWith(name, this.project.listing, test);
  }

  /** Whether any file has that role for `name`. */
  anyFile(role: Role, name: string, beside: string): boolean {
    return this.remember(`${role} ${name} ${this.project.files.has(beside) || beside}`, () =>
      this.someFileWith(name, beside, (file) => file.has(role, name)),
    );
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

  mayDefineAccessor(name: string): boolean {
    return this.repository.mayDefineAccessor(name, this.project.root);
  }
}
