// The ways to start the source that pass by the scripts of package.json: `bin`, a Dockerfile and a Procfile.
import { basename, extname, join } from 'node:path';
import { listNames } from '../../../project/files/read.ts';
import { packageSystem } from '../../../project/package.ts';
import type { Host } from '../host.ts';
import type { Migration } from '../migration.ts';
import { commandsIn } from '../read/commands.ts';
import { stringsIn } from '../read/config-file.ts';
import { specifiersOf } from '../read/modules.ts';
import { lacksHooks, lowestOf } from '../read/package-facts.ts';
import { HOOK, step } from '../wording.ts';
import { entryOf } from './node.ts';

export interface Bin extends Host {
  /** The file, if it loads the hook itself once its step is done. */
  hooked?: string;
}

const LAUNCH_FILE = /^dockerfile\W|dockerfile$|^procfile$/i;
/** `CMD node app.js`, `CMD ["node", "app.js"]` or `web: node app.js`. */
const LAUNCH_LINE = /^\s*(?:CMD|ENTRYPOINT|[\w-]+:)\s+(.*)$/gm;
/** `FROM node:18-slim`, with the version apart. */
const NODE_IMAGE = /^\s*FROM\s+(?:\S*\s+|\S*\/)?node:(\d+(?:\.\d+)*)/gim;

/** With the quotes and the semicolon of the file's first `require`, for its linter. */
function requireLine(text: string): string {
  const [, quote = "'", rest = ';'] = /\brequire\((['"])(.*)/.exec(text) ?? [];
  return `require(${quote}${HOOK}${quote})${rest.includes(';') ? ';' : ''}`;
}

function binStep(path: string, isHookedInPlace: boolean, migration: Migration): string {
  const shown = migration.shown(path);
  if (isHookedInPlace)
    return step(
      `The command ${shown} runs the source. Add to ${shown}, above its first require:`,
      requireLine(migration.project.sources.peek(path)),
    );
  // Static imports load before any statement runs, and `--import` in a shebang is resolved from the user's folder.
  const launcher = `${shown.slice(0, shown.length - extname(shown).length)}-launch.mjs`;
  return step(
    `The command ${shown} runs the source, and needs a launcher for "bin" to name. Create ${launcher}:`,
    '#!/usr/bin/env node',
    `import '${HOOK}';`,
    `await import('./${basename(path)}');`,
  );
}

export function bins(migration: Migration): Bin[] {
  const paths = new Set(stringsIn(migration.manifest.bin).flatMap((name) => migration.sourceAt(name) ?? []));
  return [...paths].flatMap((path): Bin[] => {
    const runs = migration.filesNear([path]);
    if (runs.length === 0) return [];
    if (specifiersOf(path, migration.project).includes(HOOK))
      return [{ steps: [], runs, hooksProduction: true, hooked: path }];
    const isCommonJs =
      extname(path) === '.cjs' || (['.js', ''].includes(extname(path)) && packageSystem(path) !== 'esm');
    const inPlace = isCommonJs && !migration.files.includes(path);
    return [
      {
        steps: [binStep(path, inPlace, migration)],
        runs,
        hooksProduction: true,
        hooked: inPlace ? path : undefined,
      },
    ];
  });
}

function launchHosts(file: string, migration: Migration, hooked: string[]): Host[] {
  return [...migration.project.sources.peek(file).matchAll(LAUNCH_LINE)].flatMap(([line, written]) => {
    const isList = written!.startsWith('[');
    const [command] = commandsIn('', isList ? written!.replace(/[[\],]/g, ' ') : written!);
    const entry = command?.tool === 'node' ? entryOf(command, migration) : undefined;
    const runs = entry ? migration.filesNear([entry]) : [];
    if (runs.length === 0) return [];
    const flag = isList ? `, "--import", "${HOOK}"` : ` --import ${HOOK}`;
    const at = line.length - written!.length + command!.end;
    const changed = (line.slice(0, at) + flag + line.slice(at)).trim();
    const isDone = line.includes(HOOK) || hooked.includes(entry!);
    const steps = isDone
      ? []
      : [step(`Node starts the source here too. Change the line in ${migration.shown(file)}:`, changed)];
    return [{ steps, runs, hooksProduction: true }];
  });
}

/** The image of the last stage is the one that runs. Which tags exist for a newer Node cannot be told here. */
function imageSteps(file: string, migration: Migration): string[] {
  const version = [...migration.project.sources.peek(file).matchAll(NODE_IMAGE)].at(-1)?.[1];
  // A tag that names only the major version gives its last release.
  const lowest = lowestOf(version?.includes('.') ? version : `${version}.999`);
  return lowest && lacksHooks(lowest)
    ? [
        `The hook needs Node 20.6. In ${migration.shown(file)}, raise the version of the image node:${version}.`,
      ]
    : [];
}

export function launchFiles(migration: Migration, hooked: string[]): Host[] {
  return [migration.folder, join(migration.folder, 'docker')].flatMap((folder) =>
    listNames(folder)
      .filter((name) => LAUNCH_FILE.test(name))
      .map((name) => join(folder, name))
      .flatMap((file) => {
        const hosts = launchHosts(file, migration, hooked);
        return hosts.length > 0 ? [...hosts, { steps: imageSteps(file, migration) }] : [];
      }),
  );
}
