// What the types of a class say about its data.
type Method = (...args: never[]) => unknown;
type Leaf = Date | RegExp | Method | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>;
type IsAny<T> = 0 extends 1 & T ? true : false;
type DataKey<T, Key extends keyof T> = IsAny<T[Key]> extends true ? Key : T[Key] extends Method ? never : Key;

/** An instance as plain data. Types cannot see `from`, so `_x` may also be `x`. */
export type Plain<T> = T extends Leaf
  ? T
  : T extends readonly (infer Item)[]
    ? Plain<Item>[]
    : T extends object
      ? { [Key in keyof T as DataKey<T, Key>]: IsAny<T[Key]> extends true ? T[Key] : Plain<T[Key]> } & {
          [Key in keyof T as Key extends `_${infer Name}` ? Name : never]?: Plain<T[Key]>;
        }
      : T;

/** A cast may take anything, so only the keys of components are checked. */
type Input<T> = unknown extends T
  ? unknown
  : T extends null | undefined
    ? never
    : T extends readonly (infer Item)[]
      ? readonly Input<Item>[] | string
      : T extends Leaf | string | number | boolean
        ? unknown
        : DataOf<T> | string;

/** For the constructor of a model to state its options with. It takes what `accept` gives. */
export type DataOf<T> = {
  [Key in keyof T as Key extends `_${infer Name}` ? Key | Name : Key]?: Input<T[Key]> | null;
};

export type DeepReadonly<T> = T extends Leaf
  ? T
  : { readonly [Key in keyof T]: IsAny<T[Key]> extends true ? T[Key] : DeepReadonly<T[Key]> };
