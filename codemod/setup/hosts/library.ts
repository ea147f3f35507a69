// A library that ships its source. Its users' tools do not compile macros in `node_modules`.
import { existsSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { Importers } from '../../../project/index/importers.ts';
import { isTypeScript } from '../../../project/language.ts';
import { isLibrary } from '../../../project/package.ts';
import type { Host } from '../host.ts';
import type { Migration } from '../migration.ts';
import { stringsIn } from '../read/config-file.ts';
import { docsPage, editManifest, listed, PLUGIN } from '../wording.ts';

const ENTRY_FIELDS = ['main', 'module', 'browser', 'exports', 'bin'];
const COPY = '.package';

export function libraryWarning(name = 'This package'): string {
  return (
    `${name} is a library, and source with macros cannot be loaded unbuilt. From now on it must publish built code, ` +
    `with the check off: plugins: [['${PLUGIN}', { check: false }]]. See ${docsPage('publishing')}.`
  );
}

/** The source files that the package's users load first. A `*` in `exports` stands for the migrated files there. */
function publishedEntries(migration: Migration): string[] {
  const { manifest, files, folder } = migration;
  const named = ENTRY_FIELDS.flatMap((field) => stringsIn(manifest[field]));
  return (manifest.main || manifest.exports ? named : ['index.js', ...named]).flatMap((name) =>
    name.includes('*')
      ? files.filter((file) => file.startsWith(join(folder, name.slice(0, name.indexOf('*')))))
      : (migration.sourceAt(name) ?? []),
  );
}

/** `value` with each path below the folder `from` moved to the folder `to`. */
function moved(value: unknown, from: string, to: string): unknown {
  if (typeof value === 'string') {
    const parts = value.split('/');
    const at = parts[0] === '.' ? 1 : 0;
    return parts[at] === from ? parts.with(at, to).join('/') : value;
  }
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => moved(item, from, to));
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, moved(item, from, to)]));
}

const compile = (from: string, to: string): string =>
  `babel ${from} --out-dir ${to} --keep-file-extension --no-babelrc --env-name production --plugins ${PLUGIN}`;

/**
 * Whether a build beside `source` would be passed by: another published folder imports the source, or a test loads the
 * package through its manifest, as in `require('..')`, and would get a build that is missing or stale.
 */
function isTiedToSource(source: string, entries: string[], migration: Migration): boolean {
  const { manifest, folder, project } = migration;
  const published = stringsIn(manifest.files).map((name) => migration.topOf(join(folder, name)));
  const others = project.listing.filter((path) => {
    const top = migration.topOf(path);
    return top !== source && published.includes(top);
  });
  if (migration.isLoadedBy(others)) return true;
  const importers = new Importers(project).update();
  return entries
    .flatMap((entry) => importers.of(entry))
    .some(
      ({ path, specifier }) =>
        resolve(path, '..', specifier) === folder || `${specifier}/`.startsWith(`${manifest.name}/`),
    );
}

/** For source in one folder. The output lies beside it, so that relative paths out of it still hold. */
function buildBeside(source: string, migration: Migration): string[] {
  const { manifest, folder } = migration;
  const output = existsSync(join(folder, 'dist')) ? 'compiled' : 'dist';
  const prepack = [manifest.scripts?.prepack, `${compile(source, output)} --copy-files`]
    .filter(Boolean)
    .join(' && ');
  const fields = [...ENTRY_FIELDS, 'files']
    .map((field) => [field, moved(manifest[field], source, output)] as const)
    .filter(([field, value]) => JSON.stringify(value) !== JSON.stringify(manifest[field]));
  const followsGit = !manifest.files && !existsSync(join(folder, '.npmignore'));
  const why = `Publish that build${followsGit ? ', which npm leaves out if git ignores it' : ''}.`;
  return [
    editManifest(
      `The package publishes ${source} as it is, and now needs a build.`,
      'scripts',
      { prepack },
      migration,
    ),
    editManifest(why, undefined, Object.fromEntries(fields), migration),
  ];
}

/** For source that has to stay where it is. A compiled copy of the whole package keeps every path. */
function buildCopy(places: string[], migration: Migration): string[] {
  const isFile = (name: string): boolean => migration.files.includes(join(migration.folder, name));
  const build = [
    `rm -rf ${COPY} && mkdir ${COPY}`,
    `tar -xzf $(npm pack --silent | tail -1) -C ${COPY} --strip-components 1`,
    ...places.map((name) => compile(`${COPY}/${name}`, isFile(name) ? COPY : `${COPY}/${name}`)),
  ].join(' && ');
  const why =
    `The package publishes ${listed(places)} unbuilt, so a plain npm publish would break it. ` +
    `From now on publish a compiled copy, with: npm run build:package && npm publish ./${COPY} --ignore-scripts.`;
  return [editManifest(why, 'scripts', { 'build:package': build }, migration)];
}

export function library(migration: Migration): Host[] {
  const entries = isLibrary(migration.manifest) ? publishedEntries(migration) : [];
  if (!migration.isLoadedBy(entries)) return [];
  const topsOf = (paths: string[]): string[] => [...new Set(paths.map((path) => migration.topOf(path)))];
  const entryTops = topsOf(entries);
  const isBesideEntries = topsOf(migration.files).every((name) => entryTops.includes(name));
  const tops = topsOf([...entries, ...(isBesideEntries ? [] : migration.filesNear(entries))]);
  const runs = migration.files.filter((file) => tops.includes(migration.topOf(file)));
  if (runs.some(isTypeScript)) {
    const sentence = `The package publishes TypeScript unbuilt, and cannot tell its users' tools to compile macros. Publish a build (${docsPage('publishing')}).`;
    return [{ steps: [sentence], runs }];
  }
  const isOneFolder = tops.length === 1 && entries[0]!.startsWith(join(migration.folder, tops[0]!, sep));
  const steps =
    isOneFolder && !isTiedToSource(tops[0]!, entries, migration)
      ? buildBeside(tops[0]!, migration)
      : buildCopy(topsOf(runs), migration);
  return [{ steps, runs, needs: migration.lacking('@babel/cli', '@babel/core').map((name) => `${name}@7`) }];
}
