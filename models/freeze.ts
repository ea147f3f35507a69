import { copyOf, guardContainer } from './core/container.ts';
import { FrozenIvarError, show } from './core/errors.ts';
import { valueOf } from './core/instance.ts';
import { modelOf } from './core/model.ts';
import { mode, stateOf } from './core/state.ts';
import { visitNested } from './data/children.ts';

export interface FrozenWrite {
  target: object;
  name: string;
  value: unknown;
}

export interface FreezeOptions {
  /** What a write does. A function lets it through by giving a truthy result. Default: `'raise'`. */
  behavior?: 'raise' | 'log_and_allow' | 'log_and_skip' | ((write: FrozenWrite) => unknown);
  /** Also freezes the nested models and plain objects. */
  children?: boolean;
  /** Evaluates lazy defaults first. */
  assignDefaults?: boolean;
  logger?: { warn(message: string): unknown };
}

const BEHAVIORS = ['raise', 'log_and_allow', 'log_and_skip'];

function forEachHolder(target: object, children: boolean | undefined, visit: (holder: object) => void): void {
  if (children)
    visitNested(target, (holder) => Array.isArray(holder) || holder instanceof Map || visit(holder));
  else visit(target);
}

/** Evaluates every lazy default now. */
export function assignDefaults<T extends object>(
  target: T,
  { children = true }: { children?: boolean } = {},
): T {
  forEachHolder(target, children, (holder) => modelOf(holder).ivars.forEach((ivar) => valueOf(holder, ivar)));
  return target;
}

/** Replaces a data property with an accessor that follows the `behavior` of the latest `freeze`. */
function guardKey(holder: object, name: string): void {
  const descriptor = Object.getOwnPropertyDescriptor(holder, name)!;
  if (!descriptor.writable || !descriptor.configurable) return;
  const permit = (value: unknown): boolean => stateOf(holder).permit!(name, value);
  const guarded = (value: unknown): unknown =>
    Array.isArray(value)
      ? guardContainer(copyOf(value), { approve: (next) => (permit(next) ? next : undefined) })
      : value;
  let value = guarded(descriptor.value);
  Object.defineProperty(holder, name, {
    get: () => value,
    set(next) {
      if (permit(next)) value = guarded(next);
    },
  });
}

function freezeOne(holder: object, { behavior = 'raise', logger = console }: FreezeOptions): void {
  if (
    Object.isFrozen(holder) &&
    Object.keys(holder).every((name) => 'value' in Object.getOwnPropertyDescriptor(holder, name)!)
  )
    return;
  const state = stateOf(holder);
  const allows = (name: string, value: unknown): boolean => {
    if (typeof behavior === 'function') return Boolean(behavior({ target: holder, name, value }));
    const subject = `${state.model.className}.${name} is frozen`;
    if (behavior === 'raise') throw new FrozenIvarError(`${subject}. Set it before freeze().`);
    logger.warn(
      `${subject}, ${behavior === 'log_and_allow' ? 'but the write went ahead' : 'so the write was skipped'}.`,
    );
    return behavior === 'log_and_allow';
  };
  state.permit = (name, value) => !(mode.skipped = !allows(name, value));
  for (const name of Object.keys(holder)) guardKey(holder, name);
  // No accessor sees `holder.extra = 1` or `delete holder.x`, so sealing has to refuse those.
  if (behavior === 'raise') Object.seal(holder);
}

/** From now on, writes to `target` and changes to its lists follow `behavior`. */
export function freeze<T extends object>(target: T, options: FreezeOptions = {}): T {
  const { behavior = 'raise', children } = options;
  if (typeof behavior !== 'function' && !BEHAVIORS.includes(behavior)) {
    throw new TypeError(`Unknown behavior ${show(behavior)}. Use ${BEHAVIORS.join(', ')} or a function.`);
  }
  if (typeof target !== 'object' || !target || Array.isArray(target) || target instanceof Map) {
    throw new TypeError(`freeze needs an instance or a plain object, not ${show(target)}.`);
  }
  if (options.assignDefaults) assignDefaults(target, { children: Boolean(children) });
  forEachHolder(target, children, (holder) => freezeOne(holder, options));
  return target;
}
