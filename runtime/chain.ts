// The instrumented classes of an instance, and the policy that they share.
import type { Finding } from './finding.ts';
import { prototypesOf } from './lineage.ts';
import { applyPolicy, type Policy } from './policy.ts';
import type { ClassSource } from './source.ts';

export interface CheckOptions {
  /** Further names that are known. */
  add?: readonly string[];
  policy?: Policy;
}

export type Class = abstract new (...args: never[]) => unknown;

/** What is known of one evaluation of an instrumented class. */
export interface Watched {
  type?: Class;
  readonly source: ClassSource;
  /** The options of `ivar.checked`, if the class has it. */
  readonly strictness: CheckOptions | undefined;
  readonly insideCheckAll: boolean;
  /** Names that `checkIvars` calls have added. */
  readonly added: Set<string>;
  readonly warned: Set<string>;
  /** The members of its subclasses, keyed by each one's source as JSON so that the classes can be garbage-collected. */
  readonly below: Map<string, string[]>;
  captured?: string[];
  /** The findings of the check at the end of the constructor. */
  findings: Finding[];
  /** The findings of the latest `checkIvars`. */
  asked: Finding[];
  /** Makes the next instance report again. */
  wake(): void;
}

/** The instance's own class first, then its ancestors. */
export type Chain = Watched[];

/** By prototype. */
export const watchers = new WeakMap<object, Watched>();

export const state = {
  policy: undefined as Policy | undefined,
  /** How many calls of `checkAll` are running. */
  checkingAll: 0,
  /** By prototype, the calls of `checkIvars` that `warn_once` is done with. */
  answered: new WeakMap<object, Set<unknown>>(),
  /** The names that loaded files assign on other objects, and the sources that have yet to add theirs. */
  assigned: new Set<string>(),
  unread: new Set<string>(),
  /** Watchers that have findings but have stopped reporting. `setPolicy` makes them report again. */
  silenced: [] as WeakRef<Watched>[],
};

export function chainOf(instance: object): Chain {
  return prototypesOf(instance).flatMap((prototype) => watchers.get(prototype) ?? []);
}

export const classNameOf = (chain: Chain): string => chain[0]!.source.name || 'an anonymous class';

/** Under `check: 'marked'`, the most derived class that asked for the check, and its ancestors. */
export function activePart(chain: Chain): Chain {
  if (chain.some(({ strictness }) => strictness)) return chain;
  const first = chain.findIndex(({ source, insideCheckAll }) => insideCheckAll || !source.unmarked);
  return first < 0 ? [] : chain.slice(first);
}

export function policyOf(chain: Chain): Policy {
  const inherited = chain.map(({ strictness }) => strictness?.policy).find(Boolean);
  return inherited ?? state.policy ?? chain[0]!.source.policy ?? 'warn_once';
}

/** Under `warn_once`, a typo in a parent is shown once, however many subclasses it has. */
export function report(chain: Chain, findings: Finding[], policy = policyOf(chain)): void {
  applyPolicy(policy, findings, ({ file, line, column, name }) => {
    const key = `${line}:${column}:${name}`;
    const holds = ({ source }: Watched): boolean => source.file === file && source.line <= line;
    const owner = chain.filter(holds).sort((a, b) => b.source.line - a.source.line)[0] ?? chain[0]!;
    return !owner.warned.has(key) && Boolean(owner.warned.add(key));
  });
}
