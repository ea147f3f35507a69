// What a constructor's parameters offer as sources for ivars.
import type * as t from '@babel/types';
import type { ClassShape } from '../../core/read/class.ts';
import { isIdentifier, keyName, ownMemberName } from '../../core/syntax/expressions.ts';
import { parameterName, targetOf } from '../../core/syntax/members.ts';
import { boundNames, constructorNames, freeNames, isLabelOrKey } from '../../core/syntax/names.ts';
import { forEachChild } from '../../core/syntax/walk.ts';
import { matchFallback } from '../idioms.ts';
import type { Reason } from '../reasons.ts';
import { readDoc } from '../../core/read/jsdoc.ts';

export type Origin =
  /** `parameter` */
  | { kind: 'arg'; from: string; binder: t.Node }
  /** A key of a pattern, in the parameter list or in a `const`; or, with no binder, `options.key`. */
  | { kind: 'kwarg'; from: string; binder?: t.ObjectProperty; declaration?: t.Statement };

export interface Parameters {
  /** The variables that hold an argument or a key of the options object. */
  origins: Map<string, Origin>;
  /** The variables that come from a parameter in some other way. */
  others: Map<string, Reason>;
  /** The name of the last parameter, if it is plain and says that it is an options object. */
  options?: string;
  /** The same, where the constructor stores the object itself. It then gives no kwargs. */
  storedOptions?: string;
  /** The names that the list binds. */
  listed: Set<string>;
  /** The names that mean something else outside the constructor. */
  locals: Set<string>;
  /** How often the constructor, or an ivar that the class has already, uses each name. */
  uses: Map<string, number>;
}

const OPTIONS_NAME =
  /^_?(opts?|options?|config|cfg|conf|params|parameters|props|settings|kwargs|deps|dependencies)$|(Deps|Dependencies|Opts|Options|Config|Params|Parameters|Props|Settings)$/;

export function typeOf(node: t.Node): t.Node | undefined {
  const holder = targetOf(node) as { typeAnnotation?: t.TSTypeAnnotation | null };
  return holder.typeAnnotation?.typeAnnotation;
}

function typeSaysOptions(type: t.Node | undefined): boolean {
  if (type?.type === 'TSTypeLiteral' || type?.type === 'ObjectTypeAnnotation') return true;
  const name =
    type?.type === 'TSTypeReference'
      ? type.typeName
      : type?.type === 'GenericTypeAnnotation'
        ? type.id
        : undefined;
  const last = name?.type === 'TSQualifiedName' ? name.right : name;
  if (last?.type !== 'Identifier') return false;
  const [inner] = (type as t.TSTypeReference).typeParameters?.params ?? [];
  return /^(Partial|Readonly|Required|Pick|Omit)$/.test(last.name)
    ? typeSaysOptions(inner)
    : OPTIONS_NAME.test(last.name);
}

/** The plain `key`, `key: name` and `key = default` entries of a pattern. */
export function addPattern(
  pattern: t.ObjectPattern,
  parameters: Parameters,
  declaration?: t.Statement,
): void {
  for (const binder of pattern.properties) {
    if (binder.type !== 'ObjectProperty' || binder.computed) continue;
    const [from, name] = [keyName(binder), parameterName(binder.value)];
    if (from && name) parameters.origins.set(name, { kind: 'kwarg', from, binder, declaration });
  }
}

/** Notes the variables of `const { x } = point` and its like, so that their assignments get a reason. */
export function addUnpacked(statement: t.Statement, { origins, others }: Parameters): void {
  for (const { id, init } of statement.type === 'VariableDeclaration' ? statement.declarations : []) {
    if (id.type === 'Identifier' || !init || ![...freeNames(init)].some((name) => origins.has(name)))
      continue;
    for (const name of boundNames(id))
      if (!origins.has(name))
        others.set(
          name,
          init.type === 'Identifier' && id.type === 'ObjectPattern' ? 'not-options' : 'unpacked',
        );
  }
}

function countUses({ constructorNode, declarations }: ClassShape): Map<string, number> {
  const uses = new Map<string, number>();
  const count = (name: string): void => void uses.set(name, (uses.get(name) ?? 0) + 1);
  for (const { init, from } of declarations) if (init) count(from);
  const visit = (node: t.Node): void => {
    if (node.type === 'Identifier') count(node.name);
    forEachChild(node, (child, key) => isLabelOrKey(node, key) || visit(child));
  };
  visit(constructorNode!.body);
  return uses;
}

/** `this.options = options` */
function storesWhole(statement: t.Statement, name: string): boolean {
  const node = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
  if (node?.type !== 'AssignmentExpression' || ownMemberName(node.left) === undefined) return false;
  return isIdentifier(matchFallback(node.right)?.subject ?? node.right, name);
}

/** `comments` are those above the constructor. */
export function readParameters(shape: ClassShape, comments: t.Comment[]): Parameters {
  const constructor = shape.constructorNode!;
  const parameters: Parameters = {
    origins: new Map(),
    others: new Map(),
    listed: new Set(constructor.params.flatMap(boundNames)),
    locals: new Set([...constructorNames(constructor), 'arguments', 'eval']),
    uses: countUses(shape),
  };
  const last = constructor.params.at(-1);
  for (const binder of constructor.params) {
    const target = targetOf(binder);
    if (target.type === 'Identifier')
      parameters.origins.set(target.name, { kind: 'arg', from: target.name, binder });
    if (target.type === 'ObjectPattern' && binder === last) addPattern(target, parameters);
    const reason = target.type === 'ObjectPattern' && binder !== last ? 'not-options' : 'unpacked';
    for (const name of boundNames(target))
      if (!parameters.origins.has(name)) parameters.others.set(name, reason);
  }
  const name = last && parameterName(last);
  const isDocumented = (): boolean =>
    comments
      .flatMap((comment) => readDoc(comment)?.parameters ?? [])
      .some((tag) => tag.name === name && OPTIONS_NAME.test(tag.type?.replace(/<.*>$/s, '') ?? ''));
  if (!name || !(OPTIONS_NAME.test(name) || typeSaysOptions(typeOf(last)) || isDocumented()))
    return parameters;
  const isIvar = shape.signature.positional.some((source) => source.name && source.parameter === last);
  const isStored = isIvar || constructor.body.body.some((statement) => storesWhole(statement, name));
  return { ...parameters, [isStored ? 'storedOptions' : 'options']: name };
}
