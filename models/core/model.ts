// A class's model: what the plugin wrote about it and about its ancestors, merged.
import { markOf } from '../../runtime/arguments.ts';
import { hasOwn, prototypesOf } from '../../runtime/lineage.ts';
import type { Constructor, ModelSettings, StandardSchema } from '../../runtime/model-options.ts';
import { namesDeclaredBy } from './redeclared.ts';
import type { Ivar, Model } from './types.ts';

interface Description {
  ivars: Partial<Ivar>[];
  settings?: ModelSettings;
  optionKeys?: string[];
  /** Of a plain subclass: the names of its ivars, and those that may be its own or its parent's. */
  assigns?: string[];
  mayAssign?: string[];
}

const GUARDS = ['cast', 'allowed', 'validate', 'onSet', 'required', 'lazy', 'component', 'bound'] as const;
const models = new WeakMap<object, Model>();

export const isSchema = (validate: unknown): validate is StandardSchema =>
  Boolean((validate as StandardSchema | undefined)?.['~standard']);

/** Ivars that all have the same keys in the same order are several times faster to read. */
function blankIvar(): Ivar {
  const keys = `name key init from reader writer initial opaque nature kind env message errorClass desc shown enable excludeIf inferred rule redeclared isOpen isFlag guarded accessor index model`;
  return Object.fromEntries(
    [...GUARDS, ...keys.split(' ')].map((key) => [key, undefined]),
  ) as unknown as Ivar;
}

const described = new WeakMap<object, Description>();

function descriptionOf(owner: object): Description {
  if (!hasOwn(owner, '__model')) return { ivars: [], ...namesDeclaredBy(owner) };
  if (!described.has(owner)) described.set(owner, (owner as { __model: Description }).__model);
  return described.get(owner)!;
}

function describe(type: Constructor<object>): Model {
  const owners = [type, ...prototypesOf(type)].reverse();
  const descriptions = owners.map(descriptionOf);
  const mark = markOf(type) ?? [[]];
  const settings: ModelSettings = Object.assign({}, ...descriptions.map((one) => one.settings));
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
    if (own.initial || own.lazy) ivar.kind = own.kind;
    // Output compiled by an earlier release has no `nature`, so its factories look like any other default.
    if (own.initial) ivar.nature = own.nature ?? (own.opaque ? 'computed' : 'constant');
    const mayChange = own.cast?.isCustom || own.bound?.cast || isSchema(own.validate);
    if (mayChange) [ivar.rule, model.hasRules] = [own, true];
    ivar.key = ivar.from ?? ivar.name.replace(/^#/, '');
    ivar.isOpen = !ivar.name.startsWith('#') || Boolean(ivar.init || ivar.writer);
    ivar.required ??= settings.required;
    const hasGuards = settings.readonly || ivar.name.startsWith('#') || GUARDS.some((option) => ivar[option]);
    ivar.guarded = hasGuards && !ivar.inferred;
    model.ivars.set(ivar.name, ivar);
  };
  for (const { ivars, optionKeys = [], assigns = [], mayAssign = [] } of descriptions) {
    for (const ivar of model.ivars.values()) {
      const certainty = assigns.includes(ivar.name) ? 'surely' : mayAssign.includes(ivar.name) && 'perhaps';
      if (certainty) ivar.redeclared = [...(ivar.redeclared ?? []), certainty];
    }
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
  model.open = [...model.ivars.values()].filter(({ isOpen }) => isOpen);
  const flags = [...model.ivars.values()].map(({ enable }) => enable);
  for (const ivar of model.ivars.values()) ivar.isFlag = flags.includes(ivar.name);
  model.settable = model.open.filter(({ init }) => !init);
  // Vue's `reactive` does not wrap a non-extensible object in a Proxy.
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

/** The ivar, with the options that use `this` evaluated for `instance`. */
export function boundTo(ivar: Ivar, instance: object): Ivar {
  if (!ivar.bound) return ivar;
  return {
    ...ivar,
    ...Object.fromEntries(Object.entries(ivar.bound).map(([option, give]) => [option, give.call(instance)])),
  };
}
