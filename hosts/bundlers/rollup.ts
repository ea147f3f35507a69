// The hooks for Rollup and Rolldown.
import { join } from 'node:path';
import { PACKAGE } from '../../core/package-name.ts';
import type { PluginOptions } from '../../plugin/options.ts';
import { isTypeScript } from '../../project/language.ts';
import { packageSystem } from '../../project/package.ts';
import { buildOf } from './build.ts';
import { compileModule, locate } from './compile.ts';
import type { Compiled } from './transform.ts';

interface Named {
  name?: string;
}

/** These write `.d.ts` files from a module's text, so they have to see it as it was written. */
const WRITES_DECLARATIONS = /\bdts\b|isolated-?decl/i;
/** These lower TypeScript without checking the types of our output. The last reads the file from disk. */
const STRIPS_TYPES = /esbuild|swc|babel|sucrase|oxc|^typescript$/i;
const CHECKS_TYPES = /^(rpt2|ts)$/i;

const RUNTIME = join(__dirname, '../../../esm/runtime/index.js');

/** A list of plugins may hold lists, promises and gaps. */
async function flatten(plugins: unknown): Promise<Named[]> {
  const given = await plugins;
  if (Array.isArray(given)) return (await Promise.all(given.map(flatten))).flat();
  return given ? [given] : [];
}

export function rollupHooks(options: PluginOptions): object {
  const build = buildOf(options);
  let stripsTypes = true;
  return {
    async options(this: { meta: object }, input: { plugins?: unknown }): Promise<object | undefined> {
      const plugins = await flatten(input.plugins);
      const findLast = (pattern: RegExp): number =>
        plugins.findLastIndex(({ name = '' }) => pattern.test(name));
      stripsTypes =
        findLast(CHECKS_TYPES) < 0 && ('rolldownVersion' in this.meta || findLast(STRIPS_TYPES) >= 0);
      const [own, writer] = [
        plugins.findIndex(({ name }) => name === PACKAGE),
        findLast(WRITES_DECLARATIONS),
      ];
      if (own < 0 || writer < own) return undefined;
      return { ...input, plugins: plugins.toSpliced(own, 1).toSpliced(writer, 0, plugins[own]!) };
    },
    // Rollup by itself resolves no package, and a build of relative imports needs no plugin that does.
    resolveId: {
      order: 'post',
      handler(this: { meta: object }, id: string): string | undefined {
        return id === PACKAGE && build.options.check && !('rolldownVersion' in this.meta)
          ? RUNTIME
          : undefined;
      },
    },
    transform: {
      // A plugin for Rollup lowers TypeScript in its turn, which may come before ours.
      order: 'pre',
      handler(code: string, id: string): Compiled | undefined {
        const place = locate(id);
        if (!place) return undefined;
        const obstacle = isTypeScript(place.path) && !stripsTypes ? 'type-checked' : undefined;
        return compileModule({ ...place, code, assumedSystem: packageSystem(place.path), obstacle }, build);
      },
    },
  };
}
