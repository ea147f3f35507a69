// Which properties of the instance still hold the argument that was stored in them. Where `this.owner` does, it is
// the same as `owner`, and both traces say so. That lets `this.a = a; f(a);` become `a = ivar.arg()` and `f(this.a)`.
import type * as t from '@babel/types';
import {
  assignedEntries,
  calleeOf,
  isIdentifier,
  keyName,
  ownMemberName,
  unwrap,
  usesThis,
} from '../../core/syntax/expressions.ts';
import { isClass } from '../../core/syntax/members.ts';
import { isFunction } from '../../core/syntax/names.ts';
import { findSites, isWritten } from '../../core/syntax/sites.ts';
import { clone, contains, forEachChild } from '../../core/syntax/walk.ts';
import type { Value } from './symbolic.ts';
import type { Assumptions } from './timeline.ts';

/** The parts of `node` in the order in which they run, if each runs at most once and nothing runs between them. */
function partsOf(node: t.Node): (t.Node | null | undefined)[] | undefined {
  switch (node.type) {
    case 'ExpressionStatement':
      return [node.expression];
    case 'BlockStatement':
      return node.body;
    case 'IfStatement':
    case 'ConditionalExpression':
      return [node.test, node.consequent, node.alternate];
    case 'VariableDeclaration':
      // A pattern runs code of its own, as in `const { x = (this.a = 0) } = g()`.
      return node.declarations.every(({ id }) => id.type === 'Identifier')
        ? node.declarations.map(({ init }) => init)
        : undefined;
    case 'LogicalExpression':
    case 'BinaryExpression':
      return [node.left, node.right];
    case 'MemberExpression':
      return node.computed ? [node.object, node.property] : [node.object];
    case 'CallExpression':
    case 'NewExpression':
      return [node.callee, ...node.arguments];
    case 'ArrayExpression':
      return node.elements;
    case 'ObjectExpression':
      return node.properties;
    case 'ObjectProperty':
      return node.computed ? undefined : [node.value];
    default:
      return undefined;
  }
}

const QUIET = new Set([
  ...['ExpressionStatement', 'BlockStatement', 'IfStatement', 'Identifier', 'ObjectProperty'],
  ...['ObjectExpression', 'ArrayExpression', 'LogicalExpression', 'ConditionalExpression'],
  ...['StringLiteral', 'NumericLiteral', 'BooleanLiteral', 'NullLiteral'],
]);

/** Whether `node` itself may run other code, as a call does, or a member's getter. Its parts do not count. */
const mayRunCode = ({ type }: t.Node): boolean => !QUIET.has(type);

/** `eval` counts, because `g(() => eval(text))` lets `g` assign to `this.a`. */
const reachesInstance = (node: t.Node): boolean =>
  usesThis(node) || contains(node, (inner) => isIdentifier(inner, 'eval'));

/** Whether `node` does more with the instance than read and assign the `data` members. */
function doesMoreThan(data: Set<t.Node>, node: t.Node): boolean {
  if (data.has(node)) return false;
  // After `delete this.b`, `this.b = 1` may run a setter that the field hid.
  if (node.type === 'UnaryExpression' && node.operator === 'delete' && data.has(unwrap(node.argument)))
    return true;
  const parts: t.Node[] = [];
  if (!isFunction(node) && !isClass(node)) forEachChild(node, (child) => parts.push(child));
  return parts.length > 0 ? parts.some((part) => doesMoreThan(data, part)) : reachesInstance(node);
}

export class HeldArguments {
  private readonly values = new Map<string, Value>();
  /** The fields and private methods, which run no code when they are read, whatever the prototypes have. */
  private readonly fields = new Set<string>();
  /** Other code can get at the instance, as after the `this` of `watch(this, owner)`. */
  private hasEscaped = false;
  /** Such code has run, as after the whole call, and may have done anything to the instance. */
  private isExposed = false;

  /** `variableFor` gives the name of a variable that stands for a value. */
  constructor(
    private readonly assumed: Assumptions,
    private readonly variableFor: (value: Value) => string,
  ) {}

  /** Code has run that may have had the instance: after `this.a = a; watch(this);`, `this.a` may not be `a`. */
  expose(): void {
    this.hasEscaped = this.isExposed = true;
    this.values.clear();
    // It may have put an accessor in place of a public field, so even a later `this.a = a` tells nothing.
    for (const name of this.fields) if (!name.startsWith('#')) this.fields.delete(name);
  }

  define(name: string): void {
    this.fields.add(name);
    this.values.delete(name);
  }

  private isData(name: string): boolean {
    return this.fields.has(name) || (!name.startsWith('#') && !this.isExposed && this.assumed.isPlain(name));
  }

  /** `name` has just been assigned an argument. With `set a(v)`, `this.a` need not give it back. */
  hold(name: string, value: Value): void {
    if (this.isData(name)) this.values.set(name, value);
  }

  /** `this.name` is assigned something. With `set s(v)`, `this.s = 1` may change `this.a` too. */
  write(name: string): void {
    if (this.isData(name)) this.values.delete(name);
    else this.expose();
  }

  /** Follows `code` as it runs. Gives a copy in which a variable stands for each `this.name` that holds an argument. */
  resolve<T extends t.Node>(code: T): T {
    const copy = clone(code);
    this.follow(copy);
    return copy;
  }

  private read(node: t.Node, name: string): void {
    const value = this.values.get(name);
    if (value !== undefined) Object.assign(node, { type: 'Identifier', name: this.variableFor(value) });
    // With `get g()`, `f(this.g, this.a)` may change `a` before it reads it.
    else if (!this.isData(name)) this.expose();
  }

  private follow(node: t.Node): void {
    const name = ownMemberName(node);
    if (name !== undefined) return this.read(node, name);
    if (node.type === 'ThisExpression' || isFunction(node)) {
      // A function runs later, when `this.a` may have changed, so `f(() => this.a)` is never `f(() => a)`.
      this.hasEscaped ||= reachesInstance(node);
      return;
    }
    const target =
      node.type === 'AssignmentExpression' && node.operator === '=' ? ownMemberName(node.left) : undefined;
    if (target !== undefined) {
      this.follow((node as t.AssignmentExpression).right);
      return this.write(target);
    }
    const entries = assignedEntries(node);
    if (entries) {
      for (const { value } of entries) this.follow(value);
      return entries.forEach((entry) => this.write(keyName(entry)!));
    }
    const parts = partsOf(node);
    if (!parts) return this.followAtOnce(node);
    const callee = calleeOf(node);
    const method = callee && ownMemberName(callee);
    for (const part of parts) {
      // `this.reset(this.a)` hands the instance over only after it has read `a`, unless `reset` may be a getter.
      if (part && (method === undefined || part !== callee)) this.follow(part);
      else if (part && !this.isData(method!)) this.expose();
    }
    // After `this.reset()`, or any call once the instance has escaped, `this.a` may hold something else.
    if (method !== undefined || (this.hasEscaped && mayRunCode(node))) this.expose();
  }

  /**
   * For a loop and its like, whose parts may run in any order. In `while (g()) { f(this.a); this.reset(); }` the read
   * also comes after the call, so it counts only if the whole does nothing with the instance but use its data.
   */
  private followAtOnce(node: t.Node): void {
    if (this.hasEscaped) return mayRunCode(node) ? this.expose() : undefined;
    const root = { node: { type: 'ArrayExpression', elements: [node] } as t.Node, key: '' };
    const members = findSites(
      root,
      (inner) => ownMemberName(inner) !== undefined,
      (inner) => !isFunction(inner) && !isClass(inner),
    );
    const data = members.filter(
      ({ node: member, parent }) => this.isData(ownMemberName(member)!) && calleeOf(parent!.node) !== member,
    );
    if (doesMoreThan(new Set(data.map((site) => site.node)), node)) return this.expose();
    // Writes come first: in `while (g()) { f(this.a); this.a++; }`, only the first round reads the argument.
    for (const site of data.filter(isWritten)) this.values.delete(ownMemberName(site.node)!);
    for (const site of data) this.read(site.node, ownMemberName(site.node)!);
  }
}
