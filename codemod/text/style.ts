// How new lines are written: as the file does it, or else as the project does.
import type * as t from '@babel/types';
import type { Options } from 'prettier';
import { constructorOf } from '../../core/syntax/members.ts';
import { countBefore } from '../../core/syntax/offsets.ts';
import type { Project } from '../../project/project.ts';
import { habitOf, type Habits, quoteOf, widthOf } from './habits.ts';
import { type PrettierSettings, prettierSettingsFor } from './prettier-settings.ts';
import type { Source } from './source.ts';

export interface FileStyle extends Habits {
  width: number;
  /** No code runs past it. */
  keepsWidth: boolean;
  tabWidth: number;
  prettier: PrettierSettings;
}

export interface Style extends FileStyle {
  lineEnd: string;
  /** Of the class's members. */
  indent: string;
  unit: string;
  /** Blocks begin and end with a blank line. */
  isPadded: boolean;
  /** The class has its members on one line. */
  inline: boolean;
}

const NEIGHBOURS = 8;
const USUAL: Habits = {
  quote: "'",
  semicolon: ';',
  trailingComma: ',',
  listComma: ',',
  braceSpace: ' ',
  nameSpace: '',
  parenSpace: '',
  superGap: false,
  keyword: 'const',
  tagDash: '',
  tagGap: false,
  tagDefault: true,
};

/** Without Prettier, only .editorconfig's `quote_type` says anything about these. */
function configuredHabits(
  { singleQuote, semi, trailingComma, bracketSpacing }: Options,
  usesPrettier: boolean,
): Partial<Habits> {
  const quote = singleQuote === undefined && !usesPrettier ? undefined : singleQuote ? "'" : '"';
  if (!usesPrettier) return { quote };
  return {
    quote,
    semicolon: semi === false ? '' : ';',
    trailingComma: trailingComma === 'none' ? '' : ',',
    listComma: trailingComma === undefined ? undefined : trailingComma === 'all' ? ',' : '',
    braceSpace: bracketSpacing === false ? '' : ' ',
    nameSpace: '',
  };
}

/** The texts of the files that stand nearest to `path` in the project's list. */
function neighboursOf(path: string, project: Project): string[] {
  const files = project.listing;
  const start = Math.max(
    0,
    Math.min(countBefore(files, path) - NEIGHBOURS / 2, files.length - NEIGHBOURS - 1),
  );
  return files
    .slice(start, start + NEIGHBOURS + 1)
    .flatMap((file) => (file === path ? [] : project.sources.textOf(file)));
}

/** Each habit is worked out when it is first needed, and most files need few. */
export function readFileStyle(source: Source, project: Project): FileStyle {
  const { path, text } = source;
  const others = (): string[] => neighboursOf(path, project);
  const settings = once(() => prettierSettingsFor(path));
  const measured = once(() => widthOf([text, ...others()]));
  const habit = (name: keyof Habits): unknown =>
    (name === 'quote' ? quoteOf(source) : habitOf(name, text)) ??
    configuredHabits(settings().options, settings().isUsed)[name] ??
    habitOf(
      name,
      others()
        .map((other) => other.slice(0, 3000))
        .join('\n'),
    ) ??
    (name === 'listComma' ? style.trailingComma : USUAL[name]);
  const readers: Record<keyof FileStyle, () => unknown> = {
    ...(Object.fromEntries(
      Object.keys(USUAL).map((name) => [name, () => habit(name as keyof Habits)]),
    ) as Record<keyof Habits, () => unknown>),
    width: () => settings().options.printWidth ?? (settings().isUsed ? 80 : measured().width),
    keepsWidth: () => settings().isUsed || measured().isKept,
    tabWidth: () => settings().options.tabWidth ?? (settings().isUsed ? 2 : 4),
    prettier: settings,
  };
  const style = {} as FileStyle;
  for (const [name, read] of Object.entries(readers)) Object.defineProperty(style, name, { get: once(read) });
  return style;
}

function once<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => (made ??= { value: make() }).value;
}

/** `style` with some things changed. A spread would lose the habits that it has yet to work out. */
export const restyle = <Base extends FileStyle, More extends Partial<Style>>(
  style: Base,
  changes: More,
): Base & More => Object.create(style, Object.getOwnPropertyDescriptors(changes));

export function readStyle(source: Source, file: FileStyle, node: t.Class): Style {
  const members = node.body.body;
  const constructor = constructorOf(node);
  const member = constructor ?? members[0]!;
  const inline = !source.startsLine(members[0]!.start!) && !source.startsLine(member.start!);
  const indent = source.indentAt(member.start!);
  const outer = source.indentAt(node.body.start!);
  const method = [constructor, ...members].find(
    (one) => one?.type === 'ClassMethod' && one.params.length > 0,
  ) as t.ClassMethod | undefined;
  const first = method?.params[0]!.start;
  const block =
    (members.find((one) => one.type === 'ClassMethod' && one.body.body.length > 0) as
      t.ClassMethod | undefined) ?? node;
  const close = block.body.end! - 1;
  return restyle(file, {
    lineEnd: source.lineEndAt(member.start!),
    indent,
    unit: (indent.startsWith(outer) && indent.slice(outer.length)) || (indent.includes('\t') ? '\t' : '  '),
    parenSpace: first ? (source.text.slice(first - 2, first) === '( ' ? ' ' : '') : file.parenSpace,
    isPadded:
      source.hasBlankLine(source.skipSpaceBack(close), close) &&
      source.hasBlankLine(block.body.start!, source.skipSpace(block.body.start! + 1)),
    inline,
  });
}

/** Whether `text` is one line within the limit. No project's is below the first test, which spares asking. */
export function fits(text: string, style: FileStyle): boolean {
  const tabs = text.split('\t').length - 1;
  if (/[\r\n]/.test(text)) return false;
  return text.length + 7 * tabs <= 40 || text.length + (style.tabWidth - 1) * tabs <= style.width;
}

/** What ends a statement or field. Without `;` it would run into the rest of its line, or into some `next` members. */
export function terminator({ inline, semicolon }: Style, next = ''): string {
  return inline || /^(?:[*[]|in\b|instanceof\b)/.test(next) ? ';' : semicolon;
}

export function quoted(value: string, { quote }: FileStyle): string {
  const escaped = JSON.stringify(value).slice(1, -1);
  return quote + (quote === '"' ? escaped : escaped.replace(/\\"/g, '"').replace(/'/g, "\\'")) + quote;
}

/** `head(items)` on one line if it fits with `tail`, and else with an item on each line. */
export function writeList(head: string, items: string[], tail: string, style: Style): string {
  const { indent, lineEnd, unit } = style;
  const pad = items.length > 0 ? style.parenSpace : '';
  const short = `${head}(${pad}${items.join(', ')}${pad})`;
  const hugs = items.length === 1 && /^\{|\{\r?\n/.test(items[0]!);
  if (style.inline || items.length === 0 || hugs || fits(indent + short + tail, style)) return short;
  const comma = items.at(-1)!.startsWith('...') ? '' : style.listComma;
  return `${head}(${items.map((item) => lineEnd + indent + unit + item).join(',')}${comma}${lineEnd}${indent})`;
}
