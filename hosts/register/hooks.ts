// The hooks for `import` where Node has no `registerHooks`. They run in a thread of their own.
import { readFileSync } from 'node:fs';
import type { LoadHook, ResolveHook } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { isTypeScript } from '../../project/language.ts';
import { textOf } from '../work.ts';
import { isOwnPackage, otherSpellings } from './resolve.ts';
import type * as Source from './source.ts';

// Loaded at first use: every program waits for this thread to start, and a CommonJS one never compiles in it.
// eslint-disable-next-line @typescript-eslint/no-require-imports
const compiler = (): typeof Source => require('./source');

const resolveSpecifier: ResolveHook = async (specifier, context, next) => {
  try {
    return await next(specifier, context);
  } catch (error) {
    if (isOwnPackage(specifier))
      return next(specifier, { ...context, parentURL: pathToFileURL(__filename).href });
    for (const other of otherSpellings(specifier, context.parentURL, error)) {
      const found = await Promise.resolve(next(other, context)).catch(() => undefined);
      if (found) return found;
    }
    throw error;
  }
};

/** CommonJS is left to the hook for `require`. */
export const load: LoadHook = async (url, context, next) => {
  if (!url.startsWith('file:')) return next(url, context);
  const path = fileURLToPath(url);
  if (isTypeScript(path)) {
    const { format, source } = compiler().loadSource(path, readFileSync(path, 'utf8'), {
      leavesCommonJs: true,
    });
    return { format, source: format === 'module' ? source : undefined, shortCircuit: true };
  }
  const loaded = await next(url, context);
  if (loaded.format !== 'module') return loaded;
  const { loadSource, needsCompiling } = compiler();
  const code = textOf(loaded.source);
  return needsCompiling(path, code) ? { ...loaded, source: loadSource(path, code, loaded).source } : loaded;
};

export { resolveSpecifier as resolve };
