// What one package shows of its tools: its scripts, its dependencies and their configuration files.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { listNames } from '../../../project/files/read.ts';
import { dependenciesOf, type PackageJson, projectFolders, readPackage } from '../../../project/package.ts';
import { type Command, commandsIn, optionValues } from './commands.ts';
import { type ConfigFile, configInField, readConfigFile } from './config-file.ts';

export const SCRIPT_RUNNERS = ['npm', 'pnpm', 'yarn', 'run-s', 'run-p', 'npm-run-all'];

export interface Version {
  major: number;
  minor: number;
}

/** The lowest version that a range allows. Nothing for `*`, a tag or a URL. */
export function lowestOf(range: unknown): Version | undefined {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const semver = require('semver') as {
    validRange(range: unknown): string | null;
    minVersion(range: string): Version | null;
  };
  const valid = semver.validRange(range);
  return valid && valid !== '*' ? (semver.minVersion(valid) ?? undefined) : undefined;
}

/** Whether this Node is older than `module.register`, which the hook calls. */
export const lacksHooks = ({ major, minor }: Version): boolean => major < 20 || (major === 20 && minor < 6);

/** The first file in `folder` whose name fits, or else that `field` of its package.json. */
export function configIn(folder: string, name: RegExp, field?: string): ConfigFile | undefined {
  const found = listNames(folder).find((one) => name.test(one));
  if (found) return readConfigFile(join(folder, found));
  const data = field && readPackage(folder)?.[field];
  return data ? configInField(join(folder, 'package.json'), field, data) : undefined;
}

export class PackageFacts {
  readonly manifest: PackageJson;
  readonly commands: Command[];
  /** Its own folder and those above it, where a workspace keeps what its packages share. */
  readonly folders: string[];

  constructor(readonly folder: string) {
    this.manifest = readPackage(folder) ?? {};
    this.folders = projectFolders(folder);
    this.commands = Object.entries(this.manifest.scripts ?? {}).flatMap(([name, line]) =>
      typeof line === 'string' ? commandsIn(name, line) : [],
    );
  }

  declares(name: string): boolean {
    return name in dependenciesOf(this.manifest);
  }

  /** As this package or its workspace declares it. */
  rangeOf(name: string): string | undefined {
    return this.folders.map((folder) => dependenciesOf(readPackage(folder) ?? {})[name]).find(Boolean);
  }

  lacking(...names: string[]): string[] {
    return names.filter((name) => !this.rangeOf(name));
  }

  installed(name: string): PackageJson | undefined {
    return this.folders.map((folder) => readPackage(join(folder, 'node_modules', name))).find(Boolean);
  }

  majorOf(name: string): number | undefined {
    return (lowestOf(this.installed(name)?.version) ?? lowestOf(this.rangeOf(name)))?.major;
  }

  commandsOf(...tools: string[]): Command[] {
    return this.commands.filter(({ tool }) => tools.includes(tool));
  }

  /** `names`, and the scripts that those run in turn, as by `npm run test:unit`. */
  scriptsFrom(...names: string[]): Set<string> {
    const found = new Set(names);
    for (const name of found)
      for (const { script, args } of this.commandsOf(...SCRIPT_RUNNERS))
        if (script === name) for (const arg of args) found.add(arg);
    return found;
  }

  /** A script runs it, or it is a dependency under that name. */
  uses(tool: string): boolean {
    return this.commandsOf(tool).length > 0 || this.declares(tool);
  }

  /** The files that the scripts give `tool` with `--config`, and its usual one unless they all give another. */
  configsOf(tool: string, name: RegExp, field?: string): ConfigFile[] {
    const named = this.commandsOf(tool).map((command) =>
      optionValues(command, '--config', '-c')
        .map((path) => resolve(this.folder, path))
        .find((path) => /\.\w+$/.test(path) && existsSync(path)),
    );
    const usual = named.length > 0 && named.every(Boolean) ? undefined : configIn(this.folder, name, field);
    const others = [...new Set(named)]
      .filter((path) => path !== undefined)
      .filter((path) => path !== usual?.path);
    return [...(usual ? [usual] : []), ...others.map(readConfigFile)];
  }
}
