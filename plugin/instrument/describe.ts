// The part of a class's manifest that its source can tell.
import type * as t from '@babel/types';
import { isPinned, type Initialiser } from '../../core/expand/schedule.ts';
import type { ClassShape } from '../../core/read/class.ts';
import { listOptionKeys } from '../../core/read/option-keys.ts';
import { listPlainFields } from '../../core/read/plain-fields.ts';
import { takesArguments } from '../../core/read/signature.ts';
import { isIdentifier, isSuperCall } from '../../core/syntax/expressions.ts';
import { parameterName } from '../../core/syntax/members.ts';
import { contains } from '../../core/syntax/walk.ts';
import type { ClassSource, SourceDeclaration } from '../../runtime/source.ts';

export function placeOf(node: t.Node): [line: number, column: number] {
  return node.loc ? [node.loc.start.line, node.loc.start.column + 1] : [0, 0];
}

function listDeclarations(shape: ClassShape): SourceDeclaration[] {
  const ivars = shape.declarations.map(({ name, init, place, from, position }): SourceDeclaration => {
    if (!init) return [name, 'ivar', ...placeOf(place)];
    return position
      ? [name, init, ...placeOf(place), from, position.value]
      : [name, init, ...placeOf(place), from];
  });
  return [
    ...ivars,
    ...listPlainFields(shape).map(({ name, place }): SourceDeclaration => [name, 'field', ...placeOf(place)]),
  ];
}

/** `constructor(...args) { super(...args); … }` leaves the signature as it is. */
function passesArgumentsOn(constructor: t.ClassMethod): boolean {
  const [first] = constructor.params;
  const all = !first ? 'arguments' : first.type === 'RestElement' && parameterName(first.argument);
  if (!all) return false;
  return contains(constructor.body, (node) => {
    const [only, more] = isSuperCall(node) ? (node as t.CallExpression).arguments : [];
    return !more && only?.type === 'SpreadElement' && isIdentifier(only.argument, all);
  });
}

export function describeClass(shape: ClassShape): Partial<ClassSource> {
  const { node, constructorNode, signature } = shape;
  const source: Partial<ClassSource> = {};
  const declarations = listDeclarations(shape);
  if (declarations.length > 0) source.declarations = declarations;
  if (!constructorNode) {
    if (node.superClass && takesArguments(signature)) source.extendsSignature = true;
    return source;
  }
  if (signature.keywords.length > 0) {
    source.parameters = signature.positional.map(
      ({ name, parameter }) => name ?? parameterName(parameter!) ?? '…',
    );
  }
  const optionKeys = listOptionKeys(constructorNode);
  if (optionKeys.length > 0) source.optionKeys = optionKeys;
  if (node.superClass && !takesArguments(signature) && !passesArgumentsOn(constructorNode)) {
    source.plainConstructor = true;
  }
  return source;
}

/**
 * The public ivars that are defined, not just assigned, because a plain field follows: `a` in
 * `a = ivar.arg(); b = 1;`. That would hide an inherited setter for `a`, which the runtime reports.
 */
export function listDefined(initialisers: Initialiser[]): string[] {
  return initialisers.flatMap(({ declaration, define }) =>
    declaration &&
    define !== 'no' &&
    !declaration.name.startsWith('#') &&
    !declaration.managed &&
    !isPinned(declaration.member)
      ? declaration.name
      : [],
  );
}
