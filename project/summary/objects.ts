// Owners that are object literals, and the functions that are assigned to an object one by one.
import type * as t from '@babel/types';
import { isCopier } from '../../core/references/leaks.ts';
import type { Selves } from '../../core/references/selves.ts';
import { calledName, isCallOf, isMember, keyName } from '../../core/syntax/expressions.ts';
import { entriesOf, hasOwnThis, valueIn } from '../../core/syntax/literals.ts';
import type { Scopes } from '../../core/syntax/scopes.ts';
import { type Site, withWrappers } from '../../core/syntax/sites.ts';
import { Draft } from './draft.ts';
import { addressesOf, isCapitalised, linkTo, pathOf } from './links.ts';
import { holderOfPrototype } from './mixins.ts';
import { codeIn } from './own-functions.ts';

type Call = t.CallExpression | t.NewExpression;

const DESCRIPTOR_KEY = /^(key|get|set|value|writable|enumerable|configurable)$/;

function isDescriptor({ node, parent }: Site<t.ObjectExpression>): boolean {
  const isGiven = parent!.node.type === 'CallExpression' || parent!.node.type === 'ObjectProperty';
  return (
    isGiven &&
    node.properties.length > 0 &&
    entriesOf(node).every((entry) => DESCRIPTOR_KEY.test(keyName(entry) ?? ''))
  );
}

/** `Object.freeze(literal)` and `test ? literal : other` are as good as the literal. */
function valueAround(literal: Site): Site {
  const site = withWrappers(literal);
  const isBranch = site.parent!.node.type === 'ConditionalExpression' && site.parent!.key === 'arguments';
  return isBranch || isCallOf(site.parent!.node, 'Object', 'freeze') ? valueAround(site.parent!) : site;
}

/**
 * Whether other code may name the value's keys: it is a variable or an export outside any function, is under a
 * capitalised key of one (`{ Colors: { … } }`), or is assigned to a capitalised member (`app.Colors = { … }`).
 */
export function isShared({ parent, key }: Site): boolean {
  const { node } = parent!;
  if (node.type === 'AssignmentExpression' && isMember(node.left) && isCapitalised(pathOf(node.left)))
    return true;
  if (node.type === 'ObjectProperty')
    return isCapitalised([keyName(node) ?? '']) && isShared(valueAround(parent!.parent!));
  if (
    key === 'init' ||
    key === 'right' ||
    node.type.endsWith('Statement') ||
    node.type === 'VariableDeclaration'
  )
    return node.type !== 'LogicalExpression' && isShared(parent!);
  return node.type === 'Program' || node.type.startsWith('Export');
}

/** What `extend(target, { … })` or `Target.include({ … })` adds to. */
function targetOf(
  call: Call,
  literal: t.Node,
  isUnused: boolean,
): { node: t.Node; isStatic: boolean } | undefined {
  const [first] = call.arguments;
  const holder = first !== literal && holderOfPrototype(first!);
  if (holder && !isCallOf(call, 'Object', 'create')) return { node: holder, isStatic: false };
  if (!isUnused || call.type !== 'CallExpression') return undefined;
  if (first !== literal)
    return pathOf(first!) && isCopier(calledName(call) ?? '') ? { node: first!, isStatic: true } : undefined;
  const object = isMember(call.callee) ? call.callee.object : undefined;
  const isReopened = /^(include|reopen|implement|inject|mixin|extend)$/.test(calledName(call) ?? '');
  return object && isReopened && isCapitalised(pathOf(object))
    ? { node: object, isStatic: false }
    : undefined;
}

function draftOfCall(literal: Site, given: Site, scopes: Scopes): Draft {
  const site = given.parent as Site<Call>;
  const { node: call } = site;
  const target = targetOf(call, given.node, site.parent!.node.type === 'ExpressionStatement');
  const draft = new Draft(!target ? 'object' : target.isStatic ? 'static' : 'extension', literal, scopes);
  const areDescriptors = isCallOf(call, 'Object', 'create') || isCallOf(call, 'Object', 'defineProperties');
  draft.addEntries(literal.node, areDescriptors);
  if (target) {
    draft.parent = linkTo(target.node, site, scopes);
    draft.name = pathOf(target.node)?.join('.');
    draft.mixing.addSource(literal.node, site);
    if (call.arguments[0] !== given.node) draft.mixing.addCall(call, site, call.arguments[0]);
    return draft;
  }
  draft.value = site;
  draft.mixing.addCall(call, site);
  // The keys of the call's other literals count too, as in `Base.extend({ methods }, { statics })`.
  for (const other of call.arguments)
    for (const entry of other === literal.node ? [] : entriesOf(other))
      draft.fields.set(keyName(entry) ?? '', undefined);
  return draft;
}

/** `Base.extend({ … })` and `createClass(Base, { … })`, which others may extend although they have no method. */
const makesClass = (call: t.Node): boolean =>
  /^(extend|include|create|defineProperties)$|class$/i.test(calledName(call as t.CallExpression) ?? '') ||
  Boolean(holderOfPrototype((call as Call).arguments[0]!));

function draftOfLiteral(literal: Site, value: Site, scopes: Scopes): Draft {
  const draft = new Draft('object', literal, scopes);
  draft.value = value;
  draft.addEntries(literal.node);
  draft.mixing.addSource(literal.node, literal);
  return draft;
}

/** `taken` has the literals that are a part of another owner. */
export function draftObjects(scopes: Scopes, selves: Map<t.Node, Selves>, taken: Set<t.Node>): Draft[] {
  return scopes.table.objects.flatMap((literal) => {
    const value = valueAround(literal);
    const isGiven = value.key === 'arguments';
    const usesThis = literal.node.properties.some(
      (entry) =>
        entry.type !== 'SpreadElement' &&
        codeIn(valueIn(entry), undefined).some(({ holder }) => selves.has(holder)),
    );
    const isNamed = isGiven ? makesClass(value.parent!.node) : isShared(value);
    if ((!usesThis && !isNamed) || taken.has(literal.node) || isDescriptor(literal)) return [];
    const draft = isGiven ? draftOfCall(literal, value, scopes) : draftOfLiteral(literal, value, scopes);
    if (draft.value) draft.addresses = addressesOf(draft.value, scopes);
    return draft;
  });
}

/** `module.exports = new Registry()`, so that other files know what they import. */
export function draftSingletons(scopes: Scopes): Draft[] {
  return scopes.table.instances
    .filter((site) => isCapitalised(pathOf(site.node.callee)) && isShared(site))
    .flatMap((site) => {
      const link = linkTo(site.node.callee, site, scopes);
      if (
        (link.kind === 'global' && link.path.length === 1) ||
        site.node.arguments.some((one) => entriesOf(one).some((entry) => hasOwnThis(valueIn(entry))))
      )
        return [];
      const draft = new Draft('object', site, scopes);
      return Object.assign(draft, {
        value: site,
        parent: link,
        addresses: addressesOf(site, scopes),
        name: pathOf(site.node.callee)!.join('.'),
      });
    });
}
