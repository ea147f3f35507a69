// The project's Prettier lays out the few values that do not fit on a line, in code that already follows it.
import type * as t from '@babel/types';
import { isField } from '../../core/syntax/members.ts';
import type { Source } from './source.ts';
import { fits, type Style } from './style.ts';

/** The lines of `member` as Prettier has them in a class at the style's depth. */
function formatMember(member: string, source: Source, style: Style): string[] | undefined {
  const { indent, unit, tabWidth, prettier } = style;
  if (!prettier.format) return undefined;
  // Moving the lines of a template would change its text.
  if (member.includes('`') && member.split(/\r\n?|\n/).some((line) => line.split('`').length % 2 === 0))
    return undefined;
  const outer = indent.slice(unit.length);
  try {
    const text = prettier.format(`class A {\n${member}\n}`, {
      arrowParens: /(?<![\w$)]: ?|\)\s*)\b[\w$]+ =>/.test(member) ? 'avoid' : 'always',
      quoteProps: 'preserve',
      ...prettier.options,
      requirePragma: false,
      insertPragma: false,
      parser: source.typescript ? 'babel-ts' : 'babel',
      printWidth: style.width - outer.replaceAll('\t', ' '.repeat(tabWidth)).length,
      useTabs: unit === '\t',
      tabWidth: unit === '\t' ? tabWidth : unit.length,
      singleQuote: style.quote === "'",
      semi: Boolean(style.semicolon),
      bracketSpacing: Boolean(style.braceSpace),
      trailingComma: style.listComma ? 'all' : style.trailingComma ? 'es5' : 'none',
      endOfLine: 'lf',
    });
    return text
      .split('\n')
      .slice(1, -2)
      .map((line) => line && outer + line);
  } catch {
    return undefined;
  }
}

const joinLines = (lines: string[], { lineEnd }: Style): string =>
  lines.join(lineEnd).trim().replace(/;$/, '');

/** A statement of a constructor, without its `;`. */
export function formatStatement(code: string, source: Source, style: Style): string | undefined {
  const lines = formatMember(`constructor() {\n${code}\n}`, source, style);
  return lines && joinLines(lines.slice(1, -1), style);
}

/** The ` = value` of a field. */
export function formatField(head: string, value: string, source: Source, style: Style): string | undefined {
  const lines = formatMember(`${head} = ${value}`, source, style);
  const text = lines && joinLines(lines, style);
  return text?.startsWith(`${head} =`) ? text.slice(head.length) : undefined;
}

/** Whether Prettier would leave a statement or a field as it is. */
export function isFormatted(node: t.Node, source: Source, style: Style): boolean {
  const text = source.slice(node).replace(/\s*;$/, '');
  if (!style.keepsWidth || style.parenSpace) return false;
  if (!/[\r\n]/.test(text)) return fits(source.indentAt(node.start!) + text, style);
  const lines = isField(node) ? formatMember(text, source, style) : undefined;
  return (lines ? joinLines(lines, style) : formatStatement(text, source, style)) === text;
}
