// Babel parses every file as a module by default, so `sourceType` alone cannot say how it will be loaded.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type * as t from '@babel/types';

export type ModuleSystem = 'esm' | 'commonjs';

/** What the file's own statements or its extension say. */
export function declaredSystem(program: t.Program, file = ''): ModuleSystem | undefined {
  let system: ModuleSystem | undefined;
  let hasTypeImports = false;
  for (const statement of program.body) {
    if (statement.type === 'TSExportAssignment' || statement.type === 'TSImportEqualsDeclaration') {
      system = 'commonjs';
    } else if (/^(Import|Export)/.test(statement.type)) {
      const { importKind, exportKind } = statement as { importKind?: string; exportKind?: string };
      if (!(importKind ?? exportKind)?.startsWith('type')) return 'esm';
      hasTypeImports = true;
    }
  }
  if (/\.c[jt]s$/.test(file)) return 'commonjs';
  if (/\.m[jt]s$/.test(file)) return 'esm';
  return system ?? (hasTypeImports && /\.tsx?$/.test(file) ? 'esm' : undefined);
}

/** The `type` of the nearest package.json. */
export function packageSystem(file: string): ModuleSystem | undefined {
  for (let folder = dirname(file); ; folder = dirname(folder)) {
    const manifest = join(folder, 'package.json');
    if (existsSync(manifest)) {
      try {
        return JSON.parse(readFileSync(manifest, 'utf8')).type === 'module' ? 'esm' : undefined;
      } catch {
        // Node and the bundler report a broken package.json themselves.
        return undefined;
      }
    }
    if (dirname(folder) === folder) return undefined;
  }
}
