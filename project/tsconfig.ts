// What TypeScript's configuration says about a source file.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { listNames } from './files/read.ts';

type Library = typeof import('get-tsconfig', { with: { 'resolution-mode': 'require' } });
type Config = ReturnType<Library['parseTsconfig']>;
export type CompilerOptions = NonNullable<Config['compilerOptions']>;

export interface Tsconfig {
  options: CompilerOptions;
  includes(file: string): boolean;
}

function readConfig(path: string, seen: Set<string>): Tsconfig[] {
  if (seen.has(path) || !existsSync(path)) return [];
  seen.add(path);
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { createFilesMatcher, parseTsconfig } = require('get-tsconfig') as Library;
  try {
    const config = parseTsconfig(path);
    const matches = createFilesMatcher({ path, config });
    const references = (config.references ?? []).flatMap((reference) => {
      const target = resolve(dirname(path), reference.path);
      return readConfig(target.endsWith('.json') ? target : join(target, 'tsconfig.json'), seen);
    });
    return [
      { options: config.compilerOptions ?? {}, includes: (file) => Boolean(matches(file)) },
      ...references,
    ];
  } catch {
    // What it extends may not be installed. Its own words then have to do, read with caution.
    const text = readFileSync(path, 'utf8');
    const isOn = (name: string): boolean => new RegExp(`^[^/\\n]*"${name}"\\s*:\\s*true`, 'm').test(text);
    const options = { checkJs: isOn('checkJs'), noUnusedParameters: isOn('noUnusedParameters') };
    return [{ options: { ...options, useDefineForClassFields: false }, includes: () => true }];
  }
}

/** The main configuration of `folder` first, then those that it refers to and those beside it. */
export function readTsconfigs(folder: string): Tsconfig[] | undefined {
  const main = ['tsconfig.json', 'jsconfig.json'].find((name) => existsSync(join(folder, name)));
  if (!main) return undefined;
  const others = listNames(folder).filter((name) => /^[jt]sconfig\..*json$/.test(name));
  const seen = new Set<string>();
  return [main, ...others.sort()].flatMap((name) => readConfig(join(folder, name), seen));
}

/** The options of each configuration that takes the file, or else those of the main one. */
export function optionsFor(file: string, configs: Tsconfig[]): CompilerOptions[] {
  const taking = configs.length > 1 ? configs.filter(({ includes }) => includes(file)) : [];
  return (taking.length > 0 ? taking : configs.slice(0, 1)).map(({ options }) => options);
}

export function definesFields({ useDefineForClassFields, target }: CompilerOptions): boolean {
  return useDefineForClassFields ?? !/^es([356]|201\d|202[01])$/i.test(target ?? '');
}
