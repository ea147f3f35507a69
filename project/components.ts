// The scripts of Vue, Svelte and Astro files.
import { extname } from 'node:path';

export const COMPONENTS = ['vue', 'svelte', 'astro'];

export const extensionOf = (path: string): string => extname(path).slice(1).toLowerCase();

export const isComponent = (path: string): boolean => COMPONENTS.includes(extensionOf(path));

export interface Block {
  start: number;
  end: number;
  /** Where its `<script` stands. */
  tagStart?: number;
  lang?: string;
  /** It holds data or a template, as `type="application/ld+json"` does. */
  isData?: boolean;
}

/** The ending of a file in each `lang`. */
export const ENDINGS: Record<string, string> = {
  js: '.js',
  jsx: '.js',
  ts: '.ts',
  typescript: '.ts',
  tsx: '.tsx',
};

export const langOf = (tag: string): string | undefined => /\slang\s*=\s*["']?(\w+)/.exec(tag)?.[1];

/** A comment, which is passed over, or a script's opening tag and its text. An attribute may hold a `>`. */
const COMMENT_OR_SCRIPT =
  /<!--[^]*?-->|(<script(?:\s(?:"[^"]*"|'[^']*'|[^"'>])*)?(?<!\/)>)([^]*?)<\/script\s*>/g;

const DATA_TYPE = /\stype\s*=\s*["']?(?!module|\w+\/(java|type|ecma)script|text\/babel)\w/;

/** By its tags alone, which is how a preprocessor finds them too. */
export function scanBlocks(text: string): Block[] {
  return [...text.matchAll(COMMENT_OR_SCRIPT)].flatMap(({ 1: tag, 2: body = '', index }) =>
    tag
      ? {
          start: index + tag.length,
          end: index + tag.length + body.length,
          tagStart: index,
          lang: langOf(tag),
          isData: DATA_TYPE.test(tag),
        }
      : [],
  );
}

/** Astro's script is the front matter. */
function astroBlocks(text: string): Block[] {
  const match = /^(\s*---)([^]*?\n)---/.exec(text);
  const start = match?.[1]!.length ?? 0;
  return [...(match ? [{ start, end: start + match[2]!.length, lang: 'ts' }] : []), ...scanBlocks(text)];
}

/** The language of a component's script, if it is one that we don't read. */
export const unreadLanguageOf = (path: string, text: string): string | undefined =>
  isComponent(path)
    ? scanBlocks(text).find(({ lang }) => lang && !Object.hasOwn(ENDINGS, lang))?.lang
    : undefined;

/**
 * Splits a component. In `script`, all else is blanked out, so lines and columns stay as they are; it parses as
 * a file with that `ending`. `markup` is the rest.
 */
export function splitComponent(
  path: string,
  text: string,
): { script: string; ending: string; markup: string } {
  // In `:code="'<script>…</script>'"` the tag is a part of a string, and no script.
  const blocks = (extensionOf(path) === 'astro' ? astroBlocks(text) : scanBlocks(text)).filter(
    ({ isData, tagStart }) => !isData && !/[`'"]/.test(text.charAt((tagStart ?? 0) - 1)),
  );
  let [script, markup] = ['', ''];
  for (const { start, end } of blocks) {
    const between = text.slice(script.length, start);
    markup += between;
    script += between.replace(/./g, ' ').replace(/ $/, ';') + text.slice(Math.max(start, script.length), end);
  }
  const ending = ENDINGS[blocks.find(({ lang }) => lang)?.lang ?? 'js'] ?? '.js';
  return { script, ending, markup: markup + text.slice(script.length) };
}

/** `v-model="cart.total"`, `bind:value={cart.total}`, `:size.sync="cart.total"` and `cart.total = 0`. */
const ASSIGNED = /(?:v-model|bind:|\.sync)[\w:.-]*=["'{][\w$.]*\.([\w$]+)|\.([\w$]+)\s+=(?![=>])/g;

/** The properties that markup sets. It has no tree, so this can only excuse a name. */
export const namesAssignedIn = (markup: string): string[] =>
  Array.from(markup.matchAll(ASSIGNED), (match) => match[1] ?? match[2]!);
