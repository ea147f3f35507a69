// Calls a project's own Prettier, of any version. This runs in a thread of its own, so that callers need not await.
import type * as Prettier from 'prettier';

// A configuration file may print, and stdout is for the patch alone.
process.stdout.write = process.stderr.write.bind(process.stderr);

// eslint-disable-next-line @typescript-eslint/no-require-imports
const load = (entry: string): typeof Prettier => require(entry);

export async function resolveConfig(entry: string, path: string): Promise<Prettier.Options> {
  const options = await load(entry).resolveConfig(path, { editorconfig: true });
  // Only plain values can leave the thread, and plugins are not used.
  return Object.fromEntries(Object.entries(options ?? {}).filter(([, value]) => Object(value) !== value));
}

export const format = async (entry: string, text: string, options: Prettier.Options): Promise<string> =>
  load(entry).format(text, options);
