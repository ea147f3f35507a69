// The hooks for Rollup and Rolldown.
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { PACKAGE } from '../../core/package-name.ts';
import type { PluginOptions } from '../../plugin/options.ts';
import { isTypeScript } from '../../project/language.ts';
import { packageSystem } from '../../project/package.ts';
import { buildOf } from './build.ts';
import { compileModule, locate } from './compile.ts';
import type { Compiled } from './transform.ts';

interface Named {
  name?: string;
}

/** These write `.d.ts` files from a module's text, so they have to see it as it was written. */
const WRITES_DECLARATIONS = /\bdts\b|isolated-?decl/i;
/** These lower TypeScript without checking the types of our output. The last reads the file from disk. */
const STRIPS_TYPES = /esbuild|swc|babel|sucrase|oxc|^typescript$/i;
/** rollup-plugin-typescript2 and rollup-plugin-ts. */
const CHECKS_TYPES = /^(rpt2|ts)$/i;

const RUNTIME_FOLDER = join(__dirname, '../../../esm/runtime');
/** Virtual ids, since files from outside would move the common root of `preserveModules`. */
const RUNTIME_ID = `\0${PACKAGE}/`;

interface Context {
  meta: object;
  warn(message: string): void;
  resolve(id: string): Promise<{ external: unknown } | null>;
}

interface Input {
  plugins?: unknown;
  /** Known to the `options` hook only from a configuration file. The JavaScript API gives it later, to `generate`. */
  output?: { format?: string } | { format?: string }[];
}

const canImport = ({ output }: Input): boolean =>
  output !== undefined &&
  [output].flat().every(({ format = 'es' }) => /^(es|esm|module|cjs|commonjs)$/.test(format));

const isRolldown = ({ meta }: Context): boolean => 'rolldownVersion' in meta;

/** A list of plugins may hold lists, promises and gaps. */
async function flatten(plugins: unknown): Promise<Named[]> {
  const given = await plugins;
  if (Array.isArray(given)) return (await Promise.all(given.map(flatten))).flat();
  return given ? [given] : [];
}

const lastNamed = (plugins: Named[], pattern: RegExp): number =>
  plugins.findLastIndex(({ name = '' }) => pattern.test(name));

/** The list with ours moved behind the writers of declarations; nothing if it stands there already. */
function behindDeclarations(plugins: Named[]): Named[] | undefined {
  const own = plugins.findIndex(({ name }) => name === PACKAGE);
  const writer = lastNamed(plugins, WRITES_DECLARATIONS);
  return own < 0 || writer < own ? undefined : plugins.toSpliced(own, 1).toSpliced(writer, 0, plugins[own]!);
}

export function rollupHooks(options: PluginOptions): object {
  const build = buildOf(options);
  let mayCheckTypes = false;
  let mayBeScript = false;
  let lacksRuntime = false;
  return {
    async options(this: Context, input: Input): Promise<object | undefined> {
      const given = await flatten(input.plugins);
      const stripsTypes = isRolldown(this) || lastNamed(given, STRIPS_TYPES) >= 0;
      mayCheckTypes = !stripsTypes || lastNamed(given, CHECKS_TYPES) >= 0;
      mayBeScript = !canImport(input);
      const plugins = behindDeclarations(given);
      return plugins && { ...input, plugins };
    },
    async buildStart(this: Context): Promise<void> {
      lacksRuntime = Boolean(build.options.check && mayBeScript && (await this.resolve(PACKAGE))?.external);
    },
    // Rollup by itself resolves no package, and a build of relative imports needs no plugin that does.
    resolveId: {
      order: 'post',
      handler(this: Context, id: string, importer = ''): string | undefined {
        if (importer.startsWith(RUNTIME_ID)) return RUNTIME_ID + basename(id);
        return id === PACKAGE && build.options.check && !isRolldown(this)
          ? `${RUNTIME_ID}index.js`
          : undefined;
      },
    },
    load: (id: string): string | undefined =>
      id.startsWith(RUNTIME_ID) ? readFileSync(join(RUNTIME_FOLDER, basename(id)), 'utf8') : undefined,
    transform: {
      // A TypeScript plugin that is listed before ours would otherwise lower the fields first, macros included.
      order: 'pre',
      handler(this: Context, code: string, id: string, { moduleType = 'js' } = {}): Compiled | undefined {
        const place = locate(id);
        if (!place || !/^[jt]sx?$/.test(moduleType)) return undefined;
        const isTypeChecked = mayCheckTypes && isTypeScript(place.path);
        const obstacle = lacksRuntime ? 'external-runtime' : isTypeChecked ? 'type-checked' : undefined;
        return compileModule(
          {
            ...place,
            code,
            assumeSystem: () => packageSystem(place.path),
            obstacle,
            warn: (message) => this.warn(message),
          },
          build,
        );
      },
    },
  };
}
