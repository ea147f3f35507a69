// One watcher for each evaluation of an instrumented class. Only the class's own code and the WeakMap
// below hold it, so it goes when the class goes.
import { findMisspelled, kwargsOf, MARK, markOf, optionsNotObject, unknownSignature } from './arguments.ts';
import type { Finding } from './finding.ts';
import { namesSetUnseen, ownValue, prototypesOf, textOf } from './lineage.ts';
import { applyPolicy, type Policy, validatePolicy } from './policy.ts';
import { findUnknown } from './rules.ts';
import type { ClassSource } from './source.ts';
import { suggest } from './suggest.ts';

export interface CheckOptions {
  /** Further names that are known. */
  add?: readonly string[];
  policy?: Policy;
}

export type Class = abstract new (...args: never[]) => unknown;

export const watchers = new WeakMap<object, Watcher>();

export const state = {
  policy: undefined as Policy | undefined,
  /** How many calls of `checkAll` are running. */
  checkingAll: 0,
  /** By prototype, the calls of `checkIvars` that `warn_once` is done with. */
  answered: new WeakMap<object, Set<unknown>>(),
  /** Watchers that fell silent with findings, which another policy may want again. */
  silenced: [] as WeakRef<Watcher>[],
};

export function watchersOf(instance: object): Watcher[] {
  return prototypesOf(instance).flatMap((prototype) => watchers.get(prototype) ?? []);
}

export class Watcher {
  /** The class while its instances need `end`. The constructor compares it with `new.target`. */
  due: Class | null = null;
  type?: Class;
  captured?: string[];
  /** Of the check at the end of the constructor. */
  findings: Finding[] = [];
  /** Of the latest `checkIvars`. */
  asked: Finding[] = [];
  /** Names that `checkIvars` calls have added. */
  private readonly added = new Set<string>();
  private readonly warned = new Set<string>();
  /** Option keys that cannot be a misspelled kwarg of this class. */
  private readonly harmless = new Set<string>();
  private readonly insideCheckAll = state.checkingAll > 0;
  private parsed?: ClassSource;
  private settings?: CheckOptions;

  constructor(
    private readonly json: string,
    private readSettings?: () => CheckOptions,
  ) {}

  get source(): ClassSource {
    return (this.parsed ??= JSON.parse(this.json) as ClassSource);
  }

  /** The options of `ivar.checked`, if the class has it. */
  private get strictness(): CheckOptions | undefined {
    if (this.readSettings && !this.settings) {
      const settings = this.readSettings();
      validatePolicy(settings.policy);
      this.settings = settings;
    }
    return this.settings;
  }

  /** Also serves as a class decorator. The first call has the class as it was written. */
  readonly bind = (type: Class): Class => {
    if (!this.type && typeof type === 'function' && !watchers.has(type.prototype)) {
      watchers.set(type.prototype, this);
      this.type = this.due = type;
    }
    return type;
  };

  checked(readSettings: () => CheckOptions): void {
    this.readSettings = readSettings;
  }

  /** The constructor returns `value`, which JavaScript ignores unless it is an object. */
  leave(value: unknown, readThis: () => object): unknown {
    if (!this.due) return value;
    let instance: object;
    try {
      instance = readThis();
    } catch {
      return value;
    }
    if (value === instance || Object(value) !== value) this.end(instance);
    return value;
  }

  end(instance: object): void {
    // A parent's constructor may have returned some other object as `this`.
    if (Object.getPrototypeOf(instance) !== this.type?.prototype) return;
    const chain = watchersOf(instance);
    if (!this.captured) {
      const active = Watcher.activePart(chain);
      const asking = active.findIndex(({ source }) => source.callsCheck);
      const strict = this.source.strict || chain.some(({ strictness }) => strictness);
      this.findings = [
        ...this.findUnknown(instance, asking < 0 ? active : active.slice(0, asking), Boolean(strict)),
        ...active.flatMap((watcher) => watcher.findUnknownSignature(this.className)),
      ];
      this.captured = Object.getOwnPropertyNames(instance);
    }
    const policy = Watcher.policyOf(chain);
    if (this.findings.length === 0 || policy === 'warn_once' || policy === 'none') {
      this.due = null;
      if (this.findings.length > 0 && typeof WeakRef === 'function') state.silenced.push(new WeakRef(this));
    }
    Watcher.report(chain, policy, this.findings);
  }

  /** `checkIvars`, called by this watcher's class. Subclasses have yet to set their keys, so they wait. */
  check(instance: object, { add = [], policy }: CheckOptions, site?: string): void {
    const prototype = Object.getPrototypeOf(instance);
    if ((policy ?? 'warn_once') === 'warn_once' && state.answered.get(prototype)?.has(site)) return;
    const chain = watchersOf(instance);
    const [outermost] = chain;
    if (!outermost || !chain.includes(this)) return;
    for (const name of add) this.added.add(name);
    if (!watchers.has(prototype)) return;
    const chosen = policy ?? Watcher.policyOf(chain);
    outermost.asked = outermost.findUnknown(instance, chain.slice(chain.indexOf(this)), true);
    if (site && chosen === 'warn_once')
      state.answered.set(prototype, new Set(state.answered.get(prototype)).add(site));
    Watcher.report(chain, chosen, outermost.asked);
  }

  /** The options object lacks a kwarg, or is no object. */
  options(instance: object, options: unknown): void {
    const keys: string[] = [];
    const isObject = Object(options) === options;
    if (isObject) {
      for (const key in options as object) if (!this.harmless.has(key)) keys.push(key);
      if (keys.length === 0) return;
    }
    const outermost = watchers.get(Object.getPrototypeOf(instance));
    // A subclass that the plugin never saw may have uses for any key.
    if (!outermost) return;
    const chain = watchersOf(instance);
    const findings = isObject
      ? findMisspelled(this.source, outermost.className, options as object, this.suspects(keys, chain))
      : chain.find(({ source }) => kwargsOf(source).length > 0) === this
        ? [optionsNotObject(this.source, outermost.className, markOf(this.type!)!, options)]
        : [];
    Watcher.report(chain, Watcher.policyOf(chain), findings);
  }

  private suspects(keys: string[], chain: Watcher[]): string[] {
    const keysOf = ({ source }: Watcher): string[] => [
      ...kwargsOf(source).map(([, , , , from]) => from!),
      ...(source.optionKeys ?? []),
    ];
    const own = keysOf(this);
    const mark = markOf(chain[0]!.type!);
    const taken = [...chain.flatMap(keysOf), ...(mark?.[1] ?? [])];
    for (const key of keys) {
      // Bounded, because the keys may be data.
      if (this.harmless.size < 1000 && (own.includes(key) || !suggest(key, own))) this.harmless.add(key);
    }
    return keys.filter((key) => !taken.includes(key));
  }

  private get className(): string {
    return this.source.name || 'an anonymous class';
  }

  private findUnknown(instance: object, checked: Watcher[], strict: boolean): Finding[] {
    const prototypes = prototypesOf(instance);
    const chain = watchersOf(instance);
    const known = new Set([
      ...[instance, ...prototypes].flatMap((holder) => Object.getOwnPropertyNames(holder)),
      ...chain.flatMap(({ source, strictness, added }) => [
        ...(source.declarations ?? []).map(([name]) => name),
        ...(strictness?.add ?? []),
        ...added,
      ]),
    ]);
    const hierarchy = {
      className: this.className,
      sources: chain.map(({ source }) => source),
      known,
      namesSetUnseen: () =>
        prototypes.flatMap((prototype) => namesSetUnseen(prototype, watchers.has(prototype))),
    };
    return findUnknown(
      hierarchy,
      checked.map(({ source }) => source),
      strict,
    );
  }

  private findUnknownSignature(className: string): Finding[] {
    const ancestors = this.source.extendsSignature ? (prototypesOf(this.type!) as Class[]) : [];
    const marked = ancestors.findIndex((type) => Object.getOwnPropertyDescriptor(type, MARK));
    const between = ancestors.slice(0, Math.max(marked, 0)).find((type) => {
      const watcher = watchers.get(type.prototype);
      return watcher ? watcher.source.plainConstructor : /\bconstructor\s*\((?!\s*\.\.\.)/.test(textOf(type));
    });
    return between ? [unknownSignature(this.source, className, String(ownValue(between, 'name')))] : [];
  }

  /** Under `check: 'marked'`, the lowest class that asked for the check and its ancestors. */
  private static activePart(chain: Watcher[]): Watcher[] {
    if (chain.some(({ strictness }) => strictness)) return chain;
    const first = chain.findIndex(({ source, insideCheckAll }) => insideCheckAll || !source.unmarked);
    return first < 0 ? [] : chain.slice(first);
  }

  private static policyOf(chain: Watcher[]): Policy {
    const inherited = chain.map(({ strictness }) => strictness?.policy).find(Boolean);
    return inherited ?? state.policy ?? chain[0]!.source.policy ?? 'warn_once';
  }

  /** A slip in a parent is shown once, however many subclasses it has. */
  private static report(chain: Watcher[], policy: Policy, findings: Finding[]): void {
    applyPolicy(policy, findings, ({ file, line, column, name }) => {
      const key = `${line}:${column}:${name}`;
      const holds = ({ source }: Watcher): boolean => source.file === file && source.line <= line;
      const owner = chain.filter(holds).sort((a, b) => b.source.line - a.source.line)[0] ?? chain[0]!;
      return !owner.warned.has(key) && Boolean(owner.warned.add(key));
    });
  }
}
