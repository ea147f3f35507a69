// Binds the arguments of a signature to variables.
import type * as t from '@babel/types';
import { addTo } from '../lists.ts';
import { appliesDefault, type Declaration } from '../read/declaration.ts';
import { valueOf } from '../read/macro.ts';
import type { Source } from '../read/signature.ts';
import * as b from '../syntax/build.ts';
import { keyName, unwrap, usesThis } from '../syntax/expressions.ts';
import { defaultOf, parameterName, targetOf } from '../syntax/members.ts';
import { claimName, freeNames } from '../syntax/names.ts';
import { clone } from '../syntax/walk.ts';
import type { InheritedValue } from './redeclared.ts';

export function initialValue({ initial, name, member }: Declaration): t.Expression | undefined {
  if (!initial) return undefined;
  // In `static { ivar('a', 'b', { value: [] }); }` both ivars have the same `[]` node. A tree must not hold it twice.
  const code = member.type === 'StaticBlock' ? clone(valueOf(initial.entry)) : valueOf(initial.entry);
  if (initial.kind === 'value') return code;
  const factory = unwrap(code);
  return factory.type === 'FunctionExpression' && usesThis(factory.body)
    ? b.call(b.member(code, 'call'), [b.self(), b.string(name)])
    : b.call(code, [b.string(name)]);
}

/** The declaration whose default can run as a default parameter. */
export function earlyDefault(source: Source): Declaration | undefined {
  return source.declarations.find((one) => appliesDefault(one) && !one.initial!.usesThis);
}

export class Arguments {
  /** Statements for the top of the constructor. */
  readonly prologue: t.Statement[] = [];
  private readonly readers = new Map<Declaration, () => t.Expression>();
  private readonly defaulted = new Set<Declaration>();
  private layoutName: string | undefined;

  /** By the declaration of a default that uses `this`: the assignments that `shareLateDefault` puts around it. */
  private readonly sharings = new Map<Declaration, (value: t.Expression) => t.Expression>();

  constructor(
    private readonly taken: Set<string>,
    private readonly inherited: InheritedValue,
  ) {}

  claim(name: string): string {
    return claimName(name, this.taken);
  }

  /** Keeps the variables that are claimed from now on from hiding a name that `code` uses. */
  avoid(code: t.Node): void {
    freeNames(code, this.taken);
  }

  /** The constructor's variable for the layout of its class. */
  layout(): t.Identifier {
    return b.id((this.layoutName ??= this.claim('layout')));
  }

  /** The value that the ivar's initialiser assigns. */
  valueOf(declaration: Declaration): t.Expression {
    const read = this.readers.get(declaration);
    const isDue = appliesDefault(declaration) && !this.defaulted.has(declaration);
    const initial = isDue ? initialValue(declaration) : this.inherited(declaration, () => this.layout());
    if (!read) return initial ?? b.id('undefined');
    if (!initial) return read();
    return orElse(read, this.sharings.get(declaration)?.(initial) ?? initial);
  }

  /**
   * Ivars of one argument share its default, which runs once. One that uses `this` cannot be a default parameter, so
   * it runs with its field, and has to be handed to the others:
   *
   *   a = ivar.arg({ from: 'x' });                   // this.a = x;
   *   b = ivar.arg({ from: 'x', value: this.f() });  // this.b = x === undefined ? (shared = this.a = this.f()) : x;
   *   c = ivar.arg({ from: 'x' });                   // this.c = x === undefined ? shared : x;
   */
  private shareLateDefault({ declarations }: Source, read: () => t.Expression): void {
    const at = declarations.findIndex((one) => appliesDefault(one) && one.initial!.usesThis && !one.managed);
    if (at < 0 || declarations.length === 1) return;
    const targets: t.LVal[] = declarations
      .slice(0, at)
      .flatMap(({ name, inner }) => (inner ? [] : b.ownMember(name)));
    if (at < declarations.length - 1) {
      const kept = this.claim('shared');
      this.prologue.push(b.variable('let', b.id(kept)));
      targets.push(b.id(kept));
      for (const later of declarations.slice(at + 1)) this.readers.set(later, () => orElse(read, b.id(kept)));
    }
    this.sharings.set(declarations[at]!, (value) =>
      targets.reduce((right: t.Expression, left) => b.assign(left, right), value),
    );
  }

  /** A new variable for `source`, or the `existing` one, with the source's default. */
  bind(source: Source, existing?: t.Node): b.Parameter {
    const bound = (existing ?? b.id(this.claim(source.name ?? 'argument'))) as b.Parameter;
    const name = parameterName(bound)!;
    for (const declaration of source.declarations) this.readers.set(declaration, () => b.id(name));
    this.shareLateDefault(source, () => b.id(name));
    const early = earlyDefault(source);
    if (!early || defaultOf(bound)) return bound;
    this.defaulted.add(early);
    return addDefault(bound, initialValue(early)!);
  }

  /**
   * Adds the kwargs that `pattern` lacks, in the order of the fields: with kwargs a, b and c, `{ a, c }` becomes
   * `{ a, b, c }`.
   */
  destructure(keywords: Source[], pattern: t.ObjectPattern = b.objectPattern()): t.ObjectPattern {
    const entries = pattern.properties;
    const places = new Map<string | undefined, number>();
    entries.forEach((entry, at) => {
      if (entry.type === 'ObjectProperty' && parameterName(entry.value) && !places.has(keyName(entry)))
        places.set(keyName(entry), at);
    });
    const added = new Map<number, t.ObjectProperty[]>();
    let cursor = 0;
    for (const source of keywords) {
      const at = places.get(source.name!) ?? -1;
      const listed = entries[at] as t.ObjectProperty | undefined;
      const value = this.bind(source, listed?.value) as t.Identifier;
      if (listed) listed.value = value;
      else addTo(added, cursor, b.property(source.name!, value));
      cursor = Math.max(cursor, at + 1);
    }
    pattern.properties = [
      ...(added.get(0) ?? []),
      ...entries.flatMap((entry, at) => [entry, ...(added.get(at + 1) ?? [])]),
    ];
    return pattern;
  }

  /**
   * Reads the kwargs from an options object that has to stay whole, as in `constructor(options)`. One without a
   * default is read as `options?.a`, and one with a default by `const { b = 1 } = options ?? {}`.
   */
  readFrom(keywords: Source[], options: () => t.Expression, none: t.Expression = b.object()): void {
    const hasDefault = (source: Source): boolean => source.declarations.some(appliesDefault);
    for (const { name, declarations } of keywords.filter((source) => !hasDefault(source))) {
      for (const declaration of declarations)
        this.readers.set(declaration, () => b.optionalMember(options(), name!));
    }
    if (!keywords.some(hasDefault)) return;
    const pattern = this.destructure(keywords.filter(hasDefault));
    this.prologue.push(b.variable('const', pattern, b.logical(options(), '??', none)));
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

function orElse(read: () => t.Expression, otherwise: t.Expression): t.Expression {
  return b.conditional(b.binary(read(), '===', b.id('undefined')), otherwise, read());
}

function addDefault(parameter: b.Parameter, value: t.Expression): b.Parameter {
  if (parameter.type === 'TSParameterProperty') {
    parameter.parameter = addDefault(parameter.parameter, value) as t.AssignmentPattern;
    return parameter;
  }
  if ('optional' in parameter) parameter.optional = false;
  return b.withDefault(parameter as t.Identifier, value);
}
