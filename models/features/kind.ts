// Forms and the environment hold only text. An ivar without a cast still says what its text stands for.
import { allowedOf } from '../core/check.ts';
import type { Ivar } from '../core/model.ts';
import { BUILT_IN } from './builtin-casts.ts';

const KINDS: Record<string, string> = {
  String: 'string',
  Number: 'float',
  Boolean: 'boolean',
  Date: 'time',
  Array: 'list',
};

/** The values that `allowed` lists, if it lists nothing else. */
export function choicesOf(ivar: Ivar): unknown[] | undefined {
  const allowed = allowedOf(ivar);
  return allowed.length > 0 && allowed.every((entry) => typeof entry !== 'function') ? allowed : undefined;
}

/** The default, if it can be had without an instance and without harm. */
export function plainDefault(ivar: Ivar): unknown {
  return ivar.opaque || ivar.lazy ? undefined : ivar.initial?.();
}

/** The name of a cast, `list`, or nothing. */
export function kindOf(ivar: Ivar): string | undefined {
  const given = ivar.cast?.given;
  if (given) return typeof given === 'string' ? given : Array.isArray(given) ? 'list' : undefined;
  const allowed = allowedOf(ivar);
  const kinds = (allowed.length > 0 ? allowed : [plainDefault(ivar)]).map(
    (entry) =>
      KINDS[(typeof entry === 'function' && allowed.length > 0 ? entry : entry?.constructor)?.name ?? ''],
  );
  return kinds.includes('string') ? 'string' : kinds[0];
}

/** What `text` stands for. Text that stands for nothing is a Problem. */
export function fromText(ivar: Ivar, text: string): unknown {
  if (ivar.cast) return text;
  const choices = choicesOf(ivar);
  if (choices) return choices.find((choice) => String(choice) === text) ?? text;
  const convert = BUILT_IN[kindOf(ivar) ?? ''];
  return convert ? convert(text) : text;
}
