// `node --import ivar-codemod/register app.js`
import Module, { register } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { addHook } from 'pirates';
import { packageSystem } from '../../project/module-system.ts';
import { PACKAGE } from '../../core/read/package.ts';
import { compile, isTypeScript, needsCompiling } from './compile.ts';

type ResolveFilename = (
  request: string,
  parent: { filename?: string } | undefined,
  ...rest: unknown[]
) => string;

/** The same two fallbacks as the `resolve` hook has for `import`. */
function extendResolution(): void {
  const loader = Module as unknown as { _resolveFilename: ResolveFilename };
  const original = loader._resolveFilename.bind(Module);
  loader._resolveFilename = (request, parent, ...rest) => {
    try {
      return original(request, parent, ...rest);
    } catch (error) {
      if (request.split('/')[0] === PACKAGE) return original(request, module, ...rest);
      if (!isTypeScript(parent?.filename ?? '') || !/^\..*js$/.test(request)) throw error;
      return original(request.replace(/js$/, 'ts'), parent, ...rest);
    }
  };
}

// Babel loads parts of itself as it compiles, and those must not come back here.
let isCompiling = false;

function compileForRequire(code: string, path: string): string {
  if (isCompiling || !needsCompiling(path, code)) return code;
  isCompiling = true;
  try {
    const isModule = path.endsWith('.mjs') || (path.endsWith('.js') && packageSystem(path) === 'esm');
    return compile(path, code, isModule ? 'module' : 'commonjs');
  } finally {
    isCompiling = false;
  }
}

process.setSourceMapsEnabled(true);
extendResolution();
addHook(compileForRequire, {
  exts: ['.js', '.cjs', '.mjs', '.ts', '.cts', '.mts'],
  ignoreNodeModules: false,
});
register(pathToFileURL(join(__dirname, 'hooks.js')));
