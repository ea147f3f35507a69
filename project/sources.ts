// The texts of one run, and their summaries. Each is made only once a question needs it.
import { readFileSync, statSync } from 'node:fs';
import { describeFailure, FileError } from './file-error.ts';
import { decode, type Decoded } from './files/encoding.ts';
import { readSource } from './files/read.ts';
import { IndexedFile } from './index/indexed-file.ts';
import type { SourceFile } from './source-file.ts';
import type { SummaryCache } from './summary-cache.ts';
import { type FileSummary, opaqueSummary } from './summary/summary.ts';

interface Text extends Decoded {
  /** Why the file cannot be worked on. */
  error?: unknown;
}

/** `bytes`, if given, are used in place of the file on disk. */
function readText(path: string, bytes?: Buffer): Text {
  try {
    const { text, encoding } = decode(readSource(path, bytes));
    return { text: text.replace(/^\uFEFF/, ''), encoding };
  } catch (error) {
    // A file that is too large to parse still runs, so its words count.
    const isTooLarge = error instanceof FileError && error.code === 'too-large';
    return { text: isTooLarge ? (bytes?.toString() ?? readLoosely(path)) : '', encoding: 'latin1', error };
  }
}

function readLoosely(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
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

/** The letters that `text` writes as escapes, as in `'\x61'`. They can spell a word that no search of it finds. */
export const escapedLetters = (text: string): string[] =>
  Array.from(text.matchAll(/\\(?:x([\da-f]{2})|u([\da-f]{4})|u\{([\da-f]{1,5})\})/gi), ([, ...digits]) =>
    String.fromCodePoint(parseInt(digits.join(''), 16)),
  ).filter((letter) => /[\p{ID_Continue}$]/u.test(letter));

interface Source extends Text {
  /** The file's times and size when it was read. A text from `setText` has none. */
  stamp?: string;
  /** Its key in the summary cache, once that has been asked. */
  key?: string;
  file?: IndexedFile;
  escaped?: Set<string>;
  /** The last word that the text was found not to hold, since several questions about one name come in a row. */
  lacks?: string;
}

export class Sources {
  /** Goes up when a file's text changes, which outdates what was concluded from it. */
  revision = 0;
  private readonly entries = new Map<string, Source>();

  constructor(
    private readonly cache?: SummaryCache,
    private readonly open = (path: string): Source => ({ stamp: stampOf(path), ...readText(path) }),
  ) {}

  /** Other sources, in which some files have other `contents`. Every other file is read and summarised once for both. */
  overlaidWith(contents: Map<string, Buffer>): Sources {
    const other = new Sources(this.cache, (path) =>
      contents.has(path) ? { stamp: 'given', ...readText(path, contents.get(path)) } : this.entryOf(path),
    );
    for (const [path, entry] of this.entries) if (!contents.has(path)) other.entries.set(path, entry);
    return other;
  }

  get hasCache(): boolean {
    return Boolean(this.cache);
  }

  private entryOf(path: string): Source {
    let entry = this.entries.get(path);
    if (!entry) this.entries.set(path, (entry = this.open(path)));
    return entry;
  }

  private replace(path: string, entry: Source | undefined): void {
    this.revision++;
    if (entry) this.entries.set(path, entry);
    else this.entries.delete(path);
  }

  /** Without a byte-order mark. Throws for a file that cannot be read. */
  read(path: string): Decoded {
    const entry = this.entryOf(path);
    if (entry.error) throw entry.error;
    return entry;
  }

  textOf(path: string): string {
    return this.entryOf(path).text;
  }

  /** Like `textOf`, but does not keep the text, for a file that may never be asked about. */
  peek(path: string): string {
    return (this.entries.get(path) ?? readText(path)).text;
  }

  /** Makes `text` the file's content, whatever the disk holds. */
  setText(path: string, text: string): void {
    if (this.textOf(path) !== text) this.replace(path, { text, encoding: 'utf8' });
  }

  /** Like `setText`, but only while `work` runs. */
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

  /** Takes the file's summary from the cache. Tells whether there now is one. */
  load(path: string): boolean {
    const entry = this.entryOf(path);
    if (entry.error)
      entry.file ??= new IndexedFile(
        path,
        opaqueSummary(entry.text, { failure: describeFailure(entry.error) }),
      );
    // An editor's text changes with every key, and is not worth keeping.
    if (!entry.file && this.cache && entry.stamp && !entry.key) {
      entry.key = this.cache.keyOf(path, entry.text);
      const json = this.cache.read(entry.key);
      if (json !== undefined) entry.file = new IndexedFile(path, JSON.parse(json));
    }
    return Boolean(entry.file);
  }

  /** Keeps a summary that `load` did not find, and caches it. `made` is the summary, or its JSON. */
  store(path: string, made: FileSummary | string): void {
    const entry = this.entryOf(path);
    const summary: FileSummary = typeof made === 'string' ? JSON.parse(made) : made;
    // A stack overflow depends on how deep the caller was, so that failure is not cached.
    if (entry.key && summary.failure?.code !== 'too-deep')
      this.cache!.write(entry.key, typeof made === 'string' ? made : JSON.stringify(made));
    entry.file = new IndexedFile(path, summary);
  }

  /** `parsed` spares parsing the file, for a caller that has its tree. */
  fileAt(path: string, parsed?: SourceFile): IndexedFile {
    if (!this.load(path)) {
      // The parser is loaded only on a miss.
      // eslint-disable-next-line @typescript-eslint/no-require-imports
      const { summarise } = require('./summary/summarise') as typeof import('./summary/summarise.ts');
      this.store(path, summarise(path, this.textOf(path), parsed));
    }
    return this.entryOf(path).file!;
  }

  isSummarised(path: string): boolean {
    return Boolean(this.entries.get(path)?.file);
  }

  /**
   * The files among `paths` that may have `word`: all that have a summary, then those whose text has it. The
   * text search only spares parsing; the caller must still ask each summary.
   */
  *filesWith(word: string, paths: Iterable<string>): Generator<IndexedFile> {
    const unread: string[] = [];
    for (const path of paths) {
      const file = this.entries.get(path)?.file;
      if (file) yield file;
      else unread.push(path);
    }
    for (const path of unread) if (this.mayHold(path, word)) yield this.fileAt(path);
  }

  /** `test` must fail for a file without `word`. */
  someWith(word: string, paths: Iterable<string>, test: (file: IndexedFile) => boolean): boolean {
    for (const file of this.filesWith(word, paths)) if (test(file)) return true;
    return false;
  }

  private mayHold(path: string, word: string): boolean {
    const entry = this.entryOf(path);
    if (entry.lacks === word) return false;
    if (entry.text.includes(word)) return true;
    const escaped = (entry.escaped ??= new Set(escapedLetters(entry.text)));
    if (escaped.size > 0 && [...word].some((letter) => escaped.has(letter))) return true;
    entry.lacks = word;
    return false;
  }
}
