import { isBuiltin } from 'node:module';
import { dirname } from 'node:path';
import type { ResolverFactory } from 'oxc-resolver';
import { EXTENSIONS } from './files/discover.ts';

/** Finds the files that a specifier may mean, as Node, a bundler or TypeScript would. */
export class Resolver {
  private factories?: ResolverFactory[];
  private readonly known = new Map<string, string[]>();

  /** A file may be loaded by `import` or by `require`, and `exports` may give each another. */
  private load(): ResolverFactory[] {
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    const { ResolverFactory } = require('oxc-resolver') as typeof import('oxc-resolver');
    const options = {
      extensions: EXTENSIONS.map((extension) => `.${extension}`),
      extensionAlias: {
        '.js': ['.js', '.ts', '.tsx', '.jsx'],
        '.jsx': ['.jsx', '.tsx'],
        '.mjs': ['.mjs', '.mts'],
        '.cjs': ['.cjs', '.cts'],
      },
    };
    const imports = { ...options, conditionNames: ['import', 'node'], mainFields: ['module', 'main'] };
    const first = new ResolverFactory({ ...imports, tsconfig: 'auto' });
    return [first, first.cloneWithOptions({ ...options, conditionNames: ['require', 'node'] })];
  }

  resolve(importer: string, specifier: string): string[] {
    if (isBuiltin(specifier)) return [];
    const key = `${dirname(importer)}\0${specifier}`;
    let paths = this.known.get(key);
    if (!paths) {
      const [withTsconfig, without] = (this.factories ??= this.load());
      // The second also serves where a tsconfig.json cannot be read.
      const found = [withTsconfig!.resolveFileSync(importer, specifier).path];
      if (!found[0] || !specifier.startsWith('.'))
        found.push(without!.sync(dirname(importer), specifier).path);
      paths = [...new Set(found)].filter((path) => path !== undefined);
      this.known.set(key, paths);
    }
    return paths;
  }
}
