// Words in text that we have no tree for: installed packages, and the project's data, templates and declarations.
// A word there may be a definition, so it can excuse a name. It never causes a finding.
import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { listFiles } from '../files/discover.ts';
import { foldersUpFrom, readPackage } from '../package.ts';

/** The files that may hold code in a language that we don't read. */
export const OTHER_LANGUAGES = ['coffee', 'litcoffee', 'ls', 'gjs', 'gts', 'marko', 'riot', 'res', 'civet'];
const DATA = [
  'json',
  'json5',
  'yml',
  'yaml',
  'hbs',
  'handlebars',
  'html',
  'ejs',
  'pug',
  'graphql',
  'proto',
  'glsl',
];

const LARGEST_FILE = 1_000_000;
/** A package that is larger than this, with its dependencies, is not searched. */
const LARGEST_PACKAGE = 30_000_000;
const PACKAGE_CODE = /\.([cm]?[jt]s|json)$/;

function sizeOf(path: string): number {
  try {
    const stats = statSync(path);
    return stats.isFile() ? stats.size : 0;
  } catch {
    return 0;
  }
}

function textOf(path: string): string {
  try {
    return readFileSync(path, 'latin1');
  } catch {
    return '';
  }
}

function findPackage(name: string, from: string): string | undefined {
  const folder = foldersUpFrom(from)
    .map((one) => join(one, 'node_modules', name))
    .find(existsSync);
  return folder && realpathSync(folder);
}

function codeIn(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return entry.name === 'node_modules' ? [] : codeIn(path);
      return PACKAGE_CODE.test(entry.name) ? [path] : [];
    });
  } catch {
    return [];
  }
}

/**
 * The code of a package and of its dependencies, since its classes may extend theirs. Undefined if that is too
 * large.
 */
function filesOfPackage(top: string): string[] | undefined {
  const [folders, files] = [new Set([top]), [] as string[]];
  let size = 0;
  for (const folder of folders) {
    const own = codeIn(folder);
    files.push(...own);
    size += own.reduce((sum, path) => sum + sizeOf(path), 0);
    if (size > LARGEST_PACKAGE) return undefined;
    const { dependencies, peerDependencies } = readPackage(folder) ?? {};
    for (const name of Object.keys({ ...(dependencies as object), ...(peerDependencies as object) }))
      folders.add(findPackage(name, folder) ?? top);
  }
  return files;
}

class Texts {
  private readonly texts: string[];

  constructor(paths: string[]) {
    this.texts = paths.map(textOf);
  }

  has(word: string): boolean {
    const whole = new RegExp(`(?<![\\w$])${word.replace(/\W/g, '\\$&')}(?![\\w$])`);
    return this.texts.some((text) => text.includes(word) && whole.test(text));
  }
}

export class UnreadText {
  private ofProject?: Texts;
  private readonly packages = new Map<string, Texts | undefined>();

  constructor(private readonly root: string) {}

  projectHas(word: string): boolean {
    // Generated documentation repeats the code, with its typos and its old names.
    const isOwn = (path: string): boolean =>
      !/[\\/](docs?|dist|build|coverage)[\\/]|-lock\.\w+$/.test(path.slice(this.root.length)) &&
      sizeOf(path) < LARGEST_FILE;
    this.ofProject ??= new Texts(
      listFiles(this.root, [...OTHER_LANGUAGES, ...DATA, 'd.ts'], { withGenerated: true }).filter(isOwn),
    );
    return this.ofProject.has(word);
  }

  /**
   * Whether the package that `importer` loads as `specifier` has `word`. Undefined if it is not installed, or
   * too large.
   */
  packageHas(specifier: string, importer: string, word: string): boolean | undefined {
    const name = /^(@[^/]+\/)?[\w-][^/]*/.exec(specifier)?.[0];
    const folder = name && findPackage(name, dirname(importer));
    if (!folder) return undefined;
    if (!this.packages.has(folder)) {
      const files = filesOfPackage(folder);
      this.packages.set(folder, files && new Texts(files));
    }
    return this.packages.get(folder)?.has(word);
  }
}
