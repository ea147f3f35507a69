// Turns a plan into edits of the class's text.
import type * as t from '@babel/types';
import { isIdentifierName } from '../../core/syntax/build.ts';
import { type Field, isInstanceField, targetOf } from '../../core/syntax/members.ts';
import type { FileFacts } from '../plan/facts.ts';
import type { Store } from '../plan/match.ts';
import { orUndefined, overloadsOf, typeText } from '../plan/overload.ts';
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
import { type MacroCall, writeMacro } from './macro.ts';
import { editParameters, movedDefault, renameInDocs, writeOverload } from './parameters.ts';

interface Move extends Omit<Line, 'code'> {
  store: Store;
  macro: MacroCall;
}

class ClassEditor {
  private readonly source: Source;
  private readonly style: Style;
  private readonly members: Slot[];
  private readonly own: Slot;
  /** The comments that already have a new place. */
  private readonly placed = new Set<Comment>();

  constructor(
    private readonly survey: Survey,
    private readonly plan: Plan,
    private readonly facts: FileFacts,
    private readonly ivar: string,
  ) {
    this.source = facts.source;
    this.style = readStyle(facts.source, facts.style(), survey.shape.node);
    this.members = slotsOf(facts.source, survey.shape.node.body);
    this.own = this.members.find(({ node }) => node === survey.constructor)!;
  }

  private take(comments: Comment[] = []): Comment[] {
    const free = comments.filter((comment) => !this.placed.has(comment));
    for (const comment of free) this.placed.add(comment);
    return free;
  }

  private macroFor(
    { name, origin, target, whole, value }: Store,
    defaulted: Set<t.Node | undefined>,
  ): MacroCall {
    const { source, ivar } = this;
    if (!origin) return { callee: ivar, value: { range: source.valueAfter(target, whole), node: value } };
    const initial = defaulted.has(origin.binder) ? undefined : movedDefault(origin.binder, this.plan, source);
    defaulted.add(origin.binder);
    const from = origin.from === name.replace(/^#/, '') ? undefined : origin.from;
    return { callee: `${ivar}.${origin.kind}`, from, value: initial };
  }

  /** Each store with its macro and with the comments of its statement and its parameter. */
  private listMoves(statements: Slot[], besideParameters: Map<t.Node, Comment[]>): Move[] {
    const { source, plan } = this;
    const defaulted = new Set<t.Node | undefined>();
    const macros = new Map(
      plan.steps.flatMap(({ stores }) => stores).map((store) => [store, this.macroFor(store, defaulted)]),
    );
    for (const { value } of macros.values()) this.take(value && source.commentsIn(value.range));
    return plan.steps.flatMap(({ statement, stores }) => {
      const slot = statements.find(({ node }) => node === statement)!;
      return stores.map((store, at): Move => {
        const isLast = at === stores.length - 1;
        const beside = this.take(isLast ? slot.beside : []);
        const end = isLast ? slot.end : source.skipTrailingComments(source.nextToken(store.whole.end!) + 1);
        const above = this.take(source.commentsIn({ start: slot.start, end }));
        const ofParameter = this.take(store.origin?.binder && besideParameters.get(store.origin.binder));
        return {
          store,
          macro: macros.get(store)!,
          above: [...ofParameter, ...above],
          beside,
          blankBefore: at === 0 && source.hasBlankLine(slot.previousEnd, slot.start),
        };
      });
    });
  }

  private terminatorAfter(after: Slot, dropsConstructor: boolean): string {
    const next = this.members
      .slice(this.members.indexOf(after) + 1)
      .find((slot) => !dropsConstructor || slot !== this.own);
    return terminator(this.style, next && this.source.slice(next.node));
  }

  private convertField(field: Field, move: Move, dropsConstructor: boolean): Edit[] {
    const { source, style } = this;
    const slot = this.members.find(({ node }) => node === field)!;
    const end = source.endOf(field);
    const hasSemicolon = source.text[end - 1] === ';';
    const at = hasSemicolon ? source.skipSpaceBack(end - 1) : end;
    const { origin } = move.store;
    // TypeScript took the type of an unannotated field from the assignment.
    const given =
      source.typescript && !field.typeAnnotation && origin?.kind === 'arg' && typeText(origin.binder, source);
    const isOptional = given && (targetOf(origin.binder) as t.Identifier).optional;
    const annotation = given ? `: ${isOptional ? orUndefined(given) : given}` : '';
    const lead = `${source.text.slice(field.start!, at)}${annotation} = `;
    const ending =
      hasSemicolon || this.terminatorAfter(slot, dropsConstructor) === style.semicolon ? '' : ';';
    const edits = [insert(at, `${annotation} = ${writeMacro(move.macro, lead, source, style)}${ending}`)];
    if ('definite' in field && field.definite) {
      const mark = source.find('!', field.key.end!);
      edits.push(remove({ start: mark, end: mark + 1 }));
    }
    const isCrowded =
      slot.beside.length > 0 ||
      slot.end !== source.skipSpaceBack(source.lineStart(source.skipSpace(slot.end)));
    const above = isCrowded ? [...move.above, ...move.beside] : move.above;
    // The field's own JSDoc stays nearest to it, but a directive for the next line has to be nearer still.
    const isDirective = above.some(({ value }) => /@ts-|-next-line|-ignore/.test(value));
    edits.unshift(
      insert(isDirective ? field.start! : slot.start, writeAbove(source, above, style.indent, style)),
    );
    if (!isCrowded) edits.push(insert(slot.end, writeBeside(source, move.beside, style.indent, style)));
    return edits;
  }

  private writeField(move: Move, ending = terminator(this.style)): Line {
    const { source, style } = this;
    const { name, origin } = move.store;
    const lead = `${isIdentifierName(name) ? name : quoted(name, style)} = `;
    // Under `checkJs` the property had its type from the parameter.
    const isDocumented = move.above.some(({ value }) => value.startsWith('*'));
    const type =
      this.facts.typeChecked &&
      !isDocumented &&
      origin?.kind === 'arg' &&
      this.survey.documented().get(origin.from);
    const doc = type ? `/** @type {${type}} */${gap(style, style.indent)}` : '';
    return { ...move, code: doc + lead + writeMacro(move.macro, lead, source, style) + ending };
  }

  /** New fields follow the old ones, whose keys came first; failing that, they precede the constructor. */
  private placeFields(moves: Move[], leftOver: Comment[], dropsConstructor: boolean): Edit[] {
    const { source, style, own, members } = this;
    const { indent } = style;
    const lastField = members.findLast(({ node }) => isInstanceField(node));
    const later = lastField && lastField.start > own.start ? lastField : undefined;
    const last = later || dropsConstructor ? this.terminatorAfter(later ?? own, true) : undefined;
    const lines = moves.map((move, at) => this.writeField(move, at === moves.length - 1 ? last : undefined));
    const fields = writeLines(source, lines, indent, style);
    const edits = later && fields ? [insert(later.end, gapAfter(later, style) + fields)] : [];
    const here = later ? '' : fields;
    if (!dropsConstructor) {
      const first = members.find(({ node }) => node === overloadsOf(this.survey.shape.node)[0]) ?? own;
      return here ? [insert(first.start, here + gap(style, indent, true))] : edits;
    }

    // The constructor's comments describe the call, which is the same as before, so they stay.
    const firstStatement = this.survey.constructor.body.body[0]!.start!;
    const write = (list: Comment[]): string => writeAbove(source, list, indent, style);
    const closing = here ? leftOver.filter(({ start }) => start > firstStatement) : [];
    if (!here && leftOver.length + own.above.length + own.beside.length === 0) {
      return [...edits, ...removeSlots(source, this.survey.shape.node.body, members, new Set([own.node]))];
    }
    const opening = write(leftOver.filter((comment) => !closing.includes(comment)));
    const text = (opening + here + gap(style, indent) + write(closing)).trimEnd();
    const start = own.above.at(-1)?.end ?? own.start;
    const lead =
      own.above.length > 0 && text ? (style.inline ? style.lineEnd + indent : gap(style, indent, true)) : '';
    const endsInComment =
      (!here || closing.length > 0) && leftOver.at(-1)?.type === 'CommentLine' && style.inline;
    return [
      ...edits,
      replace({ start, end: own.node.end! }, lead + text + (endsInComment ? style.lineEnd : '')),
    ];
  }

  edit(dropsConstructor: boolean): Edit[] {
    const { source, survey, plan, style } = this;
    const { body } = survey.constructor;
    const statements = slotsOf(source, body);
    const parameters = editParameters(survey, plan, source, this.style);
    const moves = this.listMoves(statements, parameters.comments);
    const inside = [...parameters.edits, ...removeSlots(source, body, statements, plan.removed)];

    const homeless = this.take(inside.flatMap((edit) => source.commentsIn(edit)));
    moves[0]!.above.unshift(...homeless);
    const leftOver = dropsConstructor ? this.take(source.commentsIn(rangeOf(survey.constructor))) : [];
    const declared = moves.flatMap((move) => {
      const field = survey.fields.get(move.store.name);
      const anchor = this.members.find(({ node }) => node === plan.anchors.get(move.store));
      if (!anchor) return field ? this.convertField(field, move, dropsConstructor) : [];
      const line = this.writeField(move);
      return [
        insert(anchor.start, writeLines(source, [line], style.indent, style) + gap(style, style.indent)),
      ];
    });
    const placed = this.placeFields(
      moves.filter(({ store }) => !survey.fields.has(store.name) && !plan.anchors.has(store)),
      leftOver,
      dropsConstructor,
    );
    if (dropsConstructor) return [...declared, ...placed];
    return [
      ...declared,
      ...placed,
      ...writeOverload(survey, plan, source, this.style),
      ...renameInDocs(this.own, plan, source),
      ...inside,
    ];
  }
}

/** `ivar` is the file's name for the macro. */
export function editClass(
  survey: Survey,
  plan: Plan,
  facts: FileFacts,
  ivar: string,
  dropsConstructor: boolean,
): Edit[] {
  return new ClassEditor(survey, plan, facts, ivar).edit(dropsConstructor);
}
