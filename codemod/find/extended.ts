// A subclass with ivar arguments and no constructor takes its signature from its ancestors, so giving them
// ivar arguments, or taking those away, would shift its arguments. Files are linked by class name alone,
// which errs on the side of leaving a class as it is.
import type * as t from '@babel/types';
import type { ClassShape } from '../../core/read/class.ts';
import { takesArguments } from '../../core/read/signature.ts';
import type { Source } from '../text/source.ts';

const WORD = /[\p{ID_Continue}$]+/gu;

export function extendsSignature({ node, constructorNode, signature }: ClassShape): boolean {
  return Boolean(node.superClass) && !constructorNode && takesArguments(signature);
}

/** Every word of the `extends` clause, so that `mixin(lib.Base)` counts as `Base` too. */
export function parentWords(source: Source, node: t.Class): string[] {
  return node.superClass ? (source.slice(node.superClass).match(WORD) ?? []) : [];
}

/** For each name in `text`, the names that it may extend or be another name for. */
export function linkNames(text: string, links: Map<string, Set<string>>): void {
  const link = (name: string, targets: string): void => {
    for (const word of targets.match(WORD) ?? []) links.set(name, (links.get(name) ?? new Set()).add(word));
  };
  for (const [, variable, name, parent] of text.matchAll(
    /(?:([\w$]+)\s*=\s*)?\bclass\s+(?:([\w$]+)[^{};]*?\s)?extends\s([^{]+)/g,
  )) {
    for (const own of [variable, name]) if (own) link(own, parent!);
  }
  for (const [, original, alias] of text.matchAll(/\b([A-Z][\w$]*)\s*(?:\bas\s|:)\s*([A-Z][\w$]*)\s*[,}]/g))
    link(alias!, original!);
  // A default export is known by its file.
  for (const [, alias, file] of text.matchAll(
    /\b([A-Z][\w$]*)\s*(?:from|=\s*require\s*\()\s*['"](?:[^'"]*\/)?([^'"/.]+)[^'"/]*['"]/g,
  )) {
    links.set(alias!, (links.get(alias!) ?? new Set()).add(`file:${file}`));
  }
}

export function linkDefaultExport(path: string, text: string, links: Map<string, Set<string>>): void {
  const name = /(?:export\s+default|module\.exports\s*=)\s*(?:abstract\s+)?(?:class\s+)?([\w$]+)/.exec(
    text,
  )?.[1];
  const file = `file:${/([^\\/.]+)[^\\/]*$/.exec(path)?.[1]}`;
  if (name)
    links.set(
      file,
      (links.get(file) ?? new Set()).add(name === 'extends' || name === 'class' ? '(anonymous)' : name),
    );
}

export function ancestorsOf(names: Iterable<string>, links: Map<string, Set<string>>): Set<string> {
  const reached = new Set(names);
  for (const name of reached) for (const next of links.get(name) ?? []) reached.add(next);
  return reached;
}

/** The names of the classes that `subclasses` of this file build on, and those given from other files. */
export function extendedNames(
  source: Source,
  subclasses: ClassShape[],
  elsewhere: string[] = [],
): Set<string> {
  const names = [...elsewhere, ...subclasses.flatMap(({ node }) => parentWords(source, node))];
  const links = new Map<string, Set<string>>();
  if (names.length > 0) linkNames(source.text, links);
  return ancestorsOf(names, links);
}
