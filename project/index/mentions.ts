// What a file's text alone says about its imports. It spares parsing, so in doubt it says "maybe".
import { groupBy } from '../../core/lists.ts';
import { PACKAGE } from '../../core/package-name.ts';

export const SPECIFIER = /\b(?:from|import|require)\s*\(?\s*(?:\/\*.*?\*\/\s*)*(['"`])([^'"`\n]+)\1/g;

/** `import a, { b } from 'x'` or `const { b } = require('x')`, and nothing more in the statement. */
const PLAIN_IMPORT =
  /^[ \t]*(?:import\s([\w$\s,{}]+?)\sfrom\s*|(?:const|let|var)\s([\w$\s,{}:]+)=\s*require\()['"]([^'"\n]+)['"]\)?[ \t]*(?:;|$(?!\s*[.([]))/gm;

/** The line begins as a comment does, and no comment ends on it before `at`. */
function isInComment(text: string, at: number): boolean {
  const line = text.slice(text.lastIndexOf('\n', at) + 1, at);
  return line.length < 500 && /^\s*(\/\/|\/\*|\* (?![\w$#[].*\)\s*\{))/.test(line) && !line.includes('*/');
}

/** The loads of a text, by specifier. */
function loadsIn(text: string): Map<string, RegExpExecArray[]> {
  return groupBy(
    [...text.matchAll(SPECIFIER)].filter(({ index }) => !isInComment(text, index)),
    (match) => match[2]!,
  );
}

function takesOtherMember(after: string, path: string[]): boolean {
  const member = /^\.([\w$]+)/.exec(after)?.[1];
  return member !== undefined && !['prototype', 'default', ...path].includes(member);
}

function hasTellingUse(text: string, name: string, path: string[], imports: RegExpExecArray[]): boolean {
  for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + name.length)) {
    const before = text.slice(Math.max(0, at - 12), at);
    const after = text.slice(at + name.length, at + name.length + 80);
    if (/([\w$]|[^.]\.|\bnew |\binstanceof )$/.test(before) || /^[\w$]/.test(after)) continue;
    if (takesOtherMember(after, path)) continue;
    const isImport = imports.some(({ index, 0: { length } }) => index <= at && at < index + length);
    if (!isImport && !isInComment(text, at)) return true;
  }
  return false;
}

class Mentions {
  private plain?: Map<string, RegExpExecArray[]>;
  /** Where each load ends, by specifier. */
  readonly loads: Map<string, number[]>;

  constructor(private readonly text: string) {
    this.loads = new Map(
      [...loadsIn(text)].map(([specifier, loads]) => [
        specifier,
        loads.map((load) => load.index + load[0].length),
      ]),
    );
  }

  /** Whether the text may do more with the export at `path` of `specifier` than make instances and use statics. */
  mayPassOn(specifier: string, path: string[]): boolean {
    const { text } = this;
    this.plain ??= groupBy(text.matchAll(PLAIN_IMPORT), (match) => match[3]!);
    const imports = this.plain.get(specifier) ?? [];
    // `require('x').other`
    const loads = (this.loads.get(specifier) ?? []).filter(
      (end) =>
        !takesOtherMember(text.slice(end, end + 80).replace(/^\)/, ''), path) ||
        /^\)\.(then|catch)/.test(text.slice(end, end + 7)),
    );
    if (imports.length !== loads.length) return true;
    const wordsOf = (clause = ''): string[] => clause.replaceAll(':', ' as ').match(/[\w$]+/g) ?? [];
    return imports.some((match) => {
      const [whole, ...nested] = (match[1] ?? match[2]!).split('{').map(wordsOf);
      const named = nested.flat();
      const isTaken = named.includes(path[0] ?? 'default') || named.includes('prototype');
      const taken = !isTaken ? [] : named.includes('as') || !path[0] ? named : [path[0]];
      return [...whole!, ...taken].some((name) => name !== 'as' && hasTellingUse(text, name, path, imports));
    });
  }
}

export const readMentions = (text: string): Mentions => new Mentions(text);

/** Whether `text` may hold a subclass that has macros and no constructor. */
export function mayExtendSignature(text: string): boolean {
  if (!text.includes(PACKAGE)) return false;
  const classes = text.split(/\bclass\b/).filter((part) => /^[^{]*\bextends\b|^[\s\w$]*</.test(part));
  return classes.some((part) => !/^[ \t]*(\w+ )?constructor\s*\(/m.test(part));
}
