import type { PluginOptions } from '../../plugin/options.ts';
import { plugins } from './factory.ts';

/** The plugin for Vite and Vitest. Its type is loose so that it fits every version of theirs. */
export default function ivar(options?: PluginOptions): { name: string } {
  return plugins.vite(options) as { name: string };
}
