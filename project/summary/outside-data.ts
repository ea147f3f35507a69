// Whether an owner's computed keys come from data, or from callers that spell them out.
import type * as t from '@babel/types';
import { isSymbolLike, noteLeaks, targetIndexOf } from '../../core/references/leaks.ts';
import type { OwnCode } from '../../core/references/own-code.ts';
import type { Selves } from '../../core/references/selves.ts';
import { isMember, memberName, stringValue, unwrap } from '../../core/syntax/expressions.ts';
import type { Scopes } from '../../core/syntax/scopes.ts';
import { isWritten, type Site } from '../../core/syntax/sites.ts';

/** A key such as `'_' + name`, also by way of a variable. It is not data: computed-keys.ts records its shape. */
function isBuilt(key: t.Node, site: Site, scopes: Scopes): boolean {
  const declared =
    key.type === 'Identifier' ? scopes.variableAt(key.name, site)?.declaration.node : undefined;
  const node = declared?.type === 'VariableDeclarator' && declared.init ? declared.init : key;
  return node.type === 'TemplateLiteral' || node.type === 'BinaryExpression';
}

function copiesInCall(call: t.CallExpression): boolean {
  const leaks = { hasComputedWrites: false, borrows: false, isHanded: false };
  noteLeaks(call, leaks);
  return leaks.hasComputedWrites;
}

/**
 * Whether the owner may get keys that no code spells, as by `Object.assign(this, row)`. With
 * `set(key, value) { this[key] = value; }`, `this.set(column, 1)` may give one, and `this.set('size', 1)` does
 * not.
 */
export function copiesData(code: OwnCode[], selves: Map<t.Node, Selves>, scopes: Scopes): boolean {
  const setters = new Set<string | undefined>();
  const calledWithData = new Set<string | undefined>();
  for (const { holder, within } of code) {
    for (const { parent, key, index } of selves.get(holder)?.sites ?? []) {
      const { node } = parent!;
      if (node.type === 'CallExpression' && index === targetIndexOf(node) && copiesInCall(node)) return true;
      if (!isMember(node) || key !== 'object') continue;
      const [name, property] = [memberName(node), unwrap(node.property)];
      const call = parent!.key === 'callee' ? (parent!.parent!.node as t.CallExpression) : undefined;
      if (call && stringValue(call.arguments[0]) === undefined) calledWithData.add(name);
      if (
        name !== undefined ||
        !isWritten(parent!) ||
        isSymbolLike(property) ||
        isBuilt(property, parent!, scopes)
      )
        continue;
      const isParameter =
        property.type === 'Identifier' &&
        scopes.variableAt(property.name, parent!)?.declaration.node === holder;
      if (!isParameter) return true;
      setters.add(within);
    }
  }
  return [...setters].some((name) => calledWithData.has(name));
}
