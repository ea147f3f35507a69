// All that the index knows of one file. It is plain data, and depends only on the file's text and its extension.
import type { ErrorCode } from '../../core/errors.ts';
import type { Referent } from '../../core/read/referent.ts';
import type { OwnArguments } from '../../core/read/signature.ts';
import type { Leaks } from '../../core/references/leaks.ts';
import type { UseKind } from '../../core/references/uses.ts';
import type { Reference } from '../../runtime/references.ts';
import type { Failure, Place } from '../file-error.ts';

/** A class as its file names it. The index resolves it. */
export type Link = Exclude<Referent, { kind: 'class' }> | { kind: 'class'; start: number };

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
  /** The members that are taken on the way. */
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

export interface Members extends Leaks {
  /** Tells it from the other owners of its file. A class has its own offset. */
  start: number;
  name: string;
  /** For an extension, the class that it adds to. */
  parent?: Link;
  /** With the getters and setters. */
  methods: string[];
  fields: string[];
  privateNames: string[];
  /** The members that always hold an instance of one class. */
  types: [name: string, type: Link][];
  /** The uses whose receiver is this owner's `this`. */
  references: Reference[];
  isIgnored: boolean;
}

export interface ClassOwner extends Members {
  kind: 'class';
  /** Its getters and setters, and the members that a decorator may make one of. */
  accessors: string[];
  /** It has an accessor whose name only running it can tell. */
  hasUnnamedAccessor: boolean;
  /** Its parent is whatever a function is given, or an expression gives. */
  isMixin: boolean;
  /** It asks for the strict rule, with these further names; null if only running it can list them. */
  strictWith?: string[] | null;
  isDecorated: boolean;
  arguments: OwnArguments;
  construction: Construction;
  flows: Flow[];
}

/** What a class's constructor and fields do with the instance. */
export interface Construction {
  /** Other code may get hold of the instance, or the constructor may give another object. */
  leaks: boolean;
  /** The names that it reads or assigns, each of which may run an accessor. */
  touched: string[];
  hasParameters: boolean;
}

/**
 * Whatever has a `this`: a class, its `static` side, a constructor `function` with its prototype, an `extension`
 * of a prototype that is defined elsewhere, or an `object` literal.
 */
export type Owner = ClassOwner | (Members & { kind: 'static' | 'function' | 'extension' | 'object' });

export type Receiver =
  /** The `this` of a function that belongs to no owner. */
  | { kind: 'this' }
  /** `this.tank` in `this.tank.refill()`. `owner` is the owner's start. */
  | { kind: 'member'; owner: number; name: string }
  /** `new Tank()`, a constant that holds one, or a variable of that type. */
  | { kind: 'instance'; of: Link };

/** A tuple, since a project has hundreds of thousands. `receiver` is a place in the summary's `receivers`. */
export type Use = [name: string, kind: UseKind, line: number, column: number, receiver?: number];

export interface Misuse extends Place {
  code: ErrorCode;
  /** The faulty code. */
  name: string;
  message: string;
}

export interface FileSummary {
  owners: Owner[];
  imports: Import[];
  /** All but the owners' references. */
  uses: Use[];
  receivers: Receiver[];
  /** The strings that could be keys. */
  strings: string[];
  /** The names that it makes accessors of, on any object. */
  accessors: string[];
  /** It defines accessors under computed names, on the prototype of a class that it does not name. */
  mayDefineAnyAccessor: boolean;
  /** The capitalised variables that it uses and does not declare. */
  globals: string[];
  misuse: Misuse[];
  /** The words of what has no tree: a component's markup, or a whole file that is opaque. Each may mean anything. */
  words: string[];
  /** Nothing but its words is known, because of its `failure` or its `misuse`. */
  isOpaque: boolean;
  failure?: Failure;
}

/** Of bounded length, since megabytes of base64 would overflow the stack of the search. */
export const wordsOf = (text: string): string[] => [...new Set(text.match(/[\p{ID_Continue}$]{1,200}/gu))];

export function opaqueSummary(text: string, cause: { failure: Failure } | { misuse: Misuse[] }): FileSummary {
  const lists = { owners: [], imports: [], uses: [], receivers: [], strings: [], accessors: [], globals: [] };
  return {
    ...lists,
    mayDefineAnyAccessor: false,
    misuse: [],
    words: wordsOf(text),
    isOpaque: true,
    ...cause,
  };
}
