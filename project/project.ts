// One project's files. Each is read, parsed and outlined only once a question needs it.
import { extname } from 'node:path';
import type { Configuration } from './configuration.ts';
import { type Flow, readImportFlows } from './family/flows.ts';
import { type ClassOutline, readOutlines } from './family/outline.ts';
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

export class Project {
  readonly resolver = new Resolver();
  /** Goes up when a file's text changes, which outdates what was concluded from it. */
  revision = 0;
  private sorted?: string[];
  private listed?: Set<string>;
  private readonly texts = new Map<string, string>();
  private readonly trees = new Map<string, SourceFile>();
  private readonly outlines = new Map<string, Map<number, ClassOutline> | undefined>();
  private readonly imports = new Map<string, Map<string, Flow[]> | undefined>();

  constructor(
    readonly root: string,
    readonly configuration: Configuration,
  ) {}

  /** In sorted order. */
  get listing(): string[] {
    return (this.sorted ??= listFiles(this.root, [...EXTENSIONS, ...COMPONENTS]));
  }

  get files(): Set<string> {
    return (this.listed ??= new Set(this.listing));
  }

  textOf(path: string): string {
    if (!this.texts.has(path)) this.texts.set(path, readText(path));
    return this.texts.get(path)!;
  }

  /** Makes `text` the file's content, whatever the disk holds. */
  setText(path: string, text: string): void {
    const old = this.texts.get(path);
    this.texts.set(path, text);
    if (old === undefined || old === text) return;
    this.revision++;
    this.trees.delete(path);
    this.outlines.delete(path);
    this.imports.delete(path);
  }

  /** Throws a FileError for a file that does not parse. */
  parse(path: string): SourceFile {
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

  /** What `read` makes of a file, kept in `known`. Nothing for a file that cannot be read as source. */
  remember<T>(known: Map<string, T | undefined>, path: string, read: (file: SourceFile) => T): T | undefined {
    if (!known.has(path)) {
      try {
        known.set(path, COMPONENTS.includes(extname(path).slice(1)) ? undefined : read(this.parse(path)));
      } catch (error) {
        if (!(asFileError(error) instanceof FileError)) throw error;
        known.set(path, undefined);
      }
    }
    return known.get(path);
  }

  classesIn(path: string, parsed?: SourceFile): Map<number, ClassOutline> | undefined {
    const read = (file: SourceFile): Map<number, ClassOutline> =>
      readOutlines(file, this.configuration.around(path));
    if (parsed && !this.outlines.has(path)) this.outlines.set(path, read(parsed));
    return this.remember(this.outlines, path, read);
  }

  importsOf(path: string): Map<string, Flow[]> | undefined {
    return this.remember(this.imports, path, readImportFlows);
  }
}
