import generate from '@babel/generator';
import type * as t from '@babel/types';
import { id } from '../../core/syntax/build.ts';
import { isIdentifier } from '../../core/syntax/expressions.ts';
import { findSites, type Site } from '../../core/syntax/sites.ts';
import { isNode } from '../../core/syntax/walk.ts';
import { covers, type Edit, rangeOf, replace } from '../text/edits.ts';
import type { Source } from '../text/source.ts';
import type { Style } from '../text/style.ts';

/** Expansion builds nodes without positions; those that it moved still have theirs. */
export const isOriginal = (node: t.Node): boolean => typeof node.start === 'number';

const BINDS_TIGHTLY = /^(Identifier|(Optional)?(Member|Call)Expression)$/;

/** Prints what expansion built. The user's own code inside it keeps its text. */
export class Printer {
  /** The comments in the code that printing has copied. */
  readonly copied = new Set<t.Comment>();

  constructor(
    private readonly source: Source,
    private readonly style: Style,
  ) {}

  /** Writes an argument in the place of the macro that stood inside a value. */
  private printArgument({ node, key, parent }: Site, indent: string): Edit {
    const call = node.extra!.standsFor as t.Node;
    const text = this.print(node, indent);
    const entry = parent!.node;
    if (entry.type === 'ObjectProperty' && !entry.computed && isIdentifier(entry.key, text))
      return replace(rangeOf(entry), text);
    const isTight =
      node.type === 'Identifier' ||
      (node.type === 'OptionalMemberExpression' && key !== 'object' && key !== 'callee');
    return replace(rangeOf(call), isTight ? text : `(${text})`);
  }

  private copy(node: t.Node, indent: string, isOperand: boolean): string {
    const range = { start: node.start!, end: node.end! };
    const edits = findSites({ node, key: '' }, (inner) => Boolean(inner.extra?.standsFor)).map((site) =>
      this.printArgument(site, indent),
    );
    for (const comment of this.source.commentsIn(range))
      if (!edits.some((edit) => covers(edit, comment))) this.copied.add(comment);
    const text = this.source.reindent(range, indent, node, edits);
    return node.type === 'SequenceExpression' || (isOperand && !BINDS_TIGHTLY.test(node.type))
      ? `(${text})`
      : text;
  }

  print(root: t.Node, indent: string): string {
    const texts: string[] = [];
    const stand = (value: unknown, key = ''): unknown => {
      if (Array.isArray(value)) return value.map((item) => stand(item));
      if (!isNode(value)) return value;
      if (isOriginal(value) || value.type === 'FunctionExpression') {
        // `factory(name) {}` has no text as a function, but its parameters and body have.
        const text = isOriginal(value)
          ? this.copy(value, indent, key === 'callee' || key === 'object')
          : this.method(value as t.FunctionExpression, indent);
        return id(`\0${texts.push(text) - 1}\0`);
      }
      return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, stand(field, name)]));
    };
    const quotes = this.style.quote === '"' ? 'double' : 'single';
    const { code } = generate(stand(root) as t.Node, {
      concise: true,
      comments: false,
      jsescOption: { quotes, minimal: true },
    });
    const spaced = this.style.parenSpace ? code.replace(/^super\((.+)\)/, 'super( $1 )') : code;
    return spaced.trim().replace(/\0(\d+)\0/g, (_, at: string) => texts[Number(at)]!);
  }

  private method({ async, generator, params, body }: t.FunctionExpression, indent: string): string {
    const list = params.map((parameter) => this.copy(parameter, indent, false)).join(', ');
    return `(${async ? 'async ' : ''}function${generator ? '*' : ''} (${list}) ${this.copy(body, indent, false)})`;
  }
}
