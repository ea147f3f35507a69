import type * as t from '@babel/types';
import { constructorOf, isClass } from '../../core/syntax/members.ts';
import { wordFinder } from '../../core/syntax/offsets.ts';
import { walk } from '../../core/syntax/walk.ts';
import type { Source } from '../text/source.ts';

export interface FoundClass {
  node: t.Class;
  name: string;
}

export function classNameOf(node: t.Class, parent: t.Node | undefined): string {
  const variable =
    parent?.type === 'VariableDeclarator' && parent.id.type === 'Identifier' ? parent.id : undefined;
  return (variable ?? node.id)?.name ?? '(anonymous)';
}

/** The classes with a constructor, in source order. Only nodes that hold the word are entered. */
export function findConstructors({ ast, text }: Source): FoundClass[] {
  const holdsWord = wordFinder(text, 'constructor');
  const declarators = new Map<t.Node, t.Node>();
  const found: FoundClass[] = [];
  walk(ast.program, (node) => {
    if (!holdsWord(node)) return false;
    if (node.type === 'VariableDeclarator' && node.init) declarators.set(node.init, node);
    if (isClass(node) && constructorOf(node))
      found.push({ node, name: classNameOf(node, declarators.get(node)) });
    return true;
  });
  return found.sort((a, b) => a.node.start! - b.node.start!);
}

/** The classes that the file declares at its top level, by name, unless the name is ever assigned to. */
export function topLevelClasses({ ast, text }: Source): Map<string, t.Class> {
  const classes = new Map<string, t.Class>();
  let assigned: Set<string> | undefined;
  for (const statement of ast.program.body) {
    const node = 'declaration' in statement ? statement.declaration : statement;
    if (node?.type !== 'ClassDeclaration' || !node.id) continue;
    assigned ??= new Set(text.match(/(?<![\w$.])[\w$]+(?=\s*=(?![=>]))/g));
    if (!assigned.has(node.id.name)) classes.set(node.id.name, node);
  }
  return classes;
}

/** Whether anything in the file may be a getter or setter called `name`. */
export function accessorInSight(text: string): (name: string) => boolean {
  const pattern =
    /\b(?:[gs]et|accessor)\s+\[?['"]?([\p{ID_Continue}$]+)|defineProperty\s*\([^,]*,\s*['"`]([^'"`]+)|([\w$]+)['"]?\s*:\s*\{\s*[gs]et\b/gu;
  let names: Set<string | undefined> | undefined;
  return (name) =>
    (names ??= new Set([...text.matchAll(pattern)].map((match) => match[1] ?? match[2] ?? match[3]))).has(
      name,
    );
}
