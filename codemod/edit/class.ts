// Turns a plan into edits of the class's text.
import type * as t from '@babel/types';
import { isIdentifierName } from '../../core/syntax/build.ts';
import { type Field, isInstanceField, overloadsOf } from '../../core/syntax/members.ts';
import type { FileFacts } from '../plan/facts.ts';
import { writeDoc } from '../../core/read/jsdoc.ts';
import { argumentType } from '../plan/overload.ts';
import type { Plan } from '../plan/plan.ts';
import type { Survey } from '../plan/survey.ts';
import {
  gap,
  gapAfter,
  type Line,
  removeSlots,
  type Slot,
  slotsOf,
  writeAbove,
  writeBeside,
  writeLines,
} from '../text/block.ts';
import { type Edit, insert, rangeOf, remove, replace } from '../text/edits.ts';
import type { Comment, Source } from '../text/source.ts';
import { quoted, readStyle, type Style, terminator } from '../text/style.ts';
import { numberArguments } from './arguments.ts';
import { type FieldContext, writeValue } from './field.ts';
import { emptyList, listRange, remainingComments, removeBinders } from './list.ts';
import { Comments, listMoved, type MovedField } from './moved.ts';
import { hideIdleParameters } from './parameters.ts';
import { writeReads } from './reads.ts';

class ClassEditor {
  private readonly source: Source;
  private readonly style: Style;
  private readonly context: FieldContext;
  private readonly members: Slot[];
  private readonly places: Map<t.Node, number>;
  private readonly own: Slot;
  private readonly comments = new Comments();

  constructor(
    private readonly survey: Survey,
    private readonly plan: Plan,
    private readonly facts: FileFacts,
    ivar: string,
  ) {
    this.source = facts.source;
    this.style = readStyle(facts.source, facts.style(), survey.shape.node);
    this.context = { source: this.source, style: this.style, ivar, reads: writeReads(plan, this.source) };
    this.members = slotsOf(facts.source, survey.shape.node.body);
    this.places = new Map(this.members.map(({ node }, at) => [node, at]));
    this.own = this.slotOf(survey.constructor);
  }

  private slotOf(member: t.Node): Slot {
    return this.members[this.places.get(member)!]!;
  }

  private terminatorAfter(after: Slot): string {
    const at = this.places.get(after.node)!;
    const next = this.members
      .slice(at + 1, at + 3)
      .find((slot) => this.plan.drops !== 'constructor' || slot !== this.own);
    return terminator(this.style, next && this.source.text.slice(next.node.start!, next.node.start! + 12));
  }

  private docOf({ doc }: MovedField): string {
    const { lineEnd, indent } = this.style;
    return doc ? writeDoc(doc, lineEnd + indent) + gap(this.style, indent) : '';
  }

  private convertField(field: Field, moved: MovedField): Edit[] {
    const { source, style } = this;
    const slot = this.slotOf(field);
    const end = source.endOf(field);
    const hasSemicolon = source.text[end - 1] === ';';
    const valueEnd = hasSemicolon ? source.skipSpaceBack(end - 1) : end;
    const at = field.value ? source.valueStart(field) : valueEnd;
    const { use } = moved.move.store;
    // TypeScript took the type of an unannotated field from the assignment.
    const isBare = source.typescript && !field.typeAnnotation && use?.form === 'whole';
    const type = isBare && argumentType(use.origin.binder!, source);
    const annotation = type ? `: ${type}` : '';
    const head = source.text.slice(field.start!, at) + annotation;
    const ending = hasSemicolon || this.terminatorAfter(slot) === style.semicolon ? '' : ';';
    const edits = [
      replace(
        { start: at, end: valueEnd },
        annotation + writeValue({ ...moved, head }, this.context) + ending,
      ),
    ];
    if ('definite' in field && field.definite) {
      const mark = source.find('!', field.key.end!);
      edits.push(remove({ start: mark, end: mark + 1 }));
    }
    const isCrowded = slot.beside.length > 0 || !source.startsLine(source.skipSpace(slot.end));
    const above = isCrowded ? [...moved.above, ...moved.beside] : moved.above;
    // The field's own JSDoc stays nearest to it, but a directive for the next line has to be nearer still.
    const isDirective = above.some(({ value }) => /@ts-|-next-line|[- ]ignore/.test(value));
    edits.unshift(
      insert(isDirective ? field.start! : slot.start, writeAbove(source, above, style.indent, style)),
      replace({ start: moved.replaces?.start ?? field.start!, end: field.start! }, this.docOf(moved)),
    );
    if (!isCrowded) edits.push(insert(slot.end, writeBeside(source, moved.beside, style.indent, style)));
    return edits;
  }

  private writeField(moved: MovedField, ending = terminator(this.style)): Line {
    const { name } = moved.move.store;
    const head = isIdentifierName(name) ? name : quoted(name, this.style);
    return {
      ...moved,
      code: this.docOf(moved) + head + writeValue({ ...moved, head }, this.context) + ending,
    };
  }

  /** Writes `fields` in the constructor's place, below its comments. `leftOver` are comments from inside it. */
  private replaceConstructor(fields: string, leftOver: Comment[]): Edit[] {
    const { source, style, own, members } = this;
    const { indent } = style;
    const above = remainingComments(this.survey, this.plan, this.context);
    if (!fields && !above && leftOver.length + own.beside.length === 0)
      return removeSlots(source, this.survey.shape.node.body, members, new Set([own.node]));
    const firstStatement = this.survey.constructor.body.body[0]!.start!;
    const write = (list: Comment[]): string => writeAbove(source, list, indent, style);
    const isClosing = ({ start }: Comment): boolean => Boolean(fields) && start > firstStatement;
    const opening = write(leftOver.filter((comment) => !isClosing(comment)));
    const text = (opening + fields + gap(style, indent) + write(leftOver.filter(isClosing))).trimEnd();
    const between = above && text ? (style.inline ? style.lineEnd + indent : gap(style, indent, true)) : '';
    const last = text ? (!fields || leftOver.some(isClosing)) && leftOver.at(-1) : own.above.at(-1);
    const closer = style.inline && last && last.type === 'CommentLine' ? style.lineEnd : '';
    return [replace({ start: own.start, end: own.node.end! }, above + between + text + closer)];
  }

  /** New fields go below the declared ones, which keeps the order of the keys; with none below it, above the constructor. */
  private placeFields(moved: MovedField[], leftOver: Comment[]): Edit[] {
    const { source, style, own, members } = this;
    const dropsConstructor = this.plan.drops === 'constructor';
    const lastField = members.findLast(({ node }) => isInstanceField(node));
    const later = lastField && lastField.start > own.start ? lastField : undefined;
    const last = later || dropsConstructor ? this.terminatorAfter(later ?? own) : undefined;
    const lines = moved.map((field, at) =>
      this.writeField(field, at === moved.length - 1 ? last : undefined),
    );
    const fields = writeLines(source, lines, style.indent, style);
    const edits = later && fields ? [insert(later.end, gapAfter(later, style) + fields)] : [];
    const here = later ? '' : fields;
    if (dropsConstructor) return [...edits, ...this.replaceConstructor(here, leftOver)];
    const first = this.slotOf(overloadsOf(this.survey.shape.node)[0] ?? own.node);
    return here ? [insert(first.start, here + gap(style, style.indent, true))] : edits;
  }

  /**
   * With `#b;` declared, `this.a = a; this.#b = b;` puts `a` above `#b`, so that they start in the old order.
   * It cannot go above a public field, whose key came first.
   */
  private findAnchors(moved: MovedField[]): Map<MovedField, Field> {
    const { fields } = this.survey;
    const lastPublic = [...fields.values()].findLast(({ type }) => type !== 'ClassPrivateProperty');
    const anchors = new Map<MovedField, Field>();
    let next: Field | undefined;
    for (const field of moved.toReversed()) {
      const declared = fields.get(field.move.store.name);
      next = declared ?? next;
      if (next && !declared && next.start! > (lastPublic?.start ?? -1)) anchors.set(field, next);
    }
    return anchors;
  }

  private addPositions(moved: MovedField[], anchors: Map<MovedField, Field>): void {
    const { survey, plan, facts } = this;
    const placeOf = (one: MovedField): number =>
      (anchors.get(one) ?? survey.fields.get(one.move.store.name))?.start ?? survey.shape.node.end!;
    const stores = moved
      .toSorted((one, other) => placeOf(one) - placeOf(other))
      .map(({ move }) => move.store);
    const positions = numberArguments(stores, survey, plan, facts);
    for (const one of moved) one.position = positions.get(one.move.store);
  }

  edit(): Edit[] {
    const { source, survey, plan, style, facts, comments } = this;
    const { body } = survey.constructor;
    const binders = removeBinders(survey, plan, source);
    const moved = listMoved(survey, plan, facts, comments, binders.comments);
    const inside = [...binders.edits, ...removeSlots(source, body, slotsOf(source, body), plan.removed)];
    const gone = plan.drops === 'list' ? [listRange(survey.constructor, source), ...inside] : inside;
    moved[0]!.above.unshift(...comments.take(gone.flatMap((range) => source.commentsIn(range))));
    const leftOver =
      plan.drops === 'constructor' ? comments.take(source.commentsIn(rangeOf(survey.constructor))) : [];

    const anchors = this.findAnchors(moved);
    this.addPositions(moved, anchors);
    const declared = moved.flatMap((one) => {
      const [field, anchor] = [survey.fields.get(one.move.store.name), anchors.get(one)];
      if (!anchor) return field ? this.convertField(field, one) : [];
      const text = writeLines(source, [this.writeField(one)], style.indent, style);
      return [insert(this.slotOf(anchor).start, text + gap(style, style.indent))];
    });
    const placed = this.placeFields(
      moved.filter((one) => !survey.fields.has(one.move.store.name) && !anchors.has(one)),
      leftOver,
    );
    if (plan.drops === 'constructor') return [...declared, ...placed];
    if (plan.drops === 'list')
      return [...declared, ...placed, ...emptyList(this.own, survey, plan, this.context), ...inside];
    const hidden =
      source.typescript && facts.task.noUnusedParameters
        ? hideIdleParameters(survey, plan, source, style)
        : [];
    return [...declared, ...placed, ...hidden, ...inside];
  }
}

/** `ivar` is the file's name for the macro. */
export function editClass(survey: Survey, plan: Plan, facts: FileFacts, ivar: string): Edit[] {
  return new ClassEditor(survey, plan, facts, ivar).edit();
}
