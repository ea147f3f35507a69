// The type that an ivar's text is parsed as: that of its cast, else of `allowed`, else of its default.
import { allowedOf } from '../core/check.ts';
import type { Ivar, Kind } from '../core/types.ts';
import { isPlain, mapValues, ownOf } from '../data/input.ts';
import { KINDS } from '../features/builtin-casts.ts';

/** The values that `allowed` lists, if it lists nothing else. */
export function choicesOf(ivar: Ivar): unknown[] | undefined {
  const allowed = allowedOf(ivar);
  return allowed.length > 0 && allowed.every((entry) => typeof entry !== 'function') ? allowed : undefined;
}

export function kindOfValue(value: unknown): Kind {
  if (Array.isArray(value)) return value.map(kindOfValue);
  return isPlain(value)
    ? (mapValues(value, kindOfValue) as Kind)
    : (ownOf(KINDS, value?.constructor?.name ?? '') as Kind);
}

/** `mayEvaluate` permits running a default such as `value: seconds(5)`. A constant always runs, a factory never. */
function kindOfDefault(ivar: Ivar, mayEvaluate: boolean, instance?: object): Kind {
  const { lazy, nature, model } = ivar;
  const alias = typeof lazy === 'string' && model.ivars.get(lazy);
  if (alias) return typeof alias.lazy === 'string' ? undefined : kindOf(alias, mayEvaluate, instance);
  const isComputed = nature === 'computed' && mayEvaluate && !lazy;
  if (typeof lazy === 'function' || (nature !== 'constant' && !isComputed)) return ivar.kind;
  try {
    return kindOfValue(ivar.initial!.call(instance));
  } catch {
    // `value: this.base.size` throws while `base` is unset.
    return ivar.kind;
  }
}

/** The kinds of the classes that `allowed` lists, or else of its values. */
export function allowedKinds(ivar: Ivar): Kind[] {
  const allowed = allowedOf(ivar);
  const classes = allowed.filter((entry) => typeof entry === 'function').map(({ name }) => KINDS[name]);
  return classes.length > 0 ? classes : allowed.map(kindOfValue);
}

export function kindOf(ivar: Ivar, mayEvaluate: boolean, instance?: object): Kind {
  if (ivar.cast) return ivar.cast.kind;
  const kinds = allowedKinds(ivar);
  if (kinds.length === 0) return kindOfDefault(ivar, mayEvaluate, instance);
  if (kinds.includes('string')) return 'string';
  if (typeof kinds[0] !== 'object') return kinds[0];
  // `allowed: Array` gives no type for the items, but `value: [1]` does.
  const parts = kindOfDefault(ivar, mayEvaluate, instance);
  return parts && typeof parts === 'object' ? parts : kinds[0];
}
