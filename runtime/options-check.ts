// Compares the options objects that a class is called with against its kwargs.
import { findMisspelled, kwargsOf, lostOption, markOf, optionsNotObject } from './arguments.ts';
import { type Chain, chainOf, classNameOf, report, type Watched, watchers } from './chain.ts';
import { ownValue } from './lineage.ts';
import { suggest } from './suggest.ts';
import { unnoticed } from './unnoticed.ts';

const keysTakenBy = ({ source }: Watched): string[] => [
  ...kwargsOf(source).map(([, , , , from]) => from!),
  ...(source.optionKeys ?? []),
];

const isObject = (value: unknown): value is object => Object(value) === value;

export class OptionsCheck {
  /** Option keys that cannot be a misspelled kwarg of this class. */
  private readonly harmless = new Set<string>();

  constructor(private readonly owner: Watched) {}

  /** `options` is the argument that the kwargs are read from, and `last` the call's last argument. */
  readonly given = unnoticed((instance, options, last) => this.checkGiven(instance, options, last));

  /** For `constructor() { super(); }`, which drops options that the parent's kwargs need. */
  readonly unpassed = unnoticed((instance, last) => this.checkUnpassed(instance, last));

  private checkGiven(instance: object, options: unknown, last: unknown): void {
    const keys: string[] = [];
    if (isObject(options)) {
      if (!ArrayBuffer.isView(options))
        for (const key in options) if (!this.harmless.has(key)) keys.push(key);
      if (keys.length === 0 && last === options) return;
    }
    const { source, type } = this.owner;
    // A subclass that the plugin never saw may have uses for any key.
    if (!watchers.has(Object.getPrototypeOf(instance))) return;
    const chain = chainOf(instance);
    const className = classNameOf(chain);
    const lost = kwargsOf(source)
      .map(([, , , , from]) => from!)
      .filter((key) => isObject(last) && ownValue(last, key) !== undefined && !(key in Object(options)));
    if (lost.length > 0) {
      const cause = `${source.name} takes its options from an earlier argument. List the arguments before them in a constructor.`;
      report(
        chain,
        lost.map((key) => lostOption(source, className, key, cause)),
      );
    } else if (isObject(options)) {
      report(chain, findMisspelled(source, className, options, this.suspects(keys, chain)));
    } else if (chain.find((watcher) => kwargsOf(watcher.source).length > 0) === this.owner) {
      report(chain, [optionsNotObject(source, className, markOf(type!)!, options)]);
    }
  }

  private checkUnpassed(instance: object, last: unknown): void {
    const { source, type } = this.owner;
    const inherited = type && isObject(last) ? markOf(Object.getPrototypeOf(type))?.[1] : undefined;
    if (!inherited || !watchers.has(Object.getPrototypeOf(instance))) return;
    const chain = chainOf(instance);
    const taken = chain.slice(0, chain.indexOf(this.owner) + 1).flatMap(keysTakenBy);
    const lost = inherited.filter(
      (key) => !taken.includes(key) && ownValue(last as object, key) !== undefined,
    );
    const cause = `${source.name} calls super() without the options. Pass them on.`;
    report(
      chain,
      lost.map((key) => lostOption(source, classNameOf(chain), key, cause)),
    );
  }

  private suspects(keys: string[], chain: Chain): string[] {
    const own = keysTakenBy(this.owner);
    const taken = [...chain.flatMap(keysTakenBy), ...(markOf(chain[0]!.type!)?.[1] ?? [])];
    for (const key of keys) {
      // Bounded, because the keys may be data.
      if (this.harmless.size < 1000 && (own.includes(key) || !suggest(key, own))) this.harmless.add(key);
    }
    return keys.filter((key) => !taken.includes(key));
  }
}
