import type { ParserOptions } from '@babel/parser';
import type * as t from '@babel/types';
import type { Field } from '../../core/syntax/members.ts';
import { countBefore } from '../../core/syntax/offsets.ts';
import type { Scopes } from '../../core/syntax/scopes.ts';
import { walk } from '../../core/syntax/walk.ts';
import { isTypeScript } from '../../project/language.ts';
import type { SourceFile } from '../../project/source-file.ts';
import { applyEdits, type Edit, type Range, rangeOf, replace } from './edits.ts';

export type Comment = t.Comment & Range;

/** A parsed file, with the questions about its text that edits ask. */
export class Source {
  readonly path: string;
  readonly text: string;
  readonly ast: t.File;
  readonly syntax: ParserOptions;
  readonly scopes: Scopes;
  readonly comments: Comment[];
  readonly typescript: boolean;
  private readonly commentStarts: number[];

  constructor(file: SourceFile) {
    ({ path: this.path, text: this.text, ast: this.ast, syntax: this.syntax, scopes: this.scopes } = file);
    this.comments = this.ast.comments as Comment[];
    this.commentStarts = this.comments.map(({ start }) => start);
    this.typescript = isTypeScript(this.path);
  }

  slice(node: Range | t.Node): string {
    return this.text.slice(node.start!, node.end!);
  }

  private firstCommentFrom(position: number): number {
    return countBefore(this.commentStarts, position);
  }

  commentsIn({ start, end }: Range): Comment[] {
    return this.comments.slice(this.firstCommentFrom(start), this.firstCommentFrom(end));
  }

  /** The comment that only white space parts from `position`. */
  commentBefore(position: number): Comment | undefined {
    const comment = this.comments[this.firstCommentFrom(position) - 1];
    return comment && this.skipSpace(comment.end) === position ? comment : undefined;
  }

  private commentAt(position: number): Comment | undefined {
    const comment = this.text[position] === '/' ? this.comments[this.firstCommentFrom(position)] : undefined;
    return comment?.start === position ? comment : undefined;
  }

  skipSpace(position: number): number {
    while (/\s/.test(this.text.charAt(position))) position++;
    return position;
  }

  skipSpaceBack(position: number): number {
    while (/\s/.test(this.text.charAt(position - 1))) position--;
    return position;
  }

  /** The next character that is neither white space nor in a comment. */
  nextToken(position: number): number {
    const at = this.skipSpace(position);
    const comment = this.commentAt(at);
    return comment ? this.nextToken(comment.end) : at;
  }

  /** The next `character` outside comments. Only for stretches without strings. */
  find(character: string, position: number): number {
    let at = this.nextToken(position);
    while (at < this.text.length && this.text[at] !== character) at = this.nextToken(at + 1);
    return at;
  }

  /** Past the comments that end the line at `position`. Comments with code behind them belong to that code. */
  skipTrailingComments(position: number): number {
    let end = position;
    for (;;) {
      let at = end;
      while (this.text[at] === ' ' || this.text[at] === '\t') at++;
      const comment = this.commentAt(at);
      if (!comment) return /^[\r\n})]?$/.test(this.text.charAt(at)) ? end : position;
      end = comment.end;
    }
  }

  /** Where a statement or field ends, without a `;` that guards the next line. */
  endOf(node: t.Node): number {
    const end = node.end!;
    if (this.text[end - 1] !== ';' || !this.startsLine(end - 1)) return end;
    let before = this.skipSpaceBack(end - 1);
    for (const comment of this.commentsIn(rangeOf(node)).reverse()) {
      if (comment.end === before) before = this.skipSpaceBack(comment.start);
    }
    return before;
  }

  /** The value of `target = value`, with its parentheses and the comments before it. */
  valueAfter(target: t.Node, whole: t.Node): Range {
    return { start: this.skipSpace(this.find('=', target.end!) + 1), end: whole.end! };
  }

  /** Where a field's head ends and its ` = value` begins. */
  valueStart(field: Field): number {
    return this.skipSpaceBack(this.find('=', (field.typeAnnotation ?? field.key).end!));
  }

  lineStart(position: number): number {
    let at = position;
    while (at > 0 && this.text[at - 1] !== '\n' && this.text[at - 1] !== '\r') at--;
    return at;
  }

  indentAt(position: number): string {
    return /^[ \t]*/.exec(this.text.slice(this.lineStart(position), position))![0];
  }

  startsLine(position: number): boolean {
    const before = this.skipSpaceBack(position);
    return before === 0 || /[\r\n]/.test(this.text.slice(before, position));
  }

  /** The line end in use at `position`, since a file may mix them. */
  lineEndAt(position: number): string {
    const pattern = /\r\n?|\n/g;
    pattern.lastIndex = position;
    return (pattern.exec(this.text) ?? pattern.exec(this.text))?.[0] ?? '\n';
  }

  hasBlankLine(start: number, end: number): boolean {
    return /\n[ \t]*\r?\n|\r[ \t]*\r/.test(this.text.slice(start, end));
  }

  /**
   * The text of `range` after `edits`, with its further lines moved to `indent`. Literals of `node` keep their
   * white space.
   */
  reindent(range: Range, indent: string, node?: t.Node, edits: Edit[] = []): string {
    const lineStarts = [...this.slice(range).matchAll(/(?<=[\r\n])[ \t]*(?=[^ \t\r\n])/g)];
    const literals: Range[] = [];
    if (node && lineStarts.length > 0) {
      walk(node, (inner) => {
        if (/^(TemplateElement|StringLiteral|JSXText)$/.test(inner.type)) literals.push(rangeOf(inner));
        return true;
      });
    }
    const from = lineStarts.length > 0 ? this.indentAt(range.start) : '';
    const kept = [
      ...literals.filter(({ start, end }) => /[\r\n]/.test(this.text.slice(start, end))),
      ...edits,
    ];
    const moves = lineStarts.flatMap(({ 0: space, index }) => {
      const at = range.start + index;
      const isKept = kept.some(({ start, end }) => start < at && at <= end);
      return isKept || !space.startsWith(from) ? [] : replace({ start: at, end: at + from.length }, indent);
    });
    return applyEdits(this.text, [...moves, ...edits], range);
  }
}
