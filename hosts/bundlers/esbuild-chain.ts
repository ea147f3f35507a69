// esbuild gives a file to the first plugin that loads it, and has no step after loading. With
// `plugins: [ivar(), other()]`, `other` would never see a file that we had loaded. So we wrap the `onLoad` of the
// later plugins and compile what they return, and load from disk only what they all pass over.

export interface LoadArguments {
  path: string;
  namespace: string;
  with?: Record<string, string>;
}

export interface Loaded {
  contents?: string | Uint8Array;
  loader?: string;
  pluginName?: string;
  warnings?: { text: string }[];
}

type Load = (args: LoadArguments) => Loaded | undefined | Promise<Loaded | undefined>;

export interface PluginBuild {
  initialOptions: {
    plugins?: Plugin[];
    bundle?: boolean;
    format?: string;
    platform?: string;
    packages?: string;
    external?: string[];
    define?: Record<string, string>;
    loader?: Record<string, string>;
    absWorkingDir?: string;
  };
  onLoad(options: { filter: RegExp; namespace?: string }, load: Load): void;
}

interface Plugin {
  name: string;
  setup(build: PluginBuild): void | Promise<void>;
}

interface Chain {
  /** Gets what another plugin has loaded. */
  afterLoad(args: LoadArguments, loaded: Loaded, pluginName: string): Loaded | Promise<Loaded>;
  /** Registers the callbacks that have to come after those of all other plugins. */
  finish(build: PluginBuild): void;
}

/** By a build's options, since builds that run side by side may share their plugins. */
const chains = new WeakMap<object, Chain & { laterPlugins: Plugin[] }>();
const wrapped = new WeakSet<Plugin>();

/**
 * Replaces the plugin's `setup` permanently. In a build that does not use our plugin, the new one just calls the old.
 */
function wrapSetup(plugin: Plugin): void {
  if (wrapped.has(plugin)) return;
  wrapped.add(plugin);
  const { setup } = plugin;
  plugin.setup = async (build): Promise<void> => {
    const chain = chains.get(build.initialOptions);
    if (!chain?.laterPlugins.includes(plugin)) return setup(build);
    const onLoad: PluginBuild['onLoad'] = (options, load) =>
      build.onLoad(options, async (args) => {
        const loaded = await load(args);
        return loaded?.contents === undefined ? loaded : chain.afterLoad(args, loaded, plugin.name);
      });
    await setup({ ...build, onLoad });
    if (plugin === chain.laterPlugins.at(-1)) chain.finish(build);
  };
}

export function chainLoading(build: PluginBuild, ownName: string, chain: Chain): void {
  const { plugins = [] } = build.initialOptions;
  const own = plugins.findIndex(({ name }) => name === ownName);
  const later = own < 0 ? [] : plugins.slice(own + 1);
  const laterPlugins = later.filter((one) => one.name !== ownName && !Object.isFrozen(one));
  laterPlugins.forEach(wrapSetup);
  if (laterPlugins.length > 0) chains.set(build.initialOptions, { ...chain, laterPlugins });
  else chain.finish(build);
}
