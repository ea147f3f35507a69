// The loader that the plugin adds to webpack and Rspack.
import { isTypeScript } from '../../project/language.ts';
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
  callback(error: null, content: string | Buffer, map?: unknown, meta?: unknown): void;
}

const STRIPS_TYPES = /(^|[\\/:-])(swc|babel|esbuild|sucrase|oxc)-loader/;
const TS_LOADER = /[\\/]ts-loader[\\/]/;
const PASSES_TEXT_ON = /[\\/](raw|file|url|script)-loader[\\/]/;

/** Whether the loaders after ours may check the types of our output, as ts-loader does unless it is told not to. */
function mayCheckTypes({ resourcePath, _compiler }: LoaderContext, later: Loader[]): boolean {
  const next = later.findLast(({ path }) => STRIPS_TYPES.test(path) || TS_LOADER.test(path));
  if (!next) return isTypeScript(resourcePath) && later.length > 0;
  if (STRIPS_TYPES.test(next.path)) return false;
  const isCheckedApart = _compiler?.options.plugins?.some(
    (plugin) => plugin?.constructor.name === 'ForkTsCheckerWebpackPlugin',
  );
  return !(next.options?.transpileOnly ?? isCheckedApart);
}

export default function loader(
  this: LoaderContext,
  content: Buffer,
  map?: object | string,
  meta?: unknown,
): void {
  const { resourcePath: path, loaders, loaderIndex, _module: { type = 'javascript/auto' } = {} } = this;
  const later = loaders.slice(0, loaderIndex);
  const isCode = type.startsWith('javascript/') && !later.some((one) => PASSES_TEXT_ON.test(one.path));
  const compiled =
    isCode &&
    compileModule(
      {
        path,
        code: content.toString().replace(/^\uFEFF/, ''),
        assumedSystem: type === 'javascript/esm' ? 'esm' : 'commonjs',
        inputMap: typeof map === 'string' ? (JSON.parse(map) as object) : (map ?? undefined),
        obstacle: mayCheckTypes(this, later) ? 'type-checked' : undefined,
      },
      this.getOptions(),
    );
  if (compiled) this.callback(null, compiled.code, compiled.map);
  else this.callback(null, content, map, meta);
}

/** As bytes, so that a file which is an asset, or is no text at all, passes through unchanged. */
export const raw = true;
