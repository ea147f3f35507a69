// Turns the paths on the command line into files.
import { type Dirent, existsSync, lstatSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { extname, join, relative, resolve, sep } from 'node:path';
import picomatch from 'picomatch';
import { UsageError } from '../usage-error.ts';
import { isIgnored, type Rules, rulesAbove, withRulesOf } from './gitignore.ts';
import { GENERATED } from './limits.ts';

export const EXTENSIONS = ['js', 'jsx', 'mjs', 'cjs', 'ts', 'tsx', 'mts', 'cts'];

export interface Selection {
  cwd: string;
  extensions: string[];
  ignore: string[];
  /** Also enters the folders whose names begin with a dot. */
  withHidden?: boolean;
  /** Also takes declaration files and minified bundles. */
  withGenerated?: boolean;
  /** The extensions of files that are only to be listed as `noted`. */
  toNote?: string[];
}

export interface NamedFile {
  /** Absolute, with links resolved. */
  path: string;
  named: boolean;
}

export const shownPath = (path: string, cwd: string): string => relative(cwd, path).split(sep).join('/');

export const hasExtension = (path: string, extensions: string[]): boolean =>
  extensions.some((extension) => path.toLowerCase().endsWith(`.${extension.toLowerCase()}`));

/** A place that could not be looked at. The run goes on without it. */
export interface Obstacle {
  path: string;
  message: string;
  /** It was found in a folder and not named by the user, and may well be no source file. */
  isMinor?: boolean;
}

export interface Discovered {
  files: NamedFile[];
  obstacles: Obstacle[];
  noted: string[];
}

const DEAD_LINK = 'This is a link that leads nowhere. Mend it or remove it.';

class Discovery {
  readonly found = new Map<string, NamedFile>();
  readonly obstacles = new Map<string, Obstacle>();
  readonly noted = new Set<string>();
  private readonly isExcluded: (path: string) => boolean;

  constructor(private readonly selection: Selection) {
    const { cwd } = selection;
    // A backslash is an escape in a glob and a separator on Windows, so both readings count.
    const globs = new Set(selection.ignore.flatMap((given) => [given, given.replaceAll('\\', '/')]));
    const matchers = [...globs].map((given) => {
      const glob = given.replace(/(?<=.)\/+$/, '');
      // As in .gitignore, a pattern without a slash matches at any depth.
      const shown = /^(\.\/|\/)/.test(glob)
        ? shownPath(resolve(cwd, glob), cwd)
        : glob.includes('/')
          ? glob
          : `**/${glob}`;
      const matches = picomatch([shown, `${shown}/**`], { dot: true });
      return (path: string) => {
        const name = shownPath(path, cwd);
        return matches(name) || matches(name.replace(/^(\.\.\/)+/, '')) || `${name}/`.startsWith(`${glob}/`);
      };
    });
    this.isExcluded = (path) => matchers.some((matches) => matches(path));
  }

  private hasExtension(path: string): boolean {
    return hasExtension(path, this.selection.extensions);
  }

  private add(path: string, named: boolean): boolean {
    if ((GENERATED.test(path) && !this.selection.withGenerated) || this.isExcluded(path)) return false;
    this.found.set(path, { path, named: named || Boolean(this.found.get(path)?.named) });
    return true;
  }

  private entriesOf(folder: string): Dirent[] {
    try {
      return readdirSync(folder, { withFileTypes: true });
    } catch (error) {
      this.refuse(folder, error);
      return [];
    }
  }

  refuse(path: string, error: unknown): void {
    const { message, syscall } = error as NodeJS.ErrnoException;
    if (!syscall) throw error;
    const remedy = 'Check its permissions, or leave it out with --ignore.';
    this.obstacles.set(path, { path, message: `${message.split(',')[0]}. ${remedy}` });
  }

  /** Links are not followed: what they lead to is either found under its own name or is someone else's. */
  private walk(folder: string, outer: Rules, wanted: (path: string) => boolean): void {
    const rules = withRulesOf(folder, outer);
    for (const entry of this.entriesOf(folder)) {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) {
        const isHidden = this.selection.withHidden ? entry.name === '.git' : entry.name.startsWith('.');
        const isPassedOver = entry.name === 'node_modules' || isHidden;
        if (!isPassedOver && !isIgnored(path, true, rules) && !this.isExcluded(path))
          this.walk(path, rules, wanted);
      } else if (this.hasExtension(path) && wanted(path) && !isIgnored(path, false, rules)) {
        if (entry.isFile()) this.add(path, false);
        else if (!existsSync(path) && !this.isExcluded(path) && !this.obstacles.has(path))
          this.obstacles.set(path, { path, message: DEAD_LINK, isMinor: true });
      } else if (this.selection.toNote?.includes(extname(path).slice(1)) && wanted(path)) {
        if (!isIgnored(path, false, rules) && !this.isExcluded(path)) this.noted.add(path);
      }
    }
  }

  search(folder: string, wanted: (path: string) => boolean = () => true): void {
    this.walk(folder, rulesAbove(folder, this.selection.cwd), wanted);
  }

  take(argument: string): void {
    const { cwd } = this.selection;
    const path = resolve(cwd, argument);
    const real = realPathOf(path);
    if (real) {
      const stats = statSync(real);
      if (stats.isDirectory()) this.search(real);
      else if (stats.isFile() && (this.hasExtension(real) || this.hasExtension(path))) this.add(real, true);
      return;
    }
    const { base, glob, isGlob } = picomatch.scan(argument, { unescape: true });
    if (isLink(path)) return void this.obstacles.set(path, { path, message: DEAD_LINK });
    if (!isGlob) throw new UsageError(`${argument} does not exist. Check the path.`);
    const folder = realPathOf(resolve(cwd, base));
    const matches = picomatch([glob, `${glob}/**`], { dot: true });
    if (folder && statSync(folder).isDirectory())
      this.search(folder, (file) => matches(shownPath(file, folder)));
  }
}

function realPathOf(path: string): string | undefined {
  try {
    return realpathSync(path);
  } catch (error) {
    if (['ENOENT', 'ENOTDIR', 'ELOOP', 'ENAMETOOLONG'].includes((error as NodeJS.ErrnoException).code!))
      return undefined;
    throw error;
  }
}

function isLink(path: string): boolean {
  try {
    return lstatSync(path).isSymbolicLink();
  } catch {
    return false;
  }
}

/** Each file once, in a stable order. */
export function discover(paths: string[], selection: Selection): Discovered {
  const discovery = new Discovery(selection);
  for (const path of paths) {
    try {
      discovery.take(path);
    } catch (error) {
      discovery.refuse(resolve(selection.cwd, path), error);
    }
  }
  const obstacles = [...discovery.obstacles.values()];
  if (discovery.found.size === 0 && obstacles.every(({ isMinor }) => isMinor)) {
    const extensions = selection.extensions.map((extension) => `.${extension}`).join(' ');
    throw new UsageError(
      `No file to work on in ${paths.join(', ')}. Check --extensions (${extensions}), --ignore and .gitignore.`,
    );
  }
  return {
    files: [...discovery.found.values()].sort((a, b) => (a.path < b.path ? -1 : 1)),
    obstacles,
    noted: [...discovery.noted].sort(),
  };
}

/** The source files of the project at `root`, less the ignored ones. */
export function listFiles(root: string, extensions: string[], more: Partial<Selection> = {}): string[] {
  const discovery = new Discovery({ cwd: root, extensions, ignore: [], ...more });
  discovery.search(root);
  return [...discovery.found.keys()].sort();
}
