// Runs the Babel plugin alone on one script. Types, JSX and decorators stay for the bundler to lower.
import type * as Babel from '@babel/core';
import { PACKAGE } from '../../core/package-name.ts';
import ivarPlugin from '../../plugin/index.ts';
import { type HostCaller, warningsIn } from '../../plugin/warnings.ts';
import { FileError } from '../../project/file-error.ts';
import type { ModuleSystem } from '../../project/module-system.ts';
import { type Parsed, parseFile } from '../../project/parse.ts';
import { assignsFields } from '../../project/tsconfig.ts';
import { NO_PROJECT_CONFIG } from '../babel.ts';
import type { Build } from './build.ts';

export type SourceMap = NonNullable<Babel.BabelFileResult['map']>;

export interface Compiled {
  code: string;
  map: SourceMap;
}

export interface Script {
  path: string;
  code: string;
  /** The ending that tells its language, if that of its path does not. */
  ending?: string;
  /**
   * The module system to assume if the script's syntax shows none. A function, since it may read the disk and most
   * scripts never need it.
   */
  assumeSystem?(): ModuleSystem | undefined;
  /** The map of an earlier step; `true` looks for one in the script's last comment. */
  inputMap?: object | true;
  retainLines?: boolean;
  /** The bundler's own channel for warnings. */
  warn(message: string): void;
}

/** Undefined for a file without macros that Babel cannot parse: the bundler may know syntax that Babel does not. */
function parseScript({ path, code, ending = '' }: Script): Parsed | undefined {
  try {
    return parseFile(path + ending, code, { attachComment: true });
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    if (!code.includes(PACKAGE)) return undefined;
    const { line, column } = error.place!;
    throw new SyntaxError(`${path}:${line}:${column}: ${error.message.replace(/, or leave.*/, '.')}`, {
      cause: error,
    });
  }
}

function runBabel(script: Script, { options, cwd }: Build): Compiled | undefined {
  const { path, code, ending = '', assumeSystem, inputMap = false, retainLines } = script;
  const parsed = parseScript(script);
  if (!parsed) return undefined;
  // The plugin takes `sourceType: 'script'` for CommonJS, and would add a `require` to what may be a browser's
  // script. With 'module', it goes by the file's syntax and `assumedSystem`.
  parsed.ast.program.sourceType = 'module';
  const caller: HostCaller = {
    showsWarnings: true,
    name: PACKAGE,
    supportsStaticESM: true,
    assumedSystem: assumeSystem?.(),
    assignsLikeTypeScript: code.includes(PACKAGE) && assignsFields(path + ending),
  };
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { transformFromAstSync } = require('@babel/core') as typeof Babel;
  const result = transformFromAstSync(parsed.ast, code, {
    ...NO_PROJECT_CONFIG,
    filename: path,
    cwd,
    parserOpts: { plugins: parsed.syntax.plugins },
    caller,
    plugins: [[ivarPlugin, options]],
    cloneInputAst: false,
    retainLines,
    sourceMaps: true,
    sourceFileName: path,
    inputSourceMap: inputMap as Babel.TransformOptions['inputSourceMap'],
    generatorOpts: { importAttributesKeyword: /\bassert\s*\{/.test(code) ? 'assert' : 'with' },
  })!;
  for (const { place, message } of warningsIn(result)) script.warn(`${place}: ${message}`);
  return { code: result.code!, map: result.map! };
}

export function transformScript(script: Script, build: Build): Compiled | undefined {
  try {
    return runBabel(script, build);
  } catch (error) {
    if (!script.inputMap || error instanceof SyntaxError) throw error;
    // Babel cannot follow every map that a bundler can, such as one with sections.
    return runBabel({ ...script, inputMap: undefined }, build);
  }
}
