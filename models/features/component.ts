import type { Constructor, ModelOptions } from '../../runtime/model-options.ts';
import { InvalidDataError, show } from '../core/errors.ts';
import { __write, mode } from '../core/instance.ts';
import { type Component, modelOfClass } from '../core/model.ts';
import { Problem } from '../core/problem.ts';
import { type Data, hasOwn, isForbidden, isPlain, LIMITS, ownOf } from '../data/input.ts';

let depth = 0;

function construct<T>(type: Constructor<T>, args: unknown[], drafting: boolean): T {
  if (depth >= LIMITS.depth) {
    throw new InvalidDataError(
      `${type.name} is nested more than ${LIMITS.depth} deep. Look for a cycle in the data, and give a component that holds its own class \`value: null\`.`,
    );
  }
  const outer = mode.drafting;
  mode.drafting = drafting;
  depth++;
  try {
    return new type(...args);
  } finally {
    mode.drafting = outer;
    depth--;
  }
}

/** An instance that may still lack its required values. */
export const draftOf = <T>(type: Constructor<T>): T => construct(type, [], true);

/** An instance made from data as a caller would make it, with the other ivars set afterwards. */
function build(type: Constructor<object>, data: Data): object {
  const { mark, settable } = modelOfClass(type);
  const [positional] = mark;
  if (positional.length + settable.length === 0 && !Object.keys(data).some(isForbidden))
    return construct(type, [data], false);
  const later = settable.filter(({ key }) => hasOwn(data, key));
  const isTaken = (key: string): boolean =>
    isForbidden(key) || positional.includes(key) || later.some((ivar) => ivar.key === key);
  const options = Object.fromEntries(Object.entries(data).filter(([key]) => !isTaken(key)));
  const instance = construct(
    type,
    [...positional.map((name) => (name ? ownOf(data, name) : undefined)), options],
    false,
  );
  for (const { name, key, guarded } of later) {
    if (guarded) __write(instance, name, data[key], true);
    else (instance as Data)[name] = data[key];
  }
  return instance;
}

export function __component(given: NonNullable<ModelOptions['component']>): Component {
  const shape = Array.isArray(given) ? 'list' : typeof given === 'function' ? 'one' : 'dictionary';
  const type = (
    shape === 'one' ? given : (given as Data)?.[shape === 'list' ? 0 : '*']
  ) as Constructor<object>;
  if (typeof type !== 'function')
    throw new TypeError(`A component is a class, [Class] or { '*': Class }, not ${show(given)}.`);
  const one = (value: unknown): unknown =>
    value instanceof type
      ? value
      : isPlain(value)
        ? build(type, value)
        : new Problem(`${type.name} or its data`, value);

  return {
    type,
    shape,
    empty: () => (shape === 'one' ? draftOf(type) : shape === 'list' ? [] : {}),
    convert(value) {
      if (shape === 'one') return one(value);
      if (!(shape === 'list' ? Array.isArray(value) : isPlain(value)))
        return new Problem(`a ${shape} of ${type.name}`, value);
      const keys = Object.keys(value as object);
      if (keys.some(isForbidden))
        return new Problem('a dictionary without the keys __proto__, constructor and prototype', value);
      if (keys.length > LIMITS.listSize) return new Problem(`at most ${LIMITS.listSize} items`, value);
      const items = (shape === 'list' ? [] : {}) as Data;
      for (const key of keys) {
        items[key] = one((value as Data)[key]);
        if (items[key] instanceof Problem) return items[key];
      }
      return items;
    },
  };
}
