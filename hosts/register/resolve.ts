// Where a specifier that Node cannot find may still lead.
import { PACKAGE } from '../../core/package-name.ts';
import { isTypeScript } from '../../project/language.ts';

/** An instrumented file may lie where the package is not installed, as in a linked workspace. */
export const isOwnPackage = (specifier: string): boolean => specifier.split('/')[0] === PACKAGE;

/** What else to try for an import in a TypeScript file, which may write `./a` or `./a.js` for `./a.ts`. */
export function otherSpellings(specifier: string, importer: string | undefined, error: unknown): string[] {
  const isMissing = /MODULE_NOT_FOUND|DIR_IMPORT/.test((error as NodeJS.ErrnoException).code ?? '');
  if (!isMissing || !specifier.startsWith('.') || !isTypeScript(importer?.split('?')[0] ?? '')) return [];
  return [specifier.replace(/js$/, 'ts'), `${specifier}.ts`, `${specifier}/index.ts`, `${specifier}.js`];
}

export function firstFound<T>(specifiers: string[], find: (specifier: string) => T, error: unknown): T {
  for (const specifier of specifiers) {
    try {
      return find(specifier);
    } catch {
      // The first error is the one that names what was written.
    }
  }
  throw error;
}
