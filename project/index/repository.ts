// The accessors of a whole repository. A subclass can hide from any search for it, but its setter has to be written somewhere.
import { listFiles } from '../files/discover.ts';
import { isMinified } from '../files/limits.ts';
import { escapedLetters, type Sources } from '../sources.ts';
import type { IndexedFile } from './indexed-file.ts';

// These two are cheap filters. They must match every file in which summary/accessors.ts would find something.
/** The `@` is not that of a JSDoc tag or of a package's scope. */
const MAY_DEFINE =
  /\b(?:[gs]et|accessor|reader|writer)\b(?<!\.[gs]et)|defineProp|__define|\.create\b|@(?<!['"]@|\*[ \t]*@)(?!link )/;
const mayDefineAnyName = (text: string): boolean =>
  /defineProp|__define|\.create\b/.test(text) && /prototype|__proto__/i.test(text);

export class Repository {
  /** The files that may define an accessor, and have yet to be summarised. */
  private readonly unread = new Map<string, string>();
  /** The folders and files that have been looked at. */
  private readonly seen = new Set<string>();
  private readonly accessors = new Set<string>();
  private readonly asked = new Set<string>();
  private mayDefineAny = false;

  constructor(
    private readonly root: string,
    private readonly sources: Sources,
    private readonly extensions: string[],
  ) {}

  private take({ summary }: IndexedFile): void {
    for (const name of summary.isOpaque ? summary.words : summary.accessors) this.accessors.add(name);
    this.mayDefineAny ||= summary.mayDefineAnyAccessor;
  }

  private readWhere(isChosen: (text: string) => boolean): void {
    for (const [path, text] of this.unread) {
      if (!isChosen(text)) continue;
      this.unread.delete(path);
      this.take(this.sources.fileAt(path));
    }
  }

  private add(folder: string): void {
    if (this.seen.has(folder)) return;
    this.seen.add(folder);
    for (const path of listFiles(folder, this.extensions, { withHidden: true })) {
      const text = this.seen.has(path) ? '' : this.sources.peek(path);
      this.seen.add(path);
      // Like a package, a bundle reaches only the classes that are handed to it.
      if (MAY_DEFINE.test(text) && !isMinified(text)) this.unread.set(path, text);
    }
    this.asked.clear();
    this.readWhere((text) => mayDefineAnyName(text) || escapedLetters(text).length > 0);
  }

  /**
   * Searches the repository, and the folder `project` even if that is in a .gitignore. No rewrite changes the
   * answer, so it holds for a whole run.
   */
  mayDefineAccessor(name: string, project: string): boolean {
    for (const folder of [this.root, project]) this.add(folder);
    if (!this.mayDefineAny && !this.accessors.has(name) && !this.asked.has(name))
      this.readWhere((text) => text.includes(name));
    this.asked.add(name);
    return this.mayDefineAny || this.accessors.has(name);
  }
}
