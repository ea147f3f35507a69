// The types of a TypeScript constructor's parameters, as a field or an overload has to spell them.
import type * as t from '@babel/types';
import { defaultOf, parameterName, targetOf } from '../../core/syntax/members.ts';
import { claimName } from '../../core/syntax/names.ts';
import type { Source } from '../text/source.ts';
import { either } from '../../core/read/jsdoc.ts';
import { typeOf } from './parameters.ts';

const LITERAL_TYPES: Record<string, string> = {
  NumericLiteral: 'number',
  StringLiteral: 'string',
  TemplateLiteral: 'string',
  BooleanLiteral: 'boolean',
  BigIntLiteral: 'bigint',
};

/** The type of a parameter: its annotation, or what TypeScript infers from a literal default. */
export function typeText(parameter: t.Node, source: Source): string | undefined {
  const holder = targetOf(parameter) as t.Identifier;
  if (typeOf(parameter)) return source.slice(holder.typeAnnotation!).replace(/^:\s*/, '');
  const initial = defaultOf(parameter);
  const literal =
    initial?.type === 'UnaryExpression' && initial.operator === '-' ? initial.argument : initial;
  return literal && LITERAL_TYPES[literal.type];
}

/** The type that the constructor's body sees for a parameter. */
export function argumentType(parameter: t.Node, source: Source): string | undefined {
  const type = typeText(parameter, source);
  return type && (targetOf(parameter) as t.Identifier).optional ? either(type, 'undefined') : type;
}

/** The parameters of `constructor` as an overload writes them: no defaults, patterns or modifiers. */
export function overloadParameters({ params }: t.ClassMethod, source: Source): string[] {
  const taken = new Set(params.map((parameter) => parameterName(parameter) ?? ''));
  const isOptional = (parameter: t.Node): boolean =>
    Boolean(defaultOf(parameter) || (targetOf(parameter) as t.Identifier).optional) ||
    parameter.type === 'RestElement';
  const lastRequired = params.findLastIndex((parameter) => !isOptional(parameter));
  return params.map((parameter, at) => {
    if (parameter.type === 'RestElement') return source.slice(parameter);
    const name = parameterName(parameter) ?? claimName('options', taken);
    const type = typeText(parameter, source);
    if (at > lastRequired) return type ? `${name}?: ${type}` : `${name}?`;
    return type ? `${name}: ${defaultOf(parameter) ? either(type, 'undefined') : type}` : name;
  });
}

/** Whether an overload can state the type of every parameter. */
export function canWriteOverload({ params }: t.ClassMethod, source: Source): boolean {
  return params.every(
    (parameter) => parameter.type === 'Identifier' || typeText(parameter, source) !== undefined,
  );
}
