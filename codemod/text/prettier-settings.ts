import { basename, dirname } from 'node:path';
import type { Options } from 'prettier';
import { listNames } from '../../project/files/read.ts';
import { readPackage } from '../../project/package.ts';

type Prettier = typeof import('@prettier/sync');

// It runs in a thread of its own, which most runs never need.
// eslint-disable-next-line @typescript-eslint/no-require-imports
export const prettier = (): Prettier => require('@prettier/sync');

export interface PrettierSettings {
  /** The project formats with Prettier, so its defaults hold too. */
  isUsed: boolean;
  options: Options;
}

interface Traces {
  isUsed: boolean;
  isConfigured: boolean;
}

const traces = new Map<string, Traces>();

function tracesIn(folder: string): Traces {
  if (traces.has(folder)) return traces.get(folder)!;
  const names = listNames(folder);
  const manifest = readPackage(folder) ?? {};
  const isTop = dirname(folder) === folder || basename(folder) === 'node_modules' || names.includes('.git');
  const outer = isTop ? undefined : tracesIn(dirname(folder));
  const hasConfig =
    Boolean(manifest.prettier) || names.some((name) => /^(\.prettierrc|prettier\.config\.)/.test(name));
  const found = {
    isUsed: Boolean(outer?.isUsed || hasConfig),
    isConfigured: Boolean(outer?.isConfigured || hasConfig || names.includes('.editorconfig')),
  };
  traces.set(folder, found);
  return found;
}

/** What Prettier's configuration and .editorconfig say about a file. */
export function prettierSettingsFor(path: string): PrettierSettings {
  const { isUsed, isConfigured } = tracesIn(dirname(path));
  try {
    return {
      isUsed,
      options: (isConfigured && prettier().resolveConfig(path, { editorconfig: true })) || {},
    };
  } catch {
    // A shared configuration may not be installed.
    return { isUsed: false, options: {} };
  }
}
