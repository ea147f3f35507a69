import type { PluginOptions } from '../../plugin/options.ts';
import { plugins } from './factory.ts';

/** The plugin for esbuild. Its type is loose so that it needs none of esbuild's. */
export default function ivar(options?: PluginOptions): { name: string; setup(build: object): void } {
  return plugins.esbuild(options) as ReturnType<typeof ivar>;
}
