import type { CheckOptions } from './chain.ts';
import { IvarNotCompiledError } from './errors.ts';
import type { CastResults, Constructor, ModelOptions, ModelSettings, Untyped } from './model-options.ts';

interface Exposure {
  /** Adds a public getter for a `#private` ivar. */
  reader?: boolean;
  /** Adds a public setter for a `#private` ivar. */
  writer?: boolean;
  /** Adds both. */
  accessor?: boolean;
}

type Initial<T> =
  | { /** Worked out for each instance. */ value?: T; factory?: never }
  | { /** Called for each instance with the ivar's name. */ factory: (name: string) => T; value?: never };

export type ArgumentOptions<T> = Initial<T> &
  Exposure &
  ModelOptions<T> & {
    /** The name of the parameter or key, if it is not the ivar's. */
    from?: string;
  };

export type IvarOptions<T> = ArgumentOptions<T> & { init?: 'arg' | 'positional' | 'kwarg' | 'keyword' };

/** In a static block: declares several ivars with the same options. */
type Several<Options> = (...namesAndOptions: [string, ...string[]] | [string, ...string[], Options]) => void;

type OneCast = keyof CastResults | ((value: Untyped) => unknown);
type KnownCast = OneCast | readonly [OneCast];

type ResultOf<Cast> = Cast extends readonly [infer Item]
  ? ResultOf<Item>[]
  : Cast extends DateConstructor
    ? Date
    : Cast extends (value: Untyped) => infer Result
      ? Result
      : CastResults[Cast & keyof CastResults];

type InstancesOf<Component> =
  Component extends Constructor<infer One>
    ? One
    : Component extends readonly [Constructor<infer Item>]
      ? Item[]
      : Component extends { '*': Constructor<infer Item> }
        ? Record<string, Item>
        : Component extends { oneOrMany: Constructor<infer Item> }
          ? Item | Item[]
          : never;

/** `Default` is inferred from whichever of these is written. An optional `value` would lose its `undefined`. */
type WithDefault<Default> = ArgumentOptions<unknown> &
  (
    | { value: Default }
    | { factory?: (name: string) => Default; lazy?: true | string | ((instance: Untyped) => Default) }
  );

/** The null or undefined that an ivar may start with. A default of the type `any` tells of neither. */
type Absence<Default> = 0 extends 1 & Default ? never : Extract<Default, null | undefined>;

/** An annotation may narrow what a cast or a component gives, but not contradict it. */
type Within<T, Result> = T extends Result | null | undefined ? T : Result;

/** A cast or a component gives the field's type, and an annotation says what an empty list holds. */
interface Declare<More, Before extends unknown[] = []> {
  <
    Component extends ModelOptions['component'],
    Default = never,
    T = InstancesOf<Component> | Absence<Default>,
  >(
    ...args: [...Before, options: WithDefault<Default> & More & { component: Component }]
  ): Within<T, InstancesOf<Component>>;
  <Cast extends KnownCast, T = ResultOf<Cast>>(
    ...args: [...Before, options: ArgumentOptions<unknown> & More & { cast: Cast; required: true }]
  ): Within<T, ResultOf<Cast>>;
  <Cast extends KnownCast, Default = undefined, T = ResultOf<Cast> | Absence<Default>>(
    ...args: [...Before, options: WithDefault<Default> & More & { cast: Cast }]
  ): Within<T, ResultOf<Cast>>;
  <T = Untyped[]>(
    ...args: [...Before, options: ArgumentOptions<unknown> & More & { value: [] extends T ? [] : never }]
  ): T;
  <T = Untyped>(...args: [...Before, options?: ArgumentOptions<T> & More]): T;
}

/** Declares an ivar. Without `value`, `factory` or `init` it is not set. */
export interface Ivar extends Declare<Pick<IvarOptions<unknown>, 'init'>>, Several<IvarOptions<unknown>> {
  /** Declares an ivar that is set from a positional argument. `ivar.arg(1)` names the position. */
  arg: Declare<unknown, [position: number]> & Ivar['kwarg'];
  /** Declares an ivar that is set from a key of the options object. */
  kwarg: Declare<unknown> & Several<ArgumentOptions<unknown>>;
  /** In a static block: holds this class and its subclasses to the strict rule. */
  checked(options?: CheckOptions): void;
  /** In a static block: makes this class a model, with settings for all its ivars. */
  model(settings?: ModelSettings): void;
}

function notCompiled(): never {
  throw new IvarNotCompiledError();
}

/** The macro. The plugin compiles every call away. */
export const ivar: Ivar = /* @__PURE__ */ Object.assign(() => notCompiled(), {
  arg: notCompiled,
  kwarg: notCompiled,
  checked: notCompiled,
  model: notCompiled,
});
