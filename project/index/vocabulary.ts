// Which files assign, define, read or quote a name? The first questions search the text, and summarise only the
// files that match. After many, every file is summarised into one table.
import { existsSync } from 'node:fs';
import { join, sep } from 'node:path';
import type { Project } from '../project.ts';
import type { Sources } from '../sources.ts';
import type { Affixes } from '../summary/summary.ts';
import type { IndexedFile } from './indexed-file.ts';

/** After this many searches of the text, summarising every file is cheaper. */
const SEARCHES = 100;

const OUTPUT_FOLDER = /[\\/](dist|build)(?=[\\/])/g;

/** A build that is committed still has the names that its source has lost, and a copy of every typo. */
export function isBuilt(path: string, { root }: Project): boolean {
  return [...path.matchAll(OUTPUT_FOLDER)].some(({ index }) => {
    const folder = path.slice(0, index);
    return (
      folder === root || (folder.startsWith(join(root, sep)) && existsSync(join(folder, 'package.json')))
    );
  });
}

interface Entry {
  roles: number;
  files: IndexedFile[];
}

export class Vocabulary {
  private table?: Map<string, Entry>;
  private covered?: Set<string>;
  private searches: number;
  private allAffixes?: Affixes[];

  constructor(
    private readonly sources: Sources,
    readonly paths: string[],
  ) {
    const summarised = paths.filter((path) => sources.isSummarised(path));
    this.searches = summarised.length * 2 > paths.length ? SEARCHES : 0;
  }

  covers(path: string): boolean {
    return (this.covered ??= new Set(this.paths)).has(path);
  }

  /** Every name, with the sum of its roles. */
  get all(): Map<string, Entry> {
    if (this.table) return this.table;
    const table = new Map<string, Entry>();
    for (const path of this.paths) {
      const file = this.sources.fileAt(path);
      for (const record of file.summary.names) {
        let entry = table.get(record[0]);
        if (!entry) table.set(record[0], (entry = { roles: 0, files: [] }));
        entry.roles |= record[1];
        entry.files.push(file);
      }
    }
    return (this.table = table);
  }

  /** Whether a question is now a mere lookup. No answer depends on that. */
  get isTabled(): boolean {
    return Boolean(this.table) || this.searches >= SEARCHES;
  }

  /** Counts one more question, and tells whether the table is to answer it. */
  private countQuestion(): boolean {
    return Boolean(this.table) || ++this.searches > SEARCHES;
  }

  /** Whether any file has `name` in any of `roles`, which is a bit mask of `ROLES`. */
  has(roles: number, name: string): boolean {
    if (this.countQuestion()) return Boolean((this.all.get(name)?.roles ?? 0) & roles);
    return this.sources.someWith(name, this.paths, (file) => file.has(roles, name));
  }

  /** In the order of their paths. */
  filesWith(roles: number, name: string): IndexedFile[] {
    const having = (files: IndexedFile[]): IndexedFile[] => files.filter((file) => file.has(roles, name));
    if (this.countQuestion()) return this.has(roles, name) ? having(this.all.get(name)!.files) : [];
    return having([...this.sources.filesWith(name, this.paths)]).sort((one, other) =>
      one.path < other.path ? -1 : 1,
    );
  }

  /** How the project's computed keys start and end: `['get', '']` for `object['get' + name] = …`. */
  get affixes(): Affixes[] {
    return (this.allAffixes ??= this.paths.flatMap((path) => this.sources.fileAt(path).summary.affixes));
  }
}
