import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { PACKAGE } from '../../core/package-name.ts';
import { type PluginOptions, validateOptions } from '../../plugin/options.ts';
import { packageSystem } from '../../project/package.ts';
import { textOf } from '../work.ts';
import { buildOf } from './build.ts';
import { compileModule, SOURCE } from './compile.ts';
import { chainLoading, type LoadArguments, type Loaded, type PluginBuild } from './esbuild-chain.ts';

const CODE_LOADERS = ['js', 'jsx', 'ts', 'tsx'];

/** As esbuild chooses: by `with { type }`, else by the longest ending that is configured, else by the last. */
function loaderOf({ path, with: attributes }: LoadArguments, loaders: Record<string, string>): string {
  const [ending] = Object.keys(loaders)
    .filter((one) => path.endsWith(one) && loaders[one] !== 'default')
    .sort((a, b) => b.length - a.length);
  return attributes?.type ?? loaders[ending!] ?? extname(path).replace(/^\.[cm]?/, '');
}

function setUp(host: PluginBuild, options: PluginOptions): void {
  const { define = {}, loader: loaders = {}, absWorkingDir, bundle } = host.initialOptions;
  const build = buildOf(options, define['process.env.NODE_ENV']?.includes('development'), absWorkingDir);

  /** Gives nothing where there is nothing to do. */
  const compile = (
    { path, namespace }: LoadArguments,
    contents: unknown,
    loader: string,
  ): string | undefined => {
    if (!CODE_LOADERS.includes(loader)) return undefined;
    const compiled = compileModule(
      {
        path,
        code: textOf(contents),
        ending: `.${loader}`,
        assumedSystem: bundle ? 'commonjs' : packageSystem(path),
        inputMap: true,
        obstacle: namespace === 'file' && SOURCE.test(path) ? undefined : 'generated',
      },
      build,
    );
    if (!compiled) return undefined;
    const map = Buffer.from(JSON.stringify(compiled.map)).toString('base64');
    return `${compiled.code}\n//# sourceMappingURL=data:application/json;base64,${map}\n`;
  };

  chainLoading(host, PACKAGE, {
    afterLoad(args, loaded): Loaded {
      const { contents, loader = 'js' } = loaded;
      const chosen = loader === 'default' ? loaderOf(args, loaders) : loader;
      return { ...loaded, contents: compile(args, contents, chosen) ?? contents };
    },
    finish: (last) =>
      last.onLoad({ filter: SOURCE, namespace: 'file' }, async (args) => {
        const loader = loaderOf(args, loaders);
        // esbuild knows files that are not on disk, as under Yarn's PnP, and reports the missing ones itself.
        const code = await readFile(args.path, 'utf8').catch(() => '');
        const contents = compile(args, code, loader);
        return contents === undefined ? undefined : { contents, loader, pluginName: PACKAGE };
      }),
  });
}

/** The plugin for esbuild. Its type is loose so that it needs none of esbuild's. */
export default function ivar(given: PluginOptions = {}): { name: string; setup(build: object): void } {
  const options = validateOptions(given);
  return { name: PACKAGE, setup: (host) => setUp(host as PluginBuild, options) };
}
