// Works out what the expressions and patterns of a constructor do, in terms of its arguments.
import type * as t from '@babel/types';
import * as b from '../../core/syntax/build.ts';
import {
  calleeOf,
  isInert,
  isMember,
  keyName,
  memberName,
  takesName,
  unwrap,
  usesThis,
} from '../../core/syntax/expressions.ts';
import { defaultOf, parameterName, targetOf } from '../../core/syntax/members.ts';
import { boundNames } from '../../core/syntax/names.ts';
import {
  isEmptyObject,
  matchConditionalFallback,
  matchFallback,
  matchOrEmptyValue,
  type Missing,
} from '../idioms.ts';
import { canonical } from './canonical.ts';
import { type Defaulted, isSame, type OptionKey, type OptionRead, type Value, variable } from './symbolic.ts';
import type { Timeline } from './timeline.ts';

const NOTHING_KNOWN = new Map<t.Node, Value>();
/** The values that `options || {}` replaces and that have keys of their own, as `''` has `length`. */
const FALSY = [0, '', false, 0n].map((value) => Object(value) as object);

/**
 * Whether evaluating `code` runs no other code, so that it may move. `a || []` and `a === 1` may. `a == 1` calls
 * `a.valueOf()`, so `this.a = x == 1; this.b = x == 2;` must keep its order.
 */
function isPure(code: t.Node, known: ReadonlyMap<t.Node, Value>): boolean {
  const node = unwrap(code);
  const pure = (inner: t.Node | null): boolean => inner === null || isPure(inner, known);
  if (known.has(node) || node.type === 'Identifier' || isInert(node)) return true;
  switch (node.type) {
    case 'LogicalExpression':
      return pure(node.left) && pure(node.right);
    case 'BinaryExpression':
      return /^[!=]==$/.test(node.operator) && pure(node.left) && pure(node.right);
    case 'ConditionalExpression':
      return [node.test, node.consequent, node.alternate].every(pure);
    case 'UnaryExpression':
      return ['!', 'typeof', 'void'].includes(node.operator) && pure(node.argument);
    case 'ArrayExpression':
      return node.elements.every(pure);
    case 'ObjectExpression':
      return node.properties.every(
        (entry) => entry.type === 'ObjectProperty' && !entry.computed && pure(entry.value),
      );
    default:
      return false;
  }
}

/**
 * The parts of `node` that always run, in their order. `on && options.x` may never read `x`, and `delete options.x`
 * never does, so neither is the same as taking `{ x }` from the options first.
 */
function operandsOf(node: t.Node): (t.Node | null)[] {
  switch (node.type) {
    case 'LogicalExpression':
      return [node.left];
    case 'ConditionalExpression':
      return [node.test];
    case 'BinaryExpression':
      return [node.left, node.right];
    case 'UnaryExpression':
      return node.operator === 'delete' ? [] : [node.argument];
    case 'SpreadElement':
      return [node.argument];
    case 'MemberExpression':
    case 'OptionalMemberExpression':
      return [node.object];
    case 'CallExpression':
    case 'NewExpression':
      return [node.callee, ...node.arguments];
    case 'OptionalCallExpression':
      return [node.callee];
    case 'ArrayExpression':
      return node.elements;
    case 'ObjectExpression':
      return node.properties.map((entry) =>
        entry.type === 'ObjectProperty' && !entry.computed ? entry.value : entry,
      );
    case 'TemplateLiteral':
      return node.expressions.slice(0, 1);
    default:
      return [];
  }
}

/** `Math.max` and its like. Looking one up runs no code, so `Math.max(options.x, 1)` begins with the read of `x`. */
const isStandardFunction = (node: t.Node): boolean =>
  isMember(node) &&
  node.object.type === 'Identifier' &&
  /^(Math|Object|Array|Number|String|JSON)$/.test(node.object.name);

/** `options` for `options || {}`. */
const withoutFallbacks = (value: Value): Value =>
  value.kind === 'or-empty' ? withoutFallbacks(value.given) : value;

/** Whether `{}` takes the place of `value` where that is missing in one of these `ways`. */
const fallsBack = (value: Value, ...ways: Missing[]): boolean =>
  value.kind === 'or-empty' && (ways.includes(value.missing) || fallsBack(value.given, ...ways));

export interface Scope {
  /** The place of the options object among the arguments. */
  optionsAt?: number;
  /** The variables of the constructor that something assigns to. */
  changing: Set<string>;
  /** Whether a name of the surrounding code always has one value. */
  isConstant(name: string): boolean;
}

export class Evaluator {
  /** A null in place of the options object throws: `options.x` and `{ x } = {}` do, `options?.x` does not. */
  refusesNull = false;
  /** What each parameter, and each variable taken from one, holds. */
  readonly values = new Map<string, Value>();
  /** The values that are an argument or a key of the options, with or without a default. Each is made only once. */
  private readonly arguments = new Set<Value>();
  /** The variables that `variableFor` has made up, by their value and by their name. */
  private readonly temporaryNames = new Map<Value, string>();
  private readonly temporaries = new Map<string, Value>();
  private readCount = 0;

  constructor(
    private readonly timeline: Timeline,
    private readonly scope: Scope,
  ) {}

  private readonly valueOf = (name: string): Value => {
    const temporary = this.temporaries.get(name);
    if (temporary) return temporary;
    const bound = this.values.get(name);
    const isFixed = bound ? !this.scope.changing.has(name) : this.scope.isConstant(name);
    const value = bound ?? variable(name);
    // `this.a = count; bump();` is not `bump(); this.a = count;`, since `bump` may assign to `count`.
    return isFixed ? value : { kind: 'snapshot', of: value, epoch: this.timeline.epoch };
  };

  /** `node` as a value, without running it. */
  quote(node: t.Node, known?: ReadonlyMap<t.Node, Value>): Value {
    return canonical(node, this.valueOf, known);
  }

  isArgument(value: Value): boolean {
    return this.arguments.has(value);
  }

  /** A variable that holds the argument `value`, under a name that no source can spell. */
  variableFor(value: Value): string {
    const name = this.temporaryNames.get(value) ?? `%${this.temporaries.size}`;
    this.temporaryNames.set(value, name);
    this.temporaries.set(name, value);
    return name;
  }

  /** `name = name || {}` */
  orEmpty(name: string, missing: Missing): void {
    this.values.set(name, { kind: 'or-empty', given: this.values.get(name)!, missing });
  }

  private isOptions(value: Value): boolean {
    const given = withoutFallbacks(value);
    return given.kind === 'argument' && given.at === this.scope.optionsAt;
  }

  /** The value of `options` or of `options || {}`, if `node` is one of those. */
  optionsOf(node: t.Node): Value | undefined {
    const subject = matchFallback(node)?.subject ?? node;
    if (subject.type !== 'Identifier') return undefined;
    const given = this.valueOf(subject.name);
    if (!this.isOptions(given)) return undefined;
    if (subject === node) return given;
    const missing = matchOrEmptyValue(node, subject.name);
    return missing && { kind: 'or-empty', given, missing };
  }

  private read(object: Value, key: OptionKey, takesNull: boolean): Value {
    this.refusesNull ||= !takesNull && !fallsBack(object, 'falsy', 'nullish');
    // `(options || {}).x` is `options?.x`, but not for a key that a falsy value has: given `''`,
    // `(options || {}).length` is undefined and `options?.length` is 0.
    const needsFallback =
      key.kind === 'name' && fallsBack(object, 'falsy') && FALSY.some((value) => key.name in value);
    const owner = needsFallback ? object : withoutFallbacks(object);
    const option: OptionRead = { kind: 'option', owner, key, ordinal: ++this.readCount };
    this.timeline.read(option);
    this.arguments.add(option);
    return option;
  }

  /**
   * The `options.key` that runs before anything else in `code` that could be noticed, and so may be read ahead of it.
   * `options.x + f()` has one. `f() + options.x` has none, since `f` may change the options.
   */
  private leadingRead(code: t.Node): t.MemberExpression | t.OptionalMemberExpression | undefined {
    const node = unwrap(code);
    if (isMember(node) && memberName(node) !== undefined && this.optionsOf(node.object)) return node;
    const first = operandsOf(node).find(
      (operand) => operand && !isPure(operand, NOTHING_KNOWN) && !isStandardFunction(operand),
    );
    const read = first ? this.leadingRead(first) : undefined;
    // `options.make()` passes the options as `this`. With `{ make }` taken from them, `make()` would not.
    return read === calleeOf(node) ? undefined : read;
  }

  private withDefault(given: Value, code: t.Node, name?: string): Value {
    // After `(options = {})`, `options.x` is still a read of the options.
    if (this.isOptions(given) && isEmptyObject(code))
      return { kind: 'or-empty', given, missing: 'undefined' };
    const initial = this.quote(code);
    // After `(x = 1)`, `x === undefined ? 1 : x` is just `x`.
    if (given.kind === 'default' && isSame(given.initial, initial)) return given;
    // The function in `(done = () => {})` is called 'done'. Renaming the parameter would rename it.
    const value: Defaulted = { kind: 'default', given, initial, name: takesName(code) ? name : undefined };
    // `(id = next())` is an event: it must not move behind another call.
    if (isPure(code, NOTHING_KNOWN)) return this.capture(value, code);
    this.timeline.reads.push(value);
    return this.timeline.run(value, code);
  }

  /** After `f = () => this.a`, any call may reach `f`, so `this.a = a; run();` must keep its order. */
  private capture(value: Value, code: t.Node): Value {
    if (usesThis(code)) this.timeline.escape();
    return value;
  }

  /** Runs an expression, and gives its value. */
  evaluate(code: t.Node): Value {
    let node = unwrap(code);
    const fallback = matchConditionalFallback(node);
    // `a ? a : 1` is `a || 1`. But `a.b ? a.b : 1` runs a getter twice, which only a key of the options may stop doing.
    const isArgument =
      fallback && (fallback.subject.type === 'Identifier' || this.leadingRead(fallback.subject));
    if (isArgument && fallback.missing === 'undefined')
      return this.withDefault(this.evaluate(fallback.subject), fallback.otherwise);
    if (isArgument)
      node = b.logical(
        fallback.subject as t.Expression,
        fallback.missing === 'falsy' ? '||' : '??',
        fallback.otherwise as t.Expression,
      );

    const known = new Map<t.Node, Value>();
    const read = this.leadingRead(node);
    if (read) {
      const key: OptionKey = { kind: 'name', name: memberName(read)! };
      known.set(read, this.read(this.optionsOf(read.object)!, key, Boolean(read.optional)));
    }
    const value = this.quote(node, known);
    return isPure(node, known)
      ? this.capture(value, node)
      : this.timeline.run({ kind: 'code', code: value }, node);
  }

  /** Binds a parameter or pattern entry to `given`. */
  bind(binder: t.Node, given: Value): void {
    const target = targetOf(binder);
    const initial = defaultOf(binder);
    const value = initial ? this.withDefault(given, initial, parameterName(binder)) : given;
    if (target.type === 'Identifier') {
      this.values.set(target.name, value);
      this.arguments.add(value);
    } else if (target.type === 'RestElement') {
      this.bind(target.argument, { kind: 'rest', from: given });
    } else if (target.type === 'ObjectPattern' && this.isOptions(value)) {
      this.destructure(target, value);
    } else {
      // `[x, y]` runs an iterator. The event holds the whole pattern, or `[y, x]` would give the same `x`.
      const from = this.timeline.run({ kind: 'unpack', value, pattern: this.quote(target) }, target);
      for (const name of boundNames(target)) this.values.set(name, { kind: 'unpacked', name, from });
    }
  }

  private destructure(pattern: t.ObjectPattern, object: Value): void {
    const taken: OptionKey[] = [];
    for (const entry of pattern.properties) {
      if (entry.type === 'RestElement') {
        // `{ x, ...others }` leaves `x` out of `others`, and `{ ...others }` does not.
        this.bind(entry.argument, this.read(object, { kind: 'others', except: taken }, false));
      } else {
        const name = keyName(entry);
        taken.push(
          name === undefined ? { kind: 'computed', value: this.evaluate(entry.key) } : { kind: 'name', name },
        );
        this.bind(entry.value, this.read(object, taken.at(-1)!, false));
      }
    }
  }
}
