import { relative } from 'node:path';
import type * as Babel from '@babel/core';
import { MacroError } from '../core/errors.ts';
import { type FileText, readFileText } from '../core/references/file-text.ts';
import { compileFile } from './compile.ts';
import { type Loading, obstacleToRuntime, systemUnderNode } from './host/runtime-access.ts';
import { exclusionOf, type PluginOptions, toPosix, validateOptions } from './options.ts';
import { isOwnFile } from './own-files.ts';
import { readPipeline } from './pipeline.ts';
import { explainUnchecked } from './unchecked.ts';
import { describeWarnings, type HostCaller, printOnce } from './warnings.ts';

type Api = typeof Babel & Babel.ConfigAPI;

/** An earlier pass has instrumented this file. */
const INSTRUMENTED = /_watch\d*\)?\(\s*['"]\{\\?"name/;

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
  const ask = <Key extends keyof HostCaller>(key: Key): HostCaller[Key] =>
    api.caller((caller) => (caller as HostCaller | undefined)?.[key]) as HostCaller[Key];
  const [bundled, assumedSystem] = [ask('supportsStaticESM'), ask('assumedSystem')];
  const hasRequire = !bundled || ask('name') === 'babel-loader';
  const suppliesRuntime = Boolean(ask('suppliesRuntime'));
  const showsWarnings = Boolean(ask('showsWarnings'));
  const hostSemantics = ask('assignsLikeTypeScript') ? { assignsFields: true, erasesFields: true } : {};

  // All work happens before any plugin's visitor runs, since some, such as istanbul, rewrite a whole file on entering it.
  function pre(this: Babel.PluginPass, file: Babel.BabelFile): void {
    const { filename, cwd } = this;
    const program = file.path;
    // A tree may come without its text, or with text that it was not parsed from.
    const code = program.node.end === file.code?.length ? file.code : '';
    const pipeline = { ...readPipeline(file, api.version), ...hostSemantics };
    const mayCheck =
      options.check &&
      (!code || code.includes('class')) &&
      !(filename && isOwnFile(filename)) &&
      !INSTRUMENTED.test(code);
    const loading: Loading = {
      file: filename,
      code,
      assumed: () => assumedSystem ?? (hasRequire ? systemUnderNode(filename) : undefined),
      suppliesRuntime,
      usesModuleLoader: pipeline.usesModuleLoader,
    };
    const shown = filename ? toPosix(relative(cwd, filename)) : 'unknown';
    const obstacle = mayCheck && (exclusionOf(options, filename, cwd) ?? obstacleToRuntime(program, loading));
    if (obstacle) explainUnchecked(shown, obstacle);
    let read: FileText | undefined;
    const text = (): FileText => (read ??= readFileText(file.ast.comments, code));
    try {
      const found = compileFile(program, {
        text,
        ...loading,
        template: api.template,
        pipeline,
        check: mayCheck && !obstacle ? { options, file: shown, ...text() } : undefined,
      });
      const isWanted = found.length > 0 && options.policy !== 'none' && !exclusionOf(options, filename, cwd);
      const warnings = isWanted ? describeWarnings(found, shown) : [];
      if (showsWarnings) Object.assign(file.metadata, { ivarWarnings: warnings });
      else printOnce(filename, warnings);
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
