// What a project's own Prettier, or else its .editorconfig, says about a file.
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import type { Options } from 'prettier';
import { listNames } from '../../project/files/read.ts';
import { dependenciesOf, readPackage } from '../../project/package.ts';

export interface PrettierSettings {
  /** The project formats with Prettier, so its defaults hold too. */
  isUsed: boolean;
  options: Options;
  /** Nothing where the project has no Prettier. */
  format?(text: string, options: Options): string;
}

interface Worker {
  resolveConfig(entry: string, path: string): Options;
  format(entry: string, text: string, options: Options): string;
}

// Most runs need neither.
/* eslint-disable @typescript-eslint/no-require-imports */
let started: Worker | undefined;
const worker = (): Worker =>
  (started ??= require('make-synchronized').makeModuleSynchronized(join(__dirname, 'prettier-worker.js')));
const editorconfig = (): typeof import('editorconfig') => require('editorconfig');
/* eslint-enable @typescript-eslint/no-require-imports */

interface Traces {
  hasConfig: boolean;
  isDependency: boolean;
  hasEditorconfig: boolean;
}

const traces = new Map<string, Traces>();

function tracesIn(folder: string): Traces {
  if (traces.has(folder)) return traces.get(folder)!;
  const names = listNames(folder);
  const manifest = readPackage(folder) ?? {};
  const isTop = dirname(folder) === folder || basename(folder) === 'node_modules' || names.includes('.git');
  const outer = isTop ? undefined : tracesIn(dirname(folder));
  const hasConfig =
    manifest.prettier || names.some((name) => /^(\.prettierrc|prettier\.config\.)/.test(name));
  const found = {
    hasConfig: Boolean(outer?.hasConfig || hasConfig),
    isDependency: Boolean(outer?.isDependency || dependenciesOf(manifest).prettier),
    hasEditorconfig: Boolean(outer?.hasEditorconfig || names.includes('.editorconfig')),
  };
  traces.set(folder, found);
  return found;
}

/** One that is only some other tool's dependency is not the project's. */
function findPrettier(path: string): string | undefined {
  const { hasConfig, isDependency } = tracesIn(dirname(path));
  try {
    return hasConfig || isDependency ? createRequire(path).resolve('prettier') : undefined;
  } catch {
    return undefined;
  }
}

function readEditorconfig(path: string): Options {
  const { max_line_length: width, tab_width: tab, quote_type: quote } = editorconfig().parseSync(path);
  return {
    printWidth: typeof width === 'number' ? width : undefined,
    tabWidth: typeof tab === 'number' ? tab : undefined,
    singleQuote: quote === 'single' || quote === 'double' ? quote === 'single' : undefined,
  };
}

export function prettierSettingsFor(path: string): PrettierSettings {
  const { hasConfig, hasEditorconfig } = tracesIn(dirname(path));
  const entry = findPrettier(path);
  try {
    if (!entry) return { isUsed: false, options: hasEditorconfig ? readEditorconfig(path) : {} };
    return {
      isUsed: hasConfig,
      options: hasConfig || hasEditorconfig ? worker().resolveConfig(entry, path) : {},
      format: (text, options) => worker().format(entry, text, options),
    };
  } catch {
    // A shared configuration may not be installed.
    return { isUsed: false, options: {} };
  }
}

/** The project has settings for Prettier, but it or they cannot be loaded. */
export const lacksPrettier = (path: string): boolean =>
  tracesIn(dirname(path)).hasConfig && !prettierSettingsFor(path).format;
