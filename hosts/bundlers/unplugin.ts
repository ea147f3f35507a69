import { PACKAGE } from '../../core/package-name.ts';
import { type PluginOptions, validateOptions } from '../../plugin/options.ts';
import esbuildIvar from './esbuild.ts';
import { rollupHooks } from './rollup.ts';
import viteIvar from './vite.ts';
import { addLoader, type Compiler } from './webpack.ts';

/** Loose, so that it fits the plugin types of all four and needs none of them. */
interface Plugin {
  name: string;
  apply(compiler: object): void;
}

/** One plugin for Rollup, Rolldown, webpack and Rspack. The first two use its hooks, and the others call `apply`. */
function ivar(given: PluginOptions = {}): Plugin {
  const options = validateOptions(given);
  return {
    name: PACKAGE,
    ...rollupHooks(options),
    apply: (compiler) => addLoader(compiler as Compiler, options),
  };
}

/** With the names that the plugins made with unplugin have. */
export default Object.assign(ivar, {
  rollup: ivar,
  rolldown: ivar,
  webpack: ivar,
  rspack: ivar,
  vite: viteIvar,
  esbuild: esbuildIvar,
});
