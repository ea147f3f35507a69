// The statement shapes that the codemod knows.
import type * as t from '@babel/types';
import {
  assignedEntries,
  calleeOf,
  isIdentifier,
  isMember,
  isNewTarget,
  isSuperCall,
  keyName,
  memberName,
} from '../../core/syntax/expressions.ts';
import { isClass } from '../../core/syntax/members.ts';
import { findVariableSites, freeNames, isFunction } from '../../core/syntax/names.ts';
import { closestSite, isWritten } from '../../core/syntax/sites.ts';
import { contains } from '../../core/syntax/walk.ts';
import { type Fallback, matchConditionalFallback, matchFallback, matchOrEmptyValue } from '../idioms.ts';
import type { Reason } from '../reasons.ts';
import { buries, isFallbackOf } from './conversions.ts';
import type { Origin, Parameters } from './parameters.ts';

/** How a value uses the one argument in it. */
export interface Use {
  origin: Origin;
  /** The parameter, or the `options.key`. */
  subject: t.Node;
  /** `whole` is `this.x = x`, `fallback` is `this.x = x || 0`, and `inside` is `this.x = new Date(x)`. */
  form: 'whole' | 'fallback' | 'inside';
  /** For a fallback that is spelled with `?:`, and so has to be written anew. */
  conditional?: Fallback;
  /** Too much code stands around the subject for a macro to take its place. */
  isBuried?: boolean;
}

/** A store is one `this.name = value`, or one key of `Object.assign(this, { … })`. */
export interface Store {
  name: string;
  /** Only running the code can tell the name; `name` is then for showing. */
  computed?: boolean;
  /** Where the name stands. */
  target: t.Node;
  /** The assignment or the property. */
  whole: t.Node;
  value: t.Node;
  use?: Use;
}

function isOptions(node: t.Node | null | undefined, { options }: Parameters): boolean {
  return Boolean(node && options && (isIdentifier(node, options) || matchOrEmptyValue(node, options)));
}

/** `parameter`, a destructured key, or `options.key`. */
function matchOrigin(value: t.Node, parameters: Parameters): Origin | undefined {
  if (value.type === 'Identifier') return parameters.origins.get(value.name);
  const from = isMember(value) && isOptions(value.object, parameters) ? memberName(value) : undefined;
  return from && !from.startsWith('#') ? { kind: 'kwarg', from } : undefined;
}

/** A value that names one variable of the constructor, once, outside any function. */
function matchInside(name: string, value: t.Node, parameters: Parameters): Use | undefined {
  const names = new Set([...freeNames(value)].filter((free) => parameters.locals.has(free)));
  const sites = findVariableSites(value, (variable) => names.has(variable));
  const [site] = sites;
  if (!site || sites.length > 1 || closestSite(site, ({ node }) => isFunction(node) || isClass(node)))
    return undefined;
  const member = site.parent!;
  const isKey =
    matchOrigin(member.node, parameters) && calleeOf(member.parent?.node ?? value) !== member.node;
  const subject = isKey ? member : site;
  const origin = matchOrigin(subject.node, parameters);
  if (!origin || isWritten(subject)) return undefined;
  const isFallback = isFallbackOf(value, subject.node);
  const isBuried = buries(value, subject.node, origin.from === name.replace(/^[#_]+/, ''));
  return { origin, subject: subject.node, form: isFallback ? 'fallback' : 'inside', isBuried };
}

function matchUse(name: string, value: t.Node, parameters: Parameters): Use | undefined {
  const whole = matchOrigin(value, parameters);
  if (whole) return { origin: whole, subject: value, form: 'whole' };
  const conditional = matchConditionalFallback(value);
  const origin = conditional && matchOrigin(conditional.subject, parameters);
  if (origin)
    return isMovable(conditional.otherwise, parameters)
      ? { origin, subject: conditional.subject, form: 'fallback', conditional }
      : undefined;
  return meansTheSameInField(value) ? matchInside(name, value, parameters) : undefined;
}

const meansTheSameInField = (code: t.Node): boolean =>
  !contains(code, (inner) => isNewTarget(inner) || isSuperCall(inner));

/** Whether `code` means the same in a field. A local variable, `arguments` and `new.target` do not. */
export function isMovable(code: t.Node, { locals }: Parameters): boolean {
  return ![...freeNames(code)].some((name) => locals.has(name)) && meansTheSameInField(code);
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
    use: matchUse(shown, node.right, parameters),
  };
}

/** `Object.assign(this, { x, y })`, where every value is an argument. */
export function matchObjectAssign(node: t.Node, parameters: Parameters): Store[] | undefined {
  const stores = (assignedEntries(node) ?? []).map((entry): Store => ({
    name: keyName(entry)!,
    target: entry.key,
    whole: entry,
    value: entry.value,
    use: matchUse(keyName(entry)!, entry.value, parameters),
  }));
  // `Object.assign(this, { a, 0: b })` assigns `0` before `a`, and fields would start in the written order.
  const fits = ({ name, use }: Store): boolean =>
    use?.form === 'whole' && !/^\d+$/.test(name) && name !== '__proto__';
  return stores.length > 0 && stores.every(fits) ? stores : undefined;
}

/** `const { x, y } = options`, also with `|| {}`. */
export function matchDestructuring(
  statement: t.Statement,
  parameters: Parameters,
): t.ObjectPattern | undefined {
  if (statement.type !== 'VariableDeclaration' || statement.declarations.length !== 1) return undefined;
  const { id, init } = statement.declarations[0]!;
  return id.type === 'ObjectPattern' && isOptions(init, parameters) ? id : undefined;
}

/** A value that looks like an argument copied, but is not: `x || y`, `text.length`, a key of another pattern. */
export function matchNearMiss({ name, value, use }: Store, parameters: Parameters): Reason | undefined {
  const subject = matchFallback(value)?.subject;
  if (!use && subject && matchOrigin(subject, parameters)) return 'fallback';
  if (value.type === 'Identifier') return parameters.others.get(value.name);
  if (!isMember(value) || use?.subject !== value.object || memberName(value) !== name.replace(/^[#_]/, ''))
    return undefined;
  return isIdentifier(value.object, parameters.storedOptions ?? '') ? 'options-stored' : 'not-options';
}
