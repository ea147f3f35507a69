import { hasOwn } from '../../runtime/lineage.ts';
import type { Constructor, ModelOptions } from '../../runtime/model-options.ts';
import { InvalidDataError, show } from '../core/errors.ts';
import { __write } from '../core/instance.ts';
import { modelOfClass } from '../core/model.ts';
import { precastIn } from '../core/precast.ts';
import { Problem } from '../core/problem.ts';
import { scopeOf, scopeOfItem } from '../core/scope.ts';
import { mode, stateIfAny } from '../core/state.ts';
import type { Component, Origin, Scope } from '../core/types.ts';
import { type Data, isForbidden, isPlain, LIMITS, ownOf } from '../data/input.ts';

let depth = 0;

/** Without data it makes a draft: an instance that may still lack its required values. */
export function construct<T extends object>(type: Constructor<T>, args: unknown[], origin: Origin): T {
  if (depth >= LIMITS.depth) {
    throw new InvalidDataError(
      `${type.name} is nested more than ${LIMITS.depth} deep. Look for a cycle in the data, and give a component that holds its own class \`value: null\`.`,
    );
  }
  const outer = mode.drafting;
  mode.drafting = !origin.data;
  mode.next = { type, origin };
  depth++;
  try {
    const instance = new type(...args);
    // The run collects errors only during construction. Later writes must throw.
    if (origin.run && stateIfAny(instance)) stateIfAny(instance)!.run = undefined;
    return instance;
  } finally {
    mode.drafting = outer;
    mode.next = undefined;
    depth--;
  }
}

/** An instance made from data as a caller would make it, with the other ivars set afterwards. */
function build(type: Constructor<object>, data: Data, scope?: Scope): object {
  const { mark, settable } = modelOfClass(type);
  const [positional] = mark;
  if (positional.length + settable.length === 0 && !Object.keys(data).some(isForbidden))
    return construct(type, [data], { scope, data });
  const later = settable.filter(({ key }) => hasOwn(data, key));
  const isTaken = (key: string): boolean =>
    isForbidden(key) || positional.includes(key) || later.some((ivar) => ivar.key === key);
  const options = Object.fromEntries(Object.entries(data).filter(([key]) => !isTaken(key)));
  const args = [...positional.map((name) => (name ? ownOf(data, name) : undefined)), options];
  const instance = construct(type, args, { scope, data });
  for (const ivar of later) {
    const value = data[ivar.key];
    if (ivar.guarded)
      __write(instance, ivar.name, value, { force: true, precast: precastIn(data, ivar, value) });
    else (instance as Data)[ivar.name] = value;
  }
  return instance;
}

/** The shape that `value` has to have. */
export const shapeFor = ({ shape }: Component, value: unknown): 'one' | 'list' | 'dictionary' =>
  shape !== 'either' ? shape : Array.isArray(value) ? 'list' : 'one';

export function __component(given: NonNullable<ModelOptions['component']>): Component {
  const forms = {
    one: given,
    list: (given as Data)?.[0],
    dictionary: (given as Data)?.['*'],
    either: (given as Data)?.oneOrMany,
  };
  const form = Object.entries(forms).find(([, type]) => typeof type === 'function');
  if (!form)
    throw new TypeError(
      `A component is a class, [Class], { '*': Class } or { oneOrMany: Class }, not ${show(given)}.`,
    );
  const [written, type] = form as [Component['shape'], Constructor<object>];

  return {
    type,
    shape: written,
    convert(value, ivar, { scope: outer, run }) {
      const one = (data: unknown, key?: string | number): unknown => {
        if (data instanceof type) return data;
        // A dictionary's key is part of a variable's name. A list's index can change, so it is not.
        const scope = typeof key === 'string' ? scopeOfItem(scopeOf(ivar, outer), key) : scopeOf(ivar, outer);
        const isAbsent = data === undefined && key === undefined;
        const made = run?.make(ivar, isAbsent ? undefined : (data ?? null), key, scope);
        if (made) return made;
        if (isAbsent) return construct(type, [], { scope });
        return isPlain(data) ? build(type, data, scope) : new Problem(`${type.name} or its data`, data);
      };
      const shape = shapeFor(this, value);
      if (shape === 'one') return one(value);
      const items = (shape === 'list' ? [] : {}) as Data;
      if (value === undefined) return items;
      if (!(shape === 'list' ? Array.isArray(value) : isPlain(value)))
        return new Problem(`a ${shape} of ${type.name}`, value);
      const keys = Object.keys(value as object);
      if (keys.some(isForbidden))
        return new Problem('a dictionary without the keys __proto__, constructor and prototype', value);
      if (keys.length > LIMITS.listSize) return new Problem(`at most ${LIMITS.listSize} items`, value);
      for (const key of keys) {
        items[key] = one((value as Data)[key], shape === 'list' ? Number(key) : key);
        if (items[key] instanceof Problem) return items[key];
      }
      return items;
    },
  };
}
