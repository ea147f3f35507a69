// How a file writes its code, so that new lines look like the old ones.
import type * as t from '@babel/types';
import { constructorOf } from '../../core/syntax/members.ts';
import { walk } from '../../core/syntax/walk.ts';
import type { Source } from './source.ts';

export interface FileStyle {
  quote: string;
  semicolon: ';' | '';
  /** After the last entry of an object that spans lines. */
  trailingComma: ',' | '';
  /** Inside braces on one line. */
  braceSpace: ' ' | '';
  width: number;
}

export interface Style extends FileStyle {
  lineEnd: string;
  /** Of the class's members. */
  indent: string;
  unit: string;
  /** Inside parentheses. */
  parenSpace: ' ' | '';
  /** The class has its members on one line. */
  inline: boolean;
}

const SAMPLE = 12;

export function columns(line: string): number {
  return line.length + 3 * (line.split('\t').length - 1);
}

export function readFileStyle(source: Source): FileStyle {
  const { text, ast } = source;
  const votes = { double: 0, strings: 0, semicolons: 0, statements: 0 };
  walk(ast.program, (node) => {
    if (votes.strings >= SAMPLE / 4 && votes.statements >= SAMPLE) return false;
    if (node.type === 'StringLiteral' || node.type === 'DirectiveLiteral') {
      votes.strings++;
      if (text[node.start!] === '"') votes.double++;
    }
    const list = node.type === 'Program' || node.type === 'BlockStatement' ? node.body : [];
    for (const statement of list) {
      if (!/^(Expression|Return|Throw)Statement$|^(Variable|Import)Declaration$/.test(statement.type))
        continue;
      votes.statements++;
      if (text[statement.end! - 1] === ';') votes.semicolons++;
    }
    return node.type !== 'JSXAttribute';
  });
  return {
    quote: votes.double * 2 > votes.strings ? '"' : "'",
    semicolon: votes.semicolons * 2 >= votes.statements ? ';' : '',
    trailingComma: /,\r?\n\s*[})]/.test(text) ? ',' : '',
    braceSpace: /(?:import|const|\() ?\{\w/.test(text) && !/(?:import|const|\() ?\{ \w/.test(text) ? '' : ' ',
    width: /^[ \t]*[^\s/*].{100}/m.test(text) ? 100 : 80,
  };
}

export function readStyle(source: Source, file: FileStyle, node: t.Class): Style {
  const constructor = constructorOf(node);
  const member = constructor ?? node.body.body[0]!;
  const indent = source.indentAt(member.start!);
  const outer = source.indentAt(node.body.start!);
  const first = constructor?.params[0];
  const opening = first
    ? source.text.slice(first.start! - 2, first.start!)
    : /ivar(?:\.\w+)?(\( )/.exec(source.slice(node))?.[1];
  return {
    ...file,
    lineEnd: source.lineEndAt(member.start!),
    indent,
    unit: (indent.startsWith(outer) && indent.slice(outer.length)) || (indent.includes('\t') ? '\t' : '  '),
    parenSpace: opening === '( ' ? ' ' : '',
    inline: !source.startsLine(node.body.body[0]!.start!) && !source.startsLine(member.start!),
  };
}

/** What ends a statement or field. Without `;` it would run into the rest of its line, or into some `next` members. */
export function terminator({ inline, semicolon }: Style, next = ''): string {
  return inline || /^(?:[*[]|in\b|instanceof\b)/.test(next) ? ';' : semicolon;
}

export function quoted(value: string, { quote }: FileStyle): string {
  const escaped = JSON.stringify(value).slice(1, -1);
  return quote + (quote === '"' ? escaped : escaped.replace(/\\"/g, '"').replace(/'/g, "\\'")) + quote;
}
