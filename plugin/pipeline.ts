// What Babel's other plugins will do to the output.
import type * as Babel from '@babel/core';

interface LoadedPlugin {
  key: string;
  options?: { loose?: boolean };
}

export interface Pipeline {
  /** TypeScript or Flow. */
  typed: boolean;
  lowersClasses: boolean;
  lowersFields: boolean;
  /** Modules become AMD, UMD or SystemJS. */
  usesModuleLoader: boolean;
}

export function readPipeline({ opts }: Babel.BabelFile): Pipeline {
  const find = (name: RegExp): LoadedPlugin | undefined =>
    ((opts.plugins ?? []) as LoadedPlugin[]).find(({ key }) =>
      name.test(key.split(/[\\/]node_modules[\\/]/).at(-1)!),
    );
  const syntaxes = (opts.parserOpts?.plugins ?? []).map((plugin) => [plugin].flat()[0]);
  return {
    typed: syntaxes.includes('typescript') || syntaxes.includes('flow'),
    lowersClasses: Boolean(find(/transform-classes/)),
    lowersFields: Boolean(find(/(transform|proposal)-class-properties/)),
    usesModuleLoader: Boolean(find(/transform-modules-(amd|umd|systemjs)/)),
  };
}
