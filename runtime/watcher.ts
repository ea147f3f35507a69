// What instrumented code calls: one watcher for each evaluation of a class. Only the class's own code and a
// WeakMap hold it, so it goes when the class goes.
import {
  chainOf,
  type CheckOptions,
  type Class,
  policyOf,
  report,
  state,
  type Watched,
  watchers,
} from './chain.ts';
import type { Finding } from './finding.ts';
import { checkFirstInstance } from './instance-check.ts';
import { OptionsCheck } from './options-check.ts';
import { validatePolicy } from './policy.ts';
import { type ClassSource, parseSource } from './source.ts';
import { isKnownProxy } from './unnoticed.ts';

/** The objects that constructors have returned in place of `this`. Most are proxies of it. */
const substitutes = /* @__PURE__ */ new WeakSet<object>();

export class Watcher implements Watched {
  /** The class, until its instances need no more checks; then null. */
  due: Class | null = null;
  type?: Class;
  captured?: string[];
  findings: Finding[] = [];
  asked: Finding[] = [];
  readonly added = new Set<string>();
  readonly warned = new Set<string>();
  readonly below = new Map<string, string[]>();
  readonly insideCheckAll = state.checkingAll > 0;
  /** The class has no constructor or field to run the check from, so its `host`, an ancestor, runs it. */
  private reliesOnParent = false;
  private host?: Watcher;
  private dueSubclasses = 0;
  private readonly optionsCheck = new OptionsCheck(this);
  private parsed?: ClassSource;
  private settings?: CheckOptions;

  constructor(
    private readonly json: string,
    private readSettings?: () => CheckOptions,
  ) {}

  get source(): ClassSource {
    return (this.parsed ??= parseSource(this.json));
  }

  get strictness(): CheckOptions | undefined {
    if (this.readSettings && !this.settings) {
      const settings = this.readSettings();
      validatePolicy(settings.policy);
      this.settings = settings;
    }
    return this.settings;
  }

  /** Marks a class that relies on its parent. Compiled code calls it by this name. */
  heir(): this {
    this.reliesOnParent = true;
    return this;
  }

  /** Also serves as a class decorator. The first call has the class as it was written. */
  readonly bind = (type: Class): Class => {
    if (this.type || typeof type !== 'function' || watchers.has(type.prototype)) return type;
    watchers.set(type.prototype, this);
    const parent = this.reliesOnParent
      ? (watchers.get(Object.getPrototypeOf(type.prototype)) as Watcher | undefined)
      : undefined;
    this.host = parent?.reliesOnParent ? parent.host : parent;
    this.type = type;
    state.unread.add(this.json);
    for (const { below } of chainOf(type.prototype))
      below.set(this.json, Object.getOwnPropertyNames(type.prototype));
    this.wake();
    return type;
  };

  wake(): void {
    this.due = this.type!;
    if (this.host) this.host.dueSubclasses++;
  }

  checked(readSettings: () => CheckOptions): void {
    this.readSettings = readSettings;
  }

  /** Asked with `new.target` at the end of every constructor, so it has to be nearly free. */
  isDue(target: unknown): boolean {
    return target === this.due || (this.dueSubclasses > 0 && target !== this.type);
  }

  /** Called from a field of a class without a constructor. Earlier releases pass the field's value through. */
  after(instance: object, value?: unknown): unknown {
    if (this.due !== null || this.dueSubclasses > 0) this.end(instance, true);
    return value;
  }

  /** The constructor returns `value`, which JavaScript ignores unless it is an object. */
  leave(value: unknown, readThis: () => object): unknown {
    let instance: object;
    try {
      instance = readThis();
    } catch {
      return value;
    }
    if (value !== instance && Object(value) === value) substitutes.add(value as object);
    else if (this.due !== null || this.dueSubclasses > 0) this.end(instance);
    return value;
  }

  end(instance: object, isEarly = false): void {
    // The instance may be a subclass's, or some other object that a parent's constructor returned.
    const outermost = watchers.get(Object.getPrototypeOf(instance)) as Watcher | undefined;
    if (outermost === this) this.finish(instance, isEarly);
    else if (outermost?.host === this) outermost.finish(instance, true);
  }

  private finish(instance: object, isEarly: boolean): void {
    if (!this.due || substitutes.has(instance) || isKnownProxy(instance)) return;
    const chain = chainOf(instance);
    if (!this.captured) checkFirstInstance(instance, chain, isEarly);
    const policy = policyOf(chain);
    if (this.findings.length === 0 || policy === 'warn_once' || policy === 'none') {
      this.due = null;
      if (this.host) this.host.dueSubclasses--;
      if (this.findings.length > 0 && typeof WeakRef === 'function') state.silenced.push(new WeakRef(this));
    }
    report(chain, this.findings, policy);
  }

  options(instance: object, options: unknown, last = options): void {
    if (options !== undefined && options !== null) this.optionsCheck.given(instance, options, last);
  }

  unpassed(instance: object, last: unknown): void {
    this.optionsCheck.unpassed(instance, last, last);
  }
}
