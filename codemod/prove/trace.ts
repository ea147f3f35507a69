// What making an instance of a plain class does, as a list of events. Two classes with the same trace do the same.
import type * as t from '@babel/types';
import type { FieldSemantics } from '../../core/expand/field-semantics.ts';
import { isPinned } from '../../core/expand/schedule.ts';
import * as b from '../../core/syntax/build.ts';
import {
  assignedEntries,
  isSuperStatement,
  keyName,
  ownMemberName,
  takesName,
  usesThis,
} from '../../core/syntax/expressions.ts';
import {
  constructorOf,
  isInstanceField,
  isTypeOnly,
  parameterName,
  targetOf,
} from '../../core/syntax/members.ts';
import { boundNames, constructorNames, hoistedNames, isFunction } from '../../core/syntax/names.ts';
import { findSites, isWritten, outsidePattern, type Site } from '../../core/syntax/sites.ts';
import { matchOrEmpty, type Missing } from '../idioms.ts';
import { canonical } from './canonical.ts';
import { Evaluator } from './evaluate.ts';
import { HeldArguments } from './held-arguments.ts';
import { type Defaulted, type Event, type OptionRead, type Value, variable } from './symbolic.ts';
import { type Assumptions, Timeline } from './timeline.ts';

export interface Trace {
  /** Each parameter's name; a pattern has none. */
  parameters: (string | undefined)[];
  events: Event[];
  /** The reads of option keys, and the defaults with effects. They only tell why a proof failed. */
  reads: (OptionRead | Defaulted)[];
  refusesNull: boolean;
  /** What each variable holds where the trace ends. */
  values: ReadonlyMap<string, Value>;
}

export interface Reading extends Assumptions, FieldSemantics {
  /** The place of the options object, if there are kwargs. */
  optionsAt?: number;
  /** So many statements at the end are left out, because both constructors have them. */
  tail: number;
  isConstant(name: string): boolean;
  /** `this.x` counts as the argument that it holds. */
  readsIvars?: boolean;
}

/**
 * The variables of `constructor` that its `statements` or its defaults may assign to. Such a parameter does not always
 * hold its argument: `this.a = a; a = f();` is not `a = f(); this.a = a;`.
 */
function changingNames(constructor: t.ClassMethod, statements: t.Node[]): Set<string> {
  const { params, body } = constructor;
  const root = { node: b.array([...params, ...statements] as t.Expression[]), key: '' };
  const names = new Set(constructorNames(constructor));
  const written = findSites<t.Identifier>(
    root,
    (node) => node.type === 'Identifier' && names.has(node.name),
  ).filter((site) => isWritten(site) && !isDeclaration(site));
  // `var a = f()` and `function a() {}` replace a parameter `a` too.
  const hoisted = [...hoistedNames(body), ...body.body.filter(isFunction).flatMap(boundNames)];
  return new Set([...written.map(({ node }) => node.name), ...hoisted]);
}

/** Whether a name in a pattern is bound by a parameter or a declarator, and not assigned to. */
function isDeclaration(site: Site): boolean {
  const { key, parent } = outsidePattern(site);
  return key === 'id' || !parent!.parent;
}

class Tracer {
  private readonly timeline: Timeline;
  private readonly inFields: Evaluator;
  private readonly inBody: Evaluator;
  private readonly held: HeldArguments | undefined;
  private readonly own: t.ClassMethod;
  /** `options = options || {}`, by its statement. */
  private readonly orEmpty = new Map<t.Node, [name: string, missing: Missing]>();

  constructor(
    private readonly node: t.Class,
    private readonly reading: Reading,
  ) {
    const { optionsAt, isConstant } = reading;
    this.own = constructorOf(node) ?? b.method('constructor', 'constructor', [], []);
    const { params, body } = this.own;
    const name = params[optionsAt ?? -1] && parameterName(params[optionsAt!]!);
    for (const statement of name ? body.body : []) {
      const missing = matchOrEmpty(statement, name!);
      if (missing) this.orEmpty.set(statement, [name!, missing]);
    }
    const locals = new Set(constructorNames(this.own));
    this.timeline = new Timeline(reading);
    this.inFields = new Evaluator(this.timeline, { changing: new Set(), isConstant });
    this.inBody = new Evaluator(this.timeline, {
      optionsAt,
      changing: changingNames(
        this.own,
        body.body
          .slice(0, body.body.length - reading.tail)
          .filter((statement) => !this.orEmpty.has(statement)),
      ),
      // With `const k = f()` in the constructor, `this.a = k` is not the field `a = k`, which sees the outer `k`.
      isConstant: (other) => !locals.has(other) && isConstant(other),
    });
    this.held = reading.readsIvars
      ? new HeldArguments(reading, (value) => this.inBody.variableFor(value))
      : undefined;
  }

  private startFields(): void {
    if (this.node.superClass) this.timeline.inherit();
    if (this.node.superClass && this.reading.ancestorsLeak()) this.held?.expose();
    // A private method is there before any field, and no getter can stand in for it: `this.#m(this.a)` still reads `a`.
    for (const member of this.node.body.body)
      if (member.type === 'ClassPrivateMethod' && member.kind === 'method')
        this.held?.define(keyName(member)!);
    for (const field of this.node.body.body.filter(isInstanceField)) {
      const name = keyName(field);
      // `declare a` makes no key, as `a;` would.
      if (isTypeOnly(field)) continue;
      if (isPinned(field)) {
        // The decorator of `@observable a` may do anything with the instance.
        this.timeline.run({ kind: 'pinned-field', field: this.inFields.quote(field) });
        this.held?.expose();
      } else if (field.value || !this.reading.erasesFields || name?.startsWith('#')) {
        const value = field.value ? this.inFields.evaluate(field.value) : variable('undefined');
        const isAssigned = this.reading.assignsFields && !name?.startsWith('#');
        // Only for its effect: after `b = watch(this)`, any call may change `this.a`.
        if (field.value) this.held?.resolve(field.value);
        if (name !== undefined) this.held?.[isAssigned ? 'write' : 'define'](name);
        // The key of `[k] = 2` is worked out once, with the class. It may be 'a', so `a = 1` must not move across it.
        if (name === undefined)
          this.timeline.run({ kind: 'computed-field', key: canonical(field.key, variable), value });
        else if (isAssigned) this.timeline.assign(name, value);
        // The field `f = () => {}` calls its function 'f'. `this.f = () => {}` leaves it without a name.
        else
          this.timeline.define(
            name,
            field.value && takesName(field.value) ? { kind: 'named-by-field', value } : value,
          );
      }
    }
  }

  /** `const { x } = options`, also with `?? {}`. */
  private runDestructuring(statement: t.Statement): boolean {
    if (statement.type !== 'VariableDeclaration' || statement.declarations.length !== 1) return false;
    const { id, init } = statement.declarations[0]!;
    const options = id.type === 'ObjectPattern' && init && this.inBody.optionsOf(init);
    if (options) this.inBody.bind(id, options);
    return Boolean(options);
  }

  private assign(name: string, value: Value): void {
    this.timeline.assign(name, value);
    if (this.inBody.isArgument(value)) this.held?.hold(name, value);
  }

  /** `this.x = value`, or `Object.assign(this, { x })`. */
  private runAssignment(node: t.Node): boolean {
    const name =
      node.type === 'AssignmentExpression' && node.operator === '=' ? ownMemberName(node.left) : undefined;
    if (name !== undefined) {
      this.assign(name, this.inBody.evaluate((node as t.AssignmentExpression).right));
      return true;
    }
    const entries = assignedEntries(node);
    // These are not their entries assigned one by one: `{ b: 1, 0: 2 }` copies `0` first, `{ __proto__: p }` copies
    // nothing, and `{ f: () => {} }` calls its function 'f'.
    if (
      !entries ||
      entries.some((entry) => /^\d|^__proto__$/.test(keyName(entry)!) || takesName(entry.value))
    )
      return false;
    // `{ s: 1, s: 2 }` runs a setter once, and `this.s = 1; this.s = 2;` runs it twice.
    if (new Set(entries.map(keyName)).size < entries.length) return false;
    const values = entries.map((entry) => this.inBody.evaluate(entry.value));
    entries.forEach((entry, at) => this.assign(keyName(entry)!, values[at]!));
    return true;
  }

  private run(written: t.Statement): void {
    if (this.orEmpty.has(written)) return this.inBody.orEmpty(...this.orEmpty.get(written)!);
    const statement = this.held?.resolve(written) ?? written;
    if (statement.type === 'EmptyStatement' || this.runDestructuring(statement)) return;
    if (statement.type === 'ExpressionStatement' && this.runAssignment(statement.expression)) return;
    this.timeline.run({ kind: 'code', code: this.inBody.quote(statement) }, statement);
  }

  trace(): Trace {
    const { timeline, inBody } = this;
    const { params, body } = this.own;
    const statements = body.body;
    const superAt = this.node.superClass ? statements.findIndex(isSuperStatement) : -1;
    // Class code is strict already. Any other directive, such as 'ngInject', is there for a tool and must stay.
    for (const { value } of body.directives)
      if (value.value !== 'use strict') timeline.events.push({ kind: 'directive', text: value.value });
    // In a base class the fields start before the defaults run. `a = f(); constructor(x = g()) {}` calls `f` first,
    // and with `this.a = f()` in the body it would call `g` first.
    if (superAt < 0) this.startFields();
    params.forEach((parameter, at) => inBody.bind(parameter, { kind: 'argument', at }));
    // With `(a, reset = () => { this.a = 0; })`, `this.a` may differ from `a` after any call.
    if (params.some(usesThis)) this.held?.expose();
    if (superAt >= 0) {
      for (const statement of statements.slice(0, superAt)) this.run(statement);
      const call = (statements[superAt] as t.ExpressionStatement).expression as t.CallExpression;
      // Only the arguments count as code here. What the parent does with the instance is up to `ancestorsLeak`.
      timeline.run({ kind: 'code', code: inBody.quote(call) }, b.array(call.arguments as t.Expression[]));
      this.startFields();
    }
    for (const parameter of params) {
      // `constructor(private a)` assigns `this.a`, without a statement that says so.
      if (parameter.type === 'TSParameterProperty')
        timeline.run({ kind: 'parameter-property', value: inBody.quote(targetOf(parameter)) });
    }
    for (const statement of statements.slice(superAt + 1, statements.length - this.reading.tail))
      this.run(statement);
    // A plain `this.a = a` is no event. Without one that sees everything, losing it would go unnoticed.
    timeline.run({ kind: 'end' });
    const { events, reads } = timeline;
    return {
      parameters: params.map(parameterName),
      events,
      reads,
      refusesNull: inBody.refusesNull,
      values: inBody.values,
    };
  }
}

export function traceClass(node: t.Class, reading: Reading): Trace {
  return new Tracer(node, reading).trace();
}
