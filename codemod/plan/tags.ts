// Which field each `@param` tag describes.
import { isIdentifier } from '../../core/syntax/expressions.ts';
import { defaultOf } from '../../core/syntax/members.ts';
import { matchFallback } from '../idioms.ts';
import { either, type ParameterTag, readDoc } from '../../core/read/jsdoc.ts';
import type { Store } from './match.ts';
import { variableOf } from './plan.ts';
import type { Survey } from './survey.ts';

/** The type of the field that `store` fills from the parameter of `tag`. */
export function fieldType({ type, isOptional }: ParameterTag, { use, value }: Store): string | undefined {
  if (type === undefined || use?.form === 'inside') return undefined;
  const otherwise =
    use!.form === 'fallback'
      ? matchFallback(value)!.otherwise
      : use!.origin.binder && defaultOf(variableOf(use!.origin.binder));
  if (otherwise?.type === 'NullLiteral') return either(type, 'null');
  return isOptional && (!otherwise || isIdentifier(otherwise, 'undefined'))
    ? either(type, 'undefined')
    : type;
}

export interface PlacedTags {
  byStore: Map<Store, ParameterTag>;
  /** What the tag of the options object as a whole says. */
  aboutOptions: string[];
}

export function tagFor(store: Store, tags: Map<string, ParameterTag>): ParameterTag | undefined {
  const origin = store.use?.origin;
  return origin && tags.get(origin.kind === 'arg' ? origin.from : `.${origin.from}`);
}

/** By name; those of the options' keys as `.key`. */
export function tagsOf({ comments }: Survey): Map<string, ParameterTag> {
  const tags = comments.flatMap((comment) => readDoc(comment)?.parameters ?? []);
  return new Map(tags.map((tag) => [tag.name.replace(/^[^.]*\./, '.'), tag]));
}

/** Gives nothing if some tag has no field that could say the same. */
export function placeTags(survey: Survey, stores: Store[]): PlacedTags | undefined {
  const tags = tagsOf(survey);
  const open = new Set(tags.values());
  // Tags that share a line have been read as the first one's description.
  if ([...open].some(({ description }) => description.some((line) => /\s@param\b/.test(` ${line}`))))
    return undefined;
  const placed: PlacedTags = { byStore: new Map(), aboutOptions: [] };
  for (const store of stores) {
    const tag = tagFor(store, tags);
    if (tag && store.use!.form !== 'inside' && open.delete(tag)) placed.byStore.set(store, tag);
  }
  const hasKwargs = stores.some(({ use }) => use?.origin.kind === 'kwarg');
  const [last, more] = open;
  if (!last) return placed;
  return !more && hasKwargs && !last.name.includes('.') && /^(object)?$/i.test(last.type ?? '')
    ? { ...placed, aboutOptions: last.description }
    : undefined;
}
