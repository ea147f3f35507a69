import type * as t from '@babel/types';
import { MacroError, offer } from '../errors.ts';
import { isMember, keyName, memberName, unwrap } from '../syntax/expressions.ts';
import { isClass } from '../syntax/members.ts';
import { isFunction } from '../syntax/names.ts';
import { walk } from '../syntax/walk.ts';

const MACROS = ['arg', 'kwarg', 'checked', 'model'] as const;

export interface Macro {
  kind: 'ivar' | (typeof MACROS)[number];
  call: t.CallExpression;
}

/** Tells whether an expression means the package's `ivar`. */
export type IsIvar = (node: t.Node) => boolean;

export type Options = Map<string, t.ObjectProperty | t.ObjectMethod>;

/** `ivar(…)` or `ivar.name(…)`. */
export function matchMacro(node: t.Node | null | undefined, isIvar: IsIvar): Macro | undefined {
  const call = node && unwrap(node);
  if (call?.type !== 'CallExpression') return undefined;
  if (isIvar(call.callee)) return { kind: 'ivar', call };
  if (!isMember(call.callee) || !isIvar(call.callee.object)) return undefined;
  const name = memberName(call.callee) ?? '';
  const kind = MACROS.find((macro) => macro === name);
  if (kind) return { kind, call };
  throw new MacroError(
    'IVAR_UNKNOWN_MACRO',
    call.callee.property,
    `\`ivar.${name}\` is no macro. ${offer(name, MACROS)}`,
  );
}

/** The entries of a macro's options, which must be written out because they are read at build time. */
export function readOptions(args: t.Node[], allowed: readonly string[]): Options {
  const options: Options = new Map();
  if (args.length === 0) return options;
  const notLiteral = (node: t.Node): MacroError =>
    new MacroError(
      'IVAR_OPTIONS_NOT_LITERAL',
      node,
      'The options of a macro are read at build time. Write them as one object literal with plain keys, ' +
        'such as `{ value: 0 }`.',
    );
  const literal = unwrap(args[0]!);
  if (literal.type !== 'ObjectExpression') throw notLiteral(literal);
  if (args[1]) throw notLiteral(args[1]);
  for (const entry of literal.properties) {
    if (entry.type === 'SpreadElement' || (entry.type === 'ObjectMethod' && entry.kind !== 'method')) {
      throw notLiteral(entry);
    }
    const name = keyName(entry);
    if (name === undefined) throw notLiteral(entry);
    if (!allowed.includes(name)) {
      throw new MacroError(
        'IVAR_UNKNOWN_OPTION',
        entry.key,
        `Unknown option \`${name}\`. ${offer(name, allowed)}`,
      );
    }
    if (options.has(name)) {
      throw new MacroError(
        'IVAR_BAD_OPTION',
        entry.key,
        `The option \`${name}\` is given twice. Remove one.`,
      );
    }
    options.set(name, entry);
  }
  return options;
}

/** An option's value; `name() {}` gives the function that it stands for. */
export function valueOf(entry: t.ObjectProperty | t.ObjectMethod): t.Expression {
  if (entry.type === 'ObjectProperty') return entry.value as t.Expression;
  const { params, body, generator, async, loc } = entry;
  return { type: 'FunctionExpression', id: null, params, body, generator, async, loc };
}

/** The first macro inside `value` that runs with it, and so is in no function or class. */
export function findInnerMacro(value: t.Node, isIvar: IsIvar): Macro | undefined {
  let found: Macro | undefined;
  walk(value, (node) => {
    found ??= node.type === 'CallExpression' ? matchMacro(node, isIvar) : undefined;
    return !found && !isFunction(node) && !isClass(node);
  });
  return found;
}
