// The `this.name`s in code that has no `this` of its own, or has lost that of the method around it.
import type * as t from '@babel/types';
import { accessOf } from '../../core/references/access.ts';
import { declaresThis } from '../../core/references/own-code.ts';
import { holderOf, type Selves } from '../../core/references/selves.ts';
import { calledName, isMember, memberName } from '../../core/syntax/expressions.ts';
import { isFunction } from '../../core/syntax/names.ts';
import type { Scopes } from '../../core/syntax/scopes.ts';
import type { Site } from '../../core/syntax/sites.ts';
import type { FileText } from '../../core/references/file-text.ts';
import { isCapitalised, pathOf } from './links.ts';
import type { Unbound } from './summary.ts';

/** These call their first argument without a `this`, unless they get a second one. */
const CALLS_PLAINLY =
  /^(forEach|map|filter|some|every|find|findIndex|flatMap|sort|reduce|then|catch|finally)$/;

/** Whether `name` at `site` means a function that the file declares at its top. */
export function isFunctionOfFile(name: string, site: Site, scopes: Scopes): boolean {
  const variable = scopes.variableAt(name, site);
  if (variable?.scope !== scopes.root) return false;
  const { node } = variable.declaration;
  return isFunction(node.type === 'VariableDeclarator' ? (node.init ?? node) : node);
}

const TIMERS = /^(setTimeout|setInterval|setImmediate|requestAnimationFrame|queueMicrotask|nextTick)$/;

/** The name of the method or timer that is given the function at `site`, and calls it without our `this`. */
function plainCallerOf({ node, parent, key, index }: Site): string | undefined {
  const call = parent!.node;
  if (node.type !== 'FunctionExpression' || key !== 'arguments' || call.type !== 'CallExpression')
    return undefined;
  const name = calledName(call) ?? '';
  const isPlain = isMember(call.callee)
    ? (call.arguments.length === 1 && CALLS_PLAINLY.test(name)) ||
      (TIMERS.test(name) && /^(window|process)$/.test(pathOf(call.callee.object)?.join() ?? ''))
    : TIMERS.test(name);
  return isPlain && index === 0 ? name : undefined;
}

/** `function f() {}` that the file only calls as `f()`, or exports. */
function plainFunctionAt({ node, parent }: Site, scopes: Scopes): Unbound['cause'] | undefined {
  if (node.type !== 'FunctionDeclaration' || !node.id || isCapitalised([node.id.name])) return undefined;
  const variable = scopes.variableAt(node.id.name, parent!);
  const uses = variable ? scopes.usesOf(variable) : [];
  if (!uses.every(({ key, parent: call }) => key === 'callee' && call!.node.type === 'CallExpression'))
    return undefined;
  if (parent!.node.type === 'ExportNamedDeclaration') return { kind: 'export', name: node.id.name };
  return uses.length > 0 && !parent!.node.type.startsWith('Export')
    ? { kind: 'function', name: node.id.name }
    : undefined;
}

function causeAt(holder: Site, scopes: Scopes, ownerOf: Map<t.Node, number>): Unbound['cause'] | undefined {
  if (holder.node.type === 'Program')
    return holder.node.sourceType === 'module' ? { kind: 'module' } : undefined;
  const caller = plainCallerOf(holder);
  const owner = caller ? ownerOf.get(holderOf(holder).node) : undefined;
  return owner === undefined ? plainFunctionAt(holder, scopes) : { kind: 'callback', owner, caller: caller! };
}

export function listUnbound(
  selves: Map<t.Node, Selves>,
  ownerOf: Map<t.Node, number>,
  scopes: Scopes,
  { thisLines, silentLines }: FileText,
): Unbound[] {
  return [...selves.values()].flatMap(({ holder, sites }) => {
    const cause =
      !ownerOf.has(holder.node) && !declaresThis(holder.node, thisLines) && causeAt(holder, scopes, ownerOf);
    // A function with `if (this)`, `this?.name` or `f(this)` is ready for whatever `this` is.
    if (
      !cause ||
      !sites.every(({ key, parent }) => key === 'object' && isMember(parent!.node) && !parent!.node.optional)
    )
      return [];
    return sites.flatMap(({ parent }): Unbound[] => {
      const member = parent!.node as t.MemberExpression;
      const [name, { line, column }] = [memberName(member), member.property.loc!.start];
      if (
        name === undefined ||
        silentLines.has(line) ||
        (cause.kind === 'module' && accessOf(parent!) === 'test')
      )
        return [];
      return [{ name, line, column: column + 1, cause, isFunction: isFunctionOfFile(name, parent!, scopes) }];
    });
  });
}
