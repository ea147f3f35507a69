// Finds the files that may import a file, without resolving every import of the project.
import { isBuiltin } from 'node:module';
import { basename, dirname, relative, resolve, sep } from 'node:path';
import { addTo } from '../../core/lists.ts';
import type { Project } from '../project.ts';

export interface Importer {
  path: string;
  specifier: string;
}

/** What may be a specifier. That only chooses the files to summarise, so it may be in a comment too. */
const SPECIFIER =
  /\b(?:from|import|require)(?=(?:[\s(]|\/\*[^*]*\*+(?:[^/*][^*]*\*+)*\/|\/\/.*\n)*['"`]([^'"`\n]+))/g;

/** `.`, `..` and their like. */
const NAMES_NO_FILE = /\.\/*$/;

const specifiersIn = (text: string): Set<string> =>
  new Set(Array.from(text.matchAll(SPECIFIER), (match) => match[1]!));
const stemOf = (path: string): string => basename(path).replace(/\.[cm]?[jt]sx?$/, '');

export class Importers {
  /** Imports that have yet to be resolved, by the last part of what they name. */
  private readonly relative = new Map<string, Importer[]>();
  /** Aliases and workspace links, by the file that they lead to. */
  private readonly linked = new Map<string, Importer[]>();
  /** Imports that lead nowhere in the project, by their last part. */
  private readonly lost = new Map<string, Importer[]>();
  /** Imports that lead nowhere or out of the project, by their package. */
  private readonly foreign = new Map<string, Importer[]>();

  /** Each file's imports so far, and the last text that they were taken from. */
  private readonly seen = new Map<string, { text: string; specifiers: Set<string> }>();

  constructor(private readonly project: Project) {}

  /** Adds the imports of new and changed files. A stale one does no harm: callers check it against the summary. */
  update(): this {
    const { files, sources } = this.project;
    for (const path of files) {
      const text = sources.textOf(path);
      const earlier = this.seen.get(path);
      if (text === earlier?.text) continue;
      const known = earlier?.specifiers ?? new Set();
      this.seen.set(path, { text, specifiers: known });
      // A summary that is at hand spares the search.
      const summary = sources.isSummarised(path) ? sources.fileAt(path).summary : undefined;
      const specifiers =
        summary?.isOpaque === false
          ? summary.imports.map(({ from }) => from).filter(Boolean)
          : specifiersIn(text);
      for (const specifier of specifiers) {
        if (!known.has(specifier)) this.add({ path, specifier });
        known.add(specifier);
      }
    }
    return this;
  }

  private add(importer: Importer): void {
    const { path, specifier } = importer;
    if (specifier.startsWith('.'))
      return addTo(
        this.relative,
        stemOf(NAMES_NO_FILE.test(specifier) ? resolve(path, '..', specifier) : specifier),
        importer,
      );
    if (isBuiltin(specifier)) return;
    const targets = this.project.resolver.resolve(path, specifier);
    const own = targets.filter((target) => this.project.files.has(target));
    for (const target of own) addTo(this.linked, target, importer);
    if (own.length > 0) return;
    addTo(this.foreign, /^(@[^/]+\/)?[^/]*/.exec(specifier)![0], importer);
    if (targets.length === 0) addTo(this.lost, stemOf(specifier), importer);
  }

  /** Whether some file imports the package `name` other than from its source, as from a build. */
  importsBuilt(name: string): boolean {
    return (this.foreign.get(name) ?? []).some(({ path, specifier }) => {
      const file = this.project.sources.fileAt(path);
      return file.summary.isOpaque || file.importOf(specifier);
    });
  }

  of(file: string): Importer[] {
    const folders = relative(dirname(this.project.root), dirname(file)).split(sep);
    const stem = stemOf(file);
    const near = [...new Set([stem, ...folders])]
      .flatMap((key) => this.relative.get(key) ?? [])
      .filter(({ path, specifier }) => this.project.resolver.resolve(path, specifier).includes(file));
    // `import '@/cart'` does not resolve without the bundler's aliases, so it counts for any cart.js or
    // cart/index.js.
    const guessed = this.lost.get(stem === 'index' ? basename(dirname(file)) : stem) ?? [];
    return [...near, ...(this.linked.get(file) ?? []), ...guessed];
  }
}
