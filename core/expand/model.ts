// A class with model options describes itself to `ivar-codemod/models` in a static getter. The getter is
// read on first use, so an option may name a class that is defined later.
import type * as t from '@babel/types';
import type { ClassShape } from '../read/class.ts';
import type { Declaration, Initial } from '../read/declaration.ts';
import { valueOf } from '../read/macro.ts';
import { listOptionKeys } from '../read/option-keys.ts';
import * as b from '../syntax/build.ts';
import { isIdentifier, usesThis } from '../syntax/expressions.ts';
import { clone, contains } from '../syntax/walk.ts';
import { initialValue } from './arguments.ts';
import type { Context } from './context.ts';
import { natureOf, resultOf, writeKind } from './default-kind.ts';

/** Each of these brings its own code, so that a bundle holds only the ones in use. */
const FEATURES = ['cast', 'component', 'env'];

const YES: t.BooleanLiteral = { type: 'BooleanLiteral', value: true };

/** `name() { return code; }`, which the runtime calls with the instance as `this`. */
function perInstance(name: string, code: t.Expression): t.ObjectMethod {
  const { key, params, body } = b.method('method', name, [], [b.returns(code)]);
  const flags = { computed: false, generator: false, async: false };
  return { type: 'ObjectMethod', kind: 'method', key, params: params as t.Identifier[], body, ...flags };
}

/**
 * The expression to guess a default's type from, where the model may not just evaluate it: the `[]` of
 * `factory: () => []`. Null for a constant such as `60 * 1000`, which it does evaluate.
 */
function unevaluatedDefault({ model }: Declaration, initial?: Initial): t.Node | null {
  const lazy = model.get('lazy');
  if (lazy && valueOf(lazy).type !== 'BooleanLiteral') return resultOf(lazy);
  if (!initial || natureOf(initial) === 'constant') return null;
  return initial.kind === 'factory' ? resultOf(initial.entry) : valueOf(initial.entry);
}

/** `owner` is the declaration that gives the default, which the ivars of one argument share. */
function describeIvar(declaration: Declaration, owner: Declaration, context: Context): t.Expression {
  const { name, init, from, reader, writer } = declaration;
  const { initial } = owner;
  const entries: t.ObjectExpression['properties'] = [b.property('name', b.string(name))];
  if (init) entries.push(b.property('init', b.string(init)), b.property('from', b.string(from)));
  if (reader) entries.push(b.property('reader', clone(YES)));
  if (writer) entries.push(b.property('writer', clone(YES)));
  if (initial && !declaration.inner) {
    entries.push(perInstance('initial', clone(initialValue(owner)!)));
    // Such a default cannot be shown in a template: it needs an instance, or may hold a secret.
    const isOpaque =
      initial.kind === 'factory' ||
      initial.usesThis ||
      contains(initial.entry, (node) => isIdentifier(node, 'env'));
    entries.push(b.property('opaque', { ...YES, value: isOpaque }));
    entries.push(b.property('nature', b.string(natureOf(initial))));
  }
  const kind = writeKind(unevaluatedDefault(declaration, declaration.inner ? undefined : initial));
  if (kind.type !== 'NullLiteral') entries.push(b.property('kind', kind));
  const bound: t.ObjectMethod[] = [];
  for (const [option, entry] of declaration.model) {
    const given = clone(valueOf(entry));
    const code = FEATURES.includes(option) ? b.call(context.models(`__${option}`), [given]) : given;
    if (usesThis(given)) bound.push(perInstance(option, code));
    else entries.push(b.property(option, code));
  }
  return b.object(bound.length > 0 ? [...entries, b.property('bound', b.object(bound))] : entries);
}

function modelGetter(entries: t.ObjectProperty[]): t.ClassMethod {
  return { ...b.method('get', '__model', [], [b.returns(b.object(entries))]), static: true };
}

/**
 * A subclass without model options may redeclare a model's ivar, and compiles to a plain `this.port = port`. This
 * lists such names, so that the model takes that assignment for the ivar's first value and not for a later write.
 */
export function writeAssignedNames({ declarations }: ClassShape): t.ClassMethod {
  const names = declarations.filter(({ init, initial, name }) => (init || initial) && !name.startsWith('#'));
  return modelGetter([
    b.property('ivars', b.array([])),
    b.property('assigns', b.array(names.map(({ name }) => b.string(name)))),
  ]);
}

export function writeModel(
  { declarations, model, constructorNode, signature }: ClassShape,
  context: Context,
): t.ClassMethod {
  const owners = new Map<Declaration, Declaration | undefined>();
  for (const source of [...signature.positional, ...signature.keywords])
    for (const one of source.declarations)
      owners.set(
        one,
        source.declarations.find(({ initial }) => initial),
      );
  const ivars = declarations.map((one) => describeIvar(one, owners.get(one) ?? one, context));
  const entries = [b.property('ivars', b.array(ivars))];
  const settings = model?.call.arguments[0] as t.Expression | undefined;
  if (settings) entries.push(b.property('settings', settings));
  const keys = constructorNode ? listOptionKeys(constructorNode) : [];
  if (keys.length > 0) entries.push(b.property('optionKeys', b.array(keys.map(b.string))));
  return modelGetter(entries);
}

export function writeStart({ name, init }: Declaration, given: t.Expression, context: Context): t.Expression {
  return b.call(context.models('__start'), [b.self(), b.string(name), ...(init ? [given] : [])]);
}

export function writeOptionsGuard(options: t.Expression, context: Context): t.Expression {
  return b.call(context.models('__options'), [b.self(), options]);
}

/** A private field cannot be guarded from outside, so a private getter and setter stand in for it. */
export function writePrivateAccessors(
  { name, place }: Declaration,
  context: Context,
): t.ClassPrivateMethod[] {
  const subject = (): t.Expression[] => [b.self(), b.string(name)];
  const accessors = [
    b.method('get', name, [], [b.returns(b.call(context.models('__read'), subject()))]),
    b.method(
      'set',
      name,
      [b.id('value')],
      [b.statement(b.call(context.models('__write'), [...subject(), b.id('value')]))],
    ),
  ];
  return accessors.map((accessor) =>
    b.at(place, {
      ...accessor,
      type: 'ClassPrivateMethod',
      key: b.privateName(name),
    } as t.ClassPrivateMethod),
  );
}
