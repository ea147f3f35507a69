// What a call of `accept` asks beyond the declarations: `required` and `excludeIf`.
import { didYouMean } from '../../runtime/finding.ts';
import type { Exclusion } from '../../runtime/model-options.ts';
import { suggest } from '../../runtime/suggest.ts';
import { modelOfClass } from '../core/model.ts';
import type { Component, Ivar, Model } from '../core/types.ts';
import { isPlain } from '../data/input.ts';

type Paths = string[][];

const hasKey = ({ type }: Component, key?: string): boolean =>
  modelOfClass(type).open.some((ivar) => ivar.key === key);

/** What is left of `paths` below `key`. */
const below = (paths: Paths, key: string): Paths =>
  paths.filter(([first]) => first === key).map((path) => path.slice(1));

function isExcluded(value: unknown, rule: unknown): boolean {
  if (Array.isArray(rule)) return rule.some((entry) => isExcluded(value, entry) || entry === value);
  if (typeof rule === 'function') return Boolean(rule(value));
  if (rule === 'nil') return value === null;
  return (
    rule === 'empty' &&
    (value === '' || ((Array.isArray(value) || isPlain(value)) && Object.keys(value).length === 0))
  );
}

export class Demands {
  constructor(
    private readonly paths: Paths,
    private readonly requires: 'all' | 'declared' | 'none',
    private readonly excludeIf?: Exclusion,
  ) {}

  isRequired({ required, key }: Ivar): boolean {
    if (this.requires === 'none') return false;
    return required ?? (this.requires === 'all' || below(this.paths, key).some((rest) => rest.length === 0));
  }

  isMissing(ivar: Ivar, value: unknown): boolean {
    if (value === undefined || (value === '' && this.isRequired(ivar))) return true;
    return isExcluded(value, ivar.excludeIf ?? this.excludeIf);
  }

  reachesInto({ component, key }: Ivar): boolean {
    return Boolean(component) && below(this.paths, key).length > 0;
  }

  /** The demands on a component, or on its item `key`. `items[].sku` applies to every item, `items[0].sku` to one. */
  inside(ivar: Ivar, key: string | number | undefined, hasData: boolean): Demands {
    // No request can fill a private component, so only what `new` needs of it counts.
    if (!ivar.isOpen || this.requires === 'none') return new Demands([], hasData ? 'declared' : 'none');
    const paths = below(this.paths, ivar.key);
    const named = key === undefined ? [] : [...below(paths, String(key)), ...below(paths, '*')];
    const shared = paths.filter(([first]) => hasKey(ivar.component!, first));
    return new Demands([...shared, ...named], this.requires, this.excludeIf);
  }
}

/** The steps of `email.address`, `items[].sku` or `items[0].sku`. */
export function readPath(model: Model, path: string): string[] {
  const steps = model.open.some(({ key }) => key === path) ? [path] : (path.match(/[^.[\]"]+/g) ?? ['']);
  let holder: Model | undefined = model;
  for (let at = 0; at < steps.length; at++) {
    const ivars: Ivar[] = holder ? holder.open : [];
    const keys = ivars.map(({ key }) => key);
    const ivar = ivars[keys.indexOf(steps[at]!)];
    if (!ivar) {
      const remedy = didYouMean(suggest(steps[at]!, keys));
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
