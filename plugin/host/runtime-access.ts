// How a file is loaded, and whether it can load the runtime without becoming another kind of file.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { TransformCaller } from '@babel/core';
import type { NodePath } from '@babel/traverse';
import type * as t from '@babel/types';
import { PACKAGE } from '../../core/package-name.ts';
import {
  COMMONJS_NAMES,
  declaredSystem,
  type ModuleSystem,
  needsModule,
} from '../../project/module-system.ts';
import { foldersUpFrom, packageSystem, readPackage } from '../../project/package.ts';
import type { Reason } from '../unchecked.ts';

/** Babel's `caller`, with what our own hosts add to it. */
export interface Caller extends TransformCaller {
  assumedSystem?: ModuleSystem;
  suppliesRuntime?: boolean;
  /** The file's tsconfig has `useDefineForClassFields` off. */
  assignsLikeTypeScript?: boolean;
}

/** What the plugin is told about the tool that runs it. */
export interface Loading {
  file: string | undefined;
  code: string;
  /** The module system to assume for a file whose syntax shows none. Undefined if it may be a browser's script. */
  assumed(): ModuleSystem | undefined;
  /** The host finds the runtime, wherever the file lies. */
  suppliesRuntime: boolean;
  /** The output is for an AMD or SystemJS loader. */
  usesModuleLoader: boolean;
}

/** Has to be asked before the macro's import is removed, which may be the file's only module syntax. */
export function systemOf(
  program: NodePath<t.Program>,
  { file, code, assumed }: Loading,
): ModuleSystem | undefined {
  const usesCommonJs = (): boolean => COMMONJS_NAMES.some((name) => program.scope.hasGlobal(name));
  const declared = declaredSystem(program.node, file, usesCommonJs);
  if (declared) return declared;
  if (usesCommonJs() || program.node.sourceType === 'script') return 'commonjs';
  return needsModule(program.node, code) ? 'esm' : assumed();
}

/** Under Node, a file without module syntax has `require` unless its package says otherwise. */
export const systemUnderNode = (file: string | undefined): ModuleSystem | undefined =>
  file && packageSystem(file) ? undefined : 'commonjs';

/** Whether `import 'ivar-codemod'` works in `folder`. Not `require.resolve`, which also follows pnpm's NODE_PATH. */
export function isInstalledIn(folder: string): boolean {
  if (process.versions.pnp) return isResolvedByYarn(folder);
  const folders = foldersUpFrom(folder);
  return (
    folders.some((one) => existsSync(join(one, 'node_modules', PACKAGE))) ||
    folders.some((one) => readPackage(one)?.name === PACKAGE)
  );
}

function isResolvedByYarn(folder: string): boolean {
  try {
    return Boolean(createRequire(join(folder, 'index.js')).resolve(PACKAGE));
  } catch {
    return false;
  }
}

export function obstacleToRuntime(program: NodePath<t.Program>, loading: Loading): Reason | undefined {
  const { file, suppliesRuntime, usesModuleLoader } = loading;
  const system = systemOf(program, loading);
  if (!system) return 'no-module-syntax';
  if (usesModuleLoader) return 'module-loader';
  if (system === 'commonjs' && program.scope.hasOwnBinding('require')) return 'own-require';
  // For a virtual module there is no folder to look in, so its host is trusted to resolve the import.
  const isFound = suppliesRuntime || !file || !existsSync(file) || isInstalledIn(dirname(file));
  return isFound ? undefined : 'not-installed';
}
