// What making an instance of a plain class does, as a list of events. Two classes with the same trace
// do the same. Only two things are free to move without changing a trace:
// - putting a plain value in a declared field, across code that cannot see the instance;
// - reading a key of the options object, across putting a plain value on the instance.
import type * as t from '@babel/types';
import {
  isCallOf,
  isInert,
  isMember,
  isSuperStatement,
  keyName,
  memberName,
  ownMemberName,
  takesName,
  unwrap,
} from '../../core/syntax/expressions.ts';
import {
  constructorOf,
  defaultOf,
  isDecorated,
  isInstanceField,
  isTypeOnly,
  targetOf,
} from '../../core/syntax/members.ts';
import { walkSharingThis } from '../../core/syntax/walk.ts';
import { canonical } from './canonical.ts';

export interface Trace {
  parameters: string[];
  events: string[];
  /** Of the events, the reads of keys and the defaults with effects. */
  reads: string[];
  /** A null in place of an options object throws. */
  refusesNull: boolean;
}

export interface Reading {
  /** The names that are declared as fields, and so run no setter. */
  declared: Set<string | undefined>;
  hasAccessor(name: string): boolean;
  /** Fields without a value are deleted by the build. */
  erasesFields: boolean;
}

const NO_VALUES = new Map<string, string>();
const OR_EMPTY = '?:(ObjectExpression)';
const withoutEmptyDefault = (value: string): string =>
  value.endsWith(OR_EMPTY) ? value.slice(0, -OR_EMPTY.length) : value;

class Tracer {
  readonly trace: Trace = { parameters: [], events: [], reads: [], refusesNull: false };
  /** What each parameter, and each variable taken from one, holds. */
  private readonly values = new Map<string, string>();
  private readonly keys = new Set<string>();
  private readonly fieldValues = new Map<string, string>();
  /** Assignments since the last effect. They are listed behind the reads of that stretch. */
  private assignments: string[] = [];

  constructor(
    private readonly node: t.Class,
    private readonly reading: Reading,
  ) {}

  private effect(text: string): void {
    this.trace.events.push(...this.assignments, text);
    this.assignments = [];
  }

  private instance(): string {
    return `keys ${[...this.keys]} fields ${[...this.fieldValues].sort()}`;
  }

  private read(object: string, key: string): string {
    const value = `${withoutEmptyDefault(object)}.${JSON.stringify(key)}`;
    this.trace.events.push(`read ${value}`);
    this.trace.reads.push(value);
    return value;
  }

  /** What `code` can see of the instance. */
  private seenBy(code: t.Node): string {
    // A parent's constructor may have handed the instance to anyone.
    let seesAll = Boolean(this.node.superClass);
    let seen = '';
    walkSharingThis(code, (node) => {
      const name = ownMemberName(node);
      if (name !== undefined && this.fieldValues.has(name)) seen += `${name}=${this.fieldValues.get(name)} `;
      else if (node.type === 'CallExpression' && ownMemberName(node.callee) !== undefined) seesAll = true;
      else if (node.type === 'ThisExpression' || node.type === 'Super') seesAll = true;
      return name === undefined || !this.fieldValues.has(name);
    });
    return seesAll ? this.instance() : seen;
  }

  private evaluate(code: t.Node, values: Map<string, string>): string {
    const node = unwrap(code);
    if (node.type === 'Identifier' && values.has(node.name)) return values.get(node.name)!;
    const object =
      isMember(node) && node.object.type === 'Identifier' ? values.get(node.object.name) : undefined;
    const key = isMember(node) ? memberName(node) : undefined;
    if (object && key !== undefined) {
      this.trace.refusesNull ||= node.type === 'MemberExpression';
      return this.read(object, key);
    }
    const text = canonical(node, values);
    if (isInert(node)) return text;
    this.effect(`run ${text} seeing ${this.seenBy(node)}`);
    return `result of ${text}`;
  }

  private store(name: string, value: string): void {
    if (this.reading.declared.has(name)) {
      this.fieldValues.set(name, value);
    } else {
      // A setter may run, and look at the instance.
      const event = `assign ${name} = ${value} seeing ${this.instance()}`;
      if (this.reading.hasAccessor(name)) this.effect(event);
      else this.assignments.push(event);
    }
    if (!name.startsWith('#')) this.keys.add(name);
  }

  /** Binds a parameter or pattern entry to `given`, and gives the value after its default. */
  private bind(binder: t.Node, given: string): string {
    const target = targetOf(binder);
    const initial = defaultOf(binder);
    let value = given;
    if (initial) {
      const name = takesName(initial) && target.type === 'Identifier' ? `named ${target.name}` : '';
      value = `${given}?:${name}${canonical(initial, this.values)}`;
      if (!isInert(initial)) {
        this.effect(`default ${value}`);
        this.trace.reads.push(value);
      }
    }
    if (target.type === 'Identifier') this.values.set(target.name, value);
    else if (target.type === 'ObjectPattern') this.destructure(target, value);
    else if (target.type === 'RestElement') return this.bind(target.argument, `...${given}`);
    else this.effect(`unpack ${value} into ${canonical(target, this.values)}`);
    return value;
  }

  private destructure(pattern: t.ObjectPattern, object: string, takesNull = false): void {
    this.trace.refusesNull ||= !takesNull;
    const taken: string[] = [];
    for (const entry of pattern.properties) {
      if (entry.type === 'RestElement') {
        this.bind(entry.argument, this.read(object, `all but ${taken.sort()}`));
        continue;
      }
      const key = keyName(entry) ?? canonical(entry.key, this.values);
      if (keyName(entry) === undefined) this.effect(`key ${key}`);
      taken.push(key);
      this.bind(entry.value, this.read(object, key));
    }
  }

  private startFields(): void {
    for (const field of this.node.body.body.filter(isInstanceField)) {
      const name = keyName(field);
      if (isTypeOnly(field)) continue;
      if (name === undefined || isDecorated(field) || field.type === 'ClassAccessorProperty') {
        this.effect(`field ${canonical(field, NO_VALUES)} seeing ${this.instance()}`);
      } else if (field.value || !this.reading.erasesFields || name.startsWith('#')) {
        const value = field.value ? this.evaluate(field.value, NO_VALUES) : 'undefined';
        if (!this.reading.declared.has(name)) this.effect(`define ${name}`);
        this.store(name, field.value && takesName(field.value) ? `named ${value}` : value);
      }
    }
  }

  /** `const { x } = options`, also with `?? {}`. */
  private runDestructuring(statement: t.Statement): boolean {
    if (statement.type !== 'VariableDeclaration' || statement.declarations.length !== 1) return false;
    const { id, init } = statement.declarations[0]!;
    const takesNull =
      init?.type === 'LogicalExpression' &&
      init.operator === '??' &&
      canonical(init.right, NO_VALUES) === '(ObjectExpression)';
    const object = takesNull ? init.left : init;
    if (id.type !== 'ObjectPattern' || object?.type !== 'Identifier' || !this.values.has(object.name))
      return false;
    this.destructure(id, this.values.get(object.name)!, takesNull);
    return true;
  }

  /** `this.x = value`, or `Object.assign(this, { x })`. */
  private runAssignment(node: t.Node): boolean {
    if (
      node.type === 'AssignmentExpression' &&
      node.operator === '=' &&
      ownMemberName(node.left) !== undefined
    ) {
      this.store(ownMemberName(node.left)!, this.evaluate(node.right, this.values));
      return true;
    }
    const [target, object, more] = isCallOf(node, 'Object', 'assign')
      ? (node as t.CallExpression).arguments
      : [];
    if (target?.type !== 'ThisExpression' || object?.type !== 'ObjectExpression' || more) return false;
    const entries = object.properties.filter(
      (entry): entry is t.ObjectProperty =>
        entry.type === 'ObjectProperty' && /^\D/.test(keyName(entry) ?? '0'),
    );
    if (entries.length < object.properties.length || new Set(entries.map(keyName)).size < entries.length)
      return false;
    const values = entries.map((entry) => this.evaluate(entry.value, this.values));
    entries.forEach((entry, at) => this.store(keyName(entry)!, values[at]!));
    return true;
  }

  private run(statement: t.Statement): void {
    if (statement.type === 'EmptyStatement' || this.runDestructuring(statement)) return;
    if (statement.type === 'ExpressionStatement' && this.runAssignment(statement.expression)) return;
    this.effect(`run ${canonical(statement, this.values)} seeing ${this.instance()}`);
  }

  traceClass(): Trace {
    const constructor = constructorOf(this.node);
    const { params = [], body } = constructor ?? {};
    const statements = body?.body ?? [];
    const superAt = this.node.superClass ? statements.findIndex(isSuperStatement) : -1;
    // In a base class the fields start before the parameters' defaults run.
    if (superAt < 0) this.startFields();
    this.trace.parameters = params.map((parameter, at) =>
      withoutEmptyDefault(this.bind(parameter, `$${at}`)),
    );
    for (const statement of statements.slice(0, superAt + 1)) this.run(statement);
    if (superAt >= 0) this.startFields();
    for (const parameter of params) {
      if (parameter.type === 'TSParameterProperty')
        this.effect(`property ${canonical(targetOf(parameter), NO_VALUES)} seeing ${this.instance()}`);
    }
    for (const statement of statements.slice(superAt + 1)) this.run(statement);
    this.effect(`end with ${this.instance()}`);
    return this.trace;
  }
}

export function traceClass(node: t.Class, reading: Reading): Trace {
  return new Tracer(node, reading).traceClass();
}
