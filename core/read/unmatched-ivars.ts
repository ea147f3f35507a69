// `pool = ivar.arg()` beside `constructor(db) {}`: an edit has parted an ivar from its parameter.
//
// An ivar may follow a parameter list without being in it, and the first release's codemod wrote that: it dropped
// every key and every trailing parameter that only fed an ivar. So it takes more than a missing name to tell an edit.
import type * as t from '@babel/types';
import { keyName } from '../syntax/expressions.ts';
import { defaultOf, overloadsOf, parameterName, targetOf } from '../syntax/members.ts';
import { namesUsedIn } from '../syntax/names.ts';
import type { ClassShape } from './class.ts';
import type { Source } from './signature.ts';
import type { Condition, MacroWarning } from './warning.ts';

/** Whether the constructor's own code has no use for a parameter, or for the variable of a key. */
type IsUnused = (binder: t.Node) => boolean;

function unusedTestFor(constructor: t.ClassMethod): IsUnused {
  const used = namesUsedIn(constructor);
  const mayUseAll = used.has('arguments') || used.has('eval');
  return (binder) => {
    const name = parameterName(binder);
    return name !== undefined && !mayUseAll && binder.type !== 'TSParameterProperty' && !used.has(name);
  };
}

/** `pool`, `_pool` and `Pool` are spellings of one name. */
const stemOf = (name: string | null | undefined): string | undefined => name?.replace(/_/g, '').toLowerCase();

const startOf = ({ declarations }: Source): number => declarations[0]!.place.start ?? 0;

function warnOf({ declarations }: Source, cause: string, condition?: Condition): MacroWarning {
  const { name, place } = declarations[0]!;
  return { code: 'unmatched-ivar', name, node: place, message: `${name} ${cause}`, condition };
}

/** The constructor's parameters, and the ivars that are not among them. */
class ParameterList {
  readonly unlisted: Source[];
  private readonly positional: Source[];
  private readonly listed: Source[];
  /** The parameters that feed no ivar. */
  private readonly plain: Source[];
  /** What TypeScript shows to callers, if that is not the list itself. */
  private readonly overload?: (string | undefined)[];

  constructor(
    { node, signature }: ClassShape,
    private readonly isUnused: IsUnused,
  ) {
    this.positional = signature.positional;
    this.listed = this.positional.filter(({ parameter }) => parameter);
    this.unlisted = this.positional.filter(({ parameter }) => !parameter);
    this.plain = this.listed.filter(({ name }) => name === null);
    const [overload, another] = overloadsOf(node);
    this.overload = another ? undefined : overload?.params.map(parameterName);
  }

  /** `_unused` holds a place on purpose, unless it got its `_` for TypeScript and an overload has its true name. */
  private isSpare({ parameter }: Source): boolean {
    const name = this.overload?.[this.listed.findIndex((one) => one.parameter === parameter)];
    return this.isUnused(parameter!) && !(name ?? parameterName(parameter!))!.startsWith('_');
  }

  /**
   * A list that ends in a parameter without a use was kept whole, so every ivar was in it. The first release did cut
   * a list behind an unused `size = 1`.
   */
  private get wasWhole(): boolean {
    const last = this.listed.at(-1)!;
    return last.name === null
      ? this.isSpare(last) && !defaultOf(last.parameter!)
      : this.isUnused(last.parameter!);
  }

  /** The other fields stand in the order of the list, so the place of this one shows where its parameter was. */
  private standsAboveListed(source: Source): boolean {
    const starts = this.listed.filter(({ name }) => name !== null).map(startOf);
    const followsList = starts.every((start, at) => at === 0 || starts[at - 1]! < start);
    return followsList && starts.some((start) => start > startOf(source));
  }

  private warn(source: Source, lost: Source | undefined, condition?: Condition): MacroWarning {
    const name = lost && parameterName(lost.parameter!);
    const cause = `matches no parameter of the constructor, so it takes argument ${this.positional.indexOf(source) + 1}.`;
    const remedy = name
      ? `Write from: '${name}' if that is its parameter, or add ${source.name} to the list.`
      : `Add ${source.name} to the list, where callers pass it.`;
    return warnOf(source, `${cause} ${remedy}`, condition);
  }

  judge(source: Source): MacroWarning | undefined {
    const position = this.positional.indexOf(source);
    const stated = this.overload?.indexOf(source.name!) ?? -1;
    if (stated === position) return undefined;
    const twin = this.plain.find(
      ({ parameter }) => stemOf(parameterName(parameter!)) === stemOf(source.name),
    );
    const spares = this.plain.filter((one) => this.isSpare(one));
    const spare = spares[this.unlisted.indexOf(source)];
    if (twin || stated >= 0) return this.warn(source, twin ?? spare);
    if (this.wasWhole && (spare || this.standsAboveListed(source))) return this.warn(source, spare);
    const idle = this.listed.indexOf(spare!);
    return spare && this.warn(source, spare, { kind: 'position-not-passed', position, idle });
  }
}

/** `db = ivar.kwarg()` beside `constructor({ pool }) {}` */
function unmatchedKwargs(
  { signature: { keywords, options } }: ClassShape,
  isUnused: IsUnused,
): MacroWarning[] {
  const pattern = options && targetOf(options);
  // Beside `...rest`, a key without a use is there to be left out.
  if (pattern?.type !== 'ObjectPattern' || pattern.properties.at(-1)?.type === 'RestElement') return [];
  const entries = pattern.properties as t.ObjectProperty[];
  const isKwarg = (key: string): boolean => keywords.some(({ name }) => name === key);
  const unusedKeys = entries.flatMap((entry) => (isUnused(entry.value) && keyName(entry)) || []);
  const spares = unusedKeys.filter((key) => !isKwarg(key));
  const wasWhole = unusedKeys.some(isKwarg);
  return keywords
    .filter(({ name }) => !entries.some((entry) => keyName(entry) === name))
    .flatMap((source, at) => {
      const key = source.name!;
      const twin = spares.find((one) => stemOf(one) === stemOf(key));
      const idle = twin ?? spares[at];
      if (idle === undefined) return [];
      const cause =
        `takes the option ${key}, but the constructor lists ${idle} and never uses it. ` +
        `Write from: '${idle}' if that is its option, or list ${key}.`;
      return warnOf(source, cause, twin || wasWhole ? undefined : { kind: 'key-not-passed', key, idle });
    });
}

export function findUnmatchedIvars(shape: ClassShape): MacroWarning[] {
  const { constructorNode, declarations } = shape;
  if (!constructorNode?.params.length || !declarations.some(({ init }) => init)) return [];
  const isUnused = unusedTestFor(constructorNode);
  const list = new ParameterList(shape, isUnused);
  return [
    ...list.unlisted.flatMap((source) => list.judge(source) ?? []),
    ...unmatchedKwargs(shape, isUnused),
  ];
}
