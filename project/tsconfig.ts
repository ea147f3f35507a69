// What TypeScript's configuration says about a source file.
import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { listNames } from './files/read.ts';
import { isTypeScript } from './language.ts';
import { projectFolders } from './package.ts';

type Library = typeof import('get-tsconfig', { with: { 'resolution-mode': 'require' } });
type Config = ReturnType<Library['parseTsconfig']>;
export type CompilerOptions = NonNullable<Config['compilerOptions']>;

export interface Tsconfig {
  options: CompilerOptions;
  includes(file: string): boolean;
  /** It could not be read whole, so its options are the cautious ones. */
  isGuess?: boolean;
}

function readConfig(path: string, seen: Set<string>): Tsconfig[] {
  if (seen.has(path) || !existsSync(path)) return [];
  seen.add(path);
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { createFilesMatcher, parseTsconfig } = require('get-tsconfig') as Library;
  // A jsconfig.json that does not ask for checks only serves the editor.
  const isRun = !basename(path).startsWith('jsconfig');
  try {
    const config = parseTsconfig(path);
    const matches = createFilesMatcher({ path, config });
    const references = (config.references ?? []).flatMap((reference) => {
      const target = resolve(dirname(path), reference.path);
      return readConfig(target.endsWith('.json') ? target : join(target, 'tsconfig.json'), seen);
    });
    return [
      {
        options: { ...config.compilerOptions, ...(!isRun && { allowJs: false }) },
        includes: (file) => Boolean(matches(file)),
      },
      ...references,
    ];
  } catch {
    // What it extends may not be installed. Its own words then have to do, read with caution.
    const text = readFileSync(path, 'utf8');
    const isOn = (name: string): boolean => new RegExp(`^[^/\\n]*"${name}"\\s*:\\s*true`, 'm').test(text);
    const options = {
      allowJs: isRun && isOn('allowJs'),
      checkJs: isOn('checkJs'),
      noUnusedParameters: isOn('noUnusedParameters'),
      noImplicitOverride: isOn('noImplicitOverride'),
    };
    return [{ options: { ...options, useDefineForClassFields: false }, includes: () => true, isGuess: true }];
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

/** The configurations of the nearest folder that has any. */
export function tsconfigsAround(file: string): Tsconfig[] {
  for (const folder of projectFolders(dirname(resolve(file)))) {
    const configs = readTsconfigs(folder);
    if (configs) return configs;
  }
  return [];
}

/** Whether `tsc` is known to compile the fields of `file` to assignments. */
export function assignsFields(file: string, find = tsconfigsAround): boolean {
  const configs = isTypeScript(file) ? find(file).filter(({ isGuess }) => !isGuess) : [];
  const [options] = optionsFor(file, configs);
  return options !== undefined && !definesFields(options);
}
