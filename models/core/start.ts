// How the ivars of a new instance get their first values and their accessors.
import { didYouMean } from '../../runtime/finding.ts';
import { suggest } from '../../runtime/suggest.ts';
import { type Data, FORM_MARK } from '../data/input.ts';
import { InvalidIvarError } from './errors.ts';
import { __read, __write, announce, store, switchOn } from './instance.ts';
import { boundTo } from './model.ts';
import { notes } from './precast.ts';
import { resolve } from './resolve.ts';
import { LAZY, type State, stateOf } from './state.ts';
import type { Ivar } from './types.ts';

/** Instances share their accessors, and so their hidden class. */
function accessorOf({ name }: Ivar): PropertyDescriptor {
  return {
    get(this: object) {
      return __read(this, name);
    },
    set(this: object, value) {
      __write(this, name, value);
    },
    enumerable: true,
    configurable: true,
  };
}

/** Initialises an ivar. Compiled code calls it in field order. */
export function __start(instance: object, name: string, given?: unknown): void {
  const state = stateOf(instance);
  const declared = state.model.ivars.get(name)!;
  const ivar = boundTo(declared, instance);
  if (ivar.isFlag && given !== undefined) (state.flags ??= [])[ivar.index] = given;
  const value = resolve(ivar, given === undefined ? state.flags?.[ivar.index] : given, instance, state);
  const isSet = value !== undefined || ivar.init || ivar.initial;
  if (!ivar.guarded) return void (isSet && ((instance as Data)[name] = value));

  store(instance, state, ivar, value);
  const accessor = (declared.accessor ??= accessorOf(declared));
  if (name[0] !== '#')
    Object.defineProperty(instance, name, isSet ? accessor : { ...accessor, enumerable: false });
  if (ivar.enable && given !== undefined && given !== null) enableAtStart(instance, state, ivar);
  if (ivar.onSet && value !== undefined && value !== LAZY) announce(instance, ivar);
}

function enableAtStart(instance: object, state: State, ivar: Ivar): void {
  const flag = state.model.ivars.get(ivar.enable!);
  if (flag && flag.index > ivar.index) (state.flags ??= [])[flag.index] = true;
  else if (!flag || state.flags?.[flag.index] === undefined) switchOn(instance, ivar, true);
}

/** Keeps the options if values in them have been cast. Under `unknown: 'raise'`, refuses a key that nothing reads. */
export function __options(instance: object, options: unknown): void {
  const state = stateOf(instance);
  const { className, settings, optionKeys, hasRules } = state.model;
  if (typeof options !== 'object' || !options || (!hasRules && settings.unknown !== 'raise')) return;
  // A subclass with a new default for a kwarg passes up a copy of the options, whose prototype is the original.
  const data: object = notes.has(options) ? options : Object.getPrototypeOf(options);
  if (notes.has(data)) state.data = data;
  if (settings.unknown !== 'raise') return;
  for (const key in options) {
    if (optionKeys.has(key) || key === FORM_MARK || notes.get(data)?.has(key)) continue;
    const remedy = didYouMean(suggest(key, optionKeys)) || ` Its options are: ${[...optionKeys].join(', ')}.`;
    throw Object.assign(new InvalidIvarError(`${className} has no option ${JSON.stringify(key)}.${remedy}`), {
      className,
      ivar: key,
    });
  }
}
