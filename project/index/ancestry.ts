// Follows a link, such as an `extends` clause, to the class that it means.
import { isBuiltin } from 'node:module';
import { sep } from 'node:path';
import type { Project } from '../project.ts';
import { type Link, OWN_EXPORTS } from '../summary/summary.ts';
import { builtInMembers } from './built-ins.ts';
import type { Located, LocatedClass } from './indexed-file.ts';
import { startsWith } from './spread.ts';

/**
 * An import that leads out of the project, or nowhere. `import { Model } from 'orm'` has `from: 'orm'` and
 * `place: ['Model']`. `file` is what it resolves to.
 */
export interface Origin {
  importer: string;
  from: string;
  place: string[];
  file?: string;
}

export type Found =
  | { kind: 'class'; owner: LocatedClass }
  | { kind: 'built-in'; members: Set<string> }
  /** It comes from outside the project, and so has no ancestor in it. */
  | { kind: 'package'; origin: Origin }
  /** Something else that the project exports, with the owners that it may be, or else its file. */
  | { kind: 'value'; owners: Located[]; file?: string }
  | { kind: 'unknown'; origin?: Origin };

const UNKNOWN: Found = { kind: 'unknown' };

const isOwn = (path: string, { root }: Project): boolean =>
  path.startsWith(root.endsWith(sep) ? root : root + sep) &&
  !path.includes(`${sep}node_modules${sep}`, root.length - 1);

function findImport(
  importer: string,
  from: string,
  place: string[],
  project: Project,
  seen: Set<string>,
): Found | undefined {
  if (from === OWN_EXPORTS) return findExport(importer, place, project, seen);
  if (isBuiltin(from)) {
    const members = builtInMembers(from, place);
    return members ? { kind: 'built-in', members } : { kind: 'package', origin: { importer, from, place } };
  }
  const [file, other] = project.resolver.resolve(importer, from);
  const origin = { importer, from, place, file };
  if (!file) return { kind: 'unknown', origin };
  if (!isOwn(file, project)) return { kind: 'package', origin };
  // A package's `exports` may give `import` and `require` two files. `file` is that of `import`, so it proves
  // nothing for a `require`.
  return other && project.sources.fileAt(importer).importOf(from)?.isRequired
    ? UNKNOWN
    : findExport(file, place, project, seen);
}

/**
 * What `file` exports at `place`: `[]` is the default export, and `['Cart']` a named one. Undefined if there is
 * none.
 */
export function findExport(
  file: string,
  place: string[],
  project: Project,
  seen = new Set<string>(),
): Found | undefined {
  const key = [file, ...place].join('\0');
  if (seen.has(key)) return undefined;
  seen.add(key);
  const exporter = project.sources.fileAt(file);
  const { summary } = exporter;
  if (summary.isOpaque) return UNKNOWN;

  const owners = exporter.exportedAt(place);
  const [own, other] = owners.filter((owner) => owner.kind === 'class');
  if (own) return other ? UNKNOWN : { kind: 'class', owner: own };

  const leads = exporter.reexports.flatMap(({ from, flows }) =>
    flows.flatMap(({ path, to }) =>
      to.kind === 'export' && startsWith(place, to.as) && (!to.isStar || place.length > 0)
        ? { from, place: [...path, ...place.slice(to.as.length)], depth: to.as.length }
        : [],
    ),
  );
  // `export { Cart } from './a'` hides the `Cart` of `export * from './b'`.
  const depth = Math.max(...leads.map((lead) => lead.depth));
  let fallback: Found | undefined = owners.length > 0 ? { kind: 'value', owners } : undefined;
  for (const lead of leads.filter((one) => one.depth === depth)) {
    const found = findImport(file, lead.from, lead.place, project, seen);
    if (found?.kind === 'class' || found?.kind === 'built-in') return found;
    if (!fallback || fallback.kind === 'package') fallback = found ?? fallback;
  }
  return fallback;
}

/** What `link` refers to in the file at `path`. */
export function resolveLink(link: Link, path: string, project: Project): Found {
  if (link.kind === 'import')
    return (
      findImport(path, link.from, link.path, project, new Set()) ?? {
        kind: 'value',
        owners: [],
        file: project.resolver.resolve(path, link.from)[0] ?? path,
      }
    );
  const owner = link.kind === 'class' && project.sources.fileAt(path).classes.get(link.start);
  if (owner) return { kind: 'class', owner };
  const members = link.kind === 'global' && builtInMembers(undefined, link.path);
  return members ? { kind: 'built-in', members } : UNKNOWN;
}
