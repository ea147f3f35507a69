// Warns of `pool = ivar.arg(); constructor(db) {}`. One of the two was renamed, and `pool` now takes a second
// argument that nobody passes.
//
// A missing name alone does not show that. An ivar may follow a parameter list without being in it, and the first
// release's codemod wrote such classes: it dropped every key and every trailing parameter that only fed an ivar.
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

  /**
   * Whether an unused parameter may have lost its ivar, as `db` above has. `_db` is unused on purpose, unless a
   * TypeScript overload calls it `db`.
   */
  private isSpare({ parameter }: Source): boolean {
    const name = this.overload?.[this.listed.findIndex((one) => one.parameter === parameter)];
    return this.isUnused(parameter!) && !(name ?? parameterName(parameter!))!.startsWith('_');
  }

  /**
   * Whether the list once named every positional ivar. `constructor(a, b) {}` with an unused `b` did: a codemod that
   * cut the list would have dropped `b` too. An unused `size = 1` shows nothing, since the first release cut after
   * it.
   */
  private get wasWhole(): boolean {
    const last = this.listed.at(-1)!;
    return last.name === null
      ? this.isSpare(last) && !defaultOf(last.parameter!)
      : this.isUnused(last.parameter!);
  }

  /**
   * `pool` in the fields `a`, `pool`, `b` beside `constructor(a, b)`. The others follow the order of the list, so its
   * parameter stood between theirs and was not cut from the end.
   */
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
  // In `{ pool, ...rest }`, an unused `pool` has a purpose: it keeps that key out of `rest`.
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
