// The text of a field's new value.
import type * as t from '@babel/types';
import { defaultOf, targetOf } from '../../core/syntax/members.ts';
import type { Store } from '../plan/match.ts';
import type { Move } from '../plan/plan.ts';
import { type Edit, editsIn, type Range, rangeOf, replace } from '../text/edits.ts';
import { formatField, isFormatted } from '../text/prettier.ts';
import type { Source } from '../text/source.ts';
import { fits, quoted, type Style } from '../text/style.ts';
import { impliedName } from './arguments.ts';

interface Option {
  name: string;
  write(indent: string): string;
  /** It began on a line of its own, because it is long. */
  isLong?: boolean;
}

export interface FieldContext {
  source: Source;
  style: Style;
  /** The file's name for the macro. */
  ivar: string;
  /** They write `this.name` where a parameter stood. */
  reads: Edit[];
}

function valueOption(range: Range, node: t.Node, { source, style, reads }: FieldContext): Option {
  return {
    name: 'value',
    write: (indent) => source.reindent(range, indent, node, editsIn(range, reads)),
    isLong: !style.inline && source.startsLine(range.start),
  };
}

/** A macro without its options. */
interface Call {
  callee: string;
  position?: number;
}

function writeCall({ callee, position }: Call, options: string | undefined, { parenSpace }: Style): string {
  const given = [position, options].filter((part) => part !== undefined).join(', ');
  return given ? `${callee}(${parenSpace}${given}${parenSpace})` : `${callee}()`;
}

function writeOnOneLine(call: Call, options: Option[], style: Style): string {
  const entries = options.map(({ name, write }) => `${name}: ${write(style.indent)}`).join(', ');
  return writeCall(call, entries ? `{${style.braceSpace}${entries}${style.braceSpace}}` : undefined, style);
}

function writeOnLines(call: Call, options: Option[], style: Style): string {
  const { indent, lineEnd, unit } = style;
  const inner = indent + unit;
  const lines = options.map(({ name, write, isLong }) =>
    isLong && !fits(`${inner}${name}: ${write(inner)},`, style)
      ? `${lineEnd}${inner}${name}:${lineEnd}${inner}${unit}${write(inner + unit)}`
      : `${lineEnd}${inner}${name}: ${write(inner)}`,
  );
  return writeCall(call, `{${lines.join(',')}${style.trailingComma}${lineEnd}${indent}}`, style);
}

/** The store's value with `macro` in the argument's place. */
function writeAround(
  { target, whole, value, use }: Store,
  macro: string,
  { source, style, reads }: FieldContext,
): string {
  if (use?.conditional) {
    const { otherwise, missing } = use.conditional;
    const operator = missing === 'falsy' ? '||' : '??';
    const text = source.reindent(
      rangeOf(otherwise),
      style.indent,
      otherwise,
      editsIn(rangeOf(otherwise), reads),
    );
    const isLoose =
      /^(Conditional|Assignment|Sequence|ArrowFunction|Yield|TSAs|TSSatisfies)Expression$/.test(
        otherwise.type,
      ) ||
      (otherwise.type === 'LogicalExpression' && otherwise.operator !== operator);
    return `${macro} ${operator} ${isLoose ? `(${style.parenSpace}${text}${style.parenSpace})` : text}`;
  }
  const range = source.valueAfter(target, whole);
  const edits = [...(use ? [replace(rangeOf(use.subject), macro)] : []), ...editsIn(range, reads)];
  return source.reindent(
    range,
    style.indent + (source.startsLine(range.start) ? style.unit : ''),
    value,
    edits,
  );
}

export interface FieldValue {
  move: Move;
  /** What stands before the ` =`. */
  head: string;
  /** The parameter or key whose default becomes the ivar's. */
  defaultFrom?: t.Node;
  typeArgument?: string;
  /** The name of its argument. */
  from?: string;
  position?: number;
}

function optionsOf({ move: { store }, defaultFrom, from }: FieldValue, context: FieldContext): Option[] {
  const { source, style } = context;
  const { use, target, whole, value } = store;
  if (!use) return [valueOption(source.valueAfter(target, whole), value, context)];
  const { conditional } = use;
  const options: Option[] =
    from === impliedName(store) ? [] : [{ name: 'from', write: () => quoted(from!, style) }];
  if (defaultFrom)
    return [
      ...options,
      valueOption(source.valueAfter(targetOf(defaultFrom), defaultFrom), defaultOf(defaultFrom)!, context),
    ];
  if (conditional?.missing !== 'undefined') return options;
  return [
    ...options,
    { ...valueOption(rangeOf(conditional.otherwise), conditional.otherwise, context), isLong: false },
  ];
}

/** The ranges of the old text that the new value copies, comments and all. */
export function copiedBy(
  { move: { store }, defaultFrom }: Omit<FieldValue, 'head'>,
  source: Source,
): Range[] {
  const { use, target, whole } = store;
  const initial = defaultFrom ? [source.valueAfter(targetOf(defaultFrom), defaultFrom)] : [];
  if (use?.form === 'whole') return initial;
  return [
    ...initial,
    use?.conditional ? rangeOf(use.conditional.otherwise) : source.valueAfter(target, whole),
  ];
}

/** ` = value`, laid out to follow the field's head. */
export function writeValue(field: FieldValue, context: FieldContext): string {
  const { source, style, ivar } = context;
  const { move, head, typeArgument, position } = field;
  const { store, isPlain, statement } = move;
  const { use } = store;
  const callee = (use ? `${ivar}.${use.origin.kind}` : ivar) + (typeArgument ? `<${typeArgument}>` : '');
  const options = isPlain ? [] : optionsOf(field, context);
  const isWhole = !isPlain && (!use || use.form === 'whole' || use.conditional?.missing === 'undefined');
  const macro = writeOnOneLine({ callee, position }, options, style);
  const short = isWhole ? macro : writeAround(store, macro, context);
  const lead = `${style.indent}${head.slice(head.lastIndexOf('\n') + 1).trimStart()} = `;
  if (style.inline || fits(lead + short + style.semicolon, style)) return ` = ${short}`;

  const spread =
    isWhole && options.length > 0 ? writeOnLines({ callee, position }, options, style) : undefined;
  const isSettled =
    spread &&
    !/[\r\n]/.test(short) &&
    spread
      .split(style.lineEnd)
      .slice(1)
      .every((line) => fits(line, style));
  const formatted =
    !isSettled && isFormatted(statement, source, style) && formatField(head, spread ?? short, source, style);
  if (formatted) return formatted;
  if (spread) return ` = ${spread}`;
  const beganBelow =
    use?.form !== 'whole' && source.startsLine(source.valueAfter(store.target, store.whole).start);
  return beganBelow ? ` =${style.lineEnd}${style.indent}${style.unit}${short}` : ` = ${short}`;
}
