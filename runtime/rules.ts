// The quiet rule and the strict rule, for the runtime and for the lint.
import { didYouMean, type Finding } from './finding.ts';
import type { Reference } from './references.ts';
import type { ValueKind } from './source.ts';
import { areTwins, isClose, isPlural, suggest } from './suggest.ts';
import { UNUSED, type Usage, usagesOf } from './usage.ts';

/** A class with its ancestors. The functions are asked only about a name that is close to being reported. */
export interface Hierarchy {
  className: string;
  references: Reference[];
  /** The methods and accessors. */
  members: Set<string>;
  declared: Set<string>;
  /** What an instance has once it is built. */
  keys: Set<string>;
  hasComputedWrites: boolean;
  /** The kind of value of a method, a field or a key, if known. */
  kindOf(name: string): ValueKind | undefined;
  /** `if (this.onDone)` usually tests an optional hook. True if nothing could set it, so that it is reported anyway. */
  isNeverProvided(name: string): boolean;
  /** It has an ancestor whose code was not analysed, such as a framework's class. */
  isForeign(): boolean;
  /** It has no such ancestor, and nothing like `this[key] = x` or `setUp(this)` can add keys. */
  isClosed(): boolean;
  /** Whether code outside the hierarchy may give an instance the name. */
  isAccountedFor(name: string, suggestion: string | undefined): boolean;
  /** Whether code outside the hierarchy reads the name; undefined if unknown. */
  isReadElsewhere(name: string, suggestion?: string): boolean | undefined;
}

/** The class whose references are judged. */
export interface Subject {
  file: string;
  references: Reference[];
  privateNames: string[];
}

interface Verdict {
  suggestion?: string;
}

/** `camera` and `cameras`, or `time` and `timer`, are both words, and `$id` is a framework's way to avoid `id`. */
const mayBothExist = (one: string, other: string): boolean =>
  ((one.startsWith(other) || other.startsWith(one)) && !areTwins(one, other)) ||
  isPlural(one, other) ||
  isPlural(other, one) ||
  one.startsWith('$') !== other.startsWith('$');

/** An ORM's model may answer to both `paidAt` and `paid_at`. */
export const differInStyle = (one: string, other: string): boolean =>
  areTwins(one, other) && /[^_]_+[^_]/.test(one) !== /[^_]_+[^_]/.test(other);

export const withoutUnderscores = (name: string): string => name.replace(/^_+|_+$/g, '');

/** Whether a value of kind `held` would do where `wanted` is given or expected. In doubt it would. */
export const fits = (wanted: ValueKind | undefined, held: ValueKind | undefined): boolean =>
  !wanted || !held || (wanted === 'data' ? held !== 'function' : wanted === held);

class Judge {
  private readonly usages: Map<string, Usage>;

  constructor(private readonly hierarchy: Hierarchy) {
    this.usages = usagesOf(hierarchy.references);
  }

  private usageOf(name: string): Usage {
    return this.usages.get(name) ?? UNUSED;
  }

  private isKnown(name: string): boolean {
    const { members, declared, keys } = this.hierarchy;
    return members.has(name) || declared.has(name) || keys.has(name);
  }

  /**
   * Whether `other` is safe to suggest. A number is no fix for `this.sise()`, and inside `get size()`, `this.size`
   * would recurse for ever.
   */
  private isSafe(other: string, { within, holds }: Reference): boolean {
    const isEnclosing = other === within && other !== 'constructor';
    return !isEnclosing && fits(holds, this.hierarchy.kindOf(other) ?? this.usageOf(other).holds);
  }

  /** The names that `reference` may have been meant as. */
  private candidates(reference: Reference, { privateNames }: Subject): string[] {
    const { members, declared, keys } = this.hierarchy;
    const used = [...this.usages]
      .filter(([name, { isSet }]) => isSet || this.isKnown(name))
      .map(([name]) => name);
    const names = [...used, ...keys, ...declared, ...members].filter((name) => !name.startsWith('#'));
    return [...names, ...privateNames]
      .filter((other) => isClose(reference.name, other.replace(/^#/, '')) || other === `#${reference.name}`)
      .filter((other) => this.isSafe(other, reference));
  }

  /**
   * Whether `name` may be a foreign parent's, and no typo for `own`: it may keep our `state` in its `_state`, or call
   * our `_write` from its `write`.
   */
  private mayBeParentsBeside(name: string, own: string): boolean {
    return (
      mayBothExist(name, own) ||
      differInStyle(name, own) ||
      withoutUnderscores(name) === own ||
      (own === `_${name}` && this.hierarchy.kindOf(own) === 'function' && !this.isCalledBothWays(own, name))
    );
  }

  /**
   * The class calls both its own `this._save()` and, from another method, `this.save()`, which suggests a typo.
   * `getName` is exempt, since a framework may generate it.
   */
  private isCalledBothWays(own: string, name: string): boolean {
    const uses = this.hierarchy.references.filter((one) => one.name === name);
    return (
      this.usageOf(own).isRead &&
      !/^[gs]et[A-Z]/.test(name) &&
      uses.every(({ holds, within }) => holds === 'function' && within !== own)
    );
  }

  private judgeRead(reference: Reference, subject: Subject): Verdict | undefined {
    const { hierarchy } = this;
    const { name, holds, guards = [] } = reference;
    const usage = this.usageOf(name);
    let candidates = this.candidates(reference, subject);
    // As in `this['_' + name] = value`, behind an accessor for each name.
    if (hierarchy.hasComputedWrites && holds !== 'function' && this.isKnown(withoutUnderscores(name)))
      return undefined;
    if (suggest(name, candidates) && hierarchy.isForeign())
      candidates = candidates.filter((other) => !this.mayBeParentsBeside(name, other));
    const suggestion = suggest(name, candidates);
    if (!suggestion) {
      // In `if (this.isMesh) use(this.geometry)`, a class without `isMesh` never reaches the read.
      const isGuarded = guards.some(
        (guard) => guard !== name && !this.isKnown(guard) && !this.usageOf(guard).isSet,
      );
      if (isGuarded || !hierarchy.isClosed() || (usage.isTested && !hierarchy.isNeverProvided(name)))
        return undefined;
    }
    return hierarchy.isAccountedFor(name, suggestion) ? undefined : { suggestion };
  }

  /** Whether `other` is data that is read, and that `reference`, a write, may have been meant for. */
  private mayBeMeant(other: string, { name, valueName }: Reference, { references }: Subject): boolean {
    const { hierarchy } = this;
    const [usage, own] = [this.usageOf(other), this.usageOf(name)];
    const isSetBeside = references.some(
      (one) => one.name === other && one.access === 'write' && one.within === 'constructor',
    );
    if (
      hierarchy.members.has(other) ||
      (own.isSetInConstructor && (isSetBeside || mayBothExist(name, other)))
    )
      return false;
    if (usage.isSet || this.isKnown(other))
      return usage.isRead || (hierarchy.isReadElsewhere(other) ?? !own.isSetInConstructor);
    if (mayBothExist(name, other)) return false;
    // `this.obdy = body` is a typo, but `this._body = body` and `this.Body = body` are deliberate.
    if (other === valueName && !areTwins(name, other))
      return usage.isRead || Boolean(hierarchy.isReadElsewhere(other));
    // `this.cont = 0` is never read, and `this.count` is never set. The read is reported anyway; the write is too if
    // its name is the rarer or the shorter one.
    return usage.isRead && (usage.count > own.count || name.length < other.length);
  }

  private judgeWrite(reference: Reference, subject: Subject): Verdict | undefined {
    const { hierarchy } = this;
    const { name, valueName = '' } = reference;
    const usage = this.usageOf(name);
    // A key that also came from `Object.assign` or a foreign parent has this spelling on purpose.
    if (usage.isRead || usage.isInstalled || (hierarchy.keys.has(name) && !usage.isSetInConstructor))
      return undefined;
    const names = [...this.usages.keys(), ...hierarchy.keys, ...hierarchy.declared, valueName];
    const meant = names.filter(
      (other) =>
        !other.startsWith('#') &&
        isClose(name, other) &&
        this.isSafe(other, reference) &&
        this.mayBeMeant(other, reference, subject) &&
        !(differInStyle(name, other) && hierarchy.isForeign()),
    );
    const suggestion = suggest(name, usage.isSetInConstructor ? meant : [...meant, ...subject.privateNames]);
    return suggestion && !hierarchy.isReadElsewhere(name, suggestion) ? { suggestion } : undefined;
  }

  quietly(reference: Reference, subject: Subject): Verdict | undefined {
    const { name } = reference;
    if (this.usageOf(name).isSet) return this.judgeWrite(reference, subject);
    return this.hierarchy.keys.has(name) ? undefined : this.judgeRead(reference, subject);
  }

  strictly(reference: Reference, subject: Subject): Verdict | undefined {
    if (this.isKnown(reference.name)) return undefined;
    return { suggestion: suggest(reference.name, this.candidates(reference, subject)) };
  }
}

export function findUnknown(hierarchy: Hierarchy, subjects: Subject[], strict: boolean): Finding[] {
  const { className, members, declared } = hierarchy;
  const judge = new Judge(hierarchy);
  const findings = new Map<string, Finding>();
  for (const subject of subjects) {
    const { file } = subject;
    const verdicts = new Map<string, Verdict | undefined>();
    for (const reference of subject.references) {
      const { name, line, column, guards, within, holds } = reference;
      if (!line || members.has(name) || declared.has(name)) continue;
      const alike = `${name} ${guards} ${holds} ${within && isClose(name, within) && within}`;
      if (!verdicts.has(alike))
        verdicts.set(alike, strict ? judge.strictly(reference, subject) : judge.quietly(reference, subject));
      const verdict = verdicts.get(alike);
      const place = `${file}:${line}:${name}`;
      if (!verdict || findings.has(place)) continue;
      const message = `unknown instance variable this.${name}.${didYouMean(verdict.suggestion, 'this.')}`;
      findings.set(place, { code: 'unknown-ivar', name, className, file, line, column, ...verdict, message });
    }
  }
  return [...findings.values()];
}
