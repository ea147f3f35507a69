// Compiles one file for plain Node, for both of its loaders.
import { join, sep } from 'node:path';
import { type PluginItem, type TransformOptions, transformSync } from '@babel/core';
import { PACKAGE } from '../../core/read/package.ts';
import plugin from '../../plugin/index.ts';
import { readOptions } from './options.ts';

export const isTypeScript = (path: string): boolean => /\.[cm]?ts$/.test(path);

const OWN_FOLDER = join(__dirname, '../..') + sep;
const options = readOptions();

/** Macros expand in every file, but a package that has none is only compiled if the check includes it. */
export function needsCompiling(path: string, code: string): boolean {
  if (path.startsWith(OWN_FOLDER)) return false;
  if (isTypeScript(path) || code.includes(PACKAGE)) return true;
  return (
    code.includes('class') && (!path.includes(`${sep}node_modules${sep}`) || options.include !== undefined)
  );
}

export function compile(path: string, code: string, format: 'module' | 'commonjs'): string {
  const presets: PluginItem[] = [];
  const plugins: PluginItem[] = [[plugin, options]];
  if (isTypeScript(path)) {
    presets.push([require.resolve('@babel/preset-typescript'), { allowDeclareFields: true }]);
    if (format === 'commonjs') plugins.push(require.resolve('@babel/plugin-transform-modules-commonjs'));
  }
  const settings: TransformOptions = {
    filename: path,
    configFile: false,
    babelrc: false,
    browserslistConfigFile: false,
    // Newer versions of Node load ES syntax from a file that is not marked as a module.
    sourceType: format === 'module' ? 'module' : 'unambiguous',
    parserOpts: {
      allowReturnOutsideFunction: format === 'commonjs',
      plugins: ['deprecatedImportAssert', 'deferredImportEvaluation', 'sourcePhaseImports'],
    },
    caller: {
      name: 'ivar-codemod/register',
      supportsStaticESM: format === 'module',
      supportsDynamicImport: true,
    },
    presets,
    plugins,
    sourceMaps: 'inline',
    sourceFileName: path,
    // For tools that read lines from stack traces without the source map.
    retainLines: true,
    compact: false,
  };
  return transformSync(code, settings)!.code!;
}
