// The settings of one build. The check is on in a dev server and in tests, and in a build only if its mode says
// development: an unset NODE_ENV must not ship it.
import { createHash } from 'node:crypto';
import { inspect } from 'node:util';
import type { PluginOptions } from '../../plugin/options.ts';
import { isExplaining } from '../../plugin/unchecked.ts';
import { readVersion } from '../../project/version.ts';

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

/** For a host's persistent cache: all that the output depends on besides the file. */
export function cacheKeyOf({ options }: Build): string {
  // Under `DEBUG=ivar` the key is new each time, since a cached file would not say why it is unchecked.
  const inputs = [options, readVersion(), isExplaining() && Date.now()];
  const text = inspect(inputs, { depth: null, maxArrayLength: null });
  return createHash('sha1').update(text).digest('hex').slice(0, 12);
}
