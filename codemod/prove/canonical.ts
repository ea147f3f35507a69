import type * as t from '@babel/types';
import { keyName, unwrap } from '../../core/syntax/expressions.ts';
import { freeNames } from '../../core/syntax/names.ts';
import { isNode } from '../../core/syntax/walk.ts';
import type { Value } from './symbolic.ts';

const WITHOUT_MEANING = new Set(
  'type start end loc range extra shorthand typeAnnotation leadingComments trailingComments innerComments'.split(
    ' ',
  ),
);

/**
 * Code as a value that is the same for the same meaning. Each free variable counts as what `valueOf` gives for it, and
 * each of the `known` nodes as its value.
 */
export function canonical(
  root: t.Node,
  valueOf: (name: string) => Value,
  known?: ReadonlyMap<t.Node, Value>,
): Value {
  const whole = unwrap(root);
  if (known?.has(whole)) return known.get(whole)!;
  if (whole.type === 'Identifier') return valueOf(whole.name);
  const free = freeNames(root);
  const operands: Value[] = [];
  const placeholderFor = (operand: Value): string => {
    operands.push(operand);
    return '?';
  };
  const write = (value: unknown, isKey = false): string => {
    if (Array.isArray(value)) return `[${value.map((item) => write(item)).join()}]`;
    if (!isNode(value)) return JSON.stringify(value);
    const node = unwrap(value);
    if (known?.has(node)) return placeholderFor(known.get(node)!);
    // Only the first `a` of `f(a, x.a)` is the variable. Renaming the parameter must not allow `f(b, x.b)`.
    if (node.type === 'Identifier')
      return !isKey && free.has(node.name) ? placeholderFor(valueOf(node.name)) : node.name;
    const fields = node as unknown as Record<string, unknown>;
    // `{ a }` is `{ a: a }`, except that `{ __proto__ }` makes a key and `{ __proto__: x }` sets the prototype.
    let text =
      node.type === 'ObjectProperty' && node.shorthand && keyName(node) === '__proto__' ? 'key' : node.type;
    for (const key of Object.keys(fields).sort()) {
      const field = fields[key];
      // The parser writes `computed: false`, where a node that the plugin built may have no such field.
      if (!field || WITHOUT_MEANING.has(key) || (key === 'expression' && field === true)) continue;
      if (Array.isArray(field) && field.length === 0) continue;
      text += ` ${key}:${write(field, (key === 'key' || key === 'property') && !fields.computed)}`;
    }
    return `(${text})`;
  };
  return { kind: 'code', text: write(root), operands };
}
