// The paths in the `required` option, such as `email.address`, `items[].sku` and `items[0].sku`.
import { didYouMean } from '../../runtime/finding.ts';
import { suggest } from '../../runtime/suggest.ts';
import { type Component, type Ivar, type Model, modelOfClass } from '../core/model.ts';

export type Paths = string[][];

const hasKey = ({ type }: Component, key?: string): boolean =>
  modelOfClass(type).open.some((ivar) => ivar.key === key);

/** What is left of `paths` below `key`. */
export const below = (paths: Paths, key: string): Paths =>
  paths.filter(([first]) => first === key).map((path) => path.slice(1));

/** What is left of them for one item. A path that names no item holds for all. */
export const belowItem = (paths: Paths, component: Component, key: string): Paths => [
  ...paths.filter(([first]) => hasKey(component, first)),
  ...below(paths, key),
  ...below(paths, '*'),
];

export function readPath(model: Model, path: string): string[] {
  const steps = model.open.some(({ key }) => key === path) ? [path] : (path.match(/[^.[\]"]+/g) ?? ['']);
  let holder: Model | undefined = model;
  for (let at = 0; at < steps.length; at++) {
    const ivars: Ivar[] = holder ? holder.open : [];
    const ivar = ivars.find(({ key }) => key === steps[at]);
    if (!ivar) {
      const remedy = didYouMean(
        suggest(
          steps[at]!,
          ivars.map(({ key }) => key),
        ),
      );
      throw new TypeError(
        `The required path "${path}" names no ivar of ${model.className} or its components.${remedy}`,
      );
    }
    const { component } = ivar;
    holder = component && modelOfClass(component.type);
    const isItem =
      component?.shape === 'dictionary'
        ? !hasKey(component, steps[at + 1])
        : /^(\d+|\*)$/.test(steps[at + 1] ?? '');
    if (isItem && component && component.shape !== 'one') at++;
  }
  return steps;
}
