// The uses of a file, each with the object that it is made on where the file shows that.
import type * as t from '@babel/types';
import type { Selves } from '../../core/references/selves.ts';
import { forEachUse, isKey } from '../../core/references/uses.ts';
import { isAsserted, isIdentifier, isMember, memberName, unwrap } from '../../core/syntax/expressions.ts';
import type { Scopes } from '../../core/syntax/scopes.ts';
import type { Site } from '../../core/syntax/sites.ts';
import { isCapitalised, linkTo, pathOf } from './links.ts';
import { holderOfPrototype } from './mixins.ts';
import type { NameTable } from './names.ts';
import type { Link, Owner, Receiver } from './summary.ts';
import type { Types } from './types.ts';

const UNKNOWN = -1;

/** The `a` of `a.name` or of `const { name } = a`. */
function objectOf({ node, parent }: Site): t.Node | undefined {
  if ('object' in node) return node.object;
  return (parent!.key === 'id' && (parent!.parent!.node as t.VariableDeclarator).init) || undefined;
}

export class ReceiverReader {
  readonly receivers: Receiver[] = [];
  private readonly places = new Map<string | Link, number>();
  private readonly ownerOfSelf = new Map<t.Node, number | undefined>();
  /** The offsets of the variables that begin an owner's address, as `shop` does for `shop.Cart`. */
  private readonly roots: Set<number | undefined>;
  private readonly rootNames: Set<string>;

  /** `ownerOf` has the start of the owner that each method, field or function belongs to. */
  constructor(
    private readonly scopes: Scopes,
    private readonly types: Types,
    selves: Map<t.Node, Selves>,
    ownerOf: Map<t.Node, number>,
    owners: Owner[],
  ) {
    for (const [holder, { sites }] of selves)
      for (const { node } of sites) this.ownerOfSelf.set(node, ownerOf.get(holder));
    this.rootNames = new Set(owners.flatMap(({ addresses }) => addresses.map(({ path }) => path[0]!)));
    this.roots = new Set(owners.flatMap(({ addresses }) => addresses.map(({ root }) => root)));
  }

  private placeOf(key: string | Link, make: () => Receiver | undefined): number {
    if (!this.places.has(key)) {
      const receiver = make();
      this.places.set(key, receiver ? this.receivers.push(receiver) - 1 : UNKNOWN);
    }
    return this.places.get(key)!;
  }

  /** A cheap filter, which spares most lookups of a variable in `valueAt`. */
  private mayBeValue(path: string[]): boolean {
    const [name] = path as [string];
    return (
      isCapitalised(path) ||
      /^[A-Z]|^console$/.test(name) ||
      this.rootNames.has(name) ||
      Boolean(this.scopes.variableAt(name, this.scopes.root))
    );
  }

  /** The index in `receivers` of an import, an owner of this file, or a capitalised global. */
  private valueAt(node: t.Node, site: Site): number {
    const path = pathOf(node);
    if (!path && !(node.type === 'CallExpression' && isIdentifier(node.callee, 'require'))) return UNKNOWN;
    if (path && !this.mayBeValue(path)) return UNKNOWN;
    const variable = path && this.scopes.variableAt(path[0]!, site);
    const start = variable?.declaration.node.start ?? undefined;
    if (variable && variable.scope !== this.scopes.root && !this.roots.has(start) && !isCapitalised(path))
      return UNKNOWN;
    return this.placeOf(path ? `${start} ${path}` : `call ${node.start}`, () => {
      const link = linkTo(node, site, this.scopes);
      if (link.kind === 'unknown' || (variable && !this.scopes.isConstant(variable))) return undefined;
      const isPlain = link.kind === 'local' && !this.roots.has(link.root) && !isCapitalised(link.path);
      return isPlain ? undefined : { kind: 'value', of: link, name: path?.at(-1) };
    });
  }

  private receiverOf(object: t.Node, site: Site): number {
    if (this.ownerOfSelf.has(object)) return this.placeOf('this', () => ({ kind: 'this' }));
    if (isAsserted(object)) return UNKNOWN;
    if (object.type === 'Super') return this.placeOf('super', () => ({ kind: 'unknown', name: 'super' }));
    const node = unwrap(object);
    const owner = isMember(node) ? this.ownerOfSelf.get(node.object) : undefined;
    if (owner !== undefined) {
      const name = memberName(node as t.MemberExpression);
      return name === undefined
        ? UNKNOWN
        : this.placeOf(`${owner}.${name}`, () => ({ kind: 'member', owner, name }));
    }
    const holder = holderOfPrototype(node);
    const type = holder ? linkTo(holder, site, this.scopes) : this.types.of(node, site);
    const name = node.type === 'Identifier' ? node.name : isMember(node) ? memberName(node) : undefined;
    if (type)
      return this.placeOf(holder ? JSON.stringify(type) : type, () => ({ kind: 'instance', of: type, name }));
    const value = this.valueAt(node, site);
    return value !== UNKNOWN || !name ? value : this.placeOf(`?${name}`, () => ({ kind: 'unknown', name }));
  }

  /** The index in `receivers` of the literal around a key, as in `new Poller({ timeout: 9 })`. */
  private optionsAt({ parent: literal }: Site): number {
    const { key, index, parent } = literal!;
    if (
      key !== 'arguments' ||
      literal!.node.type !== 'ObjectExpression' ||
      parent!.node.type !== 'NewExpression'
    )
      return UNKNOWN;
    const isShifted = parent!.node.arguments.slice(0, index).some(({ type }) => type === 'SpreadElement');
    return this.placeOf(`options ${literal!.node.start}`, () => {
      const type = this.types.of(parent!.node, parent!);
      return type && !isShifted ? { kind: 'options', of: type, position: index! } : undefined;
    });
  }

  /** Adds all uses but the owners' references. */
  addUses(names: NameTable, isIgnored: (line: number) => boolean): void {
    forEachUse(this.scopes.table, (name, kind, place, site) => {
      const object = objectOf(site);
      if (object && this.ownerOfSelf.get(object) !== undefined && kind !== 'lend') return;
      const { line, column } = place.loc!.start;
      const receiver = object ? this.receiverOf(object, site) : isKey(kind) ? this.optionsAt(site) : UNKNOWN;
      // A bare `shop.Order;` under a JSDoc comment declares a type or a member.
      const isDeclaration =
        site.key === 'expression' &&
        site.parent!.node.type === 'ExpressionStatement' &&
        this.types.commentOn(site.parent!)?.value.startsWith('*');
      names.addUse(
        { name, kind: isDeclaration ? 'write' : kind, line: isIgnored(line) ? 0 : line, column: column + 1 },
        receiver,
      );
    });
  }
}
