// A class's model: what the plugin wrote about it and about its ancestors, merged.
import { type Mark, markOf } from '../../runtime/arguments.ts';
import { prototypesOf } from '../../runtime/lineage.ts';
import type { Constructor, ModelOptions, ModelSettings } from '../../runtime/model-options.ts';
import type { Problem } from './problem.ts';

export interface Caster {
  /** The cast as it was written. */
  given: NonNullable<ModelOptions['cast']>;
  /** `before` holds the items that a list had, and so has cast, before a change in place. */
  convert(value: unknown, before?: unknown[]): unknown | Problem;
}

export interface Component {
  type: Constructor<object>;
  shape: 'one' | 'list' | 'dictionary';
  empty(): object;
  convert(value: unknown): unknown | Problem;
}

export interface Environment {
  variable(ivar: Ivar): string;
  read(ivar: Ivar): unknown;
}

export interface Ivar extends Omit<ModelOptions, 'cast' | 'component' | 'env'> {
  /** With its `#` if private. */
  name: string;
  /** The name that data from outside uses. */
  key: string;
  init?: 'arg' | 'kwarg';
  from?: string;
  reader?: boolean;
  writer?: boolean;
  initial?(): unknown;
  /** The default needs an instance or reads the environment. */
  opaque?: boolean;
  cast?: Caster;
  component?: Component;
  env?: Environment;
  /** The options that use `this`, each as a method that gives it. */
  bound?: Record<string, () => unknown>;
  /** Known from the signature alone, which gives the argument's name and not the field's. */
  inferred?: boolean;
  /** Its value is kept behind an accessor. */
  guarded: boolean;
  accessor?: PropertyDescriptor;
  index: number;
  model: Model;
}

export interface Model {
  type: Constructor<object>;
  className: string;
  settings: ModelSettings;
  ivars: Map<string, Ivar>;
  /** The open ivars that no argument sets. */
  settable: Ivar[];
  mark: Mark;
  /** The keys that the options object may have. */
  optionKeys: Set<string>;
}

interface Description {
  ivars: Partial<Ivar>[];
  settings?: ModelSettings;
  optionKeys?: string[];
}

const GUARDS = ['cast', 'allowed', 'validate', 'onSet', 'required', 'lazy', 'component', 'bound'] as const;
const models = new WeakMap<object, Model>();

/** Ivars that all have the same keys in the same order are several times faster to read. */
function blankIvar(): Ivar {
  const keys = `name key init from reader writer initial opaque env message errorClass desc shown enable excludeIf inferred guarded accessor index model`;
  return Object.fromEntries(
    [...GUARDS, ...keys.split(' ')].map((key) => [key, undefined]),
  ) as unknown as Ivar;
}

function describe(type: Constructor<object>): Model {
  const descriptions = [type, ...prototypesOf(type)]
    .reverse()
    .filter((owner) => Object.getOwnPropertyDescriptor(owner, '__model'))
    .map((owner) => (owner as { __model: Description }).__model);
  const mark = markOf(type) ?? [[]];
  const settings: ModelSettings = Object.assign(
    {},
    ...descriptions.map((description) => description.settings),
  );
  const model: Model = {
    type,
    className: type.name || 'anonymous',
    settings,
    ivars: new Map(),
    settable: [],
    mark,
    optionKeys: new Set(mark[1]),
  };

  const add = (own: Partial<Ivar>): void => {
    // An ivar that is declared again keeps the options that it does not give anew.
    const earlier = model.ivars.get(own.name!);
    const bound = Object.entries({ ...earlier?.bound, ...own.bound }).filter(([option]) => !(option in own));
    const ivar: Ivar = Object.assign(blankIvar(), earlier, own, {
      model,
      index: earlier?.index ?? model.ivars.size,
    });
    ivar.bound = bound.length > 0 ? Object.fromEntries(bound) : undefined;
    if (own.initial && !own.lazy && ivar.lazy !== true) ivar.lazy = undefined;
    ivar.key = ivar.from ?? ivar.name.replace(/^#/, '');
    ivar.required ??= settings.required;
    const hasGuards = settings.readonly || ivar.name.startsWith('#') || GUARDS.some((option) => ivar[option]);
    ivar.guarded = hasGuards && !ivar.inferred;
    model.ivars.set(ivar.name, ivar);
  };
  for (const { ivars, optionKeys = [] } of descriptions) {
    ivars.forEach(add);
    for (const key of optionKeys) model.optionKeys.add(key);
    for (const { init, from } of ivars) if (init === 'kwarg') model.optionKeys.add(from!);
  }
  // Of a class without model options, only the signature is known.
  const keys = new Set([...model.ivars.values()].map(({ key }) => key));
  for (const [init, names = []] of [
    ['arg', mark[0]],
    ['kwarg', mark[1]],
  ] as const) {
    for (const name of names)
      if (name && !keys.has(name) && !model.ivars.has(name)) add({ name, from: name, init, inferred: true });
  }
  model.settable = openIvars(model).filter(({ init }) => !init);
  return model;
}

export function modelOfClass(type: Constructor): Model {
  if (typeof type !== 'function')
    throw new TypeError(`Expected a class, got ${typeof type}. Pass the class itself.`);
  let model = models.get(type.prototype);
  if (!model) models.set(type.prototype, (model = describe(type as Constructor<object>)));
  return model;
}

export function modelOf(instance: object): Model {
  const prototype = Object.getPrototypeOf(instance) ?? Object.prototype;
  return models.get(prototype) ?? modelOfClass(prototype.constructor);
}

/** The ivar with the options that use `this` worked out for `instance`. */
export function boundTo(ivar: Ivar, instance: object): Ivar {
  if (!ivar.bound) return ivar;
  return {
    ...ivar,
    ...Object.fromEntries(Object.entries(ivar.bound).map(([option, give]) => [option, give.call(instance)])),
  };
}

/** The ivars that data from outside may name. A private one counts if it is an argument or has a writer. */
export function openIvars({ ivars }: Model): Ivar[] {
  return [...ivars.values()].filter(({ name, init, writer }) => !name.startsWith('#') || init || writer);
}
