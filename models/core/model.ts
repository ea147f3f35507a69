// A class's model: what the plugin wrote about it and about its ancestors, merged.
import { type Mark, markOf } from '../../runtime/arguments.ts';
import { hasOwn, namesSetByConstructor, prototypesOf } from '../../runtime/lineage.ts';
import type {
  Constructor,
  ModelOptions,
  ModelSettings,
  StandardSchema,
} from '../../runtime/model-options.ts';
import type { Problem } from './problem.ts';

export interface Caster {
  /** The cast as it was written. */
  given: NonNullable<ModelOptions['cast']>;
  /** What text stands for: the name of a cast, `list` or `object`. */
  kind?: string;
  /** It is the user's own, so a second turn may change the value again. */
  isCustom: boolean;
  /** `before` is what has been cast already: the value, or its container before a change. */
  convert(value: unknown, before?: unknown): unknown | Problem;
}

/** What a component takes from its owners. */
export interface Scope {
  /** The prefix of its environment variables, then the keys that lead to it. */
  path?: string[];
  /** It may fall back on a variable without a prefix. */
  bare: boolean;
  hidden: boolean;
}

export interface Component {
  type: Constructor<object>;
  shape: 'one' | 'list' | 'dictionary' | 'either';
  empty(scope?: Scope): object;
  convert(value: unknown, scope?: Scope): unknown | Problem;
}

export interface Environment {
  /** In the order in which they are tried. */
  variables(ivar: Ivar, scope?: Scope): string[];
  read(ivar: Ivar, instance: object, scope?: Scope): { variable: string; value: unknown } | undefined;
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
  /** The declaration whose own cast or schema changes values. Subclasses share it. */
  rule?: object;
  /** How many plain subclasses declare it again, and so assign it in their constructors. */
  rewrites?: number;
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
  /** The ivars that data from outside may name. A private one counts if it is an argument or has a writer. */
  open: Ivar[];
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

export const isSchema = (validate: unknown): validate is StandardSchema =>
  Boolean((validate as StandardSchema | undefined)?.['~standard']);

/** Ivars that all have the same keys in the same order are several times faster to read. */
function blankIvar(): Ivar {
  const keys = `name key init from reader writer initial opaque env message errorClass desc shown enable excludeIf inferred rule rewrites guarded accessor index model`;
  return Object.fromEntries(
    [...GUARDS, ...keys.split(' ')].map((key) => [key, undefined]),
  ) as unknown as Ivar;
}

const described = new WeakMap<object, Description>();

function descriptionOf(owner: object): Description {
  if (!described.has(owner)) described.set(owner, (owner as { __model: Description }).__model);
  return described.get(owner)!;
}

function describe(type: Constructor<object>): Model {
  const owners = [type, ...prototypesOf(type)].reverse();
  const descriptions = owners.filter((owner) => hasOwn(owner, '__model')).map(descriptionOf);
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
    open: [],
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
    const mayChange = own.cast?.isCustom || own.bound?.cast || isSchema(own.validate);
    if (mayChange) ivar.rule = own;
    ivar.key = ivar.from ?? ivar.name.replace(/^#/, '');
    ivar.required ??= settings.required;
    const hasGuards = settings.readonly || ivar.name.startsWith('#') || GUARDS.some((option) => ivar[option]);
    ivar.guarded = hasGuards && !ivar.inferred;
    model.ivars.set(ivar.name, ivar);
  };
  for (const owner of owners) {
    if (!hasOwn(owner, '__model')) {
      // Plain ivars leave no description in production, only their assignments.
      const names = model.ivars.size > 0 ? namesSetByConstructor(owner) : [];
      for (const ivar of model.ivars.values())
        if (names.includes(ivar.name)) ivar.rewrites = (ivar.rewrites ?? 0) + 1;
      continue;
    }
    const { ivars, optionKeys = [] } = descriptionOf(owner);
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
  model.open = [...model.ivars.values()].filter(
    ({ name, init, writer }) => !name.startsWith('#') || init || writer,
  );
  model.settable = model.open.filter(({ init }) => !init);
  // Vue leaves such an object unwrapped.
  return Object.preventExtensions(model);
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

/** The scope of what `ivar` holds, given that of its instance. */
export function scopeOf({ key, shown, model: { settings } }: Ivar, outer?: Scope): Scope | undefined {
  const path = outer?.path ?? (settings.envPrefix ? [settings.envPrefix] : undefined);
  const hidden = outer?.hidden || shown === false;
  const bare = outer?.bare !== false && settings.envFallback !== false;
  return path || hidden ? { path: path && [...path, key], bare, hidden } : undefined;
}

export const scopeOfItem = (scope: Scope | undefined, key: string | number): Scope | undefined =>
  scope?.path ? { ...scope, path: [...scope.path, String(key)] } : scope;

/** Inside a component with `shown: false`, every ivar has it. */
export const inScope = (ivar: Ivar, scope?: { hidden?: boolean }): Ivar =>
  scope?.hidden ? { ...ivar, shown: false } : ivar;

/** Whether the ivar, or one in its component, has `shown: false`. */
export function holdsSecret({ shown, component }: Ivar, above: unknown[] = []): boolean {
  if (shown === false || !component || above.includes(component.type)) return shown === false;
  const { ivars } = modelOfClass(component.type);
  return [...ivars.values()].some((ivar) => holdsSecret(ivar, [...above, component.type]));
}
