// In TypeScript the call signature lives on in an overload when parameters leave the constructor.
import type * as t from '@babel/types';
import { defaultOf, parameterName, targetOf } from '../../core/syntax/members.ts';
import { claimName } from '../../core/syntax/names.ts';
import type { Source } from '../text/source.ts';
import { typeOf } from './parameters.ts';
import type { Survey } from './survey.ts';

const LITERAL_TYPES: Record<string, string> = {
  NumericLiteral: 'number',
  StringLiteral: 'string',
  TemplateLiteral: 'string',
  BooleanLiteral: 'boolean',
  BigIntLiteral: 'bigint',
};

export function overloadsOf(node: t.Class): t.TSDeclareMethod[] {
  return node.body.body.filter(
    (member) => member.type === 'TSDeclareMethod' && member.kind === 'constructor',
  ) as t.TSDeclareMethod[];
}

export function orUndefined(type: string): string {
  return `${/=>|\?/.test(type) ? `(${type})` : type} | undefined`;
}

/** The type of a parameter: its annotation, or what TypeScript infers from a literal default. */
export function typeText(parameter: t.Node, source: Source): string | undefined {
  const holder = targetOf(parameter) as t.Identifier;
  if (typeOf(parameter)) return source.slice(holder.typeAnnotation!).replace(/^:\s*/, '');
  const initial = defaultOf(parameter);
  const literal =
    initial?.type === 'UnaryExpression' && initial.operator === '-' ? initial.argument : initial;
  return literal && LITERAL_TYPES[literal.type];
}

export function canWriteOverload({ shape, constructor }: Survey, source: Source): boolean {
  const isTyped = (parameter: t.Node): boolean =>
    parameter.type === 'Identifier' || typeText(parameter, source) !== undefined;
  return overloadsOf(shape.node).length > 0 || constructor.params.every(isTyped);
}

/** The parameters of `constructor` as an overload writes them: no defaults, patterns or modifiers. */
export function overloadParameters({ params }: t.ClassMethod, source: Source): string[] {
  const taken = new Set(params.map((parameter) => parameterName(parameter) ?? ''));
  const isOptional = (parameter: t.Node): boolean =>
    Boolean(defaultOf(parameter) || (targetOf(parameter) as t.Identifier).optional) ||
    parameter.type === 'RestElement';
  return params.map((parameter, at) => {
    if (parameter.type === 'RestElement') return source.slice(parameter);
    const name = parameterName(parameter) ?? claimName('options', taken);
    const type = typeText(parameter, source);
    if (params.slice(at).every(isOptional)) return type ? `${name}?: ${type}` : `${name}?`;
    return type ? `${name}: ${defaultOf(parameter) ? orUndefined(type) : type}` : name;
  });
}
