// Ejects one class: the plugin expands a copy of it, and the differences become edits of its text.
import type * as t from '@babel/types';
import type { Expansion } from '../../core/expand/class.ts';
import { schedule } from '../../core/expand/schedule.ts';
import { statementsOf } from '../../core/expand/turns.ts';
import { type ClassShape, isMacroStatement, readClass } from '../../core/read/class.ts';
import { isSuperCall, isSuperStatement } from '../../core/syntax/expressions.ts';
import { isInstanceField } from '../../core/syntax/members.ts';
import { clone, walkSharingThis } from '../../core/syntax/walk.ts';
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
import { covers, type Edit, insert, type Range, rangeOf, remove, replace } from '../text/edits.ts';
import type { Comment } from '../text/source.ts';
import { columns, readStyle, terminator } from '../text/style.ts';
import { type Layout, remainsOf, valueStart } from './members.ts';
import { ParameterWriter, signatureOverload } from './parameters.ts';
import { Printer } from './print.ts';

class Ejector {
  private readonly layout: Layout;
  private readonly expansion: Expansion;
  private readonly printer: Printer;
  private readonly slots: Slot[];
  /** The members that leave the class. */
  private readonly removed = new Set<t.Node>();
  private readonly edits: Edit[] = [];
  /** Comments that travel with the statement of a member, by the member's start. */
  private readonly carried = new Map<number, Pick<Line, 'above' | 'beside'>>();

  constructor(shape: ClassShape, facts: FileFacts, declares: boolean) {
    const { source } = facts;
    const style = readStyle(source, facts.style(), shape.node);
    this.layout = { shape, turns: schedule(shape), source, style, declares };
    const macros = new Set(facts.macros!.use.ivar.map(({ node }) => `${node.start}-${node.end}`));
    const copy = readClass(
      clone(shape.node),
      ({ start, end }) => macros.has(`${start}-${end}`),
      shape.signature.inherited,
    );
    this.expansion = expandAlone(copy, schedule(copy), false);
    this.printer = new Printer(source, style);
    this.slots = slotsOf(source, shape.node.body);
  }

  private get inner(): string {
    return this.layout.style.indent + this.layout.style.unit;
  }

  /** The comments in `range` that no printed code has copied. */
  private strayIn(range: Range): Comment[] {
    return this.layout.source
      .commentsIn(range)
      .filter((comment) => !this.printer.copied.some((copied) => covers(copied, comment)));
  }

  private editMember(slot: Slot): void {
    const { shape, turns, source, style } = this.layout;
    const member = slot.node;
    const own = { start: member.start!, end: source.endOf(member) };
    const moved = turns.find(({ field }) => field === member);
    const block = member.type === 'StaticBlock' ? member : undefined;
    const macroStatements = block?.body.filter((statement) => isMacroStatement(statement, shape)) ?? [];
    if (
      !moved &&
      macroStatements.length === 0 &&
      !shape.declarations.some((declaration) => declaration.member === member)
    )
      return;

    const remains = remainsOf(member, this.layout);
    const cut =
      isInstanceField(member) && member.value ? { start: valueStart(member, source), end: own.end } : own;
    if (moved?.define === 'field') remains.push(`${source.text.slice(own.start, cut.start)};`);
    if (block && macroStatements.length < block.body.length) {
      const inside = removeSlots(source, block, slotsOf(source, block), new Set(macroStatements));
      const comments = writeAbove(
        source,
        inside.flatMap((edit) => this.strayIn(edit)),
        style.indent,
        style,
      );
      this.edits.push(
        insert(own.start, comments + remains.map((text) => text + gap(style, style.indent)).join('')),
        ...inside,
      );
    } else if (remains.length > 0) {
      const comments = writeAbove(source, this.strayIn(cut), style.indent, style);
      this.edits.push(replace(own, comments + remains.join(gap(style, style.indent))));
    } else if (turns.some(({ field, declaration }) => (field ?? declaration!.member) === member)) {
      this.removed.add(member);
      this.carried.set(member.start!, { above: [...slot.above, ...this.strayIn(own)], beside: slot.beside });
    } else if (source.commentsIn(slot).length > 0) {
      // An ivar that is never set leaves nothing behind but its comments.
      const comments = writeAbove(source, source.commentsIn(slot), style.indent, style);
      this.edits.push(replace(slot, style.inline ? comments : comments.trimEnd()));
    } else {
      this.removed.add(member);
    }
  }

  private printStatement(statement: t.Node): string {
    const { style } = this.layout;
    return this.printer.print(statement, this.inner).replace(/;$/, terminator(style));
  }

  /** The ivars' statements, each with the comments of its field. */
  private linesOf(codes: string[]): Line[] {
    const { source, turns } = this.layout;
    return turns.map(({ field, declaration }, at) => {
      const member = field ?? declaration!.member;
      const slot = this.slots.find(({ node }) => node === member)!;
      const comments = this.carried.get(member.start!);
      this.carried.delete(member.start!);
      const blankBefore = Boolean(comments) && source.hasBlankLine(slot.previousEnd, slot.start);
      return { code: codes[at]!, above: [], beside: [], ...comments, blankBefore };
    });
  }

  private addConstructor(parameters: string[], lines: Line[]): void {
    const { source, style } = this.layout;
    const { indent, parenSpace } = style;
    const short =
      parameters.length > 0
        ? `constructor(${parenSpace}${parameters.join(', ')}${parenSpace}) {`
        : 'constructor() {';
    const fits = style.inline || parameters.length < 2 || columns(indent + short) <= style.width;
    const head = fits
      ? short
      : `constructor(${parameters.map((text) => gap(style, this.inner) + text).join(',')}${gap(style, indent)}) {`;
    // A comment set apart from the first ivar describes the call, not that ivar.
    const { above } = lines[this.expansion.prologue.length]!;
    const docs = above.splice(
      0,
      above.findLastIndex(({ end }) => source.hasBlankLine(end, source.skipSpace(end))) + 1,
    );
    const lead =
      docs.length > 0 ? writeAbove(source, docs, indent, style).trimEnd() + style.lineEnd + indent : '';
    const text = `${lead}${head}${gap(style, this.inner)}${writeLines(source, lines, this.inner, style)}${gap(style, indent)}}`;
    const last = this.slots.findLast(
      ({ node }) =>
        isInstanceField(node) ||
        this.removed.has(node) ||
        this.layout.shape.declarations.some(({ member }) => member === node),
    )!;
    if (!this.removed.has(last.node))
      return void this.edits.push(insert(last.end, gapAfter(last, style, true) + text));

    // The constructor takes the place of the last run of removed members.
    let at = this.slots.indexOf(last);
    for (; at >= 0 && this.removed.has(this.slots[at]!.node); at--) this.removed.delete(this.slots[at]!.node);
    const first = this.slots[at + 1]!;
    const isFirst = this.slots.slice(0, at + 1).every(({ node }) => this.removed.has(node));
    const blank =
      isFirst || style.inline || source.hasBlankLine(first.previousEnd, first.start) ? '' : style.lineEnd;
    if (blank) this.edits.push(insert(first.previousEnd, blank));
    this.edits.push(replace({ start: first.start, end: last.end }, text));
  }

  private insertLines(block: t.BlockStatement, lines: Line[]): void {
    const { source, style } = this.layout;
    if (lines.length === 0) return;
    const first = slotsOf(source, block)[0];
    const isFlat = style.inline || Boolean(first && !source.startsLine(first.start));
    const flat = { ...style, inline: isFlat };
    const text = writeLines(source, isFlat ? lines.map(terminated) : lines, this.inner, flat);
    if (first) return void this.edits.push(insert(first.start, text + gap(flat, this.inner)));
    const end = source.skipSpaceBack(block.end! - 1);
    const lead =
      source.commentsIn(rangeOf(block)).length > 0 ? style.lineEnd + this.inner : gap(style, this.inner);
    this.edits.push(replace({ start: end, end: block.end! - 1 }, lead + text + gap(style, style.indent)));
  }

  private insertAfterSuper(constructor: t.ClassMethod, lines: Line[]): void {
    const { source, style } = this.layout;
    const standalone = new Set<t.Node>();
    let comments = lines;
    const next = (): Line[] => {
      const given = comments;
      comments = lines.map((line) => ({ ...line, above: [], beside: [] }));
      return given;
    };
    for (const root of [...constructor.params, constructor.body]) {
      walkSharingThis(root, (node) => {
        const list = statementsOf(node) ?? [];
        for (const statement of list.filter(isSuperStatement) as t.ExpressionStatement[]) {
          standalone.add(statement.expression);
          const isFlat = !source.startsLine(statement.start!);
          const flat = { ...style, inline: isFlat };
          const indent = source.indentAt(statement.start!);
          const end = source.endOf(statement);
          const text =
            gap(flat, indent) + writeLines(source, isFlat ? next().map(terminated) : next(), indent, flat);
          this.edits.push(
            isFlat
              ? insert(end, (source.text[end - 1] === ';' ? '' : ';') + text)
              : insert(source.skipTrailingComments(end), text),
          );
        }
        if (!isSuperCall(node) || standalone.has(node)) return true;
        const parts = next().map((line) => ({ ...line, code: `${line.code.replace(/;$/, '')},` }));
        const text = writeLines(source, parts, this.inner, { ...style, inline: true });
        this.edits.push(insert(node.start!, '('), insert(node.end!, `, ${text} this)`));
        return true;
      });
    }
  }

  run(): Edit[] {
    const { shape, source } = this.layout;
    const { constructorNode: existing } = shape;
    const params = this.expansion.constructorNode?.params ?? [];
    const writer = new ParameterWriter(shape, params, source, (node) =>
      this.printer.print(node, this.layout.style.indent),
    );
    // Printing comes first, so that the comments which it copies are known.
    const codes = this.expansion.statements.map((statement) => this.printStatement(statement));
    const prologue = this.expansion.prologue.map((statement) => ({
      code: this.printStatement(statement),
      above: [],
      beside: [],
      blankBefore: false,
    }));
    const written = existing ? [] : params.map((parameter) => writer.write(parameter));
    if (existing) this.edits.push(...writer.edit(source.find('(', existing.key.end!)));
    for (const slot of this.slots) this.editMember(slot);
    const lines = this.linesOf(codes);

    if (existing && lines.length > 0) {
      this.insertLines(existing.body, shape.node.superClass ? prologue : [...prologue, ...lines]);
      if (shape.node.superClass) this.insertAfterSuper(existing, lines);
      const overload = params.length > existing.params.length && signatureOverload(shape, params);
      if (overload && source.commentsIn(rangeOf(overload)).length === 0)
        this.edits.push(remove({ start: overload.start!, end: source.skipSpace(overload.end!) }));
    } else if (lines.length > 0) {
      this.addConstructor(written, [...prologue, ...lines]);
    }
    return [...this.edits, ...removeSlots(source, shape.node.body, this.slots, this.removed)];
  }
}

const terminated = (line: Line): Line => ({ ...line, code: line.code.replace(/;?$/, ';') });

/** With `declares`, typed fields that the plugin would only assign become `declare` fields. */
export function ejectClass(shape: ClassShape, facts: FileFacts, declares: boolean): Edit[] {
  return new Ejector(shape, facts, declares).run();
}
