// The classes of one file, for the plugin, the codemod and the lint alike.
import type * as t from '@babel/types';
import { MacroError } from '../errors.ts';
import { isMember } from '../syntax/expressions.ts';
import { isClass, isDecorated, isField } from '../syntax/members.ts';
import type { Scopes } from '../syntax/scopes.ts';
import { childSite, type Site } from '../syntax/sites.ts';
import { type ClassShape, isModel, readClass } from './class.ts';
import type { IsIvar } from './macro.ts';
import { findPackageUse, type PackageUse } from './package.ts';
import { type Referent, referentOf } from './referent.ts';
import { signatureForSubclasses, type Inherited } from './signature.ts';

/** What a class inherits from a parent that its file does not define. */
export type OuterSignature = (parent: Referent) => Inherited;

export function classNameOf({ node, parent }: Site): string {
  const variable =
    parent?.node.type === 'VariableDeclarator' && parent.node.id.type === 'Identifier'
      ? parent.node.id
      : undefined;
  return (variable ?? (isClass(node) ? node.id : undefined))?.name ?? '(anonymous)';
}

export class FileClasses {
  /** Inner classes come before the class around them. */
  readonly sites: Map<t.Class, Site<t.Class>>;
  readonly use: PackageUse;
  private readonly ivars: Set<t.Node>;
  private readonly shapes = new Map<t.Node, ClassShape>();
  private readonly inherited = new Map<t.Node, Inherited>();

  constructor(
    private readonly scopes: Scopes,
    private readonly outer: OuterSignature = outerSignature,
  ) {
    const sites = scopes.find<t.Class>(
      'class',
      (node) => isClass(node) && !('declare' in node && node.declare),
      'classes',
    );
    this.sites = new Map(sites.map((site) => [site.node, site]));
    this.use = findPackageUse(scopes);
    this.ivars = new Set(this.use.ivar.map(({ node }) => node));
  }

  readonly isIvar: IsIvar = (node) => this.ivars.has(node);

  parentOf(node: t.Class): Referent | undefined {
    if (!node.superClass) return undefined;
    return referentOf(childSite(this.sites.get(node)!, node.superClass, 'superClass'), this.scopes);
  }

  /** Whether one of the ancestors that this file defines is a model. */
  extendsModel(node: t.Class, below: t.Class[] = []): boolean {
    const parent = this.parentOf(node);
    if (parent?.kind !== 'class' || below.includes(parent.node)) return false;
    return isModel(this.shapeOf(parent.node)) || this.extendsModel(parent.node, [...below, node]);
  }

  /** What the subclasses of `node` inherit. */
  inheritedFrom(node: t.Class): Inherited {
    if (!this.inherited.has(node)) {
      // Set first, so that `A extends B` with `B extends A` ends. It stays for a decorated class, since a decorator
      // may return another class.
      this.inherited.set(node, 'unknown');
      const shape = !isDecorated(node) && this.shapeOf(node);
      if (shape) this.inherited.set(node, signatureForSubclasses(shape.signature, shape.constructorNode));
    }
    return this.inherited.get(node)!;
  }

  /** Throws a MacroError for a misused macro. */
  shapeOf(node: t.Class): ClassShape {
    if (!this.shapes.has(node)) {
      const parent = this.parentOf(node);
      const inherited = !parent
        ? 'base'
        : parent.kind === 'class'
          ? this.inheritedFrom(parent.node)
          : this.outer(parent);
      this.shapes.set(node, readClass(node, this.isIvar, inherited));
    }
    return this.shapes.get(node)!;
  }

  /** An error for each use of `ivar` that is none of the `placed` calls. */
  misplaced(placed: (call: t.Node) => boolean): MacroError[] {
    return this.use.ivar.flatMap((site) => {
      const callee = isMember(site.parent!.node) && site.key === 'object' ? site.parent! : site;
      const isCall = callee.key === 'callee';
      // `x = ivar.arg` lacks its parentheses. Elsewhere, an uncalled `ivar` is an ordinary value.
      if (isCall ? placed(callee.parent!.node) : !isField(callee.parent!.node)) return [];
      return new MacroError(
        'IVAR_MISPLACED',
        isCall ? callee.parent!.node : callee.node,
        "A macro call must be the value of a class field, as in `x = ivar.arg();`, or a statement of the class's " +
          "static block, as in `static { ivar('x'); }`. One `ivar.arg` or `ivar.kwarg` may also stand inside a " +
          "field's value, but not in a function. Move it there.",
      );
    });
  }

  /** Every class's shape. Throws a MacroError for any misuse in the file. */
  readAll(): ClassShape[] {
    const shapes = [...this.sites.keys()].map((node) => this.shapeOf(node));
    const placed = new Set(shapes.flatMap(({ calls }) => [...calls]));
    const [error] = this.misplaced((call) => placed.has(call));
    if (error) throw error;
    return shapes;
  }
}

const BUILT_IN =
  /^(Object|Function|Array|(Weak)?(Map|Set)|Promise|Date|RegExp|Event(Target)?|(Type|Range|Syntax|Reference|Aggregate)?Error|HTML\w*Element)$/;

export const isBuiltInClass = (referent: Referent): boolean =>
  referent.kind === 'global' && BUILT_IN.test(referent.path.join('.'));

/** Without a look at other files, only the commonest built-in classes are known to take no ivar arguments. */
function outerSignature(parent: Referent): Inherited {
  return isBuiltInClass(parent) ? 'plain' : 'unknown';
}
