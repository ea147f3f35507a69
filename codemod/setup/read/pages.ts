// The HTML pages of a project, and the source files that their scripts name.
import { dirname, join } from 'node:path';
import { scanBlocks } from '../../../project/components.ts';
import { listFiles } from '../../../project/files/discover.ts';
import { foldersUpFrom } from '../../../project/package.ts';
import type { Project } from '../../../project/project.ts';
import { summarise } from '../../../project/summary/summarise.ts';
import type { Resolve } from './modules.ts';

export interface Page {
  path: string;
  /** The files of each `<script type="module">`: its `src`, or what its text imports. */
  modules: string[];
  /** The files of the other `<script src>` tags. */
  scripts: string[];
  /** Resolves an import as the browser does, with the page's import map. */
  resolve: Resolve;
}

const PAGE_EXTENSIONS = ['html', 'htm', 'ejs', 'hbs', 'njk'];
/** Where servers look for `/app.js`, beside the page's own folder and those above it. */
const SERVED_FOLDERS = ['.', 'public', 'static'];

function attributeOf(tag: string, name: string): string | undefined {
  const match = new RegExp(`\\s${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)'|([^\\s>]+))`, 'i').exec(tag);
  return match?.slice(1).find((value) => value !== undefined);
}

function readImportMap(text: string): [string, string][] {
  try {
    const entries = Object.entries(JSON.parse(text).imports);
    return entries.filter((entry): entry is [string, string] => typeof entry[1] === 'string');
  } catch {
    // A browser ignores a broken import map too.
    return [];
  }
}

function filesAt(url: string, from: string, page: string, project: Project): string[] {
  if (/^([a-z][\w+.-]*:|\/\/)/i.test(url)) return [];
  const roots = foldersUpFrom(dirname(page)).filter((folder) => folder.startsWith(project.root));
  const folders = url.startsWith('/')
    ? roots.flatMap((root) => SERVED_FOLDERS.map((name) => join(root, name)))
    : [dirname(from)];
  const paths = folders.map((folder) => join(folder, url.replace(/[?#].*/, '')));
  return paths.filter((path) => project.files.has(path)).slice(0, 1);
}

function readPage(path: string, project: Project): Page {
  const text = project.sources.peek(path);
  const tags = scanBlocks(text).map(({ tagStart, start, end, isData }) => {
    const tag = text.slice(tagStart, start);
    return {
      type: attributeOf(tag, 'type'),
      src: attributeOf(tag, 'src'),
      body: text.slice(start, end),
      isData,
    };
  });
  const importMap = tags
    .flatMap(({ type, body }) => (type === 'importmap' ? readImportMap(body) : []))
    .sort(([one], [other]) => other.length - one.length);
  const resolve: Resolve = (importer, specifier) => {
    const mapped = importMap.find(([key]) =>
      key.endsWith('/') ? specifier.startsWith(key) : specifier === key,
    );
    if (mapped) return filesAt(mapped[1] + specifier.slice(mapped[0].length), path, path, project);
    if (specifier.startsWith('/')) return filesAt(specifier, importer, path, project);
    return specifier.startsWith('.') ? project.resolver.resolve(importer, specifier.replace(/\?.*/, '')) : [];
  };
  const filesOf = ({ src, body }: (typeof tags)[number]): string[] => {
    if (src !== undefined) return filesAt(src, path, path, project);
    if (!body.includes('import')) return [];
    return summarise(`${path}.js`, body).imports.flatMap(({ from }) => resolve(path, from));
  };
  return {
    path,
    modules: tags.filter(({ type }) => type === 'module').flatMap(filesOf),
    scripts: tags.filter(({ type, isData }) => type !== 'module' && !isData).flatMap(filesOf),
    resolve,
  };
}

const known = new WeakMap<Project, Page[]>();

export function pagesOf(project: Project): Page[] {
  if (!known.has(project))
    known.set(
      project,
      listFiles(project.root, PAGE_EXTENSIONS).map((path) => readPage(path, project)),
    );
  return known.get(project)!;
}
