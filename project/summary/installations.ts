// What code outside a class's body puts on its prototype.
import type * as t from '@babel/types';
import {
  isCallOf,
  isIdentifier,
  isMember,
  keyName,
  memberName,
  stringValue,
} from '../../core/syntax/expressions.ts';
import { isWritten, type Site, withWrappers } from '../../core/syntax/sites.ts';

export interface Installation {
  kind: 'member';
  /** Nothing if only running the code can tell. */
  name: string | undefined;
  /** It is defined, not assigned, and so may be an accessor or read-only. */
  isDefined: boolean;
}

const namesIn = (object: t.Node | undefined): (string | undefined)[] =>
  object?.type === 'ObjectExpression'
    ? object.properties.map((entry) => (entry.type === 'SpreadElement' ? undefined : keyName(entry)))
    : [undefined];

/** What the code around `X.prototype` installs. Nothing if it hands the prototype to code that may do anything. */
export function readInstallations(prototype: Site): Installation[] | undefined {
  const site = withWrappers(prototype);
  const parent = site.parent!;
  const { node } = parent;
  const install = (names: (string | undefined)[], isDefined: boolean): Installation[] =>
    names.map((name) => ({ kind: 'member', name, isDefined }));
  if (isMember(node) && site.key === 'object') {
    const name = memberName(node);
    if (name?.startsWith('__')) return undefined;
    const isSymbol = isMember(node.property) && isIdentifier(node.property.object, 'Symbol');
    return install(isWritten(parent) && !isSymbol ? [name] : [], false);
  }
  if (node.type === 'BinaryExpression') return [];
  if (node.type !== 'CallExpression') return undefined;
  const [first, ...others] = node.arguments;
  // As in `Object.setPrototypeOf(this, X.prototype)`, which an error's constructor often does.
  if (first !== site.node)
    return first?.type === 'ThisExpression' && isCallOf(node, 'Object', 'setPrototypeOf') ? [] : undefined;
  if (isCallOf(node, 'Object', 'assign')) return install(others.flatMap(namesIn), false);
  if (isCallOf(node, 'Object', 'defineProperties')) return install(namesIn(others[0]), true);
  if (!isCallOf(node, 'Object', 'defineProperty') && !isCallOf(node, 'Reflect', 'defineProperty'))
    return undefined;
  const isSymbol = others[0] && isMember(others[0]) && isIdentifier(others[0].object, 'Symbol');
  return install(isSymbol ? [] : [stringValue(others[0])], true);
}
