import type { PluginOptions } from '../../plugin/options.ts';

/** `--import` takes no options, so the plugin's come from the environment. */
export function readOptions(): PluginOptions {
  const given = process.env.IVAR_OPTIONS;
  if (!given) return {};
  let options: unknown;
  try {
    options = JSON.parse(given);
  } catch {
    options = undefined;
  }
  if (typeof options !== 'object' || options === null) {
    throw new Error(
      `IVAR_OPTIONS is not a JSON object: ${given}. Write it as in IVAR_OPTIONS='{"policy":"raise"}'.`,
    );
  }
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return (require('../../plugin/options') as typeof import('../../plugin/options.ts')).validateOptions(
    options,
  );
}
