// What Babel's other plugins will do to the output.
import type * as Babel from '@babel/core';
import type { FieldSemantics } from '../core/expand/field-semantics.ts';

interface LoadedPlugin {
  key: string;
  options?: { loose?: boolean | string; allowDeclareFields?: boolean };
}

export interface Pipeline extends FieldSemantics {
  typescript: boolean;
  /** TypeScript or Flow. */
  typed: boolean;
  lowersClasses: boolean;
  lowersFields: boolean;
  /** Modules become AMD, UMD or SystemJS. */
  usesModuleLoader: boolean;
}

/** preset-env passes `loose` to its plugins as a string with `prefer-true` in it, not as `true`. */
const isLoose = (plugin: LoadedPlugin): boolean => /^true$|prefer-true/.test(String(plugin.options?.loose));

export function readPipeline({ opts }: Babel.BabelFile, babelVersion: string): Pipeline {
  const find = (name: RegExp): LoadedPlugin | undefined =>
    ((opts.plugins ?? []) as LoadedPlugin[]).find(({ key }) =>
      name.test(key.split(/[\\/]node_modules[\\/]/).at(-1)!),
    );
  const syntaxes = (opts.parserOpts?.plugins ?? []).map((plugin) => [plugin].flat()[0]);
  const typescript = syntaxes.includes('typescript');
  const fields = find(/(transform|proposal)-class-properties/);
  const types = find(typescript ? /transform-typescript(?!-)/ : /transform-flow-strip-types/);
  return {
    assignsFields: Boolean(fields && (opts.assumptions?.setPublicClassFields ?? isLoose(fields))),
    erasesFields: Boolean(types && babelVersion.startsWith('7.') && !types.options?.allowDeclareFields),
    typescript,
    typed: typescript || syntaxes.includes('flow'),
    lowersClasses: Boolean(find(/transform-classes/)),
    lowersFields: Boolean(fields),
    usesModuleLoader: Boolean(find(/transform-modules-(amd|umd|systemjs)/)),
  };
}
