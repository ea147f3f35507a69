// The accessors of a whole repository. A subclass can hide from any search for it, but its setter has to be written somewhere.
import { COMPONENTS } from '../components.ts';
import { EXTENSIONS, listFiles } from '../files/discover.ts';
import { isMinified } from '../files/limits.ts';
import { hasEscape, type Sources } from '../sources.ts';
import type { IndexedFile } from './indexed-file.ts';

/** A file without any of these defines no accessor. The `@` is not that of a JSDoc tag or of a package's scope. */
const MAY_DEFINE =
  /\b(?:[gs]et|accessor)\b(?<!\.[gs]et)|defineProp|__define|\b(?:reader|writer)\b|@(?<!['"]@|\*[ \t]*@)(?!link )/i;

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
  ) {}

  private take({ summary }: IndexedFile): void {
    for (const name of summary.isOpaque ? summary.words : summary.accessors) this.accessors.add(name);
    this.mayDefineAny ||= summary.mayDefineAnyAccessor;
  }

  private readWhere(isChosen: (text: string) => boolean): void {
    for (const [path, text] of this.unread) {
      if (!this.sources.isSummarised(path) && !isChosen(text)) continue;
      this.unread.delete(path);
      this.take(this.sources.fileAt(path));
    }
  }

  private add(folder: string): void {
    if (this.seen.has(folder)) return;
    this.seen.add(folder);
    for (const path of listFiles(folder, [...EXTENSIONS, ...COMPONENTS], { withHidden: true })) {
      const text = this.seen.has(path) ? '' : this.sources.peek(path);
      this.seen.add(path);
      // Like a package, a bundle reaches only the classes that are handed to it.
      if (MAY_DEFINE.test(text) && !isMinified(text)) this.unread.set(path, text);
    }
    this.asked.clear();
    this.readWhere(
      (text) => hasEscape(text) || (text.includes('definePropert') && /prototype|__proto__/i.test(text)),
    );
  }

  /** `project` counts even if the repository ignores it. No rewrite changes the answer, so it holds for a whole run. */
  mayDefineAccessor(name: string, project: string): boolean {
    for (const folder of [this.root, project]) this.add(folder);
    if (!this.mayDefineAny && !this.accessors.has(name) && !this.asked.has(name))
      this.readWhere((text) => text.includes(name));
    this.asked.add(name);
    return this.mayDefineAny || this.accessors.has(name);
  }
}
