// Babel parses every file as a module by default, so `sourceType` alone cannot say how it will be loaded.
import type * as t from '@babel/types';
import { isIdentifier, isMember, unwrap } from '../core/syntax/expressions.ts';
import { isLabelOrKey } from '../core/syntax/names.ts';
import { Scopes } from '../core/syntax/scopes.ts';
import type { Site } from '../core/syntax/sites.ts';

export type ModuleSystem = 'esm' | 'commonjs';

export const COMMONJS_NAMES = ['require', 'module', 'exports'];

/** A file that asks whether there is a module system, as UMD does, is also meant to run without one. */
export function asksForModuleSystem(scopes: Scopes): boolean {
  const isModuleName = (node: t.Node): boolean =>
    isMember(node)
      ? isModuleName(node.object)
      : [...COMMONJS_NAMES, 'define'].some((name) => isIdentifier(node, name));
  const asks = (node: t.Node): boolean =>
    node.type === 'UnaryExpression' && node.operator === 'typeof' && isModuleName(unwrap(node.argument));
  return scopes.find('typeof', asks).length > 0;
}

/** `require('x')`, and whatever is taken from it or made by it. */
function isRequired(node: t.Node | null | undefined): boolean {
  if (node?.type === 'CallExpression') return isIdentifier(node.callee, 'require') || isRequired(node.callee);
  return Boolean(node && isMember(node) && isRequired(node.object));
}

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

/** `import.meta` and a top-level `await` work in an ES module alone. */
export function needsModule(program: t.Program, text: string): boolean {
  const isImportMeta = (node: t.Node): boolean => node.type === 'MetaProperty' && node.meta.name === 'import';
  return (
    Boolean(program.extra?.topLevelAwait) || new Scopes(program, text).find('meta', isImportMeta).length > 0
  );
}

export function usesGlobal(names: string[], scopes: Scopes): boolean {
  const isUse = (name: string, site: Site): boolean =>
    !isLabelOrKey(site.parent!.node, site.key) && !scopes.variableAt(name, site);
  return names.some((name) =>
    scopes.find(name, (node) => isIdentifier(node, name)).some((site) => isUse(name, site)),
  );
}

/** The module system of a file that was parsed with `sourceType: 'unambiguous'`. Undefined for a plain script. */
export function systemOfFile(
  { ast: { program }, path, scopes }: { ast: t.File; path: string; scopes: Scopes },
  inModulePackage: boolean | undefined,
): ModuleSystem | undefined {
  const usesCommonJs = (): boolean => usesGlobal(COMMONJS_NAMES, scopes);
  const declared = declaredSystem(program, path, usesCommonJs);
  if (declared) return declared;
  if (program.sourceType === 'module') return 'esm';
  const declarators = program.body.flatMap((node) =>
    node.type === 'VariableDeclaration' ? node.declarations : [],
  );
  if (declarators.some(({ init }) => isRequired(init))) return 'commonjs';
  if (inModulePackage) return 'esm';
  return usesCommonJs() && !asksForModuleSystem(scopes) ? 'commonjs' : undefined;
}
