// Turns a plan into edits of the class's text.
import type * as t from '@babel/types';
import { isIdentifierName } from '../../core/syntax/build.ts';
import { type Field, isInstanceField, overloadsOf, targetOf } from '../../core/syntax/members.ts';
import type { FileFacts } from '../plan/facts.ts';
import { readDoc, writeDoc } from '../../core/read/jsdoc.ts';
import { argumentType } from '../plan/overload.ts';
import type { Plan } from '../plan/plan.ts';
import type { Survey } from '../plan/survey.ts';
import { placeTags } from '../plan/tags.ts';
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
import { type Edit, insert, type Range, rangeOf, remove, replace } from '../text/edits.ts';
import { type ListRemoval, removeFromList } from '../text/list.ts';
import type { Comment, Source } from '../text/source.ts';
import { quoted, readStyle, type Style, terminator } from '../text/style.ts';
import { numberArguments } from './arguments.ts';
import { type FieldContext, writeValue } from './field.ts';
import { Comments, listMoved, type MovedField } from './moved.ts';
import { hideIdleParameters } from './parameters.ts';
import { editStatement, writeReads } from './reads.ts';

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

  /** What is left of the comments above a constructor whose list goes, once the fields have their tags. */
  private remainingComments(): string {
    const { source, style, own, survey, plan } = this;
    const { aboutOptions } = placeTags(
      survey,
      plan.moves.map(({ store }) => store),
    )!;
    const texts = own.above.map((comment, at) => {
      const doc = readDoc(comment);
      const lead = source.text.slice(own.above[at - 1]?.end ?? comment.start, comment.start);
      if (!doc?.parameters.length) return lead + source.slice(comment);
      const firstTag = doc.rest.findIndex((line) => line.startsWith('@'));
      const lines = doc.rest.toSpliced(firstTag < 0 ? Infinity : firstTag, 0, ...aboutOptions.splice(0));
      return lines.length > 0 ? lead + writeDoc(lines, style.lineEnd + style.indent) : '';
    });
    return texts.join('').trim();
  }

  /** `fields` take the constructor's place. Its comments describe the call, which is the same as before. */
  private replaceConstructor(fields: string, leftOver: Comment[]): Edit[] {
    const { source, style, own, members } = this;
    const { indent } = style;
    const above = this.remainingComments();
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

  /** New fields follow the old ones, whose keys came first; failing that, they precede the constructor. */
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

  /** A new field goes above the private field that is set next, unless a public key would then follow it. */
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

  /** Takes the moved keys out of `const` patterns, and tells the comments beside all that goes. */
  private removeBinders(): ListRemoval {
    const { source, plan } = this;
    const { constructor, steps } = this.survey;
    const removal: ListRemoval = { edits: [], comments: new Map() };
    const remove = (open: number, items: t.Node[], gone: Set<t.Node>, isEdited: boolean): void => {
      const { edits, comments } = removeFromList(source, open, items, gone);
      for (const edit of isEdited ? edits : []) removal.edits.push(edit);
      for (const [item, list] of comments) removal.comments.set(item, list);
    };
    for (const { statement, kind } of steps) {
      if (kind !== 'preparation' || statement.type !== 'VariableDeclaration') continue;
      const pattern = statement.declarations[0]!.id as t.ObjectPattern;
      remove(pattern.start!, pattern.properties, plan.removed, !plan.removed.has(statement));
    }
    if (plan.drops === 'nothing') return removal;
    remove(source.find('(', constructor.key.end!), constructor.params, new Set(constructor.params), false);
    const pattern = targetOf(constructor.params.at(-1)!);
    if (pattern.type === 'ObjectPattern')
      remove(pattern.start!, pattern.properties, new Set(pattern.properties), false);
    return removal;
  }

  private get list(): Range {
    const { key, params } = this.survey.constructor;
    return { start: this.source.find('(', key.end!) + 1, end: this.source.find(')', params.at(-1)!.end!) };
  }

  /** Empties the parentheses of a constructor that stays, and takes the `@param` tags from its comments. */
  private emptyList(): Edit[] {
    const { source, style, own, context } = this;
    const staying = this.survey.constructor.body.body.filter(
      (statement) => !this.plan.removed.has(statement),
    );
    const edits = [
      remove(this.list),
      ...staying.flatMap((one) => editStatement(one, context.reads, source, style)),
    ];
    if (!own.above.some((comment) => readDoc(comment)?.parameters.length)) return edits;
    const above = this.remainingComments();
    return [
      replace({ start: own.start, end: own.node.start! }, above && above + style.lineEnd + style.indent),
      ...edits,
    ];
  }

  private number(moved: MovedField[], anchors: Map<MovedField, Field>): void {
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
    const binders = this.removeBinders();
    const moved = listMoved(survey, plan, facts, comments, binders.comments);
    const inside = [...binders.edits, ...removeSlots(source, body, slotsOf(source, body), plan.removed)];
    const gone = plan.drops === 'list' ? [this.list, ...inside] : inside;
    moved[0]!.above.unshift(...comments.take(gone.flatMap((range) => source.commentsIn(range))));
    const leftOver =
      plan.drops === 'constructor' ? comments.take(source.commentsIn(rangeOf(survey.constructor))) : [];

    const anchors = this.findAnchors(moved);
    this.number(moved, anchors);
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
    if (plan.drops === 'list') return [...declared, ...placed, ...this.emptyList(), ...inside];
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
