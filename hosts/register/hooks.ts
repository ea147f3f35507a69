// Node's loader hooks for `import`. CommonJS is left to the `require` hook.
import { readFile } from 'node:fs/promises';
import type { LoadHook, ResolveHook } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { packageSystem } from '../../project/module-system.ts';
import { PACKAGE } from '../../core/read/package.ts';
import { compile, isTypeScript, needsCompiling } from './compile.ts';

export const resolve: ResolveHook = async (specifier, context, next) => {
  try {
    return await next(specifier, context);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_MODULE_NOT_FOUND') throw error;
    // An instrumented file may lie where the package is not installed, as in a linked workspace.
    if (specifier.split('/')[0] === PACKAGE)
      return next(specifier, { ...context, parentURL: pathToFileURL(__filename).href });
    // TypeScript has its files import each other by the names that they will have once compiled.
    if (!isTypeScript(context.parentURL ?? '') || !specifier.startsWith('.')) throw error;
    for (const candidate of [specifier.replace(/js$/, 'ts'), `${specifier}.ts`, `${specifier}/index.ts`]) {
      const found = await Promise.resolve(next(candidate, context)).catch(() => undefined);
      if (found) return found;
    }
    throw error;
  }
};

function isModule(path: string, code: string): boolean {
  if (path.endsWith('.cts')) return false;
  if (path.endsWith('.mts') || packageSystem(path) === 'esm') return true;
  return (
    /^\s*(import\s*[\s{*'"]|export\s)/m.test(code) &&
    !/^\s*(export\s*=|import\s+[\w$]+\s*=)|\brequire\(/m.test(code)
  );
}

export const load: LoadHook = async (url, context, next) => {
  if (!url.startsWith('file:')) return next(url, context);
  const path = fileURLToPath(url);
  if (isTypeScript(path)) {
    const code = await readFile(path, 'utf8');
    if (!isModule(path, code)) return { format: 'commonjs', shortCircuit: true };
    return { format: 'module', source: compile(path, code, 'module'), shortCircuit: true };
  }
  const loaded = await next(url, context);
  if (loaded.format !== 'module' || !loaded.source) return loaded;
  const code =
    typeof loaded.source === 'string' ? loaded.source : new TextDecoder().decode(loaded.source as Uint8Array);
  return needsCompiling(path, code) ? { ...loaded, source: compile(path, code, 'module') } : loaded;
};
