import { relative } from 'node:path';
import type * as Babel from '@babel/core';
import { MacroError } from '../core/errors.ts';
import { readFileText } from '../core/references/file-text.ts';
import { compileFile } from './compile.ts';
import { isChecked, type PluginOptions, toPosix, validateOptions } from './options.ts';

type Api = typeof Babel & Babel.ConfigAPI;

/** An earlier pass has instrumented this file. */
const INSTRUMENTED = /_watch\d*\)?\(\s*['"]\{\\?"name/;

function usesSyntax(file: Babel.BabelFile, names: string[]): boolean {
  return (file.opts.parserOpts?.plugins ?? []).some((plugin) => names.includes([plugin].flat()[0] as string));
}

function usesPlugin(file: Babel.BabelFile, name: RegExp): boolean {
  return (file.opts.plugins ?? []).some((plugin) =>
    name.test((plugin as { key: string }).key.split(/[\\/]node_modules[\\/]/).at(-1)!),
  );
}

/** The Babel plugin. Its types are loose so that they hold under Babel 7 and 8 and need neither's. */
export default function ivarPlugin(
  babel: object,
  given: PluginOptions = {},
): { name: string; pre: object; visitor: object } {
  const api = babel as Api;
  api.assertVersion('^7.20.0 || ^8.0.0-0');
  // `env` and `caller` also key Babel's cache, so one build's plugin is never used for another's.
  const options = {
    ...validateOptions(given),
    check: given.check ?? (api.env('production') ? false : 'all'),
  };
  const bundled = api.caller((caller) => Boolean(caller?.supportsStaticESM));

  // All work happens before any plugin's visitor runs, since some, such as istanbul, rewrite a whole file on entering it.
  function pre(this: Babel.PluginPass, file: Babel.BabelFile): void {
    const { filename, cwd } = this;
    const program = file.path;
    // A tree may come without its text, or with text that it was not parsed from.
    const code = program.node.end === file.code?.length ? file.code : '';
    const isWatched = options.check && isChecked(options, filename, cwd) && !INSTRUMENTED.test(code);
    try {
      compileFile(program, {
        template: api.template,
        file: filename,
        code,
        bundled,
        typed: usesSyntax(file, ['typescript', 'flow']),
        check: isWatched
          ? {
              options,
              pipeline: {
                lowersClasses: usesPlugin(file, /transform-classes/),
                lowersFields: usesPlugin(file, /(transform|proposal)-class-properties/),
              },
              file: filename ? toPosix(relative(cwd, filename)) : 'unknown',
              ...readFileText(file.ast.comments, code),
            }
          : undefined,
      });
    } catch (error) {
      if (!(error instanceof MacroError)) throw error;
      throw Object.assign(file.hub.buildError(error.node, error.message, SyntaxError), {
        ivarCode: error.code,
      });
    }
  }
  return { name: 'ivar-codemod', pre, visitor: {} };
}

export type { PluginOptions };
