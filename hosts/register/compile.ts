// Compiles one file for plain Node.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { type BabelFileResult, type NodePath, type PluginItem, transformFromAstSync } from '@babel/core';
import { parse, type ParserOptions } from '@babel/parser';
import type * as t from '@babel/types';
import { PACKAGE } from '../../core/package-name.ts';
import * as b from '../../core/syntax/build.ts';
import { isClass } from '../../core/syntax/members.ts';
import { Scopes } from '../../core/syntax/scopes.ts';
import type { Caller } from '../../plugin/host/runtime-access.ts';
import plugin from '../../plugin/index.ts';
import type { PluginOptions } from '../../plugin/options.ts';
import { isTypeScript } from '../../project/language.ts';
import {
  asksForModuleSystem,
  COMMONJS_NAMES,
  declaredSystem,
  needsModule,
  usesGlobal,
} from '../../project/module-system.ts';
import { ALONE } from '../babel.ts';
import { mapExactly } from './mappings.ts';

export type Format = 'module' | 'commonjs';

export interface Request {
  path: string;
  cwd: string;
  options: PluginOptions;
  /** What the extension or the package says. */
  format?: Format;
  prefersCommonJs: boolean;
  /** V8 is recording coverage. */
  isCovered: boolean;
  /** This Node runs TypeScript by itself. */
  stripsTypes: boolean;
}

function formatOf({ program }: t.File, code: string, { path, format, prefersCommonJs }: Request): Format {
  if (!isTypeScript(path)) return format ?? (program.sourceType === 'module' ? 'module' : 'commonjs');
  const scopes = new Scopes(program, code);
  if (format === 'commonjs' || needsModule(program, code)) return format ?? 'module';
  if (prefersCommonJs) return 'commonjs';
  // TypeScript lets `import` stand beside `require`, and compiles both to CommonJS.
  const usesCommonJs = (): boolean =>
    usesGlobal([...COMMONJS_NAMES, '__dirname', '__filename'], scopes) && !asksForModuleSystem(code);
  const hasEquals = program.body.some(
    ({ type }) => type === 'TSExportAssignment' || type === 'TSImportEqualsDeclaration',
  );
  return (
    format ??
    (declaredSystem(program, path, usesCommonJs) === 'esm' && !hasEquals && !usesCommonJs()
      ? 'module'
      : 'commonjs')
  );
}

/** Node loads a module whose imports are all unused, where TypeScript's own compiler drops it. */
const keepEffects: PluginItem = {
  pre({ path }: { path: NodePath<t.Program> }) {
    for (const statement of path.get('body')) {
      const { node } = statement;
      const isLoaded =
        node.type === 'ImportDeclaration' &&
        node.importKind !== 'type' &&
        /\.[cm]?[jt]s$/.test(node.source.value);
      if (isLoaded && existsSync(resolve(this.filename!, '..', node.source.value)))
        statement.insertAfter({
          type: 'ImportDeclaration',
          specifiers: [],
          source: b.string(node.source.value),
        });
    }
  },
  visitor: {},
} as PluginItem;

function withMap(
  { code: generated, map }: BabelFileResult,
  original: string,
  covered: ParserOptions | undefined,
): string {
  const { code, mappings } = covered
    ? mapExactly(generated!, map!.mappings, original, covered)
    : { code: generated, mappings: map!.mappings };
  // The file is on disk, and every byte here is read again at each start.
  const slim = {
    ...map,
    mappings,
    names: covered ? [] : map!.names,
    ...(!covered && { sourcesContent: undefined }),
  };
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(JSON.stringify(slim)).toString('base64')}\n`;
}

export function compile(code: string, request: Request): { format: Format; source: string } {
  const { path, cwd, options, isCovered } = request;
  const typescript = isTypeScript(path);
  const parserOpts: ParserOptions = {
    sourceType: request.format === 'module' ? 'module' : 'unambiguous',
    allowReturnOutsideFunction: request.format !== 'module',
    allowNewTargetOutsideFunction: request.format !== 'module',
    plugins: [
      ...(typescript ? ['typescript' as const] : []),
      'deprecatedImportAssert',
      'deferredImportEvaluation',
      'sourcePhaseImports',
    ],
  };
  let ast: t.File;
  try {
    ast = parse(code, parserOpts);
  } catch (error) {
    // Node may know syntax that Babel does not, and reports the rest itself.
    if (!typescript && !code.includes(PACKAGE)) return { format: request.format ?? 'commonjs', source: code };
    throw new SyntaxError(`${path}: ${(error as Error).message}`, { cause: error });
  }
  const format = formatOf(ast, code, request);
  const hasClass = (): boolean => new Scopes(ast.program, code).find('class', isClass).length > 0;
  if (!typescript && !code.includes(PACKAGE) && !hasClass()) return { format, source: code };

  const toCommonJs = typescript && format === 'commonjs';
  const caller: Caller = {
    name: `${PACKAGE}/register`,
    supportsStaticESM: format === 'module',
    supportsDynamicImport: true,
    assumedSystem: format === 'module' ? 'esm' : 'commonjs',
    suppliesRuntime: true,
  };
  const result = transformFromAstSync(ast, code, {
    ...ALONE,
    filename: path,
    cwd,
    parserOpts,
    cloneInputAst: false,
    caller,
    presets: typescript ? [[require.resolve('@babel/preset-typescript'), { allowDeclareFields: true }]] : [],
    plugins: [
      [plugin, options],
      ...(typescript && request.stripsTypes ? [keepEffects] : []),
      ...(toCommonJs ? [require.resolve('@babel/plugin-transform-modules-commonjs')] : []),
    ],
    sourceMaps: true,
    sourceFileName: path,
    // For tools that read lines from stack traces without the source map.
    retainLines: true,
  })!;
  return { format, source: withMap(result, code, isCovered ? parserOpts : undefined) };
}
