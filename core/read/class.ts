// Turns a class into its declarations and its signature, for the plugin and the codemod alike.
import type * as t from '@babel/types';
import { MacroError } from '../errors.ts';
import { isIdentifierName } from '../syntax/build.ts';
import { keyName, stringValue, unwrap } from '../syntax/expressions.ts';
import { constructorOf, type Field, isField, isInstanceField, parameterName } from '../syntax/members.ts';
import { type Declaration, readDeclaration } from './declaration.ts';
import { findInnerMacro, type IsIvar, type Macro, matchMacro, type Options, readOptions } from './macro.ts';
import { readPosition } from './position.ts';
import { type Inherited, readSignature, type Signature } from './signature.ts';

export interface ClassSetting {
  call: t.CallExpression;
  options: Options;
}

export interface ClassShape {
  node: t.Class;
  constructorNode: t.ClassMethod | undefined;
  declarations: Declaration[];
  signature: Signature;
  /** `ivar.checked(…)` */
  checked?: ClassSetting;
  /** `ivar.model(…)` */
  model?: ClassSetting;
  /** Every macro call of the class. */
  calls: Set<t.Node>;
}

type Draft = Omit<ClassShape, 'signature'>;

const SETTINGS = {
  checked: ['policy', 'add'],
  model: ['envPrefix', 'envFallback', 'unknown', 'required', 'compare', 'readonly'],
};

function readField(field: Field, macro: Macro): Declaration {
  if (macro.kind === 'checked' || macro.kind === 'model') {
    const remedy = `Write \`static { ivar.${macro.kind}(…); }\`.`;
    throw new MacroError(
      'IVAR_MISPLACED',
      macro.call,
      `\`ivar.${macro.kind}\` is about the class, not a field. ${remedy}`,
    );
  }
  if (field.static) {
    const message = 'An ivar belongs to an instance. Remove `static`, or give the field a plain value.';
    throw new MacroError('IVAR_STATIC_FIELD', field.key, message);
  }
  const name = keyName(field);
  if (name === undefined || ('computed' in field && field.computed)) {
    const message =
      "An ivar's name must be known at build time. Write it out, or assign the key in the constructor.";
    throw new MacroError('IVAR_COMPUTED_FIELD', field.key, message);
  }
  const position = readPosition(macro);
  const options = macro.call.arguments.slice(position ? 1 : 0);
  return readDeclaration({ name, member: field, place: field.key, position }, macro, options);
}

/** `name = ivar.arg() || 0`. Gives nothing for `name = ivar() || 0`, which is later reported as misplaced. */
function readInner(field: Field, macro: Macro): Declaration | undefined {
  const declaration = readField(field, macro);
  const [option] = declaration.model;
  if (option) {
    const message = `\`${option[0]}\` needs the macro to be the field's whole value. Move the code around it into \`cast\`.`;
    throw new MacroError('IVAR_BAD_OPTION', option[1], message);
  }
  return declaration.init && { ...declaration, inner: macro.call };
}

/** `ivar('a', 'b', options?)` */
function readNames(block: t.StaticBlock, macro: Macro): Declaration[] {
  const args = macro.call.arguments;
  const hasOptions = args.length > 1 && stringValue(args.at(-1)) === undefined;
  const places = hasOptions ? args.slice(0, -1) : args;
  const badName = (node: t.Node): MacroError =>
    new MacroError(
      'IVAR_BAD_NAME',
      node,
      "In a static block, name the ivars with string literals: `ivar('a', 'b')`.",
    );
  if (places.length === 0) throw badName(macro.call);
  return places.map((place) => {
    const name = stringValue(place);
    if (!name || name === 'constructor' || (name.startsWith('#') && !isIdentifierName(name.slice(1)))) {
      throw badName(place);
    }
    return readDeclaration({ name, member: block, place }, macro, args.slice(places.length));
  });
}

function readStaticBlock(block: t.StaticBlock, isIvar: IsIvar, shape: Draft): void {
  for (const statement of block.body) {
    const macro = statement.type === 'ExpressionStatement' && matchMacro(statement.expression, isIvar);
    if (!macro) continue;
    const { kind, call } = macro;
    shape.calls.add(call);
    if (kind !== 'checked' && kind !== 'model') {
      shape.declarations.push(...readNames(block, macro));
    } else if (shape[kind]) {
      throw new MacroError(
        'IVAR_DUPLICATE',
        call,
        `\`ivar.${kind}\` stands twice in this class. Merge the two.`,
      );
    } else {
      shape[kind] = { call, options: readOptions(call.arguments, SETTINGS[kind]) };
    }
  }
}

function refuseDuplicates({ node, declarations, constructorNode }: Draft): void {
  const owners = new Set<t.Node>(declarations.map(({ member }) => member));
  const fields = new Set<string | undefined>();
  const methods = new Set<string | undefined>();
  for (const member of node.body.body) {
    if (isInstanceField(member) && !owners.has(member)) fields.add(keyName(member));
    if (member.type === 'ClassMethod' && !member.static) {
      for (const kind of member.kind === 'method' ? ['get', 'set'] : [member.kind]) {
        methods.add(`${kind} ${keyName(member)}`);
      }
    }
  }
  for (const parameter of constructorNode?.params ?? []) {
    if (parameter.type === 'TSParameterProperty') fields.add(parameterName(parameter));
  }
  const names = new Set(declarations.map(({ name }) => name));
  const seen = new Set<string>();
  for (const { name, place, member, reader, writer } of declarations) {
    // `#x; static { ivar('#x'); }` is no duplicate: without the field, `this.#x` would be a syntax error.
    const mayRepeatField = member.type === 'StaticBlock' && name.startsWith('#');
    if (seen.has(name) || (fields.has(name) && !mayRepeatField)) {
      throw new MacroError(
        'IVAR_DUPLICATE',
        place,
        `\`${name}\` is declared twice in this class. Remove one.`,
      );
    }
    seen.add(name);
    const open = name.slice(1);
    const isTaken = (reader && methods.has(`get ${open}`)) || (writer && methods.has(`set ${open}`));
    if (isTaken || ((reader || writer) && names.has(open))) {
      const message = `The accessor of \`${name}\` would clash with the member \`${open}\`. Remove one of them.`;
      throw new MacroError('IVAR_DUPLICATE', place, message);
    }
  }
}

export function isModel({ model, declarations }: Draft): boolean {
  return Boolean(model) || declarations.some((declaration) => declaration.model.size > 0);
}

export function readClass(node: t.Class, isIvar: IsIvar, inherited: Inherited): ClassShape {
  const shape: Draft = { node, constructorNode: constructorOf(node), declarations: [], calls: new Set() };
  for (const member of node.body.body) {
    if (member.type === 'StaticBlock') readStaticBlock(member, isIvar, shape);
    if (!isField(member) || !member.value) continue;
    const whole = matchMacro(member.value, isIvar);
    const macro = whole ?? findInnerMacro(member.value, isIvar);
    const declaration = macro && (whole ? readField(member, macro) : readInner(member, macro));
    if (!declaration) continue;
    shape.calls.add(macro.call);
    shape.declarations.push(declaration);
  }
  const managed = isModel(shape);
  for (const declaration of shape.declarations) declaration.managed = managed;
  if (shape.declarations.length > 0) refuseDuplicates(shape);
  return { ...shape, signature: readSignature(shape.declarations, shape.constructorNode, inherited) };
}

export function isMacroStatement(statement: t.Statement, shape: ClassShape): boolean {
  return statement.type === 'ExpressionStatement' && shape.calls.has(unwrap(statement.expression));
}
