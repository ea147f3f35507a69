// The settings of one build. The check is on in a dev server and in tests, and in a build only if its mode says
// development: an unset NODE_ENV must not ship it.
import type { PluginOptions } from '../../plugin/options.ts';

export interface Build {
  options: PluginOptions;
  /** Findings name their files from here. */
  cwd: string;
}

export function buildOf(
  options: PluginOptions,
  isDevelopment = process.env.NODE_ENV === 'development',
  cwd = process.cwd(),
): Build {
  return { options: { ...options, check: options.check ?? (isDevelopment && 'all') }, cwd };
}
