import { valueOf } from '../core/instance.ts';
import { modelOf } from '../core/model.ts';
import { isUnsettled } from '../core/state.ts';
import { isPlain, pathTo } from './input.ts';

/** An instance of a class with ivars that the plugin has described. */
export function isModel(value: unknown): boolean {
  return typeof value === 'object' && value !== null && !isPlain(value) && modelOf(value).ivars.size > 0;
}

/** Something that nested data can be mapped onto. */
export const isNest = (value: unknown): value is object =>
  isPlain(value) || value instanceof Map || isModel(value);

/** The named values of a model, list, Map or plain object. Evaluates no lazy default. */
function entriesOf(holder: object): [string | number, unknown][] {
  if (Array.isArray(holder) || holder instanceof Map) return [...holder.entries()];
  const { ivars } = modelOf(holder);
  const settled = [...ivars.values()].filter((ivar) => !isUnsettled(holder, ivar));
  return [
    ...settled.map((ivar): [string, unknown] => [ivar.key, valueOf(holder, ivar)]),
    ...Object.keys(holder)
      .filter((key) => !ivars.has(key))
      .map((key): [string, unknown] => [key, Reflect.get(holder, key)]),
  ];
}

/** Visits `root` and then everything nested in it, each once. */
export function visitNested(root: object, visit: (holder: object, path: string) => void): void {
  const paths = new Map([[root, '']]);
  for (const [holder, path] of paths) {
    visit(holder, path);
    for (const [key, value] of entriesOf(holder)) {
      if ((Array.isArray(value) || isNest(value)) && !paths.has(value))
        paths.set(value, pathTo(path, typeof key === 'number' ? key : String(key)));
    }
  }
}
