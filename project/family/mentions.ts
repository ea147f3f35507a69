// What a file's text alone says about its imports. It spares parsing, so in doubt it says "maybe".
import { PACKAGE } from '../../core/read/package.ts';

export const SPECIFIER = /\b(?:from|import|require)\s*\(?\s*(?:\/\*.*?\*\/\s*)*(['"`])([^'"`\n]+)\1/g;

/** `import a, { b } from 'x'` or `const { b } = require('x')`, and nothing more in the statement. */
const PLAIN_IMPORT =
  /^[ \t]*(?:import\s([\w$\s,{}]+?)\sfrom\s*|(?:const|let|var)\s([\w$\s,{}]+)=\s*require\()['"]([^'"\n]+)['"]\)?[ \t]*(?:;|$(?!\s*[.([]))/gm;

/** The line begins as a comment does, and no comment ends on it before `at`. */
function isInComment(text: string, at: number): boolean {
  const line = text.slice(text.lastIndexOf('\n', at) + 1, at);
  return line.length < 500 && /^\s*(\/\/|\/\*|\* (?![\w$#[].*\)\s*\{))/.test(line) && !line.includes('*/');
}

export function specifiersIn(text: string): string[] {
  return [...text.matchAll(SPECIFIER)]
    .filter(({ index }) => !isInComment(text, index))
    .map((match) => match[2]!);
}

function hasTellingUse(text: string, name: string, path: string[], imports: RegExpExecArray[]): boolean {
  for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + name.length)) {
    const before = text.slice(Math.max(0, at - 12), at);
    const after = text.slice(at + name.length, at + name.length + 80);
    if (/([\w$]|[^.]\.|\bnew |\binstanceof )$/.test(before) || /^[\w$]/.test(after)) continue;
    const member = /^\.([\w$]+)/.exec(after)?.[1];
    if (member && !['prototype', 'default', ...path].includes(member)) continue;
    const isImport = imports.some(({ index, 0: { length } }) => index <= at && at < index + length);
    if (!isImport && !isInComment(text, at)) return true;
  }
  return false;
}

/** Whether `text` may do more with the export at `path` of `specifier` than make instances and use statics. */
export function mayPassOn(text: string, specifier: string, path: string[]): boolean {
  const imports = [...text.matchAll(PLAIN_IMPORT)].filter((match) => match[3] === specifier);
  if (imports.length !== specifiersIn(text).filter((other) => other === specifier).length) return true;
  const wordsOf = (clause = ''): string[] => clause.match(/[\w$]+/g) ?? [];
  return imports.some((match) => {
    const [whole, named] = (match[1] ?? match[2]!).split('{').map(wordsOf);
    const isTaken = named?.includes(path[0] ?? 'default') || named?.includes('prototype');
    const taken = !isTaken ? [] : named!.includes('as') || !path[0] ? named! : [path[0]];
    return [...whole!, ...taken].some((name) => name !== 'as' && hasTellingUse(text, name, path, imports));
  });
}

/** Whether `text` may hold a subclass that has macros and no constructor. */
export function mayExtendSignature(text: string): boolean {
  if (!text.includes(PACKAGE)) return false;
  const classes = text.split(/\bclass\b/).filter((part) => /^[^{]*\bextends\b|^[\s\w$]*</.test(part));
  return classes.some((part) => !/^[ \t]*(\w+ )?constructor\s*\(/m.test(part));
}
