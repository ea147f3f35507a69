import { readFileSync, statSync } from 'node:fs';
import { asksParent } from '../../plugin/expand/parameters.ts';
import { PACKAGE } from '../../plugin/read/bindings.ts';
import {
  ancestorsOf,
  extendsSignature,
  linkDefaultExport,
  linkNames,
  parentWords,
} from '../find/extended.ts';
import { findMacros } from '../find/macros.ts';
import { Source } from '../text/source.ts';
import { decode } from './encoding.ts';
import { SIZE_LIMIT } from './limits.ts';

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

function parentsAskedIn(path: string): string[] {
  const text = textOf(path);
  if (!text.includes(PACKAGE) || !text.includes('extends')) return [];
  const source = new Source(path, text);
  const shapes = [...findMacros(source)!.shapes.values()];
  return shapes
    .filter((shape) => extendsSignature(shape) && asksParent(shape))
    .flatMap(({ node }) => parentWords(source, node));
}

/** The names of the classes whose signatures a subclass in another of `paths` may extend. */
export function findExtended(paths: string[]): string[] {
  const parents = paths.flatMap((path) => attempt(() => parentsAskedIn(path), []));
  if (parents.length === 0) return [];
  const links = new Map<string, Set<string>>();
  for (const path of paths) {
    const text = textOf(path);
    linkNames(text, links);
    linkDefaultExport(path, text, links);
  }
  return [...ancestorsOf(parents, links)];
}
