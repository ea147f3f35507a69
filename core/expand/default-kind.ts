// The type that a default's syntax shows. With `factory: () => false`, a model has to read the text 'true' as a
// boolean, and may not call the factory to find that out.
import type * as t from '@babel/types';
import type { Initial } from '../read/declaration.ts';
import { valueOf } from '../read/macro.ts';
import * as b from '../syntax/build.ts';
import { isIdentifier, keyName, unwrap } from '../syntax/expressions.ts';
import { contains } from '../syntax/walk.ts';

const EFFECTS = /^(Call|OptionalCall|New|TaggedTemplate|Update|Assignment)Expression$/;
const COMPARISONS = /^([=!]==?|[<>]=?|in|instanceof)$/;

const LITERALS: Record<string, string | undefined> = {
  BooleanLiteral: 'boolean',
  NumericLiteral: 'float',
  StringLiteral: 'string',
  TemplateLiteral: 'string',
};

/** A `constant`, such as `60 * 1000` or `DEFAULTS.port`, can be evaluated at any time without being noticed. */
export function natureOf({ kind, entry, usesThis }: Initial): 'constant' | 'computed' | 'factory' {
  if (kind === 'factory') return 'factory';
  return usesThis || contains(entry, ({ type }) => EFFECTS.test(type)) ? 'computed' : 'constant';
}

function nameOfKind(node: t.Node): string | undefined {
  // Arithmetic on anything else may give a BigInt.
  const ofNumbers = (...operands: t.Node[]): string | undefined =>
    operands.some((operand) => nameOfKind(unwrap(operand)) === 'float') ? 'float' : undefined;
  switch (node.type) {
    case 'UnaryExpression':
      return node.operator === '!'
        ? 'boolean'
        : /^[-+]$/.test(node.operator)
          ? ofNumbers(node.argument)
          : undefined;
    case 'BinaryExpression':
      if (COMPARISONS.test(node.operator)) return 'boolean';
      // `+` also joins text.
      return node.operator === '+' ? undefined : ofNumbers(node.left, node.right);
    case 'CallExpression':
      if (isIdentifier(node.callee, 'Boolean')) return 'boolean';
      return isIdentifier(node.callee, 'Number') ? 'float' : undefined;
    case 'NewExpression':
      return isIdentifier(node.callee, 'Date') ? 'time' : undefined;
    default:
      return LITERALS[node.type];
  }
}

/** The `Kind` of `models/`, as code: `'boolean'` for `a === b`, `['float']` for `[1]`, `null` if it does not show. */
export function writeKind(code: t.Node | null): t.Expression {
  const node = code && unwrap(code);
  // The fallback of `x || ''` gives the kind. A number does not: `env.JOB || 0` is text whenever the variable is set.
  if (node?.type === 'LogicalExpression')
    return writeKind(nameOfKind(unwrap(node.right)) === 'float' ? node.left : node.right);
  if (node?.type === 'ArrayExpression') return b.array(node.elements.map(writeKind));
  if (node?.type === 'ObjectExpression') {
    const entries = node.properties.flatMap((entry) => {
      const key = entry.type === 'ObjectProperty' && keyName(entry);
      return key ? [b.property(key, writeKind(entry.value))] : [];
    });
    return b.object(entries);
  }
  const name = node && nameOfKind(node);
  return name ? b.string(name) : b.nil();
}

/** The result of a function such as `() => []` or `function () { return false; }`. */
export function resultOf(entry: Initial['entry']): t.Node | null {
  const code = unwrap(valueOf(entry));
  if (code.type !== 'ArrowFunctionExpression' && code.type !== 'FunctionExpression') return null;
  if (code.async || code.generator) return null;
  if (code.body.type !== 'BlockStatement') return code.body;
  const [first] = code.body.body;
  return (first?.type === 'ReturnStatement' && first.argument) || null;
}
