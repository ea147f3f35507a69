// Forms and the environment hold only text. An ivar without a cast still says what its text stands for.
import { allowedOf, isAllowed } from '../core/check.ts';
import { lazyValue } from '../core/instance.ts';
import type { Ivar } from '../core/model.ts';
import { Problem } from '../core/problem.ts';
import { lastOf, listOf, unescapeKeys } from './form-fields.ts';
import { type Data, isPlain, mapValues, ownOf } from '../data/input.ts';
import { BUILT_IN, KINDS } from '../features/builtin-casts.ts';

/** The values that `allowed` lists, if it lists nothing else. */
export function choicesOf(ivar: Ivar): unknown[] | undefined {
  const allowed = allowedOf(ivar);
  return allowed.length > 0 && allowed.every((entry) => typeof entry !== 'function') ? allowed : undefined;
}

/** The default, if it can be had without an instance and without harm. */
export function plainDefault(ivar: Ivar): unknown {
  return ivar.opaque || ivar.lazy ? undefined : ivar.initial?.();
}

/** The default, as an example of what `given` should become. A costly one is worked out for `true` and its like alone. */
export function sampleOf(ivar: Ivar, given: unknown, instance: object = {}): unknown {
  if (ivar.cast || (typeof given !== 'string' && !Array.isArray(given) && !isPlain(given))) return undefined;
  if (ivar.allowed !== undefined && !/list|object/.test(kindOf(ivar, null) ?? '')) return undefined;
  try {
    if (!ivar.lazy && !ivar.inferred) return ivar.initial?.call(instance);
    if (ivar.lazy)
      return BUILT_IN.boolean!(lastOf(given)) instanceof Problem ? undefined : lazyValue(ivar, instance);
    // Of a class that is no model, only an instance shows the defaults.
    return /^(true|false)$/.test(String(lastOf(given)))
      ? (new ivar.model.type() as Data)[ivar.name]
      : undefined;
  } catch {
    return undefined;
  }
}

export const kindOfValue = (value: unknown): string | undefined =>
  ownOf(KINDS, value?.constructor?.name ?? '') as string | undefined;

/** The name of a cast, `list`, `object`, or nothing. */
export function kindOf(ivar: Ivar, sample = plainDefault(ivar)): string | undefined {
  if (ivar.cast) return ivar.cast.kind;
  const allowed = allowedOf(ivar);
  const classes = allowed.filter((entry) => typeof entry === 'function').map(({ name }) => KINDS[name]);
  const kinds = classes.length > 0 ? classes : (allowed.length > 0 ? allowed : [sample]).map(kindOfValue);
  return kinds.includes('string') ? 'string' : kinds[0];
}

/** The example for one item: the sample's own in that place, else what all its items have in common. */
function sampleAt(sample: unknown, key: string): unknown {
  const items = Object.values(sample ?? {});
  const isUniform = items.every((item) => kindOfValue(item) === kindOfValue(items[0]));
  return ownOf(sample ?? {}, key) ?? (isUniform && Array.isArray(sample) ? items[0] : undefined);
}

function read(given: unknown, kind: string | undefined, sample: unknown): unknown {
  if (kind === 'object' && given === '') return {};
  const parts =
    kind === 'list' ? listOf(given) : (!kind || kind === 'object') && isPlain(given) && unescapeKeys(given);
  if (parts) {
    const items = mapValues(parts, (item, key) =>
      read(item, kindOfValue(sampleAt(sample, key)), sampleAt(sample, key)),
    );
    const values = Object.values(items);
    return values.find((item) => item instanceof Problem) ?? (kind === 'list' ? values : items);
  }
  if (!kind || !(kind in BUILT_IN)) return given;
  const text = lastOf(given);
  // A form can only say "nothing" with an empty field.
  if (text === '') return kind === 'string' ? text : undefined;
  const isText = typeof text === 'string' || (kind !== 'string' && (Array.isArray(text) || isPlain(text)));
  return isText ? BUILT_IN[kind]!(text) : text;
}

/** What the text in `given` stands for: undefined for nothing, and a Problem if it cannot be read. */
export function fromText(ivar: Ivar, given: unknown, sample: unknown): unknown {
  const { cast, allowed } = ivar;
  if (typeof given !== 'string' && typeof given !== 'object') return given;
  const kind = kindOf(ivar, sample ?? null);
  if (cast && kind !== 'list' && kind !== 'object') {
    const text = cast.isCustom ? given : lastOf(given);
    return text === '' && cast.convert(text) !== '' ? undefined : text;
  }
  if (allowed === undefined || kind === 'list' || kind === 'object') return read(given, kind, sample);
  if (isAllowed(given, allowed)) return given;
  const text = lastOf(given);
  const choice = allowedOf(ivar).find((entry) => typeof entry !== 'function' && String(entry) === text);
  if (choice !== undefined || typeof text !== 'string') return choice === undefined ? text : choice;
  return choicesOf(ivar) ? text || undefined : read(text, kind, sample);
}
