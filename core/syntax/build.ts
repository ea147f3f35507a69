// Plain node literals: expansion runs under Babel 7, Babel 8 and the codemod, and loads none of them.
import type * as t from '@babel/types';

export type Parameter = t.ClassMethod['params'][number];

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

export const isIdentifierName = (name: string): boolean => IDENTIFIER.test(name);

export const id = (name: string): t.Identifier => ({ type: 'Identifier', name });
export const string = (value: string): t.StringLiteral => ({ type: 'StringLiteral', value });
export const number = (value: number): t.NumericLiteral => ({ type: 'NumericLiteral', value });
export const nil = (): t.NullLiteral => ({ type: 'NullLiteral' });
export const self = (): t.ThisExpression => ({ type: 'ThisExpression' });
export const spread = (argument: t.Expression): t.SpreadElement => ({ type: 'SpreadElement', argument });
export const rest = (name: string): t.RestElement => ({ type: 'RestElement', argument: id(name) });
export const array = (elements: t.Expression[]): t.ArrayExpression => ({ type: 'ArrayExpression', elements });
export const block = (body: t.Statement[]): t.BlockStatement => ({
  type: 'BlockStatement',
  body,
  directives: [],
});
export const returns = (argument: t.Expression): t.ReturnStatement => ({ type: 'ReturnStatement', argument });
export const privateName = (name: string): t.PrivateName => ({ type: 'PrivateName', id: id(name.slice(1)) });
export const key = (name: string): t.Identifier | t.StringLiteral =>
  isIdentifierName(name) ? id(name) : string(name);

export function statement(expression: t.Expression): t.ExpressionStatement {
  return { type: 'ExpressionStatement', expression };
}

export function object(properties: t.ObjectExpression['properties'] = []): t.ObjectExpression {
  return { type: 'ObjectExpression', properties };
}

export function objectPattern(properties: t.ObjectPattern['properties'] = []): t.ObjectPattern {
  return { type: 'ObjectPattern', properties };
}

export function property(name: string, value: t.ObjectProperty['value']): t.ObjectProperty {
  const target = value.type === 'AssignmentPattern' ? value.left : value;
  // A plain `__proto__` key would set the prototype.
  const computed = name === '__proto__';
  const shorthand = !computed && target.type === 'Identifier' && target.name === name;
  return { type: 'ObjectProperty', key: computed ? string(name) : key(name), value, computed, shorthand };
}

export function index(target: t.Expression | t.Super, at: t.Expression): t.MemberExpression {
  return { type: 'MemberExpression', object: target, property: at, computed: true };
}

export function member(target: t.Expression | t.Super, name: string): t.MemberExpression {
  return { ...index(target, key(name)), computed: !isIdentifierName(name) };
}

export function optionalMember(target: t.Expression, name: string): t.OptionalMemberExpression {
  const computed = !isIdentifierName(name);
  return { type: 'OptionalMemberExpression', object: target, property: key(name), computed, optional: true };
}

/** `this.name` or `this.#name`. */
export function ownMember(name: string): t.MemberExpression {
  if (!name.startsWith('#')) return member(self(), name);
  return { type: 'MemberExpression', object: self(), property: privateName(name), computed: false };
}

export function call(
  callee: t.CallExpression['callee'],
  args: t.CallExpression['arguments'],
): t.CallExpression {
  return { type: 'CallExpression', callee, arguments: args };
}

export const superCall = (args: t.CallExpression['arguments']): t.CallExpression =>
  call({ type: 'Super' }, args);

export function assign(left: t.AssignmentExpression['left'], right: t.Expression): t.AssignmentExpression {
  return { type: 'AssignmentExpression', operator: '=', left, right };
}

export function withDefault(left: t.AssignmentPattern['left'], right: t.Expression): t.AssignmentPattern {
  return { type: 'AssignmentPattern', left, right };
}

export function binary(
  left: t.Expression,
  operator: t.BinaryExpression['operator'],
  right: t.Expression,
): t.BinaryExpression {
  return { type: 'BinaryExpression', operator, left, right };
}

export function logical(
  left: t.Expression,
  operator: t.LogicalExpression['operator'],
  right: t.Expression,
): t.LogicalExpression {
  return { type: 'LogicalExpression', operator, left, right };
}

export function unary(operator: t.UnaryExpression['operator'], argument: t.Expression): t.UnaryExpression {
  return { type: 'UnaryExpression', operator, argument, prefix: true };
}

export function conditional(
  test: t.Expression,
  consequent: t.Expression,
  alternate: t.Expression,
): t.Expression {
  return { type: 'ConditionalExpression', test, consequent, alternate };
}

export function sequence(expressions: t.Expression[]): t.SequenceExpression {
  return { type: 'SequenceExpression', expressions };
}

export const thunk = (body: t.Expression | t.BlockStatement): t.ArrowFunctionExpression => arrow([], body);

export function arrow(names: string[], body: t.Expression | t.BlockStatement): t.ArrowFunctionExpression {
  return {
    type: 'ArrowFunctionExpression',
    params: names.map(id),
    body,
    async: false,
    expression: body.type !== 'BlockStatement',
  };
}

/** `try { action } catch (_) {}` */
export function attempt(action: t.Statement): t.TryStatement {
  const handler: t.CatchClause = { type: 'CatchClause', param: id('_'), body: block([]) };
  return { type: 'TryStatement', block: block([action]), handler };
}

export function variable(
  kind: 'const' | 'let' | 'var',
  target: t.VariableDeclarator['id'],
  init?: t.Expression,
): t.VariableDeclaration {
  return {
    type: 'VariableDeclaration',
    kind,
    declarations: [{ type: 'VariableDeclarator', id: target, init }],
  };
}

export function method(
  kind: t.ClassMethod['kind'],
  name: string,
  params: Parameter[],
  body: t.Statement[],
): t.ClassMethod {
  const flags = { computed: false, static: false, generator: false, async: false };
  return { type: 'ClassMethod', kind, key: key(name), params, body: block(body), ...flags };
}

export function field(name: string): t.ClassProperty | t.ClassPrivateProperty {
  return name.startsWith('#')
    ? { type: 'ClassPrivateProperty', key: privateName(name), value: null, static: false }
    : { type: 'ClassProperty', key: key(name), value: null, computed: false, static: false };
}

/**
 * `{ name: value }.name`, which names an anonymous function or class. The field `onClick = () => {}` gives its
 * function the name 'onClick', and a plain `this.onClick = () => {}` would not.
 */
export function named(name: string, value: t.Expression): t.Expression {
  // Babel's decorators plugin takes a plain key for a class's identifier, which `default` cannot be.
  const entry =
    name === 'default'
      ? { ...property(name, value), key: string(name), computed: true }
      : property(name, value);
  return member(object([entry]), name);
}

/** Makes source maps lead from `node` to `origin`. */
export function at<T extends t.Node>(origin: t.Node, node: T): T {
  node.loc = origin.loc;
  return node;
}
