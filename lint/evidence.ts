// What the project shows of a name: who defines it, who sets it and who reads it.
import { isKey } from '../core/references/uses.ts';
import type { Origin } from '../project/index/ancestry.ts';
import { platformNames } from '../project/index/built-ins.ts';
import type { IndexedFile, Located } from '../project/index/indexed-file.ts';
import { defines, type Lineage } from '../project/index/lineage.ts';
import { Lineages } from '../project/index/lineages.ts';
import type { ProjectIndex } from '../project/index/project-index.ts';
import { UnreadText } from '../project/index/unread-text.ts';
import type { Vocabulary } from '../project/index/vocabulary.ts';
import { ROLES, type Use } from '../project/summary/summary.ts';
import { Slips } from './slips.ts';

/** The roles by which a file may give some object a name: `x.name =`, `{ name }`, `'name'` and so on. */
export const GIVES = ROLES.assigns | ROLES.defines | ROLES.quotes | ROLES.mentions | ROLES.describes;

/**
 * The `x` of `x.name`: an object whose lineage is known, the `this` of a function without an owner, or
 * anything.
 */
export type ResolvedReceiver = Lineage | 'this' | 'unknown';

const AUXILIARY =
  /[\\/](__tests__|tests?|specs?|e2e|docs?|examples?|demos?|samples?|bench(marks?)?)[\\/]|\.(test|spec)\.\w+$/;

const byVocabulary = new WeakMap<Vocabulary, Evidence>();
const unreadTexts = new WeakMap<string[], UnreadText>();

export class Evidence {
  readonly lineages: Lineages;
  readonly slips: Slips;

  private constructor(
    readonly index: ProjectIndex,
    readonly vocabulary: Vocabulary,
  ) {
    this.lineages = new Lineages(index, vocabulary);
    this.slips = new Slips(vocabulary);
  }

  /** The evidence of the project around `path`. It is cached until some file changes. */
  static around(path: string, index: ProjectIndex): Evidence {
    const vocabulary = index.vocabularyFor(path);
    if (!byVocabulary.has(vocabulary)) byVocabulary.set(vocabulary, new Evidence(index, vocabulary));
    return byVocabulary.get(vocabulary)!;
  }

  get unread(): UnreadText {
    const { listing, root } = this.index.project;
    if (!unreadTexts.has(listing)) unreadTexts.set(listing, new UnreadText(root));
    return unreadTexts.get(listing)!;
  }

  /**
   * Whether a computed key may give the name: `getSize`, where the project has `size` and
   * `object['get' + key] = …`.
   */
  isBuiltAtRunTime(name: string): boolean {
    return this.vocabulary.affixes.some(([prefix, suffix]) => {
      if (!name.startsWith(prefix) || !name.endsWith(suffix)) return false;
      const middle = name.slice(prefix.length, name.length - suffix.length);
      const forms = [
        middle,
        middle.toLowerCase(),
        middle.toUpperCase(),
        middle.charAt(0).toLowerCase() + middle.slice(1),
      ];
      return forms.some((form) => this.vocabulary.has(GIVES, form));
    });
  }

  /** No code of the project spells it where that could define it. This is cheap, and `isNowhere` is not. */
  isUnspelled(name: string): boolean {
    return !this.vocabulary.has(GIVES, name);
  }

  /** Nothing in the project could give any object the name. */
  isNowhere(name: string): boolean {
    return this.isUnspelled(name) && !this.isBuiltAtRunTime(name) && !this.unread.projectHas(name);
  }

  /** Nothing in the project or the platform could read the name from any object. */
  isUnread(name: string): boolean {
    return (
      !this.vocabulary.has(ROLES.reads | ROLES.quotes | ROLES.mentions, name) &&
      !platformNames().has(name) &&
      !this.unread.projectHas(name)
    );
  }

  definersOf(name: string): Located[] {
    return this.vocabulary
      .filesWith(ROLES.defines, name)
      .flatMap(({ owners }) => owners.filter((one) => defines(one, name)));
  }

  readersOf(name: string): Located[] {
    const reads = ({ references }: Located): boolean =>
      references.some((one) => one.name === name && one.access !== 'write');
    return this.vocabulary.filesWith(ROLES.reads, name).flatMap(({ owners }) => owners.filter(reads));
  }

  private resolveReceiver({ receiver }: Use, { path }: IndexedFile): ResolvedReceiver {
    if (receiver?.kind === 'this') return 'this';
    return (receiver && this.lineages.ofReceiver(receiver, path)) ?? 'unknown';
  }

  /** Each `x` of an `x.name = …` in `file`, other than an owner's `this`. The file must assign `name`. */
  assignedIn(file: IndexedFile, name: string): ResolvedReceiver[] {
    const writes = file.usesOf(name).filter(({ kind }) => kind === 'write');
    // A template's `v-model="cart.total"` assigns the name, but is not recorded as a use.
    return writes.length === 0 ? ['unknown'] : writes.map((use) => this.resolveReceiver(use, file));
  }

  /** A test, an example, a benchmark or documentation. */
  isAuxiliary(path: string): boolean {
    return AUXILIARY.test(path.slice(this.index.project.root.length));
  }

  /** Whether code gives the method `name` of `owner` to another object, as `jobs.list.bind(router)` does. */
  isLent(name: string, owner: Located): boolean {
    const mayBeOwners = (use: Use, file: IndexedFile): boolean => {
      const resolved = this.resolveReceiver(use, file);
      if (resolved === 'this') return file.path === owner.path;
      if (resolved !== 'unknown') return resolved.isRelatedTo(this.lineages.of(owner));
      const linked = use.receiver && this.lineages.linkedTo(use.receiver, file.path);
      // `list.slice.call(other)` lends no `slice` of the project's.
      return (linked?.kind === 'value' && linked.owners.includes(owner)) || !platformNames().has(name);
    };
    return this.vocabulary
      .filesWith(ROLES.lends, name)
      .some((file) => file.usesOf(name).some((use) => use.kind === 'lend' && mayBeOwners(use, file)));
  }

  /** Whether one of the installed packages that `origins` name has the word `name`. */
  isInPackages(name: string, origins: Pick<Origin, 'from' | 'importer'>[]): boolean {
    return origins.some(({ from, importer }) => this.unread.packageHas(from, importer, name));
  }

  /** Whether one of the packages that `file` imports has the word `name`. */
  isInImportsOf(name: string, { summary, path }: IndexedFile): boolean {
    return summary.imports.some(({ from }) => this.unread.packageHas(from, path, name));
  }

  /** Whether a package that a Vue application imports gives every component `name`, as its plugin. */
  isOfVuePlugin(name: string): boolean {
    const marks = [`globalProperties.${name}`, `Vue.prototype.${name}`];
    const gives = (from: string, path: string): boolean =>
      from === name || marks.some((mark) => this.unread.packageHas(from, path, mark));
    return this.vocabulary
      .filesWith(ROLES.reads, 'use')
      .filter((file) => file.importOf('vue'))
      .some(({ summary, path }) => summary.imports.some(({ from }) => gives(from, path)));
  }

  /** The objects that the project reads `name` from, other than an owner's `this`. */
  *readOn(name: string): Generator<ResolvedReceiver> {
    for (const file of this.vocabulary.filesWith(ROLES.reads, name)) {
      if (file.summary.words.includes(name)) yield 'unknown';
      for (const use of file.usesOf(name))
        if (use.kind !== 'write' && !isKey(use.kind)) yield this.resolveReceiver(use, file);
    }
  }
}
