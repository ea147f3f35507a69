// `ivar.arg(1)`: positional ivars that name their place in the call, whatever the order of the fields.
import type * as t from '@babel/types';
import { MacroError } from '../errors.ts';
import { unwrap } from '../syntax/expressions.ts';
import type { Declaration } from './declaration.ts';
import type { Macro } from './macro.ts';

/** One positional argument, with the ivars that are set from it. */
interface Argument {
  name: string | null;
  declarations: Declaration[];
}

const badPosition = (node: t.Node, message: string): MacroError =>
  new MacroError('IVAR_BAD_POSITION', node, message);

/** The number that a field's macro begins with, if it has one. */
export function readPosition({ kind, call }: Macro): t.NumericLiteral | undefined {
  const first = call.arguments[0] && unwrap(call.arguments[0]);
  const digits = first?.type === 'UnaryExpression' ? first.argument : first;
  if (digits?.type !== 'NumericLiteral') return undefined;
  if (kind !== 'arg')
    throw badPosition(first!, 'Only `ivar.arg` takes a position. Remove the number, or use `ivar.arg`.');
  if (digits !== first || !Number.isInteger(digits.value))
    throw badPosition(first!, 'A position is a whole number from 0 up. Write one, as in `ivar.arg(0)`.');
  return digits;
}

function positionOf({ name, declarations }: Argument): t.NumericLiteral {
  const { position } = declarations[0]!;
  const other = declarations.find((one) => one.position!.value !== position!.value);
  if (!other) return position!;
  throw badPosition(
    other.position!,
    `The argument \`${name}\` has the positions ${position!.value} and ${other.position!.value}. Keep one.`,
  );
}

/** `sources` in the order of their numbers, or as they are if the class has none. */
export function inCallOrder<Source extends Argument>(sources: Source[], parameters: t.Node[]): Source[] {
  const declarations = sources.flatMap((source) => source.declarations);
  const numbered = declarations.find(({ position }) => position);
  if (!numbered) return sources;
  if (parameters.length > 0) {
    throw badPosition(
      numbered.position!,
      "The constructor's parameter list gives the order of the arguments already. Remove the numbers, or the list.",
    );
  }
  const bare = declarations.find(({ position }) => !position);
  if (bare) {
    throw badPosition(
      bare.place,
      `\`${numbered.name}\` has a position and \`${bare.name}\` has none. Number all positional ivars of the class, or none.`,
    );
  }
  const sorted = sources
    .map((source) => ({ source, position: positionOf(source) }))
    .sort((one, other) => one.position.value - other.position.value);
  sorted.forEach(({ source, position }, at) => {
    if (position.value === at) return;
    const previous = sorted[at - 1]?.source.name;
    throw badPosition(
      position,
      position.value < at
        ? `\`${previous}\` and \`${source.name}\` both have the position ${position.value}. ` +
            `Change one, or share the argument with \`from: '${previous}'\`.`
        : `No ivar has the position ${at}. Number the class's own from 0, without gaps; an ancestor's do not count.`,
    );
  });
  return sorted.map(({ source }) => source);
}
