// Adds our loader to webpack or Rspack.
import { PACKAGE } from '../../core/package-name.ts';
import type { PluginOptions } from '../../plugin/options.ts';
import { buildOf, cacheKeyOf } from './build.ts';
import { SOURCE } from './compile.ts';
import { COMPONENT } from './component.ts';

export interface Compiler {
  context: string;
  options: { mode?: string; module: { rules: unknown[] } };
}

export function addLoader({ context, options: { mode, module } }: Compiler, options: PluginOptions): void {
  const isDevelopment =
    mode === 'development' || (mode !== 'production' && Boolean(process.env.WEBPACK_SERVE));
  const build = buildOf(options, isDevelopment, context);
  const use = {
    loader: require.resolve('./webpack-loader'),
    options: build,
    // The filesystem cache knows a module by the idents of its loaders.
    ident: `${PACKAGE}-${cacheKeyOf(build)}`,
  };
  // Loaders run from the last to the first, so ours follows the other `pre` loaders and precedes the rest.
  module.rules.unshift({ enforce: 'pre', test: [SOURCE, COMPONENT], use: [use] });
}
