// The plugin for every bundler. The check is on in a dev server and in tests, and in a build only if its mode
// says development: an unset NODE_ENV must not ship it.
import { extname } from 'node:path';
import { createUnplugin, type UnpluginOptions } from 'unplugin';
import { PACKAGE } from '../../core/package-name.ts';
import { type PluginOptions, validateOptions } from '../../plugin/options.ts';
import { type Build, compileModule, sourcePathOf } from './compile.ts';

type Loader = 'js' | 'jsx' | 'ts' | 'tsx';

interface Compiler {
  context: string;
  options: { mode?: string };
}

function makePlugin(given: PluginOptions | undefined, { framework }: { framework: string }): UnpluginOptions {
  const options = validateOptions(given ?? {});
  const build: Build = {
    options,
    cwd: process.cwd(),
    isEsmOnly: ['vite', 'rollup', 'rolldown'].includes(framework),
  };
  const settle = (isDevelopment: boolean, cwd = build.cwd): void => {
    Object.assign(build, { cwd, options: { ...options, check: options.check ?? (isDevelopment && 'all') } });
  };
  const isDevelopment = process.env.NODE_ENV === 'development';
  settle(isDevelopment);
  const useCompiler = ({ context, options: { mode } }: Compiler): void =>
    settle(mode === 'development' || (mode !== 'production' && Boolean(process.env.WEBPACK_SERVE)), context);
  let loaders: Record<string, string> = {};

  return {
    name: 'ivar-codemod',
    enforce: 'pre',
    transformInclude: (id) => sourcePathOf(id) !== undefined,
    transform: (code, id) => compileModule(code, id, build),
    vite: {
      // Vite's scan cannot see the import that the check adds, and would reload the page on meeting it.
      config: () => ({ optimizeDeps: { include: [PACKAGE, `${PACKAGE}/models`] } }),
      configResolved: ({ command, mode, root }: { command: string; mode: string; root: string }) =>
        settle(command === 'serve' || mode === 'development', root),
    },
    webpack: useCompiler,
    rspack: useCompiler,
    esbuild: {
      onLoadFilter: /\.[cm]?[jt]sx?$/,
      config({ define = {}, loader = {}, absWorkingDir }) {
        const mode = define['process.env.NODE_ENV'];
        settle(mode === undefined ? isDevelopment : mode.includes('development'), absWorkingDir);
        loaders = loader;
      },
      loader: (_, id) => (loaders[extname(id)] ?? extname(id).replace(/^\.[cm]?/, '')) as Loader,
    },
  };
}

export const plugins = createUnplugin<PluginOptions | undefined, false>(makePlugin);
