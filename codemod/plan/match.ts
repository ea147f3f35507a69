// The statement shapes that the codemod knows.
import type * as t from '@babel/types';
import { isCallOf, isIdentifier, isMember, keyName, memberName } from '../../core/syntax/expressions.ts';
import type { Reason } from '../reasons.ts';
import type { Origin, Parameters } from './parameters.ts';

/** One value put on `this`. */
export interface Store {
  name: string;
  /** Only running the code can tell the name; `name` is then for showing. */
  computed?: boolean;
  /** Where the name stands. */
  target: t.Node;
  /** The assignment or the property. */
  whole: t.Node;
  value: t.Node;
  /** Set if the value is an argument as it came. */
  origin?: Origin;
}

/** `parameter`, a destructured key, or `options.key`. */
function matchOrigin(value: t.Node, parameters: Parameters): Origin | undefined {
  if (value.type === 'Identifier') return parameters.origins.get(value.name);
  if (!isMember(value) || !parameters.options || !isIdentifier(value.object, parameters.options))
    return undefined;
  const from = memberName(value);
  return from && !from.startsWith('#')
    ? { kind: 'kwarg', from, optional: Boolean(value.optional) }
    : undefined;
}

/** `this.name = value` */
export function matchAssignment(node: t.Node, parameters: Parameters): Store | undefined {
  if (node.type !== 'AssignmentExpression' || node.operator !== '=') return undefined;
  const target = node.left;
  if (target.type !== 'MemberExpression' || target.object.type !== 'ThisExpression') return undefined;
  const name = memberName(target);
  const shown = name ?? `[${target.property.type === 'Identifier' ? target.property.name : '…'}]`;
  return {
    name: shown,
    computed: name === undefined,
    target,
    whole: node,
    value: node.right,
    origin: matchOrigin(node.right, parameters),
  };
}

/** `Object.assign(this, { x, y })`, where every value is an argument. */
export function matchObjectAssign(node: t.Node, parameters: Parameters): Store[] | undefined {
  if (!isCallOf(node, 'Object', 'assign')) return undefined;
  const [target, values, more] = (node as t.CallExpression).arguments;
  if (target?.type !== 'ThisExpression' || values?.type !== 'ObjectExpression' || more) return undefined;
  const stores: Store[] = [];
  for (const entry of values.properties) {
    if (entry.type !== 'ObjectProperty') return undefined;
    const [name, origin] = [keyName(entry), matchOrigin(entry.value, parameters)];
    // Keys that are integers are copied first, whatever their place.
    if (name === undefined || !origin || /^\d+$/.test(name) || name === '__proto__') return undefined;
    stores.push({ name, target: entry.key, whole: entry, value: entry.value, origin });
  }
  return stores.length > 0 ? stores : undefined;
}

/** `const { x, y } = options` */
export function matchDestructuring(
  statement: t.Statement,
  { options }: Parameters,
): t.ObjectPattern | undefined {
  if (statement.type !== 'VariableDeclaration' || statement.declarations.length !== 1 || !options)
    return undefined;
  const { id, init } = statement.declarations[0]!;
  return id.type === 'ObjectPattern' && isIdentifier(init, options) ? id : undefined;
}

/** A value that looks like an argument copied, but is not: `x || 1`, `text.length`, a key of another pattern. */
export function matchNearMiss({ name, value }: Store, parameters: Parameters): Reason | undefined {
  const isArgument = (node: t.Node): boolean => Boolean(matchOrigin(node, parameters));
  if (value.type === 'LogicalExpression' && value.operator !== '&&' && isArgument(value.left))
    return 'fallback';
  if (value.type === 'ConditionalExpression' && [value.consequent, value.alternate].some(isArgument))
    return 'fallback';
  if (value.type === 'Identifier' && parameters.others.has(value.name))
    return parameters.others.get(value.name);
  const isKeyOfArgument =
    isMember(value) && isArgument(value.object) && memberName(value) === name.replace(/^[#_]/, '');
  return isKeyOfArgument ? 'not-options' : undefined;
}
