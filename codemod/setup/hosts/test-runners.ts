// The test runners that load the source in Node, with a setting for what to load first.
import Module from 'node:module';
import { join } from 'node:path';
import type { Host } from '../host.ts';
import type { Migration } from '../migration.ts';
import { stringsIn, valuesOf } from '../read/config-file.ts';
import { edit, HOOK, type Target } from '../wording.ts';
import { BABEL_HOOK, OTHER_HOOK, preloadsOf, withTheirImports } from './node.ts';

interface Runner {
  name: string;
  tool: string;
  config: RegExp;
  /** The settings that name what it loads first. */
  preloads: string[];
}

const RUNNERS: Runner[] = [
  {
    name: 'Mocha',
    tool: 'mocha',
    config: /^\.mocharc\./,
    preloads: ['require', 'import', 'loader', 'node-option'],
  },
  {
    name: 'AVA',
    tool: 'ava',
    config: /^ava\.config\./,
    preloads: ['require', 'nodeArguments'],
  },
];

/** From 11.7, Mocha loads ES modules by `require` where it can, and Node 20 passes their imports through no hook. */
function bypassesHooks(tool: string, migration: Migration): boolean {
  const hasModules =
    migration.manifest.type === 'module' || migration.files.some((file) => /\.m[jt]s$/.test(file));
  const isSuchNode = Reflect.get(process.features, 'require_module') === true && !('registerHooks' in Module);
  return tool === 'mocha' && hasModules && isSuchNode && (migration.majorOf(tool) ?? 11) >= 11;
}

function hostFor({ name, tool, config: pattern, preloads }: Runner, migration: Migration): Host[] {
  const configs = migration.configsOf(tool, pattern, tool);
  const inManifest: Target = { path: join(migration.folder, 'package.json'), field: tool, format: 'json' };
  const inScripts = migration.commandsOf(tool).flatMap((command) => preloadsOf(command, migration));
  // Mocha before version 8 reads its options from here too.
  const inOpts = migration.project.sources.peek(join(migration.folder, `test/${tool}.opts`)).split(/\s+/);
  const settings = {
    require: [HOOK],
    ...(bypassesHooks(tool, migration) && { 'node-option': ['no-experimental-require-module'] }),
  };
  return (configs.length > 0 ? configs : [undefined]).map((config) => {
    const inConfig = preloads
      .flatMap((key) => stringsIn(valuesOf(config, key)))
      .map((one) => one.replace(/.*=/, ''));
    const loaded = [...inScripts, ...inOpts, ...withTheirImports(inConfig, migration)];
    if (loaded.includes(HOOK)) return { steps: [] };
    if (loaded.some((one) => BABEL_HOOK.test(one))) return { steps: [], babel: 'run' };
    const other = loaded.find((one) => OTHER_HOOK.test(one));
    const why = other
      ? `${name} loads the source through ${other}, which takes no plugin. Remove that; the hook reads TypeScript, but no JSX or decorators.`
      : `${name} runs the source, so it needs the hook.`;
    const isSingle = valuesOf(config, 'require').some((value) => typeof value === 'string');
    const hint = isSingle ? ' Make a list of the "require" that is there.' : '';
    return { steps: [edit(why + hint, 'Add to', config ?? inManifest, settings, migration)] };
  });
}

export function testRunners(migration: Migration): Host[] {
  return RUNNERS.filter(({ tool }) => migration.uses(tool)).flatMap((runner) => hostFor(runner, migration));
}
