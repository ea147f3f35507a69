// Runs the Babel plugin alone on one module. Types, JSX and decorators stay for the bundler to lower.
import { extname, resolve } from 'node:path';
import type * as Babel from '@babel/core';
import { PACKAGE } from '../../core/package-name.ts';
import ivarPlugin from '../../plugin/index.ts';
import type { PluginOptions } from '../../plugin/options.ts';
import { FileError } from '../../project/file-error.ts';
import { type Parsed, parseFile } from '../../project/parse.ts';
import { ALONE } from '../babel.ts';
import { mayHaveWork } from '../work.ts';

export interface Build {
  options: PluginOptions;
  /** Findings name their files from here. */
  cwd: string;
  /** The bundler takes every file for an ES module, and has no `require`. */
  isEsmOnly: boolean;
}

const SOURCE = /\.[cm]?[jt]sx?$/;

/** The path of a module's source; for the script of a component, with the ending of its language. */
export function sourcePathOf(id: string): string | undefined {
  const [path = '', query = ''] = id.split('?');
  if (id.startsWith('\0') || /(^|&)(raw|url)(&|$)/.test(query)) return undefined;
  return SOURCE.test(path) ? path : /&lang\.[jt]sx?$/.test(query) ? path + extname(query) : undefined;
}

export function compileModule(
  code: string,
  id: string,
  { options, cwd, isEsmOnly }: Build,
): { code: string; map: string } | undefined {
  const path = sourcePathOf(id);
  if (!path || !mayHaveWork(resolve(path), code, options)) return undefined;
  let parsed: Parsed;
  try {
    parsed = parseFile(path, code, { attachComment: true });
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    // The bundler may know syntax that Babel does not, and reports the rest itself.
    if (!code.includes(PACKAGE)) return undefined;
    throw new SyntaxError(
      `${path}:${error.place!.line}:${error.place!.column}: ${error.message.replace(/, or leave.*/, '.')}`,
      { cause: error },
    );
  }
  if (isEsmOnly) parsed.ast.program.sourceType = 'module';
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { transformFromAstSync } = require('@babel/core') as typeof Babel;
  const result = transformFromAstSync(parsed.ast, code, {
    ...ALONE,
    filename: path,
    cwd,
    parserOpts: { plugins: parsed.syntax.plugins },
    caller: { name: PACKAGE, supportsStaticESM: true },
    plugins: [[ivarPlugin, options]],
    cloneInputAst: false,
    sourceMaps: true,
    sourceFileName: id.split('?')[0],
    generatorOpts: { importAttributesKeyword: /\bassert\s*\{/.test(code) ? 'assert' : 'with' },
  })!;
  return { code: result.code!, map: JSON.stringify(result.map) };
}
