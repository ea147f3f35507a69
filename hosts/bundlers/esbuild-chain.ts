// esbuild gives a file to the first plugin that loads it, and has no step after loading. So that the plugins after
// ours still get their files, ours sees what they load, and itself loads only what they pass over.

export interface LoadArguments {
  path: string;
  namespace: string;
  with?: Record<string, string>;
}

export interface Loaded {
  contents?: string | Uint8Array;
  loader?: string;
  pluginName?: string;
}

type Load = (args: LoadArguments) => Loaded | undefined | Promise<Loaded | undefined>;

export interface PluginBuild {
  initialOptions: {
    plugins?: Plugin[];
    bundle?: boolean;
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
  afterLoad(args: LoadArguments, loaded: Loaded): Loaded;
  /** Registers the callbacks that have to come after those of all other plugins. */
  finish(build: PluginBuild): void;
}

/** By a build's options, since builds that run side by side may share their plugins. */
const chains = new WeakMap<object, Chain & { followers: Plugin[] }>();
const joined = new WeakSet<Plugin>();

/** Gives false for a plugin that is frozen. In a build without ours, a plugin that has joined does as before. */
function join(plugin: Plugin): boolean {
  if (joined.has(plugin)) return true;
  const { setup } = plugin;
  const chainedSetup = async (build: PluginBuild): Promise<void> => {
    const chain = chains.get(build.initialOptions);
    if (!chain?.followers.includes(plugin)) return setup(build);
    const onLoad: PluginBuild['onLoad'] = (options, load) =>
      build.onLoad(options, async (args) => {
        const loaded = await load(args);
        return loaded?.contents === undefined ? loaded : chain.afterLoad(args, loaded);
      });
    await setup({ ...build, onLoad });
    if (plugin === chain.followers.at(-1)) chain.finish(build);
  };
  return Reflect.set(plugin, 'setup', chainedSetup) && Boolean(joined.add(plugin));
}

export function chainLoading(build: PluginBuild, ownName: string, chain: Chain): void {
  const { plugins = [] } = build.initialOptions;
  const own = plugins.findIndex(({ name }) => name === ownName);
  const followers = own < 0 ? [] : plugins.slice(own + 1).filter((one) => one.name !== ownName && join(one));
  if (followers.length > 0) chains.set(build.initialOptions, { ...chain, followers });
  else chain.finish(build);
}
