// The keys that a constructor takes from its options, where it does nothing else with them.
import type * as t from '@babel/types';
import { isIdentifier, isMember, keyName, memberName } from '../../core/syntax/expressions.ts';
import { targetOf } from '../../core/syntax/members.ts';
import type { Scopes } from '../../core/syntax/scopes.ts';
import { type Site, withWrappers } from '../../core/syntax/sites.ts';
import { contains } from '../../core/syntax/walk.ts';

/** An `undefined` stands for keys that cannot be listed. */
type Keys = (string | undefined)[];

const keysOfPattern = (pattern: t.Node): Keys =>
  pattern.type === 'ObjectPattern'
    ? pattern.properties.map((entry) => (entry.type === 'RestElement' ? undefined : keyName(entry)))
    : [undefined];

/** `options.size`, `const { size } = options`, and the tests and defaults that go with those. */
function keysTakenAt(use: Site): Keys {
  const { parent, key } = withWrappers(use);
  const { node } = parent!;
  if (isMember(node) && key === 'object') return [parent!.key === 'callee' ? undefined : memberName(node)];
  if (node.type === 'VariableDeclarator') return keysOfPattern(node.id);
  if (node.type === 'LogicalExpression')
    return node.operator === '&&' && key === 'left' ? [] : keysTakenAt(parent!);
  if (node.type === 'AssignmentExpression') {
    const isOwn =
      use.node.type === 'LogicalExpression' && isIdentifier(node.left, (use.node.left as t.Identifier).name);
    return key === 'left' || isOwn ? [] : [undefined];
  }
  return key === 'test' || node.type === 'UnaryExpression' ? [] : [undefined];
}

/** For each parameter of the function at `site`, its keys; null where there are none, or may be more. */
export function listOptions(site: Site<t.Function>, scopes: Scopes): (string[] | null)[] {
  const { node } = site;
  if (scopes.table.names.has('arguments') && contains(node.body, (one) => isIdentifier(one, 'arguments')))
    return [];
  return node.params.map((parameter) => {
    const target = targetOf(parameter);
    const variable =
      target.type === 'Identifier' &&
      parameter.type !== 'TSParameterProperty' &&
      scopes.variableAt(target.name, site);
    const keys = variable ? scopes.usesOf(variable).flatMap(keysTakenAt) : keysOfPattern(target);
    return keys.length === 0 || keys.includes(undefined) ? null : [...new Set(keys as string[])];
  });
}
