// The loader that the plugin adds to webpack and Rspack.
import type { Reason } from '../../plugin/unchecked.ts';
import type { Build } from './build.ts';
import { compileModule } from './compile.ts';

interface Loader {
  path: string;
  options?: { transpileOnly?: boolean };
}

interface LoaderContext {
  resourcePath: string;
  loaders: Loader[];
  loaderIndex: number;
  _module?: { type: string };
  _compiler?: { options: { plugins?: (object | undefined)[] } };
  getOptions(): Build;
  emitWarning(warning: Error): void;
  callback(error: null, content: string | Buffer, map?: unknown, meta?: unknown): void;
}

/** Loaders that take their input for code, and read no types from it. */
const TAKES_CODE =
  /(^|[\\/:-])(swc|babel|esbuild|sucrase|oxc|thread|cache|source-map|svelte|istanbul|istanbul-instrumenter)-loader|react-refresh|prefresh/;
const TS_LOADER = /[\\/]ts-loader[\\/]/;
/** For these the file is text, so not even its macros are compiled. */
const TAKES_TEXT = /[\\/](raw|file|url|script)-loader[\\/]/;

/** Why a loader that runs after ours could notice the check. */
function obstacleIn({ path, options }: Loader, { _compiler }: LoaderContext): Reason | undefined {
  if (!TS_LOADER.test(path)) return TAKES_CODE.test(path) ? undefined : 'unknown-loader';
  // Beside this plugin, ts-loader only transpiles unless it is told otherwise.
  const isCheckedApart = _compiler?.options.plugins?.some(
    (plugin) => plugin?.constructor.name === 'ForkTsCheckerWebpackPlugin',
  );
  return (options?.transpileOnly ?? isCheckedApart) ? undefined : 'type-checked';
}

export default function loader(
  this: LoaderContext,
  content: Buffer,
  map?: object | string,
  meta?: unknown,
): void {
  const { resourcePath: path, loaders, loaderIndex, _module: { type = 'javascript/auto' } = {} } = this;
  const later = loaders.slice(0, loaderIndex);
  const isCode = type.startsWith('javascript/') && !later.some((one) => TAKES_TEXT.test(one.path));
  const compiled =
    isCode &&
    compileModule(
      {
        path,
        code: content.toString().replace(/^\uFEFF/, ''),
        assumeSystem: () => (type === 'javascript/esm' ? 'esm' : 'commonjs'),
        inputMap: typeof map === 'string' ? (JSON.parse(map) as object) : (map ?? undefined),
        obstacle: later.map((one) => obstacleIn(one, this)).find(Boolean),
        // A stack would only show our own code.
        warn: (message) => this.emitWarning(Object.assign(new Error(message), { stack: '' })),
      },
      this.getOptions(),
    );
  if (compiled) this.callback(null, compiled.code, compiled.map);
  else this.callback(null, content, map, meta);
}

/** As bytes, so that a file which is an asset, or is no text at all, passes through unchanged. */
export const raw = true;
