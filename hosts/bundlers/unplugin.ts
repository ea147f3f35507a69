import type { PluginOptions } from '../../plugin/options.ts';
import esbuildIvar from './esbuild.ts';
import { plugins } from './factory.ts';
import viteIvar from './vite.ts';

/** Loose, so that it fits the plugin types of all four and needs none of them. */
interface Plugin {
  name: string;
  apply(compiler: object): void;
}

/** One plugin for Rollup, Rolldown, webpack and Rspack. The first two use its hooks, and the others call `apply`. */
function ivar(options?: PluginOptions): Plugin {
  const hooks = plugins.rollup(options);
  // Rolldown lowers TypeScript after every plugin, but a plugin for Rollup does so in its turn.
  const transform = { order: 'pre', handler: hooks.transform };
  const apply = (compiler: object): void =>
    plugins['rspack' in compiler ? 'rspack' : 'webpack'](options).apply(compiler as never);
  return { ...hooks, ...{ transform }, apply };
}

/** With the names that other plugins of unplugin have. */
export default Object.assign(ivar, {
  rollup: ivar,
  rolldown: ivar,
  webpack: ivar,
  rspack: ivar,
  vite: viteIvar,
  esbuild: esbuildIvar,
});
