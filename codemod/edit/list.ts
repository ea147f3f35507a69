// Takes the parameters out of a constructor, with their comments and their `@param` tags.
import type * as t from '@babel/types';
import { readDoc, writeDoc } from '../../core/read/jsdoc.ts';
import { targetOf } from '../../core/syntax/members.ts';
import type { Plan } from '../plan/plan.ts';
import type { Survey } from '../plan/survey.ts';
import { placeTags } from '../plan/tags.ts';
import type { Slot } from '../text/block.ts';
import { type Edit, type Range, remove, replace } from '../text/edits.ts';
import { type ListRemoval, removeFromList } from '../text/list.ts';
import type { Source } from '../text/source.ts';
import type { FieldContext } from './field.ts';
import { editStatement } from './reads.ts';

/** What stands between the constructor's parentheses. */
export function listRange({ key, params }: t.ClassMethod, source: Source): Range {
  return { start: source.find('(', key.end!) + 1, end: source.find(')', params.at(-1)!.end!) };
}

/** Takes the moved keys out of `const` patterns, and tells the comments beside all that goes. */
export function removeBinders({ constructor, steps }: Survey, plan: Plan, source: Source): ListRemoval {
  const removal: ListRemoval = { edits: [], comments: new Map() };
  const takeOut = (open: number, items: t.Node[], gone: Set<t.Node>, isEdited: boolean): void => {
    const { edits, comments } = removeFromList(source, open, items, gone);
    for (const edit of isEdited ? edits : []) removal.edits.push(edit);
    for (const [item, list] of comments) removal.comments.set(item, list);
  };
  for (const { statement, kind } of steps) {
    if (kind !== 'preparation' || statement.type !== 'VariableDeclaration') continue;
    const pattern = statement.declarations[0]!.id as t.ObjectPattern;
    takeOut(pattern.start!, pattern.properties, plan.removed, !plan.removed.has(statement));
  }
  if (plan.drops === 'nothing') return removal;
  takeOut(source.find('(', constructor.key.end!), constructor.params, new Set(constructor.params), false);
  const pattern = targetOf(constructor.params.at(-1)!);
  if (pattern.type === 'ObjectPattern')
    takeOut(pattern.start!, pattern.properties, new Set(pattern.properties), false);
  return removal;
}

/** What is left of the comments above a constructor whose list goes, once the fields have their tags. */
export function remainingComments(survey: Survey, plan: Plan, { source, style }: FieldContext): string {
  const { comments } = survey;
  const { aboutOptions } = placeTags(
    survey,
    plan.moves.map(({ store }) => store),
  )!;
  const texts = comments.map((comment, at) => {
    const doc = readDoc(comment);
    const lead = source.text.slice(comments[at - 1]?.end ?? comment.start, comment.start);
    if (!doc?.parameters.length) return lead + source.slice(comment);
    const firstTag = doc.rest.findIndex((line) => line.startsWith('@'));
    const lines = doc.rest.toSpliced(firstTag < 0 ? Infinity : firstTag, 0, ...aboutOptions.splice(0));
    return lines.length > 0 ? lead + writeDoc(lines, style.lineEnd + style.indent) : '';
  });
  return texts.join('').trim();
}

/** Empties the parentheses of a constructor that stays at `own`, and takes the `@param` tags from its comments. */
export function emptyList(own: Slot, survey: Survey, plan: Plan, context: FieldContext): Edit[] {
  const { source, style, reads } = context;
  const { constructor, comments } = survey;
  const staying = constructor.body.body.filter((statement) => !plan.removed.has(statement));
  const edits = [
    remove(listRange(constructor, source)),
    ...staying.flatMap((one) => editStatement(one, reads, source, style)),
  ];
  if (!comments.some((comment) => readDoc(comment)?.parameters.length)) return edits;
  const above = remainingComments(survey, plan, context);
  return [
    replace({ start: own.start, end: constructor.start! }, above && above + style.lineEnd + style.indent),
    ...edits,
  ];
}
