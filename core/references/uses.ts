// What a file does with property names, on whatever object.
import type * as t from '@babel/types';
import { calledName, isMember, keyName, memberName, stringValue, unwrap } from '../syntax/expressions.ts';
import { boundNames, isFunction } from '../syntax/names.ts';
import type { SiteTable } from '../syntax/site-table.ts';
import { type Site, withWrappers } from '../syntax/sites.ts';
import { accessOf, isCalled } from './access.ts';

/**
 * A `key` defines the name, in an object literal, a class, a type or a module's exports; it is `data` if it has a
 * value there that is no function. A `lend` gives a
 * method to another object, as `jobs.list.bind(router)` does.
 */
export const USE_KINDS = ['read', 'call', 'test', 'write', 'key', 'data', 'lend'] as const;
export type UseKind = (typeof USE_KINDS)[number];

/** `place` is the name itself, and `site` the member expression or the entry around it. */
export type UseVisitor = (name: string, kind: UseKind, place: t.Node, site: Site) => void;

/** `a.b` and `this.c`, as text to compare. */
function pathOf(node: t.Node): string {
  if (isMember(node)) return `${pathOf(node.object)}.${memberName(node)}`;
  return node.type === 'Identifier' ? node.name : node.type;
}

/**
 * `jobs.list.bind(router)`: the method will run with another object as `this`. That is not so for
 * `jobs.list.bind(jobs)`, nor for `Parent.prototype.m.call(this)` and `super.m.call(this)`, which call an ancestor's
 * method.
 */
function isLending({ node, parent, key }: Site): boolean {
  const [outer, call] = [parent!.node, parent!.parent?.node];
  if (key !== 'object' || parent!.key !== 'callee' || call?.type !== 'CallExpression') return false;
  if (!isMember(node) || !isMember(outer) || !/^(bind|call|apply)$/.test(memberName(outer) ?? ''))
    return false;
  const [own, other] = [pathOf(node.object), call.arguments[0] && pathOf(unwrap(call.arguments[0]))];
  return own !== other && other !== 'NullLiteral' && !/^Super$|\.(prototype|super_|__super__)$/.test(own);
}

/** `event.listen(Visualizer.onChange, this)` */
function isGivenWithThis({ node, parent, key, index }: Site): boolean {
  const next = key === 'arguments' ? (parent!.node as t.CallExpression).arguments[index! + 1] : undefined;
  return (
    next?.type === 'ThisExpression' &&
    isMember(node) &&
    node.object.type === 'Identifier' &&
    /^[A-Z]/.test(node.object.name)
  );
}

function kindOfMember(site: Site): UseKind {
  if (isLending(site) || isGivenWithThis(site)) return 'lend';
  if (site.key === 'callee' && site.parent!.node.type === 'CallExpression') return 'call';
  const access = accessOf(site);
  if (access === 'write' || access === 'fill') return 'write';
  return access === 'test' ? 'test' : isCalled(site) ? 'call' : 'read';
}

function kindOfEntry({ node, parent }: Site): UseKind {
  if (parent!.node.type === 'ObjectPattern')
    return (node as t.ObjectProperty).value.type === 'AssignmentPattern' ? 'test' : 'read';
  return node.type === 'ObjectProperty' && !isFunction(node.value) ? 'data' : 'key';
}

export const isKey = (kind: UseKind): boolean => kind === 'key' || kind === 'data';

export function forEachUse({ members, entries, enumMembers, exports }: SiteTable, visitor: UseVisitor): void {
  const visit = (name: string | undefined, kind: UseKind, place: t.Node, site: Site): void => {
    if (name !== undefined && !name.startsWith('#')) visitor(name, kind, place, site);
  };
  for (const [name, sites] of members)
    for (const site of sites) visit(name, kindOfMember(site), site.node.property, site);
  for (const site of entries) visit(keyName(site.node), kindOfEntry(site), site.node.key, site);
  for (const site of enumMembers) visit(keyName({ key: site.node.id }), 'key', site.node.id, site);
  for (const site of exports) {
    const { declaration, specifiers } = site.node;
    for (const name of boundNames(declaration)) visit(name, 'key', declaration!, site);
    for (const { exported } of specifiers) visit(keyName({ key: exported }), 'key', exported, site);
  }
}

const TAKES_EVENT = /^(emit|on|once|off|\w+Listener)$/;

/**
 * False where `'size'` is plainly no key for some other code to set: `this['size']`, `import 'size'`, `emit('size')`,
 * `x === 'size'`, `case 'size'`, and a `${quote('size')}` in a message.
 */
function mayBeKey(text: Site): boolean {
  const { parent, key, index } = withWrappers(text);
  const { node } = parent!;
  if (isMember(node)) return node.object.type !== 'ThisExpression';
  if (node.type === 'BinaryExpression') return !/^[!=]==/.test(node.operator);
  if (node.type !== 'CallExpression' && node.type !== 'OptionalCallExpression')
    return node.type !== 'SwitchCase' && key !== 'source';
  return (
    index !== 0 ||
    !(TAKES_EVENT.test(calledName(node) ?? '') || parent!.parent!.node.type === 'TemplateLiteral')
  );
}

/** The strings that could be keys, as in `put(object, 'size')`. */
export function listKeyStrings({ texts }: SiteTable): Set<string> {
  const strings = new Set<string>();
  for (const site of texts) {
    const text = stringValue(site.node);
    if (text !== undefined && /^[\p{ID_Continue}$]{1,200}$/u.test(text) && mayBeKey(site)) strings.add(text);
  }
  return strings;
}
