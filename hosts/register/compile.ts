// Compiles one file for plain Node.
import { transformFromAstSync } from '@babel/core';
import { parse, type ParserOptions } from '@babel/parser';
import type * as t from '@babel/types';
import { PACKAGE } from '../../core/package-name.ts';
import { isClass } from '../../core/syntax/members.ts';
import { Scopes } from '../../core/syntax/scopes.ts';
import plugin from '../../plugin/index.ts';
import type { PluginOptions } from '../../plugin/options.ts';
import { type HostCaller, lineOf, warningsIn } from '../../plugin/warnings.ts';
import { isTypeScript } from '../../project/language.ts';
import {
  asksForModuleSystem,
  COMMONJS_NAMES,
  declaredSystem,
  needsModule,
  usesGlobal,
} from '../../project/module-system.ts';
import { NO_PROJECT_CONFIG } from '../babel.ts';
import { withMap } from './source-map.ts';
import { assignFields, keepImportSideEffects } from './typescript.ts';

export type Format = 'module' | 'commonjs';

export interface Request {
  path: string;
  cwd: string;
  options: PluginOptions;
  /** What Node's loader, the extension or the package says. */
  format?: Format;
  prefersCommonJs: boolean;
  /** V8 is recording coverage. */
  isCovered: boolean;
  /** This Node runs TypeScript by itself. */
  stripsTypes: boolean;
  /** Its tsconfig has `useDefineForClassFields` off. */
  assignsFields: boolean;
}

function formatOf({ program }: t.File, code: string, { path, format, prefersCommonJs }: Request): Format {
  if (!isTypeScript(path)) return format ?? (program.sourceType === 'module' ? 'module' : 'commonjs');
  const scopes = new Scopes(program, code);
  if (format === 'commonjs' || needsModule(program, code)) return format ?? 'module';
  if (prefersCommonJs) return 'commonjs';
  // TypeScript lets `import` stand beside `require`, and compiles both to CommonJS.
  const usesCommonJs = (): boolean =>
    usesGlobal([...COMMONJS_NAMES, '__dirname', '__filename'], scopes) && !asksForModuleSystem(scopes);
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

/**
 * Drops top-level JSDoc, which can be much of a file and would be read, hashed and scanned at every start. Comments
 * inside a function or a class stay, since a program can read them with `toString()`.
 */
function omitDocumentation({ body }: t.Program): void {
  for (const comment of body.flatMap((node) => node.leadingComments ?? []))
    if (comment.value.startsWith('*')) comment.ignore = true;
}

interface Made {
  format: Format;
  source: string;
  map?: string;
  /** As they are printed. */
  warnings?: string[];
}

export function compile(code: string, request: Request): Made {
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

  if (!isCovered) omitDocumentation(ast.program);
  const toCommonJs = typescript && format === 'commonjs';
  const caller: HostCaller = {
    showsWarnings: true,
    name: `${PACKAGE}/register`,
    supportsStaticESM: format === 'module',
    supportsDynamicImport: true,
    assumedSystem: format === 'module' ? 'esm' : 'commonjs',
    suppliesRuntime: true,
    assignsLikeTypeScript: request.assignsFields,
  };
  const result = transformFromAstSync(ast, code, {
    ...NO_PROJECT_CONFIG,
    filename: path,
    cwd,
    parserOpts,
    cloneInputAst: false,
    caller,
    presets: typescript ? [[require.resolve('@babel/preset-typescript'), { allowDeclareFields: true }]] : [],
    plugins: [
      [plugin, options],
      ...(typescript && request.stripsTypes ? [keepImportSideEffects] : []),
      ...(request.assignsFields ? [assignFields] : []),
      ...(toCommonJs ? [require.resolve('@babel/plugin-transform-modules-commonjs')] : []),
    ],
    sourceMaps: true,
    sourceFileName: path,
    // For tools that read lines from stack traces without the source map.
    retainLines: true,
  })!;
  const warnings = warningsIn(result).map(lineOf);
  return { format, warnings, ...withMap(result, code, isCovered ? parserOpts : undefined) };
}
