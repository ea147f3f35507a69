// Adds our loader to webpack or Rspack.
import { createHash } from 'node:crypto';
import { inspect } from 'node:util';
import { PACKAGE } from '../../core/package-name.ts';
import type { PluginOptions } from '../../plugin/options.ts';
import { isExplaining } from '../../plugin/unchecked.ts';
import { readVersion } from '../version.ts';
import { buildOf } from './build.ts';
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
  // A persistent cache knows a module by its loaders' idents, so this one holds all that the output depends on.
  const inputs = [build.options, readVersion(), isExplaining() && Date.now()];
  const hash = createHash('sha1').update(inspect(inputs, { depth: null, maxArrayLength: null }));
  const use = {
    loader: require.resolve('./webpack-loader'),
    options: build,
    ident: `${PACKAGE}-${hash.digest('hex').slice(0, 12)}`,
  };
  // Loaders run from the last to the first, so ours follows the other `pre` loaders and precedes the rest.
  module.rules.unshift({ enforce: 'pre', test: [SOURCE, COMPONENT], use: [use] });
}
