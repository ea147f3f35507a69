// `node --import ivar-codemod/register app.js`
import { readFileSync } from 'node:fs';
import Module, { type LoadFnOutput, register, type ResolveFnOutput } from 'node:module';
import { extname, isAbsolute, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { addHook } from 'pirates';
import { isTypeScript } from '../../project/language.ts';
import { textOf } from '../work.ts';
import { firstFound, isOwnPackage, otherSpellings } from './resolve.ts';
import { loadSource, needsCompiling } from './source.ts';

type ResolveFilename = (
  request: string,
  parent: { filename?: string } | undefined,
  ...rest: unknown[]
) => string;
type Next<Result> = (subject: string, context: object) => Result;

const loader = Module as unknown as {
  _resolveFilename: ResolveFilename;
  prototype: { _compile(code: string, path: string, ...rest: unknown[]): unknown };
  registerHooks?(hooks: object): void;
};

function extendRequire(): void {
  const original = loader._resolveFilename.bind(Module);
  loader._resolveFilename = (request, parent, ...rest) => {
    try {
      return original(request, parent, ...rest);
    } catch (error) {
      if (isOwnPackage(request)) return original(request, module, ...rest);
      // `require` tries each ending that has a loader, and Node's own list lacks TypeScript's.
      const bare = request.startsWith('.') ? [`${request}.ts`, `${request}/index.ts`] : [];
      return firstFound(
        [...otherSpellings(request, parent?.filename, error), ...bare],
        (other) => original(other, parent, ...rest),
        error,
      );
    }
  };
}

function resolve(
  specifier: string,
  context: { parentURL?: string },
  next: Next<ResolveFnOutput>,
): ResolveFnOutput {
  try {
    return next(specifier, context);
  } catch (error) {
    if (isOwnPackage(specifier))
      return next(specifier, { ...context, parentURL: pathToFileURL(__filename).href });
    return firstFound(
      otherSpellings(specifier, context.parentURL, error),
      (other) => next(other, context),
      error,
    );
  }
}

function load(url: string, context: object, next: Next<LoadFnOutput>): LoadFnOutput {
  const path = url.startsWith('file:') ? fileURLToPath(url) : '';
  if (isTypeScript(path)) return { ...loadSource(path, readFileSync(path, 'utf8')), shortCircuit: true };
  const loaded = next(url, context);
  const isScript =
    path && [undefined, null, 'module', 'commonjs'].includes(loaded.format) && !/\.(json|node)$/.test(path);
  const code = isScript ? textOf(loaded.source ?? readFileSync(path)) : '';
  return needsCompiling(path, code) ? { ...loaded, source: loadSource(path, code, loaded).source } : loaded;
}

function hookRequire(): void {
  const exts = ['.js', '.cjs', '.mjs', '.ts', '.cts', '.mts'];
  const compile = (code: string, path: string): string =>
    needsCompiling(path, code) ? loadSource(path, code, { isBareRequire: true }).source : code;
  addHook(compile, { exts, ignoreNodeModules: false });
  // Hooks go by a file's ending, and a command in `bin` often has none that a hook knows.
  const { _compile } = loader.prototype;
  loader.prototype._compile = function (code, path, ...rest) {
    const isUnclaimed = isAbsolute(path) && !(extname(path) in require.extensions);
    return _compile.call(this, isUnclaimed ? compile(code, path) : code, path, ...rest);
  };
}

process.setSourceMapsEnabled(true);
extendRequire();
if (loader.registerHooks) {
  loader.registerHooks({ resolve, load });
} else {
  hookRequire();
  register(pathToFileURL(join(__dirname, 'hooks.js')));
}
