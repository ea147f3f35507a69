// All that the index knows of one file. It is plain data, and depends only on the file's text and its extension.
import type { ErrorCode } from '../../core/errors.ts';
import type { Referent } from '../../core/read/referent.ts';
import type { OwnArguments } from '../../core/read/signature.ts';
import type { MacroWarning } from '../../core/read/warning.ts';
import type { Leaks } from '../../core/references/leaks.ts';
import type { UseKind } from '../../core/references/uses.ts';
import type { Reference } from '../../runtime/references.ts';
import type { ValueKind } from '../../runtime/source.ts';
import type { Failure, LineColumn } from '../file-error.ts';

/** `shop.Cart`, as `['shop', 'Cart']`. `root` is where the variable `shop` is declared, unless it is a global. */
export interface Address {
  path: string[];
  root?: number;
}

/** A class or another value, as its file names it. The index resolves it. */
export type Link =
  Exclude<Referent, { kind: 'class' }> | { kind: 'class'; start: number } | ({ kind: 'local' } & Address);

/** A member that is put on a prototype from outside a class body. */
export interface Installation {
  kind: 'member';
  /** Nothing if only running the code can tell. */
  name?: string;
  /** It is defined, not assigned, and so may be an accessor or read-only. */
  isDefined: boolean;
}

export type Destination =
  | { kind: 'subclass'; start: number }
  /** `as` is its place among the module's exports. `export *` leaves out the default. */
  | { kind: 'export'; as: string[]; isStar?: boolean }
  /** Out of sight. If it `isWorkedOn`, a function gets it or its prototype; else it is only kept somewhere. */
  | { kind: 'handed'; isWorkedOn?: boolean }
  /** Into a top-level name of a script, which any other script may use. */
  | { kind: 'global'; name: string }
  /** A member of it is picked by a computed name. */
  | { kind: 'indexed' }
  | Installation;

/** Where a class or an imported module goes. */
export interface Flow {
  /** The members read on the way: `['Cart']` for the import `shop` in `class extends shop.Cart {}`. */
  path: string[];
  to: Destination;
}

export interface Import {
  /** The specifier, or `OWN_EXPORTS`. */
  from: string;
  isRequired: boolean;
  flows: Flow[];
}

/** Stands for a specifier where a file reads its own `exports`. */
export const OWN_EXPORTS = '';

/** One that `isDeclared` is from an annotation, which may name an interface or be out of date. */
export type Type = Link & { isDeclared?: boolean };

export interface OwnReference extends Reference {
  /** It assigns `null` or `undefined`. */
  isReset?: boolean;
  /** Its file declares a function of that name. */
  namesFunction?: boolean;
}

export interface Members extends Leaks {
  /** Tells it from the other owners of its file. A class has its own offset. */
  start: number;
  name: string;
  /** What its file calls it. */
  addresses: Address[];
  /** For an extension or a static side, what it adds to. */
  parent?: Link;
  /** What else it inherits or copies members from. */
  mixins: Link[];
  /** The functions that make it, or get it or its prototype, and so may add members of their own. */
  makers: Link[];
  /** It takes keys from data, as `Object.assign(this, row)` does, so it may have names that no code spells. */
  copiesData: boolean;
  /** This includes the getters and setters. */
  methods: string[];
  getters: string[];
  setters: string[];
  fields: string[];
  /** What the fields start as, where they show it. */
  values: [name: string, kind: ValueKind | 'nothing'][];
  privateNames: string[];
  /** The members that always hold an instance of one class. */
  types: [name: string, type: Type][];
  /** The uses whose receiver is this owner's `this`. */
  references: OwnReference[];
  /** For each parameter of its constructor, all the keys that are read from it; null if none is, or more may be. */
  options?: (string[] | null)[];
  /** Where it goes. Only a class has more than its exports here. */
  flows: Flow[];
  isIgnored: boolean;
}

export interface ClassOwner extends Members {
  kind: 'class';
  /** Its getters and setters, and the members that a decorator may make one of. */
  accessors: string[];
  /** It has an accessor whose name only running it can tell. */
  hasUnnamedAccessor: boolean;
  /** Its parent is a parameter or an expression, as in `(Base) => class extends Base {}`. */
  isMixin: boolean;
  /** If it asks for the strict rule, the names in `add: […]`; null if that list is computed. */
  strictWith?: string[] | null;
  isDecorated: boolean;
  arguments: OwnArguments;
  /** The names in its constructor's list; null for a pattern. */
  parameters: (string | null)[];
  construction: Construction;
  /** It is abstract or names an interface, so it may use what other classes have. */
  isAbstract: boolean;
}

/** What a class's constructor and fields do with the instance. */
export interface Construction {
  /** Other code may get hold of the instance, or the constructor may give another object. */
  leaks: boolean;
  /** The names that it reads or assigns, each of which may run an accessor. */
  touched: string[];
  hasParameters: boolean;
  /** Its constructor has parameters, or reads `arguments`. */
  readsArguments: boolean;
}

/**
 * Whatever has a `this`: a class, its `static` side, a constructor `function` with its prototype, an `extension`
 * of a prototype that is defined elsewhere, an `object` literal, or the options of a Vue `component` or `mixin`.
 */
export type Owner =
  ClassOwner | (Members & { kind: 'static' | 'function' | 'extension' | 'object' | 'component' | 'mixin' });

/** `name` is what the code calls it, as `job` in `queue.job.id`. */
export type Receiver = { name?: string } & (
  | { kind: 'unknown' }
  /** The `this` of a function that belongs to no owner. */
  | { kind: 'this' }
  /** `this.tank` in `this.tank.refill()`. `owner` is the owner's start. */
  | { kind: 'member'; owner: number; name: string }
  /** `new Tank()`, a constant that holds one, or a variable of that type. */
  | { kind: 'instance'; of: Type }
  /** `Events` in `Events.READY`: the class, object or module itself. */
  | { kind: 'value'; of: Link }
  /** The literal in `new Poller({ timeout: 9 })`, which is the argument at `position`. */
  | { kind: 'options'; of: Link; position: number }
);

/** A use of a property name that is no owner's reference. Its line is 0 if it is never reported. */
export interface Use extends LineColumn {
  name: string;
  kind: UseKind;
  receiver?: Receiver;
}

/**
 * What a file can do with a name, as bits:
 *
 *     assigns    `anything.name = …`
 *     defines    a key, a member, or `this.name = …`
 *     reads      `anything.name`
 *     quotes     `'name'`, in a string that could be a key
 *     lends      `jobs.name.bind(other)`, which gives a method another `this`
 *     names      an owner is called so: `class name {}`, `shop.name = { … }`
 *     extends    it adds to an owner that is called so: `name.prototype.wipe = …`
 *     declares   a namespace or a script's global: `var name = {}`
 *     mentions   a word in a file that has no tree
 *     describes  an accessor on whatever object: `defineProperty(x, 'name', { get })`
 */
export const ROLES = {
  assigns: 1,
  defines: 2,
  reads: 4,
  quotes: 8,
  lends: 16,
  names: 32,
  extends: 64,
  declares: 128,
  mentions: 256,
  describes: 512,
};
export type Role = keyof typeof ROLES;

/**
 * A name, its `ROLES`, and four numbers for each use: the index in `USE_KINDS`, the line, the column, and the
 * index in `receivers` or -1. They are flat since a project has hundreds of thousands of uses.
 */
export type NameRecord = [name: string, roles: number, ...uses: number[]];

/** How a string that is built at run time starts and ends. */
export type Affixes = [prefix: string, suffix: string];

/** A `this.name` whose `this` is no owner. */
export interface Unbound extends LineColumn {
  name: string;
  cause:
    | { kind: 'module' }
    /** A function that its file only calls by name, and perhaps exports. */
    | { kind: 'function' | 'export'; name: string }
    /** `list.forEach(function () {})` in a method of the owner with that start. Its `caller` is `forEach`. */
    | { kind: 'callback'; owner: number; caller: string };
  /** Its file declares a function of that name. */
  isFunction: boolean;
}

export interface Misuse extends LineColumn {
  code: ErrorCode;
  /** The faulty code. */
  name: string;
  message: string;
}

/** A warning about the macros of the class that starts at `owner`. */
export interface ClassWarning extends LineColumn, Omit<MacroWarning, 'node'> {
  owner: number;
}

/** `new Range(from, to)` or `super(from, to)`. */
export interface Call {
  of: Link;
  /** What each argument is called, as `to` or `options.to` are; else null. They end before a spread. */
  names: (string | null)[];
  hasSpread: boolean;
  /** The place of each name, as a line and a column. The line is 0 if it is never reported. */
  places: number[];
  /** The keys of the last argument, if that is an object literal. Its entry in `places` is then the first key's. */
  keys?: string[];
  /** The start of the class around it. */
  within?: number;
}

export interface FileSummary {
  owners: Owner[];
  imports: Import[];
  /** It has imports or exports, so its variables are its own. */
  isModule: boolean;
  names: NameRecord[];
  receivers: Receiver[];
  unbound: Unbound[];
  affixes: Affixes[];
  /** The names that it makes accessors of, on any object. */
  accessors: string[];
  /** It defines accessors under computed names, on the prototype of a class that it does not name. */
  mayDefineAnyAccessor: boolean;
  /** It seems to read the names of parameters from a function's text. */
  readsParameterNames: boolean;
  /** The capitalised variables that it uses and does not declare. */
  globals: string[];
  misuse: Misuse[];
  warnings: ClassWarning[];
  calls: Call[];
  /** The words of what has no tree: a component's markup, or a whole file that is opaque. Each may mean anything. */
  words: string[];
  /** Nothing but its words is known, because of its `failure` or its `misuse`. */
  isOpaque: boolean;
  failure?: Failure;
}

/**
 * The distinct words of a text. Their length is bounded, since megabytes of base64 would overflow the regex's
 * stack.
 */
export const wordsOf = (text: string): string[] => [...new Set(text.match(/[\p{ID_Continue}$]{1,200}/gu))];

export function opaqueSummary(text: string, cause: { failure: Failure } | { misuse: Misuse[] }): FileSummary {
  const lists = {
    owners: [],
    imports: [],
    receivers: [],
    unbound: [],
    affixes: [],
    accessors: [],
    globals: [],
    warnings: [],
    calls: [],
  };
  const words = wordsOf(text);
  // A file of that size is most likely a bundle of the project, with every typo of it among its words.
  const isBundle = 'failure' in cause && cause.failure.code === 'too-large';
  return {
    ...lists,
    isModule: false,
    mayDefineAnyAccessor: false,
    readsParameterNames: false,
    misuse: [],
    words,
    names: isBundle ? [] : words.map((word) => [word, ROLES.mentions]),
    isOpaque: true,
    ...cause,
  };
}
