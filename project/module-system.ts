// Babel parses every file as a module by default, so `sourceType` alone cannot say how it will be loaded.
import { dirname } from 'node:path';
import type * as t from '@babel/types';
import { isIdentifier } from '../core/syntax/expressions.ts';
import { isLabelOrKey } from '../core/syntax/names.ts';
import type { Scopes } from '../core/syntax/scopes.ts';
import { foldersUpFrom, readPackage } from './package.ts';

export type ModuleSystem = 'esm' | 'commonjs';

export const COMMONJS_NAMES = ['require', 'module', 'exports'];

/** A file that asks whether there is a module system, as UMD does, is also meant to run without one. */
export const asksForModuleSystem = (text: string): boolean =>
  /typeof\s*\(?\s*(module|exports|define|require)\b/.test(text);

/** What the file's own statements or its extension say. */
export function declaredSystem(
  program: t.Program,
  file = '',
  usesCommonJs: () => boolean,
): ModuleSystem | undefined {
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
  if (system || !hasTypeImports) return system;
  // Imports of types are erased, so they fit either system.
  return usesCommonJs() ? 'commonjs' : /\.tsx?$/.test(file) ? 'esm' : undefined;
}

/** The `type` of the nearest package.json. */
export function packageSystem(file: string): ModuleSystem | undefined {
  for (const folder of foldersUpFrom(dirname(file))) {
    const manifest = readPackage(folder);
    if (manifest) return manifest.type === 'module' ? 'esm' : undefined;
  }
  return undefined;
}

/** Of a file that was parsed as whatever it looks like. Nothing for a script. */
export function systemOfFile(
  { ast: { program }, path, text, scopes }: { ast: t.File; path: string; text: string; scopes: Scopes },
  inModulePackage: boolean | undefined,
): ModuleSystem | undefined {
  const uses = (name: string): boolean =>
    scopes
      .find(name, (node) => isIdentifier(node, name))
      .some((site) => !isLabelOrKey(site.parent!.node, site.key) && !scopes.variableAt(name, site));
  const usesCommonJs = (): boolean => COMMONJS_NAMES.some(uses);
  const declared = declaredSystem(program, path, usesCommonJs);
  if (declared) return declared;
  if (program.sourceType === 'module') return 'esm';
  if (/^(const|let|var)\s[^=]+=\s*require\(/m.test(text)) return 'commonjs';
  if (inModulePackage) return 'esm';
  return !asksForModuleSystem(text) && usesCommonJs() ? 'commonjs' : undefined;
}
