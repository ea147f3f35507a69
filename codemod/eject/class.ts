// Ejects one class: the plugin expands a copy of it, and the differences become edits of its text.
import type * as t from '@babel/types';
import type { Expansion } from '../../core/expand/class.ts';
import { indexInitialisers, schedule } from '../../core/expand/schedule.ts';
import { groupBy } from '../../core/lists.ts';
import { type ClassShape, isMacroStatement, readClass } from '../../core/read/class.ts';
import { isInstanceField } from '../../core/syntax/members.ts';
import { clone } from '../../core/syntax/walk.ts';
import { expandAlone } from '../expand.ts';
import type { FileFacts } from '../plan/facts.ts';
import {
  gap,
  gapAfter,
  type Line,
  removeSlots,
  type Slot,
  slotsOf,
  writeAbove,
  writeLines,
} from '../text/block.ts';
import { type Edit, insert, type Range, remove, replace } from '../text/edits.ts';
import { formatStatement, isFormatted } from '../text/prettier.ts';
import type { Comment } from '../text/source.ts';
import { fits, readStyle, terminator, writeList } from '../text/style.ts';
import { keepCasts, narrowingCast } from './casts.ts';
import { insertAfterSupers, insertAtTop } from './constructor.ts';
import { type Layout, remainsOf } from './members.ts';
import { dropUnderscores } from './names.ts';
import { ParameterWriter } from './parameters.ts';
import { Printer } from './print.ts';
import { type Documented, takeConstructorComments } from './tags.ts';

/** A comment that is about the value on the next line, and not about its field. */
const EXPECTS_ERROR = /@ts-(expect-error|ignore)/;

class Ejector {
  private readonly layout: Layout;
  private readonly expansion: Expansion;
  private readonly renamed: Map<string, string>;
  private readonly printer: Printer;
  private readonly slots: Slot[];
  /** The members that leave the class. */
  private readonly removed = new Set<t.Node>();
  private readonly edits: Edit[] = [];
  /** Comments that travel with the statement of a member. */
  private readonly carried = new Map<t.Node, Pick<Line, 'above' | 'beside' | 'blankBefore'>>();

  constructor(
    shape: ClassShape,
    private readonly facts: FileFacts,
    bareFields: Layout['bareFields'],
  ) {
    const { source } = facts;
    const style = readStyle(source, facts.style(), shape.node);
    const initialisers = schedule(shape);
    const byMember = groupBy(shape.declarations, ({ member }): t.Node => member);
    this.layout = {
      shape,
      initialisers,
      initialiserOf: indexInitialisers(initialisers),
      byMember,
      source,
      style,
      bareFields,
    };
    const callees = new Set([...shape.calls].map(({ start }) => start));
    const isIvar = (node: t.Node): boolean =>
      callees.has(node.start) && facts.macroSpellings.has(source.slice(node));
    const copy = readClass(clone(shape.node), isIvar, shape.signature.inherited);
    keepCasts(copy);
    this.expansion = expandAlone(copy, schedule(copy), false);
    this.renamed = facts.hasInjector() ? new Map() : dropUnderscores(this.expansion);
    this.printer = new Printer(source, style);
    this.slots = slotsOf(source, shape.node.body);
  }

  private get inner(): string {
    return this.layout.style.indent + this.layout.style.unit;
  }

  /** The comments in `range` that no printed code has copied. */
  private uncopiedCommentsIn(range: Range): Comment[] {
    return this.layout.source.commentsIn(range).filter((comment) => !this.printer.copied.has(comment));
  }

  private editMember(slot: Slot, next: Slot | undefined): void {
    const { shape, initialiserOf, byMember, source, style } = this.layout;
    const member = slot.node;
    const own = { start: member.start!, end: source.endOf(member) };
    const moved = initialiserOf.get(member);
    const block = member.type === 'StaticBlock' ? member : undefined;
    const macroStatements = block?.body.filter((statement) => isMacroStatement(statement, shape)) ?? [];
    if (!moved && macroStatements.length === 0 && !byMember.has(member)) return;

    const isSet = moved || byMember.get(member)?.some((declaration) => initialiserOf.has(declaration));
    const remains = remainsOf(member, next?.node, this.layout);
    const cut =
      isInstanceField(member) && member.value ? { start: source.valueStart(member), end: own.end } : own;
    const above = (comments: Comment[]): string => writeAbove(source, comments, style.indent, style);
    if (block && macroStatements.length < block.body.length) {
      const inside = removeSlots(source, block, slotsOf(source, block), new Set(macroStatements));
      const comments = above(inside.flatMap((edit) => this.uncopiedCommentsIn(edit)));
      this.edits.push(
        insert(own.start, comments + remains.map((text) => text + gap(style, style.indent)).join('')),
        ...inside,
      );
    } else if (remains.length > 0) {
      this.edits.push(
        replace(own, above(this.uncopiedCommentsIn(cut)) + remains.join(gap(style, style.indent))),
      );
      const hint = slot.above.at(-1);
      if (hint && isSet && EXPECTS_ERROR.test(hint.value)) {
        this.edits.push(remove({ start: hint.start, end: member.start! }));
        this.carried.set(member, { above: [hint], beside: [], blankBefore: false });
      }
    } else if (isSet) {
      this.removed.add(member);
      const blankBefore = source.hasBlankLine(slot.previousEnd, slot.start);
      this.carried.set(member, {
        above: [...slot.above, ...this.uncopiedCommentsIn(own)],
        beside: slot.beside,
        blankBefore,
      });
    } else if (source.commentsIn(slot).length > 0) {
      // An ivar that is never set leaves nothing behind but its comments.
      const comments = above(source.commentsIn(slot));
      this.edits.push(replace(slot, style.inline ? comments : comments.trimEnd()));
    } else {
      this.removed.add(member);
    }
  }

  /** `member` is where its code comes from. */
  private printStatement(statement: t.Node, member?: t.Node, cast = ''): string {
    const { source, style } = this.layout;
    const code = this.printer.print(statement, this.inner).replace(/;$/, '') + cast;
    const needsLayout =
      !style.inline &&
      !fits(this.inner + code + style.semicolon, style) &&
      (!member || isFormatted(member, source, style));
    return ((needsLayout && formatStatement(code, source, style)) || code) + terminator(style);
  }

  /** The ivars' statements, each with the comments of its field. */
  private linesOf(codes: string[]): Documented[] {
    return this.layout.initialisers.map(({ field, declaration }, at) => {
      const member = field ?? declaration!.member;
      const comments = this.carried.get(member);
      this.carried.delete(member);
      return { code: codes[at]!, above: [], beside: [], blankBefore: false, ...comments, declaration };
    });
  }

  private addConstructor(parameters: string[], prologue: Line[], lines: Documented[]): void {
    const { source, style, shape, byMember } = this.layout;
    const { indent, isPadded } = style;
    const comments = takeConstructorComments(lines, shape, this.renamed, this.facts, style);
    lines[0]!.blankBefore = isPadded;
    const body = writeLines(source, [...prologue, ...lines], this.inner, style);
    const head = writeList(`constructor${style.nameSpace}`, parameters, ' {', style);
    const text = `${comments}${head} {${gap(style, this.inner, isPadded)}${body}${gap(style, indent, isPadded)}}`;
    let at = this.slots.findLastIndex(
      ({ node }) => isInstanceField(node) || this.removed.has(node) || byMember.has(node),
    );
    const last = this.slots[at]!;
    if (!this.removed.has(last.node))
      return void this.edits.push(insert(last.end, gapAfter(last, style, true) + text));

    // The constructor takes the place of the last run of removed members.
    for (; at >= 0 && this.removed.has(this.slots[at]!.node); at--) this.removed.delete(this.slots[at]!.node);
    const first = this.slots[at + 1]!;
    const isFirst = this.slots.slice(0, at + 1).every(({ node }) => this.removed.has(node));
    if (!isFirst && !style.inline && !source.hasBlankLine(first.previousEnd, first.start))
      this.edits.push(insert(first.previousEnd, style.lineEnd));
    this.edits.push(replace({ start: first.start, end: last.end }, text));
  }

  run(): Edit[] {
    const { shape, source, style, initialisers } = this.layout;
    const { constructorNode: existing, node } = shape;
    const params = this.expansion.constructorNode?.params ?? [];
    const writer = new ParameterWriter(shape, params, source, style, (code) =>
      this.printer.print(code, style.indent),
    );
    // Printing comes first, so that the comments which it copies are known.
    const codes = initialisers.map(({ field, declaration }, at) =>
      this.printStatement(
        this.expansion.statements[at]!,
        field ?? declaration!.member,
        narrowingCast(declaration, shape, source),
      ),
    );
    const prologue = this.expansion.prologue.map((code) => ({
      code: this.printStatement(code),
      above: [],
      beside: [],
      blankBefore: false,
    }));
    const written = existing ? [] : params.map((parameter) => writer.write(parameter));
    const inList = existing && initialisers.length > 0 ? writer.edit(existing) : [];
    this.slots.forEach((slot, at) => this.editMember(slot, this.slots[at + 1]));
    const lines = this.linesOf(codes);

    if (!existing && lines.length > 0) this.addConstructor(written, prologue, lines);
    const inBody =
      existing && lines.length > 0
        ? [
            ...insertAtTop(
              existing.body,
              node.superClass ? prologue : [...prologue, ...lines],
              source,
              style,
            ),
            ...(node.superClass ? insertAfterSupers(existing, lines, source, style) : []),
          ]
        : [];
    return [...inList, ...this.edits, ...inBody, ...removeSlots(source, node.body, this.slots, this.removed)];
  }
}

export function ejectClass(shape: ClassShape, facts: FileFacts, bareFields: Layout['bareFields']): Edit[] {
  return new Ejector(shape, facts, bareFields).run();
}
