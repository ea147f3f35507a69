import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { PACKAGE } from '../../core/package-name.ts';
import { type PluginOptions, validateOptions } from '../../plugin/options.ts';
import type { Reason } from '../../plugin/unchecked.ts';
import { packageSystem } from '../../project/package.ts';
import { dataUrlOf } from '../source-maps.ts';
import { textOf } from '../work.ts';
import { buildOf } from './build.ts';
import { compileModule, SOURCE } from './compile.ts';
import { chainLoading, type LoadArguments, type Loaded, type PluginBuild } from './esbuild-chain.ts';

type Options = PluginBuild['initialOptions'];

const CODE_LOADERS = ['js', 'jsx', 'ts', 'tsx'];

/** As esbuild chooses: by `with { type }`, else by the longest ending that is configured, else by the last. */
function loaderOf({ path, with: attributes }: LoadArguments, loaders: Record<string, string>): string {
  const [ending] = Object.keys(loaders)
    .filter((one) => path.endsWith(one) && loaders[one] !== 'default')
    .sort((a, b) => b.length - a.length);
  return attributes?.type ?? loaders[ending!] ?? extname(path).replace(/^\.[cm]?/, '');
}

/** In an IIFE, the check's `import 'ivar-codemod'` works only if esbuild bundles the package in. */
function cannotImportRuntime({
  bundle,
  format,
  platform = 'browser',
  packages,
  external = [],
}: Options): boolean {
  const isIife = format ? format === 'iife' : Boolean(bundle) && platform === 'browser';
  return isIife && (!bundle || packages === 'external' || external.includes(PACKAGE));
}

function obstacleTo({ path, namespace }: LoadArguments, options: Options): Reason | undefined {
  if (namespace !== 'file' || !SOURCE.test(path)) return 'generated';
  return cannotImportRuntime(options) ? 'external-runtime' : undefined;
}

const withWarnings = (loaded: Loaded, more: Loaded['warnings'] = []): Loaded => ({
  ...loaded,
  warnings: [...more, ...(loaded.warnings ?? [])],
});

function setUp(host: PluginBuild, options: PluginOptions): void {
  const { define = {}, loader: loaders = {}, absWorkingDir, bundle } = host.initialOptions;
  const build = buildOf(options, define['process.env.NODE_ENV']?.includes('development'), absWorkingDir);

  /** Gives nothing where there is nothing to do. */
  function compile(args: LoadArguments, contents: unknown, loader: string): Loaded | undefined {
    if (!CODE_LOADERS.includes(loader)) return undefined;
    const { path } = args;
    const warnings: Loaded['warnings'] = [];
    const compiled = compileModule(
      {
        path,
        code: textOf(contents),
        ending: `.${loader}`,
        assumeSystem: () => (bundle ? 'commonjs' : packageSystem(path)),
        inputMap: true,
        obstacle: obstacleTo(args, host.initialOptions),
        warn: (text) => void warnings.push({ text }),
      },
      build,
    );
    if (!compiled) return undefined;
    const url = dataUrlOf(JSON.stringify(compiled.map));
    return { contents: `${compiled.code}\n//# sourceMappingURL=${url}\n`, warnings };
  }

  async function loadFromDisk(args: LoadArguments): Promise<Loaded | undefined> {
    const loader = loaderOf(args, loaders);
    // esbuild knows files that are not on disk, as under Yarn's PnP, and reports the missing ones itself.
    const compiled = compile(args, await readFile(args.path, 'utf8').catch(() => ''), loader);
    return compiled && { ...compiled, loader, pluginName: PACKAGE };
  }

  async function afterLoad(args: LoadArguments, loaded: Loaded, pluginName: string): Promise<Loaded> {
    const { contents, loader = 'js' } = loaded;
    try {
      const compiled = compile(args, contents, loader === 'default' ? loaderOf(args, loaders) : loader);
      return compiled ? withWarnings({ ...loaded, ...compiled }, loaded.warnings) : loaded;
    } catch (error) {
      // The other plugin may have lowered `x = ivar.arg()` to `this.x = ivar.arg()`, which is a misplaced macro. If
      // the file on disk compiles, that is what happened, and we use that file.
      const own =
        (error as { ivarCode?: string }).ivarCode === 'IVAR_MISPLACED' && (await loadFromDisk(args));
      if (!own) throw error;
      const text =
        `The plugin ${pluginName} lowers the class fields of this file, macros included, so it is built without ` +
        'that plugin. Let it keep fields, as with a target of ES2022 and useDefineForClassFields.';
      return withWarnings(own, [{ text }]);
    }
  }

  chainLoading(host, PACKAGE, {
    afterLoad,
    finish: (last) => last.onLoad({ filter: SOURCE, namespace: 'file' }, loadFromDisk),
  });
}

/** The plugin for esbuild. Its type is loose so that it needs none of esbuild's. */
export default function ivar(given: PluginOptions = {}): { name: string; setup(build: object): void } {
  const options = validateOptions(given);
  return { name: PACKAGE, setup: (host) => setUp(host as PluginBuild, options) };
}
