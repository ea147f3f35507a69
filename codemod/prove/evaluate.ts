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
import type { Timeline } from './timeline.ts';

const NOTHING_KNOWN = new Map<t.Node, string>();
/** Begins the name of a variable that stands for a value, and that no source can spell. */
const STAND_IN = '=';
const FALSY = [0, '', false, 0n].map((value) => Object(value) as object);

/** Whether evaluating `node` runs no foreign code. */
function isPure(code: t.Node, known: ReadonlyMap<t.Node, string>): boolean {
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

/** The parts of `node` that always run, in their order. */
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

/** `Math.max`, `Object.freeze` and their like. */
const isStandardFunction = (node: t.Node): boolean =>
  isMember(node) &&
  node.object.type === 'Identifier' &&
  /^(Math|Object|Array|Number|String|JSON)$/.test(node.object.name);

export interface Scope {
  /** The parameter that is the options object, as `$0`, `$1`, …. */
  options?: string;
  /** The variables of the constructor that something assigns to. */
  changing: Set<string>;
  /** Whether a name of the surrounding code always has one value. */
  isConstant(name: string): boolean;
}

export class Evaluator {
  /** A null in place of the options object throws. */
  refusesNull = false;
  /** What each parameter, and each variable taken from one, holds. */
  readonly values = new Map<string, string>();
  /** The values that are an argument or a key of the options, with or without a default. */
  private readonly arguments = new Set<string>();
  /** For a value that has a default without an effect, the code of that default. */
  private readonly defaults = new Map<string, string>();
  private readonly readCounts = new Map<string, number>();

  constructor(
    private readonly timeline: Timeline,
    private readonly scope: Scope,
  ) {}

  private readonly valueOf = (name: string): string => {
    if (name.startsWith(STAND_IN)) return name.slice(STAND_IN.length);
    const value = this.values.get(name);
    const isFixed = value === undefined ? this.scope.isConstant(name) : !this.scope.changing.has(name);
    return (value ?? name) + (isFixed ? '' : `@${this.timeline.epoch}`);
  };

  text(node: t.Node, known?: ReadonlyMap<t.Node, string>): string {
    return canonical(node, this.valueOf, known);
  }

  isArgument(value: string): boolean {
    return this.arguments.has(value);
  }

  variableFor(value: string): string {
    return STAND_IN + value;
  }

  /** `name = name || {}` */
  orEmpty(name: string, missing: Missing): void {
    this.values.set(name, `${this.values.get(name)} or {} if ${missing}`);
  }

  /** What stands in for missing options, if `value` is the options object; 'nothing' if nothing does. */
  private optionsIn(value: string): string | undefined {
    const [first, ...guards] = value.split(' or {} if ');
    if (first !== this.scope.options || guards.some((guard) => !/^\w+$/.test(guard))) return undefined;
    return ['falsy', 'nullish', 'undefined'].find((missing) => guards.includes(missing)) ?? 'nothing';
  }

  /** The value of `options` or of `options || {}`, if `node` is one of those. */
  optionsOf(node: t.Node): string | undefined {
    const subject = matchFallback(node)?.subject ?? node;
    if (subject.type !== 'Identifier') return undefined;
    const missing = subject === node ? undefined : matchOrEmptyValue(node, subject.name);
    const value = this.valueOf(subject.name) + (missing ? ` or {} if ${missing}` : '');
    return (subject === node || missing) && this.optionsIn(value) ? value : undefined;
  }

  private read(object: string, key: string, takesNull: boolean): string {
    const missing = this.optionsIn(object);
    this.refusesNull ||= !takesNull && missing !== 'falsy' && missing !== 'nullish';
    // `''.length` is not `({}).length`.
    const owner = missing === 'falsy' && FALSY.some((value) => key in value) ? object : this.scope.options;
    this.readCounts.set(key, (this.readCounts.get(key) ?? 0) + 1);
    const value = `${owner}.${JSON.stringify(key)}#${this.readCounts.get(key)}`;
    this.timeline.read(value);
    this.arguments.add(value);
    return value;
  }

  /** The `options.key` that runs before anything else in `code` that could be noticed. */
  private leadingRead(code: t.Node): t.MemberExpression | t.OptionalMemberExpression | undefined {
    const node = unwrap(code);
    if (isMember(node) && memberName(node) !== undefined && this.optionsOf(node.object)) return node;
    const first = operandsOf(node).find(
      (operand) => operand && !isPure(operand, NOTHING_KNOWN) && !isStandardFunction(operand),
    );
    const read = first ? this.leadingRead(first) : undefined;
    return read === calleeOf(node) ? undefined : read;
  }

  private withDefault(given: string, initial: t.Node, name?: string): string {
    if (this.optionsIn(given) && isEmptyObject(initial)) return `${given} or {} if undefined`;
    const code = this.text(initial);
    // `(x = 1)` and then `x === undefined ? 1 : x`
    if (this.defaults.get(given) === code) return given;
    const text = `${given} or ${name && takesName(initial) ? `named ${name} ` : ''}${code}`;
    if (!isPure(initial, NOTHING_KNOWN)) {
      this.timeline.reads.push(text);
      return this.timeline.run(`default ${text}`, initial);
    }
    this.defaults.set(text, code);
    return this.capture(text, initial);
  }

  private capture(text: string, code: t.Node): string {
    if (usesThis(code)) this.timeline.escape();
    return text;
  }

  evaluate(code: t.Node): string {
    let node = unwrap(code);
    const fallback = matchConditionalFallback(node);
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

    const known = new Map<t.Node, string>();
    const read = this.leadingRead(node);
    if (read)
      known.set(read, this.read(this.optionsOf(read.object)!, memberName(read)!, Boolean(read.optional)));
    const text = this.text(node, known);
    return isPure(node, known) ? this.capture(text, node) : this.timeline.run(text, node);
  }

  /** Binds a parameter or pattern entry to `given`. */
  bind(binder: t.Node, given: string): void {
    const target = targetOf(binder);
    const initial = defaultOf(binder);
    const value = initial ? this.withDefault(given, initial, parameterName(binder)) : given;
    if (target.type === 'Identifier') {
      this.values.set(target.name, value);
      this.arguments.add(value);
    } else if (target.type === 'RestElement') {
      this.bind(target.argument, `...${given}`);
    } else if (target.type === 'ObjectPattern' && this.optionsIn(value)) {
      this.destructure(target, value);
    } else {
      const result = this.timeline.run(`unpack ${value} into ${this.text(target)}`, target);
      for (const name of boundNames(target)) this.values.set(name, `${name} of ${result}`);
    }
  }

  private destructure(pattern: t.ObjectPattern, object: string): void {
    const taken: string[] = [];
    for (const entry of pattern.properties) {
      if (entry.type === 'RestElement') {
        this.bind(entry.argument, this.read(object, `all but ${taken.sort()}`, false));
      } else {
        taken.push(keyName(entry) ?? this.evaluate(entry.key));
        this.bind(entry.value, this.read(object, taken.at(-1)!, false));
      }
    }
  }
}
