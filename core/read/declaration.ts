import type * as t from '@babel/types';
import { MacroError } from '../errors.ts';
import { stringValue, unwrap, usesThis } from '../syntax/expressions.ts';
import type { Field } from '../syntax/members.ts';
import { type Macro, type Options, readOptions, valueOf } from './macro.ts';

export type Init = 'arg' | 'kwarg';

export interface Initial {
  kind: 'value' | 'factory';
  /** The whole `value: …` entry, not its expression: in `value: class {}`, the plugin may replace that expression. */
  entry: t.ObjectProperty | t.ObjectMethod;
  /** As in `value: this.size * 2`. Such a default runs in its field's place, and not as a default parameter. */
  usesThis: boolean;
}

export interface Declaration {
  /** With its `#` if private. */
  name: string;
  init: Init | undefined;
  /** The name of the parameter or key. */
  from: string;
  /** The `1` of `ivar.arg(1)`. */
  position?: t.NumericLiteral;
  initial: Initial | undefined;
  reader: boolean;
  writer: boolean;
  /** The options that `ivar-codemod/models` enforces. */
  model: Options;
  /** Its class is a model, so `ivar-codemod/models` sets it and applies its default. */
  managed: boolean;
  /** The macro's call, where it stands inside the field's value and is not all of it. */
  inner?: t.CallExpression;
  member: Field | t.StaticBlock;
  /** The node that spells the name. */
  place: t.Node;
}

const MODEL_OPTIONS =
  'cast allowed validate message errorClass onSet required lazy desc shown env component enable excludeIf'.split(
    ' ',
  );
const OPTIONS = ['value', 'factory', 'init', 'from', 'reader', 'writer', 'accessor', ...MODEL_OPTIONS];
const INITS = new Map<string | undefined, Init>([
  ['arg', 'arg'],
  ['positional', 'arg'],
  ['kwarg', 'kwarg'],
  ['keyword', 'kwarg'],
]);

const badOption = (node: t.Node, message: string): MacroError =>
  new MacroError('IVAR_BAD_OPTION', node, message);

function readInit({ kind }: Macro, options: Options): Init | undefined {
  const implied = INITS.get(kind);
  const entry = options.get('init');
  if (!entry) return implied;
  const init = INITS.get(stringValue(valueOf(entry)));
  if (!init)
    throw badOption(entry, "Write `init` as one of the strings 'arg', 'positional', 'kwarg' and 'keyword'.");
  if (implied && implied !== init)
    throw badOption(entry, `\`init\` contradicts \`ivar.${kind}\`. Remove it.`);
  return init;
}

function readFrom(name: string, init: Init | undefined, options: Options): string {
  const entry = options.get('from');
  if (!entry) return name.replace(/^#/, '');
  if (!init) throw badOption(entry, '`from` names an argument. Use it with `ivar.arg` or `ivar.kwarg`.');
  const from = stringValue(valueOf(entry));
  if (!from) throw badOption(entry, "Write `from` as a string literal, such as `from: 'id'`.");
  return from;
}

function readInitial(options: Options): Initial | undefined {
  const value = options.get('value');
  const factory = options.get('factory');
  if (value && factory) throw badOption(factory, '`value` and `factory` both give the value. Keep one.');
  if (value) return { kind: 'value', entry: value, usesThis: usesThis(valueOf(value)) };
  if (!factory) return undefined;
  const node = valueOf(factory);
  const inner = unwrap(node);
  if (/Literal$|^(Array|Object)Expression$/.test(inner.type)) {
    throw badOption(factory, '`factory` takes a function. For anything else, use `value`.');
  }
  return {
    kind: 'factory',
    entry: factory,
    usesThis: usesThis(inner.type === 'FunctionExpression' ? inner.body : node),
  };
}

function readFlag(flag: string, name: string, options: Options): boolean {
  const entry = options.get(flag);
  if (!entry) return false;
  const value = unwrap(valueOf(entry));
  if (value.type !== 'BooleanLiteral') throw badOption(entry, `Write \`${flag}\` as \`true\` or \`false\`.`);
  if (value.value && !name.startsWith('#')) {
    throw new MacroError(
      'IVAR_PUBLIC_ACCESSOR',
      entry,
      `\`${name}\` is public, so it needs no \`${flag}\`. Name the field \`#${name.replace(/^_/, '')}\`, or remove the option.`,
    );
  }
  return value.value;
}

export function readDeclaration(
  where: Pick<Declaration, 'name' | 'member' | 'place' | 'position'>,
  macro: Macro,
  optionArguments: t.Node[],
): Declaration {
  const options = readOptions(optionArguments, OPTIONS);
  const init = readInit(macro, options);
  const accessor = readFlag('accessor', where.name, options);
  return {
    ...where,
    managed: false,
    init,
    from: readFrom(where.name, init, options),
    initial: readInitial(options),
    reader: readFlag('reader', where.name, options) || accessor,
    writer: readFlag('writer', where.name, options) || accessor,
    model: new Map([...options].filter(([name]) => MODEL_OPTIONS.includes(name))),
  };
}

/** Whether the constructor gives the ivar a value. */
export function isSet(declaration: Declaration): boolean {
  return Boolean(declaration.init || declaration.initial || declaration.managed);
}

/** Whether the constructor applies the ivar's default, and does not leave that to `ivar-codemod/models`. */
export function appliesDefault({ initial, managed, inner }: Declaration): boolean {
  return Boolean(initial && (!managed || inner));
}

/** The field's value, where the macro is only a part of it. */
export function codeAround({ inner, member }: Declaration): t.Expression | undefined {
  return inner && (member as Field).value!;
}
