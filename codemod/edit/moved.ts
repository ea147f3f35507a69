// Each moved store with its default, its type and the comments that travel with it.
import type * as t from '@babel/types';
import { defaultOf } from '../../core/syntax/members.ts';
import type { FileFacts } from '../plan/facts.ts';
import { type ParameterTag, readDoc } from '../../core/read/jsdoc.ts';
import type { Store } from '../plan/match.ts';
import { argumentType } from '../plan/overload.ts';
import { type Plan, variableOf } from '../plan/plan.ts';
import type { Survey } from '../plan/survey.ts';
import { fieldType, placeTags, tagFor, tagsOf } from '../plan/tags.ts';
import { type Line, slotsOf } from '../text/block.ts';
import type { Comment, Source } from '../text/source.ts';
import { nameArguments } from './arguments.ts';
import { copiedBy, type FieldValue } from './field.ts';

export interface MovedField extends Omit<FieldValue, 'head'>, Omit<Line, 'code'> {
  /** The lines of a JSDoc that is written for it. */
  doc?: string[];
  /** The JSDoc of the declared field, which `doc` includes. */
  replaces?: Comment;
}

/** Hands out each comment once. */
export class Comments {
  private readonly placed = new Set<Comment>();

  take(comments: Comment[] = []): Comment[] {
    const free = comments.filter((comment) => !this.placed.has(comment));
    for (const comment of free) this.placed.add(comment);
    return free;
  }
}

/** The `<string>` of `new Date(ivar.arg<string>())`, where the field's type says nothing of the argument's. */
function typeArgumentFor({ use, name }: Store, { fields }: Survey, source: Source): string | undefined {
  if (!source.typescript || use?.origin.kind !== 'arg' || use.form === 'whole') return undefined;
  return use.form === 'fallback' && fields.get(name)?.typeAnnotation
    ? undefined
    : argumentType(use.origin.binder, source);
}

/** Adds what `tag` says to the JSDoc that its field, or else its statement, has already. */
function document(field: MovedField, tag: ParameterTag, description: string[], ofField?: Comment): void {
  const comment = ofField ?? field.above.at(-1);
  const own = comment && readDoc(comment);
  const lines = own && own.parameters.length === 0 ? own.rest : [];
  const type = lines.some((line) => /@type\b/.test(line)) ? undefined : fieldType(tag, field.move.store);
  const said = lines.join(' ').includes(description.join(' ')) ? [] : description;
  if (!type && said.length === 0) return;
  if (lines.length > 0 && ofField) field.replaces = ofField;
  else if (lines.length > 0) field.above.pop();
  field.doc = [...said, ...lines, ...(type ? [`@type {${type}}`] : [])];
}

function addDocs(fields: MovedField[], survey: Survey, plan: Plan, facts: FileFacts): void {
  if (plan.drops === 'nothing' && !facts.typeChecked) return;
  const tags = tagsOf(survey);
  const placed =
    plan.drops !== 'nothing' &&
    placeTags(
      survey,
      plan.moves.map(({ store }) => store),
    )!.byStore;
  for (const field of fields) {
    const { store } = field.move;
    const declared = survey.fields.get(store.name);
    const tag = placed ? placed.get(store) : tagFor(store, tags);
    // Under `checkJs` the property had its type from the parameter, whose description stays where it is.
    if (!tag) continue;
    const above = declared && facts.source.commentBefore(declared.start!);
    const ofField = above && readDoc(above) && facts.source.startsLine(above.start) ? above : undefined;
    document(field, tag, placed ? tag.description : [], ofField);
  }
}

/** `besideBinders` has the comments of the parameters and keys that go. */
export function listMoved(
  survey: Survey,
  plan: Plan,
  facts: FileFacts,
  comments: Comments,
  besideBinders: Map<t.Node, Comment[]>,
): MovedField[] {
  const { source } = facts;
  const slots = new Map(slotsOf(source, survey.constructor.body).map((slot) => [slot.node, slot]));
  const names = nameArguments(plan, facts);
  const defaulted = new Set<t.Node>();
  const values = plan.moves.map((move) => {
    const binder = move.store.use?.origin.binder;
    const givesDefault =
      binder &&
      (plan.drops !== 'nothing' || plan.repeatsDefaults || plan.removed.has(binder)) &&
      defaultOf(variableOf(binder)) &&
      !defaulted.has(binder);
    if (givesDefault) defaulted.add(binder);
    const value = {
      move,
      defaultFrom: givesDefault ? variableOf(binder) : undefined,
      from: names.get(move.store),
      typeArgument: typeArgumentFor(move.store, survey, source),
    };
    for (const range of copiedBy(value, source)) comments.take(source.commentsIn(range));
    return value;
  });
  const fields = values.map((value, at): MovedField => {
    const { store, statement } = value.move;
    const slot = slots.get(statement)!;
    const isLast = plan.moves[at + 1]?.statement !== statement;
    const beside = comments.take(isLast ? slot.beside : []);
    const end = isLast ? slot.end : source.skipTrailingComments(source.nextToken(store.whole.end!) + 1);
    const above = comments.take(source.commentsIn({ start: slot.start, end }));
    const ofBinder = comments.take(store.use?.origin.binder && besideBinders.get(store.use.origin.binder));
    const blankBefore =
      plan.moves[at - 1]?.statement !== statement && source.hasBlankLine(slot.previousEnd, slot.start);
    return { ...value, above: [...ofBinder, ...above], beside, blankBefore };
  });
  addDocs(fields, survey, plan, facts);
  return fields;
}
