// The events of one construction, and the state of the instance between them. Putting a value under a plain
// key is no event: it shows only in what later events can see.
import type * as t from '@babel/types';
import { calleeOf, isIdentifier, ownMemberName, usesThis } from '../../core/syntax/expressions.ts';
import { walkSharingThis } from '../../core/syntax/walk.ts';
import type { Action, Defaulted, Event, OptionRead, Property, Value, View } from './symbolic.ts';

/** What may be taken for granted about the code around a class. */
export interface Assumptions {
  /** No class of the family has `set name(v)` or its like, so `this.name = 1` does what the field `name = 1` would. */
  isPlain(name: string): boolean;
  /** `this.name = 1; options.y` may become `options.y; this.name = 1`, as no known setter can change the options. */
  letsReadPass(name: string): boolean;
  /** Other code may have the instance from the start, as when a parent's constructor calls `watch(this)`. */
  ancestorsLeak(): boolean;
}

export class Timeline {
  readonly events: Event[] = [];
  /** The reads of option keys, and the defaults with effects. */
  readonly reads: (OptionRead | Defaulted)[] = [];
  /** How often foreign code has had the chance to run. */
  epoch = 0;
  /** Other code can get at the instance, so even `run()`, which has no `this` in it, may see all of it. */
  private hasEscaped = false;
  /** Foreign code has had the instance, and may have frozen it or given it setters. */
  private isTainted = false;
  private readonly values = new Map<string, Value>();
  /** The public keys that are known to be ordinary properties. */
  private readonly ordinary = new Set<string>();
  /** What has changed since an event last saw everything. Listing all each time would take quadratic time. */
  private changed = new Map<string, Value>();
  private added: string[] = [];
  /** Assignments that may run a setter, held back while reads pass them. */
  private held: Extract<Event, { kind: 'assign' }>[] = [];
  private passable = 0;

  constructor(private readonly assumed: Assumptions) {}

  /** If the parent may have called `watch(this)`, then `super(); this.a = a; run();` must keep its order. */
  inherit(): void {
    if (this.assumed.ancestorsLeak()) this.hasEscaped = this.isTainted = true;
  }

  escape(): void {
    this.hasEscaped = true;
  }

  /** Whether `this.name` is known to be plain data. A private field stays so, whoever has the instance. */
  private isOwn(name: string): boolean {
    return name.startsWith('#') ? this.values.has(name) : this.ordinary.has(name);
  }

  private showAll(): View {
    // `Object.keys` shows in which order keys were added, but nothing shows in which order they got their values.
    const changed = [...this.changed].sort(([one], [other]) => (one < other ? -1 : 1));
    const view: View = { kind: 'all', added: this.added, changed };
    [this.changed, this.added] = [new Map(), []];
    return view;
  }

  private release(): void {
    for (const event of this.held.splice(0)) this.events.push(event);
    this.passable = 0;
  }

  /** `watch(this)` may put setters in place of fields. After it, `this.a = 1; this.b = 2;` must keep its order. */
  private taint(): void {
    this.hasEscaped = this.isTainted = true;
    this.ordinary.clear();
  }

  /**
   * The own keys that `code` names: `f(this.a)` sees only `a`, so `this.b = 1` may move across it. Nothing if `code`
   * can reach more of the instance than those.
   */
  private namesSeenBy(code: t.Node): string[] | undefined {
    const names: string[] = [];
    let reachesMore = false;
    walkSharingThis(code, (node) => {
      const name = ownMemberName(node);
      if (name !== undefined && this.isOwn(name)) return !names.push(name);
      reachesMore ||=
        // `f(this)` and `super.method()` hand the instance over, and so may a getter behind `this.other`.
        node.type === 'ThisExpression' ||
        node.type === 'Super' ||
        // After `if (x) return;` the caller has the instance, without what is assigned further down.
        node.type === 'ReturnStatement' ||
        // `eval('this.b')` and `<this.B />` use it without a `this` expression.
        isIdentifier(node, 'eval') ||
        (node.type === 'JSXIdentifier' && node.name === 'this') ||
        // `f(() => this.a)` may read `a` at any later time.
        (node.type === 'ArrowFunctionExpression' && usesThis(node)) ||
        // After `delete this.a`, assigning `a` adds the key anew, at the end.
        (node.type === 'UnaryExpression' && node.operator === 'delete' && usesThis(node)) ||
        // `this.f()` passes the instance to `f`, even if `f` is a field.
        (ownMemberName(calleeOf(node) ?? code) !== undefined && calleeOf(node) !== undefined);
      return !reachesMore && node.type !== 'ArrowFunctionExpression';
    });
    return reachesMore ? undefined : names;
  }

  /** Runs `action` and gives its result. It sees as much of the instance as `code` can reach, or else all of it. */
  run(action: Action, code?: t.Node): Value {
    this.release();
    const result: Value = { kind: 'result', epoch: ++this.epoch };
    const names = this.hasEscaped || !code ? undefined : this.namesSeenBy(code);
    if (names) {
      const properties = names.map((name): Property => [name, this.values.get(name)!]);
      this.events.push({ kind: 'run', action, sees: { kind: 'some', properties } });
      // The code may also assign what it names. Otherwise `n = 0` would still seem to hold after `this.n++`.
      for (const name of names) this.define(name, { kind: 'property-after', name, result });
    } else {
      this.events.push({ kind: 'run', action, sees: this.showAll() });
      this.taint();
    }
    return result;
  }

  /**
   * `this.x = options.x; this.y = options.y;` may become `const { x, y } = options;` and two assignments, so a read
   * goes ahead of the assignments that are held back. It stays behind a known `set x(v)`, which may change `options.y`.
   */
  read(option: OptionRead): void {
    while (this.passable < this.held.length && this.assumed.letsReadPass(this.held[this.passable]!.name))
      this.passable++;
    if (this.passable < this.held.length) this.release();
    this.events.push({ kind: 'read', option });
    this.reads.push(option);
  }

  /** The field `name = value`, which runs no setter. */
  define(name: string, value: Value): void {
    if (!name.startsWith('#')) {
      if (!this.values.has(name)) this.added.push(name);
      this.ordinary.add(name);
    }
    this.values.set(name, value);
    this.changed.set(name, value);
  }

  /** `this.name = value`. Where that may run a setter or throw, it is an event that sees the whole instance. */
  assign(name: string, value: Value): void {
    if (this.isOwn(name) || (!this.isTainted && !name.startsWith('#') && this.assumed.isPlain(name)))
      return this.define(name, value);
    this.held.push({ kind: 'assign', name, value, sees: this.showAll() });
    // The setter may change variables: `Object.assign(this, { s: 1, t: n })` is not `this.s = 1; this.t = n;`.
    this.epoch++;
    this.taint();
  }
}
