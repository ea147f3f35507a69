// Follows a link to owners of any kind. Where no import proves the target, it guesses by name. That will do for
// a finding; a rewrite uses ancestry.ts, which never guesses.
import { sep } from 'node:path';
import { dependenciesOf, readPackage } from '../package.ts';
import { type Address, type Link, ROLES } from '../summary/summary.ts';
import { findExport, type Found, type Origin } from './ancestry.ts';
import { frameworkMembers } from './frameworks.ts';
import type { Located } from './indexed-file.ts';
import type { ProjectIndex } from './project-index.ts';
import type { Vocabulary } from './vocabulary.ts';

/** A `value` without owners is the project's, and nothing more is known of it. */
export type Linked = Exclude<Found, { kind: 'class' }>;

const UNKNOWN: Linked = { kind: 'unknown' };

/** A test or a polyfill may put something at `navigator.xr`, and elsewhere that is still the platform's. */
const OF_PLATFORM = /^(navigator|document|location|history)$/;

const stemOf = (path: string): string => path.replace(/(\/index)?\.\w+$/, '');

const isAt = ({ addresses }: Located, test: (address: Address) => boolean): boolean => addresses.some(test);

export class Linker {
  private readonly known = new Map<Link, Linked>();
  private dependencies?: string[];

  constructor(
    private readonly index: ProjectIndex,
    private readonly vocabulary: Vocabulary,
  ) {}

  private ownersNamed(name: string): Located[] {
    return this.vocabulary
      .filesWith(ROLES.names, name)
      .flatMap(({ owners }) => owners.filter((owner) => isAt(owner, ({ path }) => path.at(-1) === name)));
  }

  private isDependency(specifier: string): boolean {
    this.dependencies ??= Object.keys(dependenciesOf(readPackage(this.index.project.root) ?? {}));
    return this.dependencies.some((name) => specifier.startsWith(`${name}/`));
  }

  private filesEndingIn(tail: string): string[] {
    const stem = tail.replace(/\.\w+$/, '');
    return this.vocabulary.paths.filter((path) => stemOf(path.split(sep).join('/')).endsWith(stem));
  }

  /** Only the bundler knows `@/mixins/focus` or `base/events`. Most likely it means the one file that ends so. */
  private guessAlias({ from, place }: Origin): Found | undefined {
    if (this.isDependency(from)) return undefined;
    const afterAlias = /^(?:[@~]|[^./][^/]*(?=\/.*\/))(\/.+)$/.exec(from)?.[1];
    const tail = afterAlias ?? (/^\w[^/]*\/\w/.test(from) ? `/${from}` : undefined);
    const files = tail ? this.filesEndingIn(tail) : [];
    const [file, other] = files;
    if (!file || other) return undefined;
    return findExport(file, place, this.index.project) ?? { kind: 'value', owners: [], file };
  }

  /** `shop.Cart`, where several files add to one `shop`; or a `Cart` that another script declares. */
  private byAddress({ path, root }: Address, from: string): Linked {
    const text = path.join('.');
    const isSame = (address: Address): boolean => address.path.join('.') === text;
    const own = this.index
      .fileAt(from)
      .owners.filter((one) => isAt(one, (at) => at.root === root && isSame(at)));
    if (own.length > 0) return { kind: 'value', owners: own };
    if (root === undefined ? OF_PLATFORM.test(path[0]!) || path[0]! in globalThis : path.length === 1)
      return UNKNOWN;
    const named = this.ownersNamed(path.at(-1)!);
    const isScript = (owner: Located): boolean => !this.index.fileAt(owner.path).summary.isModule;
    const exact = named.filter((owner) => isAt(owner, isSame) && (path.length > 1 || isScript(owner)));
    if (exact.length > 0) return { kind: 'value', owners: exact };
    const isInNamespace = path.some(
      (_, at) =>
        (at > 0 || path.length === 1) &&
        this.vocabulary.has(ROLES.declares, path.slice(0, at || 1).join('.')),
    );
    return isInNamespace &&
      (path.length === 1 || this.vocabulary.has(ROLES.assigns | ROLES.defines, path.at(-1)!))
      ? { kind: 'value', owners: path.length > 1 && /^[A-Z]/.test(path.at(-1)!) ? named : [] }
      : UNKNOWN;
  }

  private find(link: Link, from: string): Linked {
    let found = this.index.resolve(link, from);
    const origin = 'origin' in found ? found.origin : undefined;
    const listed = origin
      ? frameworkMembers(origin.from, origin.place)
      : link.kind === 'global' && link.path[0] === 'React' && frameworkMembers('react', link.path.slice(1));
    if (listed) return { kind: 'built-in', members: listed };
    if (found.kind === 'unknown' && origin) found = this.guessAlias(origin) ?? found;
    // The names of a bundle or an ignored file are not among the project's.
    if (found.kind === 'value' && found.owners.some(({ path }) => !this.vocabulary.covers(path)))
      return UNKNOWN;
    if (found.kind === 'class') return { kind: 'value', owners: [found.owner] };
    if (found.kind === 'unknown' && (link.kind === 'local' || link.kind === 'global'))
      return this.byAddress(link, from);
    return found;
  }

  /** What `link` refers to in the file at `from`. */
  follow(link: Link, from: string): Linked {
    let linked = this.known.get(link);
    if (!linked) this.known.set(link, (linked = this.find(link, from)));
    return linked;
  }

  /**
   * Whether a value that `file` exports, and that is no owner, may be built on a package's class, as in
   * `export default orm.define(…)`. It may if the file imports any package.
   */
  mayWrapPackage(file: string | undefined): boolean {
    const isPackage = (from: string): boolean =>
      this.follow({ kind: 'import', from, path: [] }, file!).kind !== 'value';
    if (file !== undefined && !this.vocabulary.covers(file)) return true;
    return (
      file !== undefined &&
      this.index.fileAt(file).summary.imports.some(({ from }) => /^[^.]/.test(from) && isPackage(from))
    );
  }

  ownersAt(link: Link, from: string): Located[] {
    const linked = this.follow(link, from);
    return linked.kind === 'value' ? linked.owners : [];
  }
}
