import type { CheckOptions } from './chain.ts';
import { IvarNotCompiledError } from './errors.ts';
import type { CastResults, ModelOptions, ModelSettings, Untyped } from './model-options.ts';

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

type NamedCast = keyof CastResults | readonly [keyof CastResults];
type ResultOf<C> = C extends readonly [infer Item] ? ResultOf<Item>[] : CastResults[C & keyof CastResults];

/** A named cast gives the field's type. An annotation may narrow it, and says what an empty list holds. */
interface Declare<More> {
  <C extends NamedCast, T extends ResultOf<C> = ResultOf<C>>(
    options: ArgumentOptions<unknown> & More & { cast: C },
  ): T;
  <T = Untyped[]>(options: ArgumentOptions<unknown> & More & { value: [] extends T ? [] : never }): T;
  <T = Untyped>(options?: ArgumentOptions<T> & More): T;
}

/** Declares an ivar. Without `value`, `factory` or `init` it is not set. */
export interface Ivar extends Declare<Pick<IvarOptions<unknown>, 'init'>>, Several<IvarOptions<unknown>> {
  /** Declares an ivar that is set from a positional argument. */
  arg: Declare<unknown> & Several<ArgumentOptions<unknown>>;
  /** Declares an ivar that is set from a key of the options object. */
  kwarg: Ivar['arg'];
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
