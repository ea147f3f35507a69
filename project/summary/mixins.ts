// Where an owner gets members from, other than its parent.
import type * as t from '@babel/types';
import { isCopier, targetIndexOf } from '../../core/references/leaks.ts';
import {
  calledName,
  isCallOf,
  isIdentifier,
  isMember,
  memberName,
  unwrap,
  usesThis,
} from '../../core/syntax/expressions.ts';
import { returnedFrom } from '../../core/syntax/literals.ts';
import type { Scopes } from '../../core/syntax/scopes.ts';
import { type Site, withWrappers } from '../../core/syntax/sites.ts';
import { isCapitalised, linkTo, pathOf } from './links.ts';
import type { Link } from './summary.ts';

/**
 * `Object.assign`, `inherits` and their like only pass on the members of their arguments, and add none of their
 * own.
 */
export const onlyCopies = (call: t.CallExpression | t.NewExpression): boolean => {
  const name = calledName(call as t.CallExpression) ?? '';
  return (
    isCopier(name) ||
    /^(inherits?|setPrototypeOf|freeze|seal)$/.test(name) ||
    isCallOf(call, 'Object', 'create')
  );
};

/** The `X` of `X.prototype`. */
export const holderOfPrototype = (node: t.Node): t.Node | undefined =>
  isMember(node) && memberName(node) === 'prototype' ? node.object : undefined;

/** The `Base` of `Base.create(…)`, of `base.extend({ … })` and of `make().extend({ … })`. Not `_`, `$` or `L`. */
function baseOf({ callee, arguments: [first] }: t.CallExpression | t.NewExpression): t.Node | undefined {
  if (!isMember(callee)) return undefined;
  const name = pathOf(callee.object)?.at(-1) ?? '';
  const isClass = /^[A-Z].*[a-z]/.test(name) && !/^(Object|Reflect|React)$/.test(name);
  const isExtended =
    memberName(callee) === 'extend' && first?.type === 'ObjectExpression' && name.length !== 1;
  return isClass || isExtended ? callee.object : undefined;
}

const isInstance = (node: t.Node): boolean =>
  node.type === 'NewExpression' ? !isIdentifier(node.callee, 'Proxy') : node.type === 'ThisExpression';

export class Mixing {
  /** The objects and classes whose members the owner gets. */
  readonly mixins: Link[] = [];
  /** The functions that work on it. What they add cannot be listed. */
  readonly makers: Link[] = [];

  constructor(private readonly scopes: Scopes) {}

  /** The members of `value` are copied or inherited. Those that a literal spells out are for the caller to read. */
  addSource(value: t.Node, site: Site): void {
    const node = unwrap(value);
    if (node.type === 'SpreadElement') return this.addSource(node.argument, site);
    if (node.type === 'CallExpression' && !isIdentifier(node.callee, 'require'))
      return this.addCall(node, site);
    if (node.type === 'ConditionalExpression')
      return [node.consequent, node.alternate].forEach((one) => this.addSource(one, site));
    if (node.type === 'NewExpression') return this.addSource(node.callee, site);
    if (node.type === 'ArrayExpression' || node.type === 'ObjectExpression') {
      const parts =
        'elements' in node ? node.elements : node.properties.filter(({ type }) => type === 'SpreadElement');
      for (const part of parts) if (part) this.addSource(part, site);
    } else if (!/Literal$|FunctionExpression$/.test(node.type)) {
      this.mixins.push(linkTo(holderOfPrototype(node) ?? node, site, this.scopes));
    }
  }

  /** `mix(A, B)` or `Base.extend(A, { … })` gives the owner members. `own` is the argument that is the owner. */
  addCall(call: t.CallExpression | t.NewExpression, site: Site, own?: t.Node): void {
    const callee = unwrap(call.callee);
    const base = baseOf(call);
    const copies = onlyCopies(call);
    if (base && !(own && copies)) this.addSource(base, site);
    const isFactory = calledName(call as t.CallExpression) === 'create';
    if ((own || !base || isFactory) && !copies) this.makers.push(linkTo(callee, site, this.scopes));
    // In `register(Cart, options)`, `options` is no mixin. In `mix(Cart, Events)` and `mix(Cart, [a, b])`, the
    // rest is.
    const mayBeMixin = (node: t.Node): boolean =>
      copies ||
      !own ||
      node.type === 'ArrayExpression' ||
      isCapitalised(pathOf(holderOfPrototype(node) ?? node));
    for (const argument of call.arguments)
      if (argument !== own && mayBeMixin(argument)) this.addSource(argument, site);
  }

  /**
   * After `function Cart() { return other; }`, an instance may have any member. `return new Cart()` is
   * harmless.
   */
  addConstructor(code: t.Function): void {
    if (!returnedFrom(code).every(isInstance)) this.mixins.push({ kind: 'unknown' });
  }

  /**
   * Like `addConstructor`, for a class. `return { … }` is harmless there, since the class's methods never run
   * on that literal. So is `return this.init()`, which is taken for an early exit.
   */
  addClassConstructor(code: t.Function): void {
    const mayGetMethods = (node: t.Node): boolean =>
      !isInstance(node) &&
      node.type !== 'ObjectExpression' &&
      !(node.type === 'CallExpression' && usesThis(node.callee));
    if (returnedFrom(code).some(mayGetMethods)) this.mixins.push({ kind: 'unknown' });
  }

  /** `use` is the owner's class or its prototype, as in `mixin(Cart.prototype, Events)`. */
  addUse(use: Site): void {
    const { node, parent, key, index } = withWrappers(use);
    const outer = parent!.node;
    if (outer.type === 'CallExpression' && index === 0) {
      // What follows the name in `defineProperty` is a descriptor.
      if (calledName(outer) !== 'defineProperty') this.addCall(outer, parent!, node);
    } else if (outer.type === 'AssignmentExpression' && key === 'left' && holderOfPrototype(node)) {
      this.addSource(outer.right, parent!);
    } else if (isMember(outer) && memberName(outer) === '__proto__' && parent!.key === 'left') {
      this.addSource((parent!.parent!.node as t.AssignmentExpression).right, parent!);
    }
  }

  /** `self` is an instance, as in `Emitter.call(this)`, `Emitter(this)` and `extend(this, Events)`. */
  addSelf({ parent, index }: Site): void {
    const call = parent!.node;
    if (
      call.type !== 'CallExpression' ||
      index !== targetIndexOf(call) ||
      usesThis(call.callee) ||
      calledName(call) === 'defineProperty'
    )
      return;
    const isBorrowed = isMember(call.callee) && /^(call|apply)$/.test(memberName(call.callee) ?? '');
    const callee = isBorrowed ? (call.callee as t.MemberExpression).object : call.callee;
    const lender = (isBorrowed && isMember(callee) && holderOfPrototype(callee.object)) || callee;
    const sources = onlyCopies(call)
      ? call.arguments.slice(index + 1)
      : isBorrowed || isCapitalised(pathOf(callee))
        ? [lender]
        : [];
    for (const source of sources) {
      const node = holderOfPrototype(source) ?? source;
      const link = linkTo(node, parent!, this.scopes);
      const isOuter =
        link.kind === 'import' || link.kind === 'class' || (link.kind === 'global' && link.path.length > 1);
      // A variable such as `options` or `callback` is no mixin.
      const isMixin = isCapitalised(pathOf(node))
        ? link.kind !== 'local' || source === callee || onlyCopies(call)
        : isOuter && onlyCopies(call);
      if (isMixin) this.mixins.push(link);
      else if (link.kind === 'import') this.makers.push(link);
    }
  }
}
