// Binds the arguments of a signature to variables.
import type * as t from '@babel/types';
import type { Declaration } from '../read/declaration.ts';
import { valueOf } from '../read/macro.ts';
import type { Source } from '../read/signature.ts';
import * as b from '../syntax/build.ts';
import { keyName, unwrap, usesThis } from '../syntax/expressions.ts';
import { defaultOf, parameterName, targetOf } from '../syntax/members.ts';
import { claimName } from '../syntax/names.ts';
import { clone } from '../syntax/walk.ts';

export function initialValue({ initial, name, member }: Declaration): t.Expression | undefined {
  if (!initial) return undefined;
  // The names of a static block share one expression, and a tree must not hold a node twice.
  const code = member.type === 'StaticBlock' ? clone(valueOf(initial.entry)) : valueOf(initial.entry);
  if (initial.kind === 'value') return code;
  const factory = unwrap(code);
  return factory.type === 'FunctionExpression' && usesThis(factory.body)
    ? b.call(b.member(code, 'call'), [b.self(), b.string(name)])
    : b.call(code, [b.string(name)]);
}

/** The declaration whose default can run as a default parameter. */
export function earlyDefault(source: Source): Declaration | undefined {
  return source.declarations.find(({ initial, managed }) => initial && !initial.usesThis && !managed);
}

export class Arguments {
  /** Statements for the top of the constructor. */
  readonly prologue: t.Statement[] = [];
  private readonly readers = new Map<Declaration, () => t.Expression>();
  private readonly defaulted = new Set<Declaration>();

  constructor(private readonly taken: Set<string>) {}

  claim(name: string): string {
    return claimName(name, this.taken);
  }

  /** What the ivar is set to at its turn. */
  valueOf(declaration: Declaration): t.Expression {
    const read = this.readers.get(declaration);
    const initial =
      this.defaulted.has(declaration) || declaration.managed ? undefined : initialValue(declaration);
    if (!read) return initial ?? b.id('undefined');
    return initial ? b.conditional(b.binary(read(), '===', b.id('undefined')), initial, read()) : read();
  }

  /** A new variable for `source`, or the `existing` one, with the source's default. */
  bind(source: Source, existing?: t.Node): b.Parameter {
    const bound = (existing ?? b.id(this.claim(source.name ?? 'argument'))) as b.Parameter;
    const name = parameterName(bound)!;
    for (const declaration of source.declarations) this.readers.set(declaration, () => b.id(name));
    const early = earlyDefault(source);
    if (!early || defaultOf(bound)) return bound;
    this.defaulted.add(early);
    return addDefault(bound, initialValue(early)!);
  }

  /** Adds the kwargs to `pattern`. Unlisted ones keep their order relative to the listed ones. */
  destructure(keywords: Source[], pattern: t.ObjectPattern = b.objectPattern()): t.ObjectPattern {
    let cursor = 0;
    for (const source of keywords) {
      const at = pattern.properties.findIndex(
        (entry) =>
          entry.type === 'ObjectProperty' && keyName(entry) === source.name && parameterName(entry.value),
      );
      const listed = pattern.properties[at] as t.ObjectProperty | undefined;
      const value = this.bind(source, listed?.value) as t.Identifier;
      if (listed) listed.value = value;
      else pattern.properties.splice(cursor, 0, b.property(source.name!, value));
      cursor = listed ? Math.max(cursor, at + 1) : cursor + 1;
    }
    return pattern;
  }

  /** Reads the kwargs from an object that the constructor also has other uses for. */
  readFrom(keywords: Source[], options: () => t.Expression): void {
    const hasDefault = (source: Source): boolean =>
      source.declarations.some(({ initial, managed }) => initial && !managed);
    for (const { name, declarations } of keywords.filter((source) => !hasDefault(source))) {
      for (const declaration of declarations)
        this.readers.set(declaration, () => b.optionalMember(options(), name!));
    }
    if (!keywords.some(hasDefault)) return;
    const pattern = this.destructure(keywords.filter(hasDefault));
    this.prologue.push(b.variable('const', pattern, b.logical(options(), '??', b.object())));
  }

  /** The options parameter that serves `keywords`, made from the `listed` one if there is one. */
  bindOptions(keywords: Source[], listed: b.Parameter = b.objectPattern()): b.Parameter {
    const target = targetOf(listed);
    if (target.type === 'Identifier') {
      this.readFrom(keywords, () => b.id(target.name));
      return listed;
    }
    this.destructure(keywords, target as t.ObjectPattern);
    return defaultOf(listed) ? listed : addDefault(listed, b.object());
  }
}

function addDefault(parameter: b.Parameter, value: t.Expression): b.Parameter {
  if (parameter.type === 'TSParameterProperty') {
    parameter.parameter = addDefault(parameter.parameter, value) as t.AssignmentPattern;
    return parameter;
  }
  if ('optional' in parameter) parameter.optional = false;
  return b.withDefault(parameter as t.Identifier, value);
}
