// The texts of one run, and their summaries. Each is made only once a question needs it.
import { statSync } from 'node:fs';
import { decode } from './files/encoding.ts';
import { readSource } from './files/read.ts';
import { IndexedFile } from './index/indexed-file.ts';
import type { SourceFile } from './source-file.ts';
import type { SummaryCache } from './summary-cache.ts';
import type { FileSummary } from './summary/summary.ts';

function readText(path: string): string {
  try {
    return decode(readSource(path)).text.replace(/^\uFEFF/, '');
  } catch {
    // The command reports that, if the file is one of those named.
    return '';
  }
}

/** Changes when the file does. */
function stampOf(path: string): string {
  try {
    const { mtimeMs, ctimeMs, size } = statSync(path);
    return `${mtimeMs} ${ctimeMs} ${size}`;
  } catch {
    return '';
  }
}

interface Entry {
  text: string;
  /** Of the file on disk, if the text is from there. */
  stamp?: string;
  file?: IndexedFile;
  hasEscape?: boolean;
}

export class Sources {
  /** Goes up when a file's text changes, which outdates what was concluded from it. */
  revision = 0;
  private readonly entries = new Map<string, Entry>();

  constructor(private readonly cache?: SummaryCache) {}

  private entryOf(path: string): Entry {
    let entry = this.entries.get(path);
    if (!entry) this.entries.set(path, (entry = { stamp: stampOf(path), text: readText(path) }));
    return entry;
  }

  private replace(path: string, entry: Entry | undefined): void {
    this.revision++;
    if (entry) this.entries.set(path, entry);
    else this.entries.delete(path);
  }

  textOf(path: string): string {
    return this.entryOf(path).text;
  }

  /** The same without keeping it, for a file that may never be asked about. */
  peek(path: string): string {
    return this.entries.get(path)?.text ?? readText(path);
  }

  isSummarised(path: string): boolean {
    return Boolean(this.entries.get(path)?.file);
  }

  /** Makes `text` the file's content, whatever the disk holds. */
  setText(path: string, text: string): void {
    if (this.textOf(path) !== text) this.replace(path, { text });
  }

  /** The same for as long as `work` takes. */
  withText<T>(path: string, text: string, work: () => T): T {
    const entry = this.entryOf(path);
    this.setText(path, text);
    try {
      return work();
    } finally {
      if (this.entries.get(path) !== entry) this.replace(path, entry);
    }
  }

  /** Forgets those of `paths` that have changed on disk. Tells whether there were any. */
  refresh(paths = [...this.entries.keys()]): boolean {
    const changed = paths.filter((path) => this.entries.get(path)?.stamp !== stampOf(path));
    for (const path of changed) this.replace(path, undefined);
    return changed.length > 0;
  }

  keepOnly(isKept: (path: string) => boolean): void {
    for (const path of this.entries.keys()) if (!isKept(path)) this.replace(path, undefined);
  }

  /** `parsed` spares parsing the file, for a caller that has its tree. */
  fileAt(path: string, parsed?: SourceFile): IndexedFile {
    const entry = this.entryOf(path);
    if (entry.file) return entry.file;
    const { text, stamp } = entry;
    // The parser is loaded only on a miss.
    const make = (): FileSummary =>
      // eslint-disable-next-line @typescript-eslint/no-require-imports
      (require('./summary/summarise') as typeof import('./summary/summarise.ts')).summarise(
        path,
        text,
        parsed,
      );
    // An editor's text changes with every key, and is not worth keeping.
    const summary = this.cache && stamp ? this.cache.summaryOf(path, text, make) : make();
    return (entry.file = new IndexedFile(path, summary));
  }

  /**
   * Whether one of `paths` passes `test`, which must fail for a file without `word`. So a search of the text can
   * choose the files to summarise, and decides nothing. An escape, as in `'\x61'`, may spell any word.
   */
  someWith(word: string, paths: Iterable<string>, test: (file: IndexedFile) => boolean): boolean {
    const unread: string[] = [];
    for (const path of paths) {
      const file = this.entries.get(path)?.file;
      if (!file) unread.push(path);
      else if (test(file)) return true;
    }
    return unread.some((path) => {
      const entry = this.entryOf(path);
      const mayHold = entry.text.includes(word) || (entry.hasEscape ??= /\\[ux]/.test(entry.text));
      return mayHold && test(this.fileAt(path));
    });
  }
}
