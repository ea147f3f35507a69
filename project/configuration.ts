// What the configuration files around a source file say about it.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { packageSystem } from './module-system.ts';
import type { Surroundings } from '../codemod/outcome.ts';

type CompilerOptions = NonNullable<
  import('get-tsconfig', { with: { 'resolution-mode': 'require' } }).TsConfigJson['compilerOptions']
>;

const CONFIG_FILE = /^(\.babelrc|package\.json$)|\.config\./;

export function foldersUpFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(dirname(folder))];
}

/** The text of the files in `folder` that may configure its build. */
export function buildConfiguration(folder: string): string {
  try {
    const entries = readdirSync(folder, { withFileTypes: true });
    const files = entries.filter((entry) => entry.isFile() && CONFIG_FILE.test(entry.name));
    return files.map(({ name }) => readFileSync(join(folder, name), 'utf8')).join('\n');
  } catch {
    return '';
  }
}

function readCompilerOptions(path: string): CompilerOptions {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { parseTsconfig } = require('get-tsconfig');
  try {
    return parseTsconfig(path).compilerOptions ?? {};
  } catch {
    // What it extends may not be installed. Its own words then have to do, read with caution.
    const text = readFileSync(path, 'utf8');
    return { checkJs: /^[^/\n]*"checkJs"\s*:\s*true/m.test(text), useDefineForClassFields: false };
  }
}

/** Babel 7's TypeScript and Flow presets delete a field without a value unless told otherwise. */
function babelErasesFields(folder: string): boolean {
  const text = buildConfiguration(folder);
  return /"@babel\/preset-(typescript|flow)"\s*:\s*"\D*7/.test(text) && !text.includes('allowDeclareFields');
}

export class Projects {
  private readonly known = new Map<string, Surroundings>();

  private inFolder(folder: string): Surroundings {
    const known = this.known.get(folder);
    if (known) return known;
    const found = { ...(dirname(folder) === folder ? {} : this.inFolder(dirname(folder))) };
    if (existsSync(join(folder, 'package.json'))) {
      // An installed package is no part of the project around it.
      if (/[\\/]node_modules[\\/]/.test(folder))
        found.checkJs = found.noUnusedParameters = found.mayEraseFields = false;
      found.inModulePackage = packageSystem(join(folder, 'package.json')) === 'esm';
      found.mayEraseFields ||= babelErasesFields(folder);
    }
    const config = ['tsconfig.json', 'jsconfig.json'].map((name) => join(folder, name)).find(existsSync);
    if (config) {
      const { checkJs, noUnusedParameters, useDefineForClassFields, target } = readCompilerOptions(config);
      const defines = useDefineForClassFields ?? !/^es([356]|201\d|202[01])$/i.test(target ?? '');
      Object.assign(found, { checkJs, noUnusedParameters, mayEraseFields: found.mayEraseFields || !defines });
    }
    this.known.set(folder, found);
    return found;
  }

  around(file: string): Surroundings {
    return this.inFolder(dirname(file));
  }
}
