// Builds one initialiser for each field, and inserts them after `super()`, or at the top of the constructor.
import type * as t from '@babel/types';
import { codeAround, type Declaration } from '../read/declaration.ts';
import * as b from '../syntax/build.ts';
import {
  calleeOf,
  isMember,
  isNewTarget,
  isSuperCall,
  isSuperStatement,
  keyName,
  takesName,
} from '../syntax/expressions.ts';
import { clone, contains, replaceSharingThis, walkSharingThis } from '../syntax/walk.ts';
import type { Arguments } from './arguments.ts';
import type { Context } from './context.ts';
import { writeStart } from './model.ts';
import type { Initialiser } from './schedule.ts';

function define(key: t.Expression, value: t.Expression): t.Expression {
  const flags = ['writable', 'enumerable', 'configurable'].map((flag) =>
    b.property(flag, { type: 'BooleanLiteral', value: true }),
  );
  const descriptor = b.object([b.property('value', value), ...flags]);
  return b.call(b.member(b.id('Object'), 'defineProperty'), [b.self(), key, descriptor]);
}

/** In a field, `new.target` is undefined; it must stay so in the constructor. */
export function replaceNewTarget({ declaration, field }: Initialiser): void {
  const replace = (node: t.Node): t.Identifier | undefined =>
    isNewTarget(node) ? b.id('undefined') : undefined;
  if (declaration?.initial) replaceSharingThis(declaration.initial.entry, replace);
  if (declaration?.inner) replaceSharingThis(codeAround(declaration)!, replace);
  if (!field?.value) return;
  field.value = replace(field.value) ?? field.value;
  replaceSharingThis(field.value, replace);
}

/** The field's value with `argument` in the macro's place. */
function substitute(declaration: Declaration, argument: t.Expression): t.Expression {
  const call = declaration.inner!;
  const code = codeAround(declaration)!;
  const isCalled = contains(code, (node) => calleeOf(node) === call);
  // `x = ivar.kwarg()()` becomes `(0, options?.x)()`. A bare `options?.x()` would get `options` as its `this`.
  const value = isCalled && isMember(argument) ? b.sequence([b.number(0), argument]) : argument;
  value.extra = { ...value.extra, standsFor: call };
  replaceSharingThis(code, (node) => (node === call ? value : undefined));
  return code;
}

export function writeInitialiser(initialiser: Initialiser, args: Arguments, context: Context): t.Expression {
  const { declaration, field } = initialiser;
  const name = declaration?.name ?? keyName(field!);
  let value = declaration ? args.valueOf(declaration) : (field!.value ?? b.id('undefined'));
  if (declaration?.inner) value = substitute(declaration, value);
  if (declaration?.managed) return writeStart(declaration, value, context);
  if (field && initialiser.define !== 'no' && name !== undefined && takesName(value))
    value = b.named(name, value);
  const key = name === undefined ? clone(initialiser.key ?? (field!.key as t.Expression)) : b.string(name);
  if (initialiser.define === 'inline') return define(key, value);
  const target = name === undefined ? b.index(b.self(), key) : b.ownMember(name);
  return b.assign(b.at(declaration?.place ?? field!.key, target), value);
}

export function statementsOf(node: t.Node): t.Statement[] | undefined {
  if (node.type === 'BlockStatement') return node.body;
  return node.type === 'SwitchCase' ? node.consequent : undefined;
}

function asExpression(statement: t.Statement): t.Expression {
  return statement.type === 'ExpressionStatement'
    ? statement.expression
    : b.call(b.thunk(b.block([statement])), []);
}

/** Runs `statements` after every `super()` of `constructor`, wherever it stands. */
export function insertAfterSuper(constructor: t.ClassMethod, statements: t.Statement[]): void {
  let uses = 0;
  const fresh = (): t.Statement[] => (uses++ === 0 ? statements : statements.map(clone));
  const roots = b.array([...constructor.params, constructor.body] as unknown[] as t.Expression[]);
  const lists: t.Statement[][] = [];
  const standalone = new Set<t.Node>();
  walkSharingThis(roots, (node) => {
    const list = statementsOf(node);
    for (const statement of list?.filter(isSuperStatement) ?? []) {
      standalone.add((statement as t.ExpressionStatement).expression);
    }
    if (list?.some(isSuperStatement)) lists.push(list);
    return true;
  });
  replaceSharingThis(roots, (node) => {
    if (!isSuperCall(node) || standalone.has(node)) return undefined;
    return b.sequence([node as t.Expression, ...fresh().map(asExpression), b.self()]);
  });
  for (const list of lists) {
    list.splice(
      0,
      list.length,
      ...list.flatMap((item) => (isSuperStatement(item) ? [item, ...fresh()] : [item])),
    );
  }
}
