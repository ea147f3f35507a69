// Compiles the macros in the scripts of a Vue or Svelte file, before the framework's compiler reads it.
import { decode, encode, type SourceMapSegment } from '@jridgewell/sourcemap-codec';
import { PACKAGE } from '../../core/package-name.ts';
import { findPackageUse } from '../../core/read/package.ts';
import { importedName } from '../../core/read/modules.ts';
import { Scopes } from '../../core/syntax/scopes.ts';
import { parseFile } from '../../project/parse.ts';
import { FileError } from '../../project/file-error.ts';
import type { Build } from './build.ts';
import { type Compiled, type Script, transformScript } from './transform.ts';

export const COMPONENT = /\.(vue|svelte)$/;

/** A comment, which is passed over, or a script's opening tag and its text. An attribute may hold a `>`. */
const COMMENT_OR_SCRIPT =
  /<!--[^]*?-->|(<script(?:\s(?:"[^"]*"|'[^']*'|[^"'>])*)?(?<!\/)>)([^]*?)<\/script\s*>/g;
const LANGUAGE = /\slang\s*=\s*["']?(tsx?|typescript)\b/;

interface Block extends Script {
  start: number;
  end: number;
  /** Nothing for a block that is no JavaScript, such as JSON. */
  scopes: Scopes | undefined;
}

function scopesOf(path: string, code: string): Scopes | undefined {
  try {
    return new Scopes(parseFile(path, code).ast.program, code);
  } catch (error) {
    // The framework reports it, or knows the language.
    if (error instanceof FileError) return undefined;
    throw error;
  }
}

function blocksOf({ path, code: text }: Script): Block[] {
  return [...text.matchAll(COMMENT_OR_SCRIPT)].flatMap(({ 1: tag, 2: body = '', index }) => {
    if (!tag) return [];
    const start = index + tag.length;
    const language = LANGUAGE.exec(tag)?.[1];
    const ending = language === 'tsx' ? '.tsx' : language ? '.ts' : '.js';
    // Blanks in place of what precedes it keep the lines and columns of errors and maps true.
    const code = text.slice(0, start).replace(/./g, ' ') + body;
    return { path, code, ending, start, end: code.length, scopes: scopesOf(path + ending, code) };
  });
}

/** The names under which a block imports `ivar`. */
function macroImports({ scopes }: Block): string[] {
  const variables = scopes ? findPackageUse(scopes).macroVariables : [];
  return variables.filter(({ declaration }) => importedName(declaration.node)).map(({ name }) => name);
}

/** A component's scripts see each other's imports, so each gets those that it lacks. */
function withSharedImports(block: Block, names: string[]): Block {
  const { code, scopes } = block;
  const lacking = names.filter((name) => code.includes(name) && !scopes!.variableAt(name, scopes!.root));
  return {
    ...block,
    code: code + lacking.map((name) => `\nimport { ivar as ${name} } from '${PACKAGE}';`).join(''),
  };
}

/** The mappings of `text[start..end]`, copied as it is to the start of a line: one for each word. */
function mapCopy(text: string, start: number, end: number): SourceMapSegment[][] {
  const before = text.slice(0, start).split('\n');
  return text
    .slice(start, end)
    .split('\n')
    .map((line, at) =>
      [...line.matchAll(/\w+|\S/g)].map(({ index }): SourceMapSegment => {
        const column = at === 0 ? before.at(-1)!.length + index : index;
        return [index, 0, before.length - 1 + at, column];
      }),
    );
}

const withoutName = (segment: SourceMapSegment): SourceMapSegment => segment.slice(0, 4) as SourceMapSegment;

export function compileComponent(component: Script, build: Build): Compiled | undefined {
  const { path, code: text } = component;
  const blocks = blocksOf(component).filter(({ scopes }) => scopes);
  const shared = [...new Set(blocks.flatMap(macroImports))];
  const parts: { code: string; lines: SourceMapSegment[][] }[] = [];
  const copy = (start: number, end: number): void =>
    void parts.push({ code: text.slice(start, end), lines: mapCopy(text, start, end) });
  let done = 0;
  for (const block of blocks.map((one) => withSharedImports(one, shared))) {
    if (!block.code.includes(PACKAGE)) continue;
    const { code, map } = transformScript(block, build)!;
    const lines = decode(map.mappings);
    copy(done, block.start);
    parts.push({ code, lines: code.split('\n').map((_, at) => (lines[at] ?? []).map(withoutName)) });
    done = block.end;
  }
  if (parts.length === 0) return undefined;
  copy(done, text.length);
  const mappings = encode(parts.flatMap(({ lines }) => lines));
  return {
    code: parts.map(({ code }) => code).join('\n'),
    map: { version: 3, file: path, sources: [path], sourcesContent: [text], names: [], mappings },
  };
}
