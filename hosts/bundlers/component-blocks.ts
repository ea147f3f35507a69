// Where the scripts of a Vue or Svelte file are. A `<script>` may also be text in an attribute or a code sample,
// so the project's own framework is asked.
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { type Block, langOf, scanBlocks } from '../../project/components.ts';

type Load = (name: string) => unknown;

interface VueCompiler {
  parse(text: string): {
    descriptor: Record<string, { lang?: string; loc: Record<'start' | 'end', { offset: number }> } | null>;
  };
}

interface SvelteCompiler {
  parse(text: string): Record<string, { start: number; end: number; content: { start: number } } | undefined>;
}

function askVue(text: string, load: Load): Block[] {
  const { script, scriptSetup } = (load('vue/compiler-sfc') as VueCompiler).parse(text).descriptor;
  return [script, scriptSetup].flatMap((block) =>
    block ? { start: block.loc.start.offset, end: block.loc.end.offset, lang: block.lang } : [],
  );
}

function askSvelte(text: string, load: Load): Block[] {
  const { module, instance } = (load('svelte/compiler') as SvelteCompiler).parse(text);
  const scripts = [module, instance].flatMap((script) => script ?? []);
  // One `lang` holds for both scripts.
  const lang = scripts.map(({ start, content }) => langOf(text.slice(start, content.start))).find(Boolean);
  return scripts.map(({ content, end }) => ({
    start: content.start,
    end: text.lastIndexOf('</script', end),
    lang,
  }));
}

export function findBlocks(path: string, text: string): Block[] {
  try {
    const ask = path.endsWith('.vue') ? askVue : askSvelte;
    return ask(text, createRequire(resolve(path))).sort((a, b) => a.start - b.start);
  } catch {
    // Vue 2 has no such parser, and Svelte's fails on what a preprocessor has yet to translate.
    return scanBlocks(text);
  }
}
