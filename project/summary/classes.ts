// The parts of a summary that a class has and other owners lack.
import type * as t from '@babel/types';
import type { ClassShape } from '../../core/read/class.ts';
import { ownArgumentsOf } from '../../core/read/signature.ts';
import { isSymbol } from '../../core/references/leaks.ts';
import { keyName, stringValue, unwrap } from '../../core/syntax/expressions.ts';
import { entriesOf, returnedFrom } from '../../core/syntax/literals.ts';
import { isClass, isDecorated, parameterName } from '../../core/syntax/members.ts';
import { isFunction } from '../../core/syntax/names.ts';
import { closestSite } from '../../core/syntax/sites.ts';
import type { SourceFile } from '../source-file.ts';
import { mayRunCode } from './accessors.ts';
import { readConstruction } from './construction.ts';
import type { ClassOwner } from './summary.ts';

function addedNames(options: t.Node | undefined): string[] | null {
  if (!options) return [];
  if (options.type !== 'ObjectExpression' || options.properties.some(({ type }) => type === 'SpreadElement'))
    return null;
  const add = (options.properties as t.ObjectProperty[]).find((entry) => keyName(entry) === 'add')?.value;
  const names = !add ? [] : add.type === 'ArrayExpression' ? add.elements.map(stringValue) : [undefined];
  return names.includes(undefined) ? null : (names as string[]);
}

const isOnThis = ({ arguments: [subject] }: t.CallExpression): boolean =>
  Boolean(subject) && unwrap(subject!).type === 'ThisExpression';

function strictnessOf(shape: ClassShape, { classes }: SourceFile): ClassOwner['strictWith'] {
  const own = classes.use.checkIvars.filter(
    (site) =>
      site.key === 'callee' &&
      isOnThis(site.parent!.node as t.CallExpression) &&
      closestSite(site, ({ node }) => isClass(node))?.node === shape.node,
  );
  const lists = [
    ...(shape.checked ? [shape.checked.call.arguments[0]] : []),
    ...own.map(({ parent }) => (parent!.node as t.CallExpression).arguments[1]),
  ].map(addedNames);
  return lists.length === 0 ? undefined : lists.includes(null) ? null : (lists.flat() as string[]);
}

/** The getters and setters that `reader` and `writer` ask for. */
export const generatedAccessors = ({ declarations }: ClassShape): string[] =>
  declarations.flatMap(({ name, reader, writer }) => (reader || writer ? name.slice(1) : []));

/** The keys of `static properties`, of which Lit and Polymer make members. */
export function reactiveProperties({ body }: t.Class): string[] {
  const member = body.body.find((one) => 'key' in one && one.static && keyName(one) === 'properties');
  const values =
    member?.type === 'ClassMethod'
      ? returnedFrom(member)
      : member?.type === 'ClassProperty'
        ? [member.value]
        : [];
  return values.flatMap((value) => entriesOf(value ?? undefined)).flatMap((entry) => keyName(entry) ?? []);
}

type ClassFacts = Pick<
  ClassOwner,
  | 'accessors'
  | 'hasUnnamedAccessor'
  | 'isDecorated'
  | 'isMixin'
  | 'strictWith'
  | 'arguments'
  | 'parameters'
  | 'construction'
  | 'isAbstract'
>;

export function readClassFacts(shape: ClassShape, file: SourceFile, doc?: t.Comment): ClassFacts {
  const { node, signature, constructorNode } = shape;
  const running = node.body.body.filter((member) => 'key' in member).filter(mayRunCode);
  const decorated = constructorNode?.params.filter(
    (one) => one.type === 'TSParameterProperty' && isDecorated(one),
  );
  const names = [
    ...running.map(keyName),
    ...(decorated ?? []).map(parameterName),
    ...generatedAccessors(shape),
  ];
  const isInFunction = (): boolean =>
    Boolean(closestSite(file.classes.sites.get(node), (outer) => isFunction(outer.node)));
  return {
    accessors: names.filter((name) => name !== undefined),
    hasUnnamedAccessor: running.some((one) => keyName(one) === undefined && !isSymbol(one.key)),
    isMixin:
      file.classes.parentOf(node)?.kind === 'unknown' &&
      (node.superClass!.type !== 'Identifier' || isInFunction()),
    strictWith: strictnessOf(shape, file),
    arguments: ownArgumentsOf(signature, constructorNode),
    parameters: constructorNode?.params.map((one) => parameterName(one) ?? null) ?? [],
    isDecorated: isDecorated(node),
    isAbstract:
      Boolean(('abstract' in node && node.abstract) || node.implements?.length) ||
      /@(abstract|implements)\b/.test(doc?.value ?? ''),
    construction: readConstruction(shape),
  };
}
