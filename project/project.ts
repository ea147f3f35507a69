// One project's files. Each is read, parsed and outlined only once a question needs it.
import { statSync } from 'node:fs';
import { extname } from 'node:path';
import type { Configuration, Surroundings } from './configuration.ts';
import { type Flow, readImportFlows } from './summary/flows.ts';
import { type ClassOutline, readOutlines } from './summary/outline.ts';
import { asFileError, FileError } from './file-error.ts';
import { EXTENSIONS, listFiles } from './files/discover.ts';
import { decode } from './files/encoding.ts';
import { readSource } from './files/read.ts';
import { Resolver } from './resolver.ts';
import { SourceFile } from './source-file.ts';

/** These cannot be parsed here, but may import a class and extend it. */
const COMPONENTS = ['vue', 'svelte', 'astro'];
/** Trees are large, so only the latest few are kept. */
const TREES_KEPT = 2;

function readText(path: string): string {
  try {
    return decode(readSource(path)).text.replace(/^\uFEFF/, '');
  } catch {
    // It is reported when its own turn comes.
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

interface Known {
  text: string;
  /** Of the file on disk, if the text is from there. */
  stamp?: string;
  /** What each reader has made of it. */
  readings: Map<unknown, unknown>;
}

export class Project {
  resolver = new Resolver();
  /** Goes up when a file's text changes, which outdates what was concluded from it. */
  revision = 0;
  private listed?: { sorted: string[]; set: Set<string> };
  private readonly known = new Map<string, Known>();
  private readonly trees = new Map<string, SourceFile>();

  constructor(
    readonly root: string,
    readonly configuration: Configuration,
  ) {}

  private list(): NonNullable<Project['listed']> {
    const sorted = listFiles(this.root, [...EXTENSIONS, ...COMPONENTS]);
    return { sorted, set: new Set(sorted) };
  }

  /** In sorted order. */
  get listing(): string[] {
    return (this.listed ??= this.list()).sorted;
  }

  get files(): Set<string> {
    return (this.listed ??= this.list()).set;
  }

  private entryOf(path: string): Known {
    if (!this.known.has(path))
      this.known.set(path, { stamp: stampOf(path), text: readText(path), readings: new Map() });
    return this.known.get(path)!;
  }

  private replace(path: string, entry: Known | undefined): void {
    if (this.known.has(path)) this.revision++;
    if (entry) this.known.set(path, entry);
    else this.known.delete(path);
    this.trees.delete(path);
  }

  textOf(path: string): string {
    return this.entryOf(path).text;
  }

  /** Makes `text` the file's content, whatever the disk holds. */
  setText(path: string, text: string): void {
    if (this.known.get(path)?.text !== text) this.replace(path, { text, readings: new Map() });
  }

  /** The same for as long as `work` takes. */
  withText<T>(path: string, text: string, work: () => T): T {
    const entry = this.entryOf(path);
    this.setText(path, text);
    try {
      return work();
    } finally {
      if (entry.text !== text) this.replace(path, entry);
    }
  }

  /** Forgets those of `paths` that have changed on disk. Without any, also looks for new and deleted files. */
  refresh(paths?: string[]): void {
    const changed = (paths ?? [...this.known.keys()]).filter(
      (path) => this.known.get(path)?.stamp !== stampOf(path),
    );
    for (const path of changed) this.replace(path, undefined);
    const listed = (!paths || changed.length > 0) && this.listed && this.list();
    if (!listed || (changed.length === 0 && listed.sorted.join() === this.listing.join())) return;
    Object.assign(this, { listed, resolver: new Resolver(), revision: this.revision + 1 });
  }

  /** Throws a FileError for a file that does not parse. */
  parse(path: string): SourceFile {
    if (COMPONENTS.includes(extname(path).slice(1)))
      throw new FileError('syntax', 'A component cannot be parsed. Leave the file out with --ignore.');
    const file = this.trees.get(path) ?? new SourceFile(path, this.textOf(path));
    this.trees.delete(path);
    this.trees.set(path, file);
    if (this.trees.size > TREES_KEPT) this.trees.delete(this.trees.keys().next().value!);
    return file;
  }

  /** A tree that is kept too long leaves the young generation, and then costs the collector far more. */
  releaseTrees(): void {
    this.trees.clear();
  }

  private remember<T>(path: string, reader: unknown, read: (text: string) => T): T {
    const { readings, text } = this.entryOf(path);
    if (!readings.has(reader)) readings.set(reader, read(text));
    return readings.get(reader) as T;
  }

  /** What `read` makes of a file's text, worked out once. */
  fromText<T>(path: string, read: (text: string) => T): T {
    return this.remember(path, read, read);
  }

  /** The same for its tree, which the caller may have `parsed`. Nothing for a file that cannot be read as source. */
  fromTree<T>(
    path: string,
    read: (file: SourceFile, surroundings: Surroundings) => T,
    parsed?: SourceFile,
  ): T | undefined {
    return this.remember(path, read, () => {
      try {
        return read(parsed ?? this.parse(path), this.configuration.around(path));
      } catch (error) {
        if (asFileError(error) instanceof FileError) return undefined;
        throw error;
      }
    });
  }

  classesIn(path: string, parsed?: SourceFile): Map<number, ClassOutline> | undefined {
    return this.fromTree(path, readOutlines, parsed);
  }

  importsOf(path: string): Map<string, Flow[]> | undefined {
    return this.fromTree(path, readImportFlows);
  }
}
