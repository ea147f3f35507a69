import { resolve } from 'node:path';
import { PACKAGE } from '../../core/package-name.ts';
import { isInstalledIn } from '../../plugin/host/runtime-access.ts';
import { type PluginOptions, validateOptions } from '../../plugin/options.ts';
import { OWN_FILES } from '../../plugin/own-files.ts';
import { packageSystem } from '../../project/package.ts';
import { buildOf, cacheKeyOf } from './build.ts';
import { compileModule, locate } from './compile.ts';
import type { Compiled } from './transform.ts';

interface Config {
  command: string;
  mode: string;
  root: string;
}

interface VitestContext {
  vitest: { config: { coverage: { enabled: boolean } } };
  defineCacheKeyGenerator?(generate: () => string): void;
  experimental_defineCacheKeyGenerator?(generate: () => string): void;
}

const CLASSIC_WORKER = /[?&]worker_file&type=(?!module)/;

function makePlugin(options: PluginOptions): { name: string } {
  let build = buildOf(options);
  let isServing = false;
  let isCovered = false;
  const hooks = {
    enforce: 'pre',
    config: ({ root = '' }: Partial<Config>) => ({
      // Vite's scan cannot see the import that the check adds, and would reload the page on meeting it.
      optimizeDeps: { include: isInstalledIn(resolve(root)) ? [PACKAGE, `${PACKAGE}/models`] : [] },
      // In a build, each worker is bundled apart, with plugins of its own.
      worker: { plugins: () => [makePlugin(options)] },
      // Vitest would run a linked copy of the runtime through Vite, which cannot read its CommonJS.
      test: { server: { deps: { external: [OWN_FILES] } } },
    }),
    configResolved({ command, mode, root }: Config): void {
      isServing = command === 'serve';
      build = buildOf(options, isServing || mode === 'development', root);
    },
    configureVitest(context: VitestContext): void {
      isCovered = !options.check && context.vitest.config.coverage.enabled;
      const key = `${cacheKeyOf(build)} ${isCovered}`;
      (context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator)?.(() => key);
    },
    transform(
      this: { warn(message: string): void },
      code: string,
      id: string,
      { ssr = false } = {},
    ): Compiled | undefined {
      const place = locate(id);
      if (!place) return undefined;
      // The dev server serves files unbundled. One without `import` or `export` may be loaded by a worker's
      // `importScripts()`, where an added `import` is a syntax error, so no module system is assumed.
      const assumeSystem = (): 'esm' | undefined =>
        ssr ? 'esm' : isServing ? undefined : packageSystem(place.path);
      const obstacle = CLASSIC_WORKER.test(id) ? 'classic-worker' : isCovered ? 'coverage' : undefined;
      return compileModule(
        { ...place, code, assumeSystem, obstacle, warn: (message) => this.warn(message) },
        build,
      );
    },
  };
  return { name: PACKAGE, ...hooks };
}

/** The plugin for Vite and Vitest. Its type is loose so that it fits every version of theirs. */
export default function ivar(options: PluginOptions = {}): { name: string } {
  return makePlugin(validateOptions(options));
}
