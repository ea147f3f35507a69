// Classes in the older style: `function X() {}`, `X.prototype.m = function () {}` and `X.prototype = { … }`.
import type * as t from '@babel/types';
import { type Referent, referentOf } from '../../core/read/referent.ts';
import type { OwnCode } from '../../core/references/own-code.ts';
import {
  isCallOf,
  isIdentifier,
  isMember,
  keyName,
  memberName,
  stringValue,
  unwrap,
} from '../../core/syntax/expressions.ts';
import { offsetFinder } from '../../core/syntax/offsets.ts';
import type { Variable } from '../../core/syntax/scopes.ts';
import { childSite, findSites, type Site } from '../../core/syntax/sites.ts';
import type { SourceFile } from '../source-file.ts';

export interface Prototype {
  name: string;
  /** The class that it belongs to, or the parent that its constructor function is given. */
  link?: Referent;
  members: Set<string>;
  code: OwnCode[];
  /** It takes a method from another prototype. */
  borrows?: boolean;
  /** Where it begins: its constructor function, or else its first mention. */
  first: t.Node;
}

const innermost = (node: t.Node): t.Node =>
  node.type === 'AssignmentExpression' ? innermost(node.right) : unwrap(node);
const hasOwnThis = (node: t.Node): node is t.FunctionExpression =>
  /^(Function(Expression|Declaration)|ObjectMethod)$/.test(node.type);

function addMember(prototype: Prototype, name: string | undefined, value: t.Node, isAccessor = false): void {
  const code = innermost(value);
  if (name !== undefined) prototype.members.add(name);
  prototype.borrows ||= isMember(code) && isMember(code.object) && memberName(code.object) === 'prototype';
  if (hasOwnThis(code)) prototype.code.push({ within: name, isAccessor, roots: [...code.params, code.body] });
}

const entriesOf = (node: t.Node | undefined): (t.ObjectProperty | t.ObjectMethod)[] =>
  node?.type === 'ObjectExpression' ? node.properties.filter((entry) => entry.type !== 'SpreadElement') : [];
const valueIn = (entry: t.ObjectProperty | t.ObjectMethod): t.Node =>
  entry.type === 'ObjectMethod' ? entry : entry.value;

function addDescriptor(prototype: Prototype, name: string | undefined, descriptor: t.Node): void {
  addMember(prototype, name, descriptor);
  for (const entry of entriesOf(descriptor))
    addMember(prototype, name, valueIn(entry), keyName(entry) !== 'value');
}

function isInherits(node: t.Node): boolean {
  if (node.type !== 'CallExpression' || node.arguments.length !== 2) return false;
  return (
    isIdentifier(node.callee, 'inherits') || (isMember(node.callee) && memberName(node.callee) === 'inherits')
  );
}

class PrototypeFinder {
  readonly prototypes = new Map<Variable | string, Prototype>();

  constructor(private readonly file: SourceFile) {}

  /** Of the function that the expression at `site` names. */
  private prototypeOf(site: Site): Prototype {
    const { scopes, text } = this.file;
    const { node } = site;
    const name = text.slice(node.start!, node.end!);
    const variable = node.type === 'Identifier' ? scopes.variableAt(name, site) : undefined;
    if (this.prototypes.has(variable ?? name)) return this.prototypes.get(variable ?? name)!;
    const declaration = variable?.declaration.node;
    const value =
      declaration?.type === 'VariableDeclarator'
        ? declaration.init && innermost(declaration.init)
        : declaration;
    // A parameter has its function as its declaration.
    const isOwn = value && hasOwnThis(value) && (value !== declaration || value.id?.name === name);
    const prototype: Prototype = { name, members: new Set(), code: [], first: isOwn ? declaration! : node };
    if (isOwn) addMember(prototype, 'constructor', value);
    else prototype.link = referentOf(site, scopes);
    this.prototypes.set(variable ?? name, prototype);
    return prototype;
  }

  private addLiteral(prototype: Prototype, site: Site): void {
    const { node } = site;
    for (const entry of entriesOf(node))
      addMember(
        prototype,
        keyName(entry),
        valueIn(entry),
        entry.type === 'ObjectMethod' && entry.kind !== 'method',
      );
    if (node.type !== 'CallExpression' && node.type !== 'NewExpression') return;
    const [parent, descriptors] = node.arguments;
    if (node.type === 'NewExpression')
      prototype.link = referentOf(childSite(site, node.callee, 'callee'), this.file.scopes);
    if (isCallOf(node, 'Object', 'create')) {
      if (parent && isMember(parent))
        prototype.link = referentOf(childSite(site, parent.object, 'object'), this.file.scopes);
      for (const entry of entriesOf(descriptors)) addDescriptor(prototype, keyName(entry), valueIn(entry));
    } else if (isCallOf(node, 'Object', 'assign')) {
      for (const argument of node.arguments)
        this.addLiteral(prototype, childSite(site, argument, 'arguments'));
    }
  }

  private addCall(prototype: Prototype, site: Site<t.CallExpression>): void {
    const { node } = site;
    const [, second, third] = node.arguments;
    if (isCallOf(node, 'Object', 'defineProperty') && third)
      addDescriptor(prototype, stringValue(second), third);
    else if (isCallOf(node, 'Object', 'defineProperties'))
      for (const entry of entriesOf(second)) addDescriptor(prototype, keyName(entry), valueIn(entry));
    else if (isCallOf(node, 'Object', 'assign')) this.addLiteral(prototype, site);
    else if (isCallOf(node, 'Object', 'setPrototypeOf') && second && isMember(second))
      prototype.link = referentOf(childSite(site, second.object, 'object'), this.file.scopes);
  }

  /** `site` is `X.prototype`, or a variable that holds it. */
  private follow(prototype: Prototype, site: Site): void {
    const { scopes } = this.file;
    const parent = site.parent!;
    const { node } = parent;
    const outer = parent.parent!;
    if (isMember(node) && site.key === 'object') {
      if (outer.node.type === 'AssignmentExpression' && parent.key === 'left')
        addMember(prototype, memberName(node), outer.node.right);
    } else if (node.type === 'AssignmentExpression' && site.key === 'left') {
      this.addLiteral(prototype, childSite(parent, node.right, 'right'));
      this.follow(prototype, parent);
    } else if (node.type === 'CallExpression' && node.arguments[0] === site.node) {
      this.addCall(prototype, parent as Site<t.CallExpression>);
    } else if (node.type === 'VariableDeclarator' && node.id.type === 'Identifier') {
      const variable = scopes.variableAt(node.id.name, parent);
      for (const use of variable && scopes.isConstant(variable) ? scopes.usesOf(variable) : [])
        this.follow(prototype, use);
    }
  }

  find(): void {
    const { scopes, text } = this.file;
    for (const site of scopes.find<t.MemberExpression>(
      '.prototype',
      (node) => isMember(node) && memberName(node) === 'prototype',
    ))
      this.follow(this.prototypeOf(childSite(site, site.node.object, 'object')), site);
    for (const site of scopes.find<t.CallExpression>('inherits(', isInherits)) {
      const [own, parent] = site.node.arguments.map((node) => childSite(site, node, 'arguments'));
      this.prototypeOf(own!).link = referentOf(parent!, scopes);
    }
    // One that has no methods is known by its capital.
    const isConstructor = (node: t.Node): boolean =>
      node.type === 'FunctionDeclaration' && /^[A-Z][a-z]/.test(node.id?.name ?? '');
    const heads = offsetFinder(Array.from(text.matchAll(/\bfunction [A-Z]/g), ({ index }) => index));
    for (const site of findSites<t.FunctionDeclaration>(scopes.root, isConstructor, heads))
      this.prototypeOf(childSite(site.parent!, site.node.id!, 'id'));
  }
}

export function findPrototypes(file: SourceFile): Prototype[] {
  const finder = new PrototypeFinder(file);
  finder.find();
  return [...finder.prototypes.values()].filter(({ code, borrows }) => code.length > 0 || borrows);
}
