// Writes the parameters that expansion added into the text of a parameter list.
import type * as t from '@babel/types';
import type { ClassShape } from '../../core/read/class.ts';
import type { Source as Argument } from '../../core/read/signature.ts';
import { keyName } from '../../core/syntax/expressions.ts';
import { defaultOf, overloadsOf, parameterName, targetOf } from '../../core/syntax/members.ts';
import { overloadParameters, typeText } from '../plan/overload.ts';
import { type Edit, insert, rangeOf, remove, replace } from '../text/edits.ts';
import { relist } from '../text/list.ts';
import type { Source } from '../text/source.ts';
import { type Style, writeList } from '../text/style.ts';
import { isOriginal } from './print.ts';

/** The one overload that says how the class is called, which the plain constructor makes redundant. */
function signatureOverload({ node }: ClassShape, params: t.Node[]): t.TSDeclareMethod | undefined {
  const [only, more] = overloadsOf(node);
  return !more && only?.params.length === params.length && !params.some(({ type }) => type === 'RestElement')
    ? only
    : undefined;
}

export class ParameterWriter {
  private readonly overload: t.TSDeclareMethod | undefined;
  private readonly hasOverloads: boolean;
  private readonly positional: Map<string | null, Argument>;

  constructor(
    private readonly shape: ClassShape,
    private readonly params: t.Node[],
    private readonly source: Source,
    private readonly style: Style,
    private readonly print: (node: t.Node) => string,
  ) {
    this.overload = signatureOverload(shape, params);
    this.positional = new Map(shape.signature.positional.map((one) => [one.name, one]));
    this.hasOverloads = overloadsOf(shape.node).length > 0;
  }

  /** A field with code around its macro says nothing of the argument's type. */
  private fieldType(source: Argument | undefined): string | undefined {
    const declaration = source?.declarations[0];
    const given = declaration?.inner?.typeParameters?.params[0];
    return given
      ? this.source.slice(given)
      : declaration && !declaration.inner
        ? typeText(declaration.member, this.source)
        : undefined;
  }

  /** The type of an options object that no overload describes. */
  private optionsType(): string {
    const keys = this.shape.signature.keywords.map((keyword) => {
      const { name, declarations } = keyword;
      const type = this.fieldType(keyword) ?? 'any';
      return `${this.print({ type: 'StringLiteral', value: name! }).replace(/^.([\w$]+).$/, '$1')}${declarations.some(({ initial }) => initial) ? '?' : ''}: ${type}`;
    });
    return `{ ${keys.join('; ')} }`;
  }

  /** A whole new parameter, typed from the overload or else from its field. */
  write(parameter: t.Node): string {
    if (!this.source.typescript) return this.print(parameter);
    if (parameter.type === 'RestElement') return `${this.print(parameter)}: any[]`;
    const target = targetOf(parameter);
    const initial = defaultOf(parameter);
    const declared = this.overload?.params[this.params.indexOf(parameter)] as t.Identifier | undefined;
    const { hasOverloads } = this;
    const name = parameterName(parameter);
    const positional = [name, name?.slice(1), `_${name}`, `__${name}`]
      .map((one) => this.positional.get(one ?? ''))
      .find(Boolean);
    const own = name ? this.fieldType(positional) : this.optionsType();
    const type = declared
      ? typeText(declared, this.source)
      : hasOverloads
        ? 'any'
        : (own ?? (initial ? undefined : 'any'));
    // `{ a }: Options = {}` fails the type check if `a` is required, yet the compiled class had that default.
    const cast = !name && type && !declared?.optional ? ` as ${type}` : '';
    const mark = !initial && (declared ? declared.optional : hasOverloads) ? '?' : '';
    return `${this.print(target)}${mark}${type ? `: ${type}` : ''}${initial ? ` = ${this.print(initial)}${cast}` : ''}`;
  }

  private addDefault(item: t.Node): Edit[] {
    const whole = item.type === 'TSParameterProperty' ? item.parameter : item;
    if (isOriginal(whole)) return [];
    const target = targetOf(whole) as t.Identifier;
    const type = target.type !== 'Identifier' && this.source.typescript && typeText(target, this.source);
    const edits = [insert(target.end!, ` = ${this.print(defaultOf(whole)!)}${type ? ` as ${type}` : ''}`)];
    const mark =
      target.type === 'Identifier' ? this.source.nextToken(target.start! + target.name.length) : -1;
    return this.source.text[mark] === '?' ? [remove({ start: mark, end: mark + 1 }), ...edits] : edits;
  }

  /** Inserts the new items of a list between the old ones. */
  private addItems(open: number, items: t.Node[], write: (item: t.Node) => string, pad: string): Edit[] {
    const originalOf = (item: t.Node): t.Node | undefined => [item, targetOf(item)].find(isOriginal);
    const last = items.findLast(originalOf);
    if (!last) return items.length > 0 ? [insert(open + 1, pad + items.map(write).join(', ') + pad)] : [];
    return items.flatMap((item, at) => {
      if (originalOf(item)) return [];
      const next = items.slice(at).find(originalOf);
      if (!next) return [insert(originalOf(last)!.end!, `, ${write(item)}`)];
      const start = originalOf(next)!.start!;
      const space = this.source.startsLine(start)
        ? this.source.lineEndAt(start) + this.source.indentAt(start)
        : ' ';
      return [insert(start, `${write(item)},${space}`)];
    });
  }

  /** Takes the `_` from the parameters that expansion has given their overload's names. */
  private restoreNames(): Edit[] {
    const isRenamed = (node: t.Node): boolean =>
      node.type === 'Identifier' &&
      isOriginal(node) &&
      /^[\w$]+/.exec(this.source.slice(node))?.[0] === `_${node.name}`;
    return this.params.map(targetOf).flatMap((target) => {
      const entries =
        target.type === 'ObjectPattern'
          ? target.properties.filter((entry) => entry.type === 'ObjectProperty')
          : [];
      const pairs = [[target, target], ...entries.map((entry) => [entry, targetOf(entry.value)])] as [
        t.Node,
        t.Node,
      ][];
      return pairs.flatMap(([whole, variable]) =>
        isRenamed(variable) ? remove({ start: whole.start!, end: variable.start! + 1 }) : [],
      );
    });
  }

  /** The overload goes once the constructor's own list says the same. */
  private removeOverload(existing: t.ClassMethod): Edit[] {
    const { overload, source } = this;
    if (!overload || source.commentsIn(rangeOf(overload)).length > 0) return [];
    const typesOf = (list: string[]): string => list.map((text) => text.replace(/^[\w$]+/, '')).join();
    const saysSame =
      this.restoreNames().length > 0 &&
      typesOf(overloadParameters(existing, source)) ===
        typesOf(overload.params.map((one) => source.slice(one)));
    return saysSame || this.params.length > existing.params.length
      ? [remove({ start: overload.start!, end: source.skipSpace(overload.end!) })]
      : [];
  }

  /** Edits for a constructor that the class already has. */
  edit(existing: t.ClassMethod): Edit[] {
    const open = this.source.find('(', existing.key.end!);
    if (existing.params.length === 0 && this.source.text[this.source.skipSpace(open + 1)] === ')') {
      const head = this.source.text.slice(existing.start!, open);
      const list = writeList(
        head,
        this.params.map((parameter) => this.write(parameter)),
        ' {',
        this.style,
      );
      return [
        ...this.removeOverload(existing),
        replace({ start: existing.start!, end: this.source.skipSpace(open + 1) + 1 }, list),
      ];
    }
    const listed = this.params.filter((parameter) => isOriginal(targetOf(parameter)));
    const edits = listed.flatMap((parameter) => {
      const pattern = targetOf(parameter);
      if (pattern.type !== 'ObjectPattern') return this.addDefault(parameter);
      const entries = pattern.properties.filter(
        (entry) => entry.type === 'ObjectProperty' && isOriginal(entry) && keyName(entry),
      );
      return [
        ...entries.flatMap((entry) => this.addDefault((entry as t.ObjectProperty).value)),
        ...this.addItems(pattern.start!, pattern.properties, this.print, ' '),
        ...this.addDefault(parameter),
      ];
    });
    const added = this.addItems(open, this.params, (parameter) => this.write(parameter), '');
    const own = [...this.restoreNames(), ...edits];
    return [
      ...this.removeOverload(existing),
      ...(added.length > 0 ? [...own, ...added] : relist(existing, own, this.source, this.style)),
    ];
  }
}
