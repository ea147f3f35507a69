// The places where a project defines a name.
import { isKey } from '../core/references/uses.ts';
import type { LineColumn } from '../project/file-error.ts';
import type { IndexedFile, Located } from '../project/index/indexed-file.ts';
import { defines } from '../project/index/lineage.ts';
import { ROLES } from '../project/summary/summary.ts';
import { isSetting } from '../runtime/references.ts';
import type { Evidence } from './evidence.ts';
import type { Report } from './finding.ts';

export const DEFINES = ROLES.defines | ROLES.assigns;

export interface Mention extends LineColumn {
  name: string;
  /** A `key` is also a method or a field. */
  kind: 'key' | 'write' | 'use';
}

export const isDefinition = ({ kind }: Mention): boolean => kind !== 'use';

export interface Definition extends LineColumn {
  path: string;
}

/** Each property name of the file, or each use of `only`, in the order of the text. */
export function mentionsIn(file: IndexedFile, only?: string): Mention[] {
  const names = only === undefined ? file.summary.names.map(([name]) => name) : [only];
  const uses = names
    .flatMap((name) => file.usesOf(name))
    .map((use): Mention => ({
      ...use,
      kind: isKey(use.kind) ? 'key' : use.kind === 'write' ? 'write' : 'use',
    }));
  const references = file.owners
    .flatMap((owner) => owner.references)
    .filter(({ name }) => only === undefined || name === only)
    .map((one): Mention => ({ ...one, kind: isSetting(one) ? 'write' : 'use' }));
  return [...uses, ...references]
    .filter(({ line }) => line > 0)
    .sort((one, other) => one.line - other.line || one.column - other.column);
}

/**
 * Where `file` defines `name`. A summary does not record which key is which owner's method or field, so among
 * several this takes the one nearest to the owner's first reference.
 */
function placeIn(file: IndexedFile, name: string, owner?: Located): LineColumn | undefined {
  const write = owner?.references.find((one) => one.name === name && isSetting(one) && one.line > 0);
  if (write && ![...owner!.methods, ...owner!.fields].includes(name)) return write;
  const lines = owner?.references.map(({ line }) => line).filter(Boolean) ?? [];
  const distance = ({ line }: LineColumn): number => (lines.length > 0 ? Math.abs(line - lines[0]!) : 0);
  const all = mentionsIn(file, name).filter(isDefinition);
  return all.sort((one, other) => distance(one) - distance(other))[0];
}

/** Where the name that a finding suggests is defined. Undefined for a name of the platform, or a `#private` one. */
export function findDefinition(
  { suggestion, className }: Report,
  file: IndexedFile,
  evidence: Evidence,
): Definition | undefined {
  if (!suggestion) return undefined;
  const isSubject = ({ name, path }: Located): boolean => name === className || path.endsWith(`${className}`);
  const inLineage = (owner: Located): Located | undefined =>
    evidence.lineages.of(owner).owners.find((one) => defines(one, suggestion));
  const owner =
    file.owners.filter(isSubject).map(inLineage).find(Boolean) ??
    evidence.definersOf(suggestion).find(isSubject);
  const anywhere = (): IndexedFile | undefined => {
    const files = evidence.vocabulary.filesWith(DEFINES, suggestion);
    // Another file's definition is only a guess, which will do where the object is unknown.
    return files.includes(file) ? file : className ? undefined : files[0];
  };
  const home = owner ? evidence.index.fileAt(owner.path) : anywhere();
  const place = home && placeIn(home, suggestion, owner);
  return place && { path: home.path, line: place.line, column: place.column };
}
