// What the code around `X.prototype` does to that prototype.
import type * as t from '@babel/types';
import { isSymbol } from '../../core/references/leaks.ts';
import {
  calledName,
  isCallOf,
  isMember,
  keyName,
  memberName,
  stringValue,
} from '../../core/syntax/expressions.ts';
import { entriesOf, innermost, valueIn } from '../../core/syntax/literals.ts';
import type { Scopes } from '../../core/syntax/scopes.ts';
import { childSite, isWritten, type Site, withWrappers } from '../../core/syntax/sites.ts';
import type { Installation } from './summary.ts';

/** A descriptor with a `value` is no accessor. It may be read-only, but then assigning to it would already fail. */
export const mayBeAccessor = (descriptor: t.Node | undefined): boolean =>
  !entriesOf(descriptor).some((entry) => keyName(entry) === 'value');

/**
 * `defineProperty(target, key, getOwnPropertyDescriptor(source, key))` adds no new accessor name: it is already
 * recorded where `source` is written.
 */
const isCopied = (descriptor: t.Node): boolean =>
  descriptor.type === 'CallExpression' && /^getOwnPropertyDescriptors?$/.test(calledName(descriptor) ?? '');

export class PrototypeChanges {
  readonly installations: Installation[] = [];
  /** What is assigned to each member, or its descriptor. */
  readonly members: { name: string | undefined; value: t.Node; isDescriptor?: boolean }[] = [];
  /** The objects whose entries became members. */
  readonly sources: t.Node[] = [];
  /** Each place that has the prototype. */
  readonly uses: Site[] = [];
  /** The `Parent` of `X.prototype = Object.create(Parent.prototype)` and its like. */
  parent?: Site;
  /** It takes a method from another prototype. */
  borrows = false;
  /** It goes to code that may do anything with it. */
  isHanded = false;
  /** It gets a getter or setter whose name only running the code can tell. */
  hasUnnamedAccessor = false;

  constructor(private readonly scopes: Scopes) {}

  private assign(name: string | undefined, assigned: t.Node): void {
    const value = innermost(assigned);
    this.borrows ||= isMember(value) && isMember(value.object) && memberName(value.object) === 'prototype';
    this.members.push({ name, value });
  }

  /** Records a member that is assigned, or with a `descriptor`, defined as by `Object.defineProperty`. */
  private install(key: t.Node, name: string | undefined, descriptor?: t.Node): void {
    if (descriptor) this.members.push({ name, value: descriptor, isDescriptor: true });
    if (isSymbol(key)) return;
    this.installations.push({ kind: 'member', name, isDefined: Boolean(descriptor) });
    if (descriptor && name === undefined)
      this.hasUnnamedAccessor ||= mayBeAccessor(descriptor) && !isCopied(descriptor);
  }

  private addEntries(object: t.Node, areDescriptors: boolean): void {
    const entries = entriesOf(object);
    this.sources.push(object);
    if (object.type !== 'ObjectExpression' || entries.length < object.properties.length)
      this.install(object, undefined, areDescriptors ? object : undefined);
    for (const entry of entries) {
      this.install(entry.key, keyName(entry), areDescriptors ? valueIn(entry) : undefined);
      if (!areDescriptors) this.assign(keyName(entry), valueIn(entry));
    }
  }

  private inherit(prototype: t.Node | undefined, site: Site): void {
    if (prototype && isMember(prototype)) this.parent = childSite(site, prototype.object, 'object');
  }

  /** `value` becomes the prototype, or is copied to it. */
  private addValue(value: t.Node, site: Site): void {
    const [first, second] = 'arguments' in value ? value.arguments : [];
    if (isCallOf(value, 'Object', 'assign')) {
      for (const part of (value as t.CallExpression).arguments) this.addValue(part, site);
    } else if (isCallOf(value, 'Object', 'create')) {
      this.inherit(first, site);
      if (second) this.addEntries(second, true);
    } else {
      if (value.type === 'NewExpression') this.parent = childSite(site, value.callee, 'callee');
      this.addEntries(value, false);
    }
  }

  /** The call has the prototype as its first argument. */
  private addCall(site: Site<t.CallExpression>): void {
    const { node } = site;
    const [, second, third] = node.arguments;
    const definesOne =
      isCallOf(node, 'Object', 'defineProperty') || isCallOf(node, 'Reflect', 'defineProperty');
    if (definesOne && second) this.install(second, stringValue(second), third ?? second);
    else if (isCallOf(node, 'Object', 'defineProperties') && second) this.addEntries(second, true);
    else if (isCallOf(node, 'Object', 'assign'))
      for (const part of node.arguments.slice(1)) this.addValue(part, site);
    else this.isHanded = true;
    if (isCallOf(node, 'Object', 'setPrototypeOf')) this.inherit(second, site);
  }

  /** `prototype` is `X.prototype`, or a variable that holds it. */
  read(prototype: Site): this {
    const site = withWrappers(prototype);
    this.uses.push(site);
    const parent = site.parent!;
    const { node } = parent;
    if (isMember(node) && site.key === 'object') {
      const outer = parent.parent!.node;
      this.isHanded ||= Boolean(memberName(node)?.startsWith('__'));
      if (outer.type === 'CallExpression' && /^__define[GS]etter__$/.test(memberName(node) ?? ''))
        this.hasUnnamedAccessor ||= stringValue(outer.arguments[0]) === undefined;
      if (isWritten(parent)) this.install(node.property, memberName(node));
      if (outer.type === 'AssignmentExpression' && parent.key === 'left')
        this.assign(memberName(node), outer.right);
    } else if (node.type === 'CallExpression' && site.index === 0) {
      this.addCall(parent as Site<t.CallExpression>);
    } else if (node.type !== 'BinaryExpression' && !restoresOwnPrototype(node)) {
      this.isHanded = true;
      if (node.type === 'AssignmentExpression' && site.key === 'left') {
        this.addValue(node.right, parent);
        this.read(parent);
      } else if (node.type === 'VariableDeclarator' && node.id.type === 'Identifier') {
        const variable = this.scopes.variableAt(node.id.name, parent);
        const uses = variable && this.scopes.isConstant(variable) ? this.scopes.usesOf(variable) : [];
        for (const use of uses) this.read(use);
      }
    }
    return this;
  }
}

/** `Object.setPrototypeOf(this, X.prototype)`, which an error's constructor often does. */
const restoresOwnPrototype = (node: t.Node): boolean =>
  isCallOf(node, 'Object', 'setPrototypeOf') &&
  (node as t.CallExpression).arguments[0]!.type === 'ThisExpression';

/** The `Object.getPrototypeOf(object)` or `object.__proto__` around `object`. */
export function prototypeTakenFrom({ parent, key }: Site): Site | undefined {
  const { node } = parent!;
  const takes = isMember(node)
    ? key === 'object' && memberName(node) === '__proto__'
    : key === 'arguments' && node.type === 'CallExpression' && calledName(node) === 'getPrototypeOf';
  return takes ? parent : undefined;
}
