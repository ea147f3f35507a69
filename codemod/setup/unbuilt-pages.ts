// The files that a browser gets as they are. Nothing compiles their macros, so they are not migrated.
import { dirname, relative, sep } from 'node:path';
import { listNames } from '../../project/files/read.ts';
import { dependenciesOf, projectFolders, readPackage } from '../../project/package.ts';
import type { Project } from '../../project/project.ts';
import { isNodeCommand, modulesFrom } from './read/modules.ts';
import { type Page, pagesOf } from './read/pages.ts';

/** These take a page as their entry point, and build every script that it names. */
const PAGE_BUNDLERS = ['parcel', 'parcel-bundler', '@web/rollup-plugin-html', 'html-bundler-webpack-plugin'];

/** No browser runs TypeScript or JSX, so a page that names such a file is built. */
const runsInBrowser = (path: string): boolean => /\.[cm]?js$/i.test(path);

function unbuiltEntriesOf({ path, modules, scripts }: Page, { root }: Project): string[] {
  for (const folder of projectFolders(dirname(path)).filter((one) => one.startsWith(root))) {
    const dependencies = dependenciesOf(readPackage(folder) ?? {});
    if (PAGE_BUNDLERS.some((name) => name in dependencies)) return [];
    // Vite builds module scripts alone, and copies `public/` as it is.
    if ('vite' in dependencies || listNames(folder).some((name) => name.startsWith('vite.config.'))) {
      const isCopied = (file: string): boolean => relative(folder, file).split(sep).includes('public');
      return [...scripts, ...modules.filter(isCopied)];
    }
  }
  return [...scripts, ...modules];
}

function findUnbuilt(project: Project): Set<string> {
  // A URL that only shares its name with a command is one that the server answers in another way.
  const isPageScript = (path: string): boolean => runsInBrowser(path) && !isNodeCommand(path, project);
  return new Set(
    pagesOf(project).flatMap((page) => [
      ...modulesFrom(unbuiltEntriesOf(page, project).filter(isPageScript), project, page.resolve),
    ]),
  );
}

const known = new WeakMap<Project, Set<string>>();

export function isLoadedUnbuilt(path: string, project: Project): boolean {
  if (!known.has(project)) known.set(project, findUnbuilt(project));
  return runsInBrowser(path) && known.get(project)!.has(path);
}
