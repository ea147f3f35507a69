// The part of a class's manifest that its source can tell.
import type * as t from '@babel/types';
import type { ClassSource, DeclarationKind, SourceDeclaration } from '../../runtime/source.ts';
import type { ClassShape } from '../read/class.ts';
import { takesArguments } from '../read/signature.ts';
import { isIdentifier, isMember, isSuperCall, keyName, memberName } from '../syntax/expressions.ts';
import { isInstanceField, parameterName, targetOf } from '../syntax/members.ts';
import { contains, walk } from '../syntax/walk.ts';

export function placeOf(node: t.Node): [line: number, column: number] {
  return node.loc ? [node.loc.start.line, node.loc.start.column + 1] : [0, 0];
}

function listDeclarations({ node, declarations, constructorNode }: ClassShape): SourceDeclaration[] {
  const list = declarations.map(({ name, init, place, from }): SourceDeclaration => {
    const kind: DeclarationKind = init ?? 'ivar';
    return init ? [name, kind, ...placeOf(place), from] : [name, kind, ...placeOf(place)];
  });
  const addField = (name: string | undefined, place: t.Node): void => {
    if (name === undefined || name.startsWith('#') || list.some(([other]) => other === name)) return;
    list.push([name, 'field', ...placeOf(place)]);
  };
  for (const member of node.body.body) {
    const isSignature = member.type === 'TSDeclareMethod' && !member.static && member.kind !== 'constructor';
    if (isInstanceField(member) || isSignature) addField(keyName(member), member.key);
  }
  for (const parameter of constructorNode?.params ?? []) {
    if (parameter.type === 'TSParameterProperty') addField(parameterName(parameter), parameter.parameter);
  }
  return list;
}

/** The keys that a constructor reads from its last parameter, which are no misspelled kwargs. */
function listOptionKeys(constructor: t.ClassMethod): string[] {
  const last = constructor.params.at(-1);
  const options = last && targetOf(last);
  const keys = new Set<string | undefined>();
  const addPattern = (pattern: t.Node | undefined): void => {
    for (const entry of pattern?.type === 'ObjectPattern' ? pattern.properties : []) {
      if (entry.type === 'ObjectProperty') keys.add(keyName(entry));
    }
  };
  addPattern(options);
  if (options?.type === 'Identifier') {
    const isOptions = (node: t.Node): boolean => isIdentifier(node, options.name);
    walk(constructor.body, (node) => {
      if (isMember(node) && isOptions(node.object)) keys.add(memberName(node));
      if (node.type === 'VariableDeclarator' && node.init && contains(node.init, isOptions))
        addPattern(node.id);
      return true;
    });
  }
  return [...keys].filter((key) => key !== undefined);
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
