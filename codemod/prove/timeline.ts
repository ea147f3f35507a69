// The events of one construction, and the state of the instance between them. Putting a value under a plain
// key is no event: it shows only in what later events can see.
import type * as t from '@babel/types';
import { calleeOf, isIdentifier, ownMemberName, usesThis } from '../../core/syntax/expressions.ts';
import { walkSharingThis } from '../../core/syntax/walk.ts';
import type { Action, Defaulted, Event, OptionRead, Property, Value, View } from './symbolic.ts';

/** What may be taken for granted about the code around a class. */
export interface Assumptions {
  /** Assigning `name` runs no code, and does what defining it would. */
  isPlain(name: string): boolean;
  /** Reading a key of the options may change places with assigning `name`. */
  letsReadPass(name: string): boolean;
  /** Other code may have the instance from the start. */
  ancestorsLeak(): boolean;
}

export class Timeline {
  readonly events: Event[] = [];
  /** The reads of option keys, and the defaults with effects. */
  readonly reads: (OptionRead | Defaulted)[] = [];
  /** How often foreign code has had the chance to run. */
  epoch = 0;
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

  inherit(): void {
    if (this.assumed.ancestorsLeak()) this.hasEscaped = this.isTainted = true;
  }

  escape(): void {
    this.hasEscaped = true;
  }

  private isOwn(name: string): boolean {
    return name.startsWith('#') ? this.values.has(name) : this.ordinary.has(name);
  }

  private showAll(): View {
    const changed = [...this.changed].sort(([one], [other]) => (one < other ? -1 : 1));
    const view: View = { kind: 'all', added: this.added, changed };
    [this.changed, this.added] = [new Map(), []];
    return view;
  }

  private release(): void {
    for (const event of this.held.splice(0)) this.events.push(event);
    this.passable = 0;
  }

  private taint(): void {
    this.hasEscaped = this.isTainted = true;
    this.ordinary.clear();
  }

  /** The own keys that `code` names. Nothing if it can reach more of the instance than those. */
  private namesSeenBy(code: t.Node): string[] | undefined {
    const names: string[] = [];
    let reachesMore = false;
    walkSharingThis(code, (node) => {
      const name = ownMemberName(node);
      if (name !== undefined && this.isOwn(name)) return !names.push(name);
      reachesMore ||=
        node.type === 'ThisExpression' ||
        node.type === 'Super' ||
        node.type === 'ReturnStatement' ||
        isIdentifier(node, 'eval') ||
        (node.type === 'JSXIdentifier' && node.name === 'this') ||
        (node.type === 'ArrowFunctionExpression' && usesThis(node)) ||
        (node.type === 'UnaryExpression' && node.operator === 'delete' && usesThis(node)) ||
        (ownMemberName(calleeOf(node) ?? code) !== undefined && calleeOf(node) !== undefined);
      return !reachesMore && node.type !== 'ArrowFunctionExpression';
    });
    return reachesMore ? undefined : names;
  }

  /** Runs `action` and gives its result. It may do anything with what `code` can reach; without `code`, with everything. */
  run(action: Action, code?: t.Node): Value {
    this.release();
    const result: Value = { kind: 'result', epoch: ++this.epoch };
    const names = this.hasEscaped || !code ? undefined : this.namesSeenBy(code);
    if (names) {
      const properties = names.map((name): Property => [name, this.values.get(name)!]);
      this.events.push({ kind: 'run', action, sees: { kind: 'some', properties } });
      for (const name of names) this.define(name, { kind: 'property-after', name, result });
    } else {
      this.events.push({ kind: 'run', action, sees: this.showAll() });
      this.taint();
    }
    return result;
  }

  read(option: OptionRead): void {
    while (this.passable < this.held.length && this.assumed.letsReadPass(this.held[this.passable]!.name))
      this.passable++;
    if (this.passable < this.held.length) this.release();
    this.events.push({ kind: 'read', option });
    this.reads.push(option);
  }

  define(name: string, value: Value): void {
    if (!name.startsWith('#')) {
      if (!this.values.has(name)) this.added.push(name);
      this.ordinary.add(name);
    }
    this.values.set(name, value);
    this.changed.set(name, value);
  }

  assign(name: string, value: Value): void {
    if (this.isOwn(name) || (!this.isTainted && !name.startsWith('#') && this.assumed.isPlain(name)))
      return this.define(name, value);
    this.held.push({ kind: 'assign', name, value, sees: this.showAll() });
    this.epoch++;
    this.taint();
  }
}
