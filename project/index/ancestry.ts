// Follows a link, such as an `extends` clause, to the class that it means.
import { isBuiltin } from 'node:module';
import { relative, sep } from 'node:path';
import type { Project } from '../project.ts';
import { type Flow, type Link, OWN_EXPORTS } from '../summary/summary.ts';
import { builtInMembers } from './built-ins.ts';
import type { LocatedClass } from './indexed-file.ts';
import { startsWith } from './spread.ts';

export type Found =
  | { kind: 'class'; owner: LocatedClass }
  | { kind: 'built-in'; members: Set<string> }
  /** It comes from outside the project, and so has no ancestor in it. */
  | { kind: 'package' }
  | { kind: 'unknown' };

const UNKNOWN: Found = { kind: 'unknown' };

const isOwn = (path: string, { root }: Project): boolean =>
  !relative(root, path)
    .split(sep)
    .some((part) => part === '..' || part === 'node_modules');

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
    return members ? { kind: 'built-in', members } : { kind: 'package' };
  }
  const [file, other] = project.resolver.resolve(importer, from);
  if (file && !isOwn(file, project)) return { kind: 'package' };
  // Where `import` and `require` lead to two files, the first is that of `import`.
  return file && !(other && project.sources.fileAt(importer).importOf(from)?.isRequired)
    ? findExport(file, place, project, seen)
    : UNKNOWN;
}

/** Gives nothing if the file has no such export. */
function findExport(file: string, place: string[], project: Project, seen: Set<string>): Found | undefined {
  const key = [file, ...place].join('\0');
  if (seen.has(key)) return undefined;
  seen.add(key);
  const { summary, classes } = project.sources.fileAt(file);
  if (summary.isOpaque) return UNKNOWN;

  const isHere = ({ path, to }: Flow): boolean =>
    path.length === 0 && to.kind === 'export' && to.as.join() === place.join();
  const own = [...classes.values()].filter(({ flows }) => flows.some(isHere));
  if (own.length > 0) return own.length === 1 ? { kind: 'class', owner: own[0]! } : UNKNOWN;

  const leads = summary.imports.flatMap(({ from, flows }) =>
    flows.flatMap(({ path, to }) =>
      to.kind === 'export' && startsWith(place, to.as) && (!to.isStar || place.length > 0)
        ? { from, place: [...path, ...place.slice(to.as.length)], depth: to.as.length }
        : [],
    ),
  );
  // A name of its own hides what `export *` brings.
  const depth = Math.max(...leads.map((lead) => lead.depth));
  let fallback: Found | undefined;
  for (const lead of leads.filter((one) => one.depth === depth)) {
    const found = findImport(file, lead.from, lead.place, project, seen);
    if (found?.kind === 'class' || found?.kind === 'built-in') return found;
    if (fallback?.kind !== 'unknown') fallback = found ?? fallback;
  }
  return fallback;
}

/** `link` is as the file at `path` has it. */
export function resolveLink(link: Link, path: string, project: Project): Found {
  if (link.kind === 'import') return findImport(path, link.from, link.path, project, new Set()) ?? UNKNOWN;
  const owner = link.kind === 'class' && project.sources.fileAt(path).classes.get(link.start);
  if (owner) return { kind: 'class', owner };
  const members = link.kind === 'global' && builtInMembers(undefined, link.path);
  return members ? { kind: 'built-in', members } : UNKNOWN;
}
