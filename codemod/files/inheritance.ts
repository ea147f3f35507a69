import { readFileSync, statSync } from 'node:fs';
import { asksParent } from '../../core/expand/parameters.ts';
import { PACKAGE } from '../../core/read/package.ts';
import {
  ancestorsOf,
  extendsSignature,
  linkDefaultExport,
  linkNames,
  parentWords,
} from '../find/extended.ts';
import { readMacros } from '../find/macros.ts';
import type { Surroundings } from '../outcome.ts';
import { rewrite } from '../rewrite.ts';
import { Source } from '../text/source.ts';
import { decode } from '../../project/files/encoding.ts';
import { SIZE_LIMIT } from '../../project/files/limits.ts';
import { Parents } from './parents.ts';

/** A file that fails here fails again, and is reported, when its own turn comes. */
function attempt<T>(read: () => T, otherwise: T): T {
  try {
    return read();
  } catch {
    return otherwise;
  }
}

const textOf = (path: string): string =>
  attempt(() => (statSync(path).size > SIZE_LIMIT ? '' : decode(readFileSync(path)).text), '');

export interface Inheritance {
  /** The names of the classes whose signatures a subclass in another file goes on extending. */
  extended: string[];
  /** For `--eject`, by file. */
  imported: Map<string, Surroundings['imported']>;
}

function ancestorsAcross(paths: string[], parents: string[]): string[] {
  const links = new Map<string, Set<string>>();
  for (const path of parents.length > 0 ? paths : []) {
    const text = textOf(path);
    linkNames(text, links);
    linkDefaultExport(path, text, links);
  }
  return [...ancestorsOf(parents, links)];
}

/** Looks at all files before any is changed. */
export function surveyInheritance(paths: string[], eject: boolean): Inheritance {
  const parents = new Parents(textOf);
  const imported: Inheritance['imported'] = new Map();
  const parentsAskedIn = (path: string): string[] => {
    const text = textOf(path);
    if (!text.includes(PACKAGE) || !text.includes('extends')) return [];
    const source = new Source(path, text);
    const asking = [...readMacros(source).shapes.values()].filter(
      (shape) => extendsSignature(shape) && asksParent(shape),
    );
    const isEjected = (): boolean => {
      imported.set(path, parents.importedBy(source));
      return rewrite(text, { path, eject, imported: imported.get(path) }).skips.length === 0;
    };
    return asking.length > 0 && eject && attempt(isEjected, false)
      ? []
      : asking.flatMap(({ node }) => parentWords(source, node));
  };
  return {
    extended: ancestorsAcross(
      paths,
      paths.flatMap((path) => attempt(() => parentsAskedIn(path), [])),
    ),
    imported,
  };
}
