// Where each class and each import of a file goes.
import type * as t from '@babel/types';
import { groupBy } from '../../core/lists.ts';
import { importedName, type Load, loadAt } from '../../core/read/modules.ts';
import { isStatic } from '../../core/references/own-code.ts';
import { holderOf, type Selves } from '../../core/references/selves.ts';
import {
  isCallOf,
  isIdentifier,
  isMember,
  isNewTarget,
  keyName,
  memberName,
  usesThis,
} from '../../core/syntax/expressions.ts';
import { isClass } from '../../core/syntax/members.ts';
import type { Scopes, Variable } from '../../core/syntax/scopes.ts';
import { isWritten, type Site, withWrappers } from '../../core/syntax/sites.ts';
import { systemOfFile } from '../module-system.ts';
import type { SourceFile } from '../source-file.ts';
import { PrototypeChanges, prototypeTakenFrom } from './installations.ts';
import { type Destination, type Flow, type Import, OWN_EXPORTS } from './summary.ts';

/**
 * The state while a class or an import is followed through its file. `path` has the members read from it so
 * far: `['Cart']` after `shop.Cart`. `within` has the keys that it was put under: `['models']` after
 * `{ models: shop }`.
 */
interface Trail {
  /** The flows found so far, keyed by their text to drop duplicates. */
  flows: Map<string, Flow>;
  path: string[];
  within: string[];
  /** The variables that it has been through, each with the `path` and `within` that it had there. */
  seen: Map<Variable, Set<string>>;
}

const DEEPEST = 4;

/** Nodes that use a value without keeping it or reaching its prototype. */
const ONLY_LOOKS =
  /^(Binary|Unary|Update)Expression$|^(Expression|If|Switch)Statement$|^(SwitchCase|TemplateLiteral)$|^JSX(Opening|Closing)Element$/;
const ASSERTION =
  /^(toBeInstanceOf|toThrow(Error)?|instanceOf|instanceof|throws?|rejects|rejectedWith|captureStackTrace)$/;

const take = (trail: Trail, name: string): Trail | undefined => {
  if (name === 'default') return trail;
  if (trail.within.length === 0) return { ...trail, path: [...trail.path, name] };
  return trail.within[0] === name ? { ...trail, within: trail.within.slice(1) } : undefined;
};
const exportedAs = (name: string | undefined): string[] =>
  name === undefined || name === 'default' ? [] : [name];

const newTrail = (): Trail => ({ flows: new Map(), path: [], within: [], seen: new Map() });

export class FlowReader {
  private readonly scopes: Scopes;
  private isScript?: boolean;

  /** `markup` has the words of a component's template, which may do anything with a variable. */
  constructor(
    private readonly file: SourceFile,
    private readonly selves: Map<t.Node, Selves>,
    private readonly markup: Set<string>,
  ) {
    this.scopes = file.scopes;
  }

  private arrive({ flows, path, within }: Trail, to: Destination): void {
    const flow = { path, to: to.kind === 'export' ? { ...to, as: [...to.as, ...within] } : to };
    flows.set(`${path} ${Object.values(flow.to).join(' ')}`, flow);
  }

  /** The place among the exports of `module.exports`, `exports.name` and their like. */
  private exportPath(node: t.Node, site: Site): string[] | undefined {
    if (isIdentifier(node, 'exports')) return this.scopes.variableAt('exports', site) ? undefined : [];
    if (!isMember(node)) return undefined;
    const name = memberName(node);
    if (isIdentifier(node.object, 'module') && name === 'exports')
      return this.scopes.variableAt('module', site) ? undefined : [];
    const outer = name === undefined ? undefined : this.exportPath(node.object, site);
    return outer && [...outer, ...exportedAs(name)];
  }

  private followVariable(name: string, owner: Site, trail: Trail): void {
    const variable = this.scopes.variableAt(name, owner);
    if (!variable || !this.scopes.isConstant(variable)) return this.arrive(trail, { kind: 'handed' });
    if (this.markup.has(name)) this.arrive(trail, { kind: 'handed' });
    // Objects that hold each other would nest for ever.
    if (trail.within.length > DEEPEST || trail.path.length > 2 * DEEPEST)
      return this.arrive(trail, { kind: 'handed' });
    const [seen, state] = [trail.seen.get(variable) ?? new Set<string>(), `${trail.path}/${trail.within}`];
    if (seen.has(state)) return;
    trail.seen.set(variable, seen.add(state));
    const { declaration } = variable;
    const holder =
      declaration.node.type === 'VariableDeclarator' ? declaration.parent!.parent : declaration.parent;
    if (holder?.node.type === 'ExportNamedDeclaration') this.arrive(trail, { kind: 'export', as: [name] });
    if (variable.scope === this.scopes.root && (this.isScript ??= !systemOfFile(this.file, false)))
      this.arrive(trail, { kind: 'global', name });
    if (holder?.node.type === 'ExportDefaultDeclaration') this.arrive(trail, { kind: 'export', as: [] });
    for (const site of this.scopes.usesOf(variable)) this.follow(site, trail);
  }

  private followPattern(pattern: t.Node, owner: Site, trail: Trail | undefined): void {
    if (!trail) return;
    if (pattern.type === 'Identifier') return this.followVariable(pattern.name, owner, trail);
    if (pattern.type !== 'ObjectPattern') return this.arrive(trail, { kind: 'handed' });
    for (const entry of pattern.properties) {
      const name = entry.type === 'ObjectProperty' ? keyName(entry) : undefined;
      if (name === undefined || name === 'prototype')
        this.arrive(trail, { kind: name ? 'handed' : 'indexed' });
      else this.followPattern((entry as t.ObjectProperty).value, owner, take(trail, name));
    }
  }

  private followPrototype(site: Site, trail: Trail): void {
    const { installations, isHanded } = new PrototypeChanges(this.scopes).read(site);
    for (const to of installations) this.arrive(trail, to);
    if (isHanded) this.arrive(trail, { kind: 'handed', isWorkedOn: true });
  }

  private followMember(member: Site, name: string | undefined, trail: Trail): void {
    if (name === undefined)
      return this.arrive(trail, { kind: trail.within.length > 0 ? 'handed' : 'indexed' });
    if (name === 'prototype') return this.followPrototype(member, trail);
    const taken = take(trail, name);
    if (taken && !isWritten(member)) this.follow(member, taken);
  }

  private followArgument(call: Site, trail: Trail): void {
    const { callee } = call.node as t.CallExpression;
    if (isCallOf(call.node, 'Object', 'freeze')) return this.follow(call, trail);
    // `Object.keys(Cart)` and `Object.defineProperty(Cart, …)` reach only static members, and never the
    // prototype.
    const isAboutStatics = ['defineProperty', 'defineProperties', 'keys'].some((name) =>
      isCallOf(call.node, 'Object', name),
    );
    if (isAboutStatics && trail.within.length === 0) return;
    if (!isMember(callee) || !ASSERTION.test(memberName(callee) ?? ''))
      this.arrive(trail, { kind: 'handed', isWorkedOn: true });
  }

  private follow(inner: Site, trail: Trail): void {
    const site = withWrappers(inner);
    const parent = site.parent!;
    const { node } = parent;
    if (site.key === 'callee' || site.key === 'tag' || site.key === 'test' || ONLY_LOOKS.test(node.type))
      return;
    if (isMember(node))
      return site.key === 'object' ? this.followMember(parent, memberName(node), trail) : undefined;
    // In `static make() { return class extends this {}; }`, the parent may be any subclass, so it is not
    // linked.
    if (isClass(node) && site.key === 'superClass' && !usesThis(site.node))
      return this.arrive(trail, { kind: 'subclass', start: node.start! });
    switch (node.type) {
      case 'JSXMemberExpression':
        return;
      case 'TSInstantiationExpression':
        return this.follow(parent, trail);
      case 'VariableDeclarator':
        return this.followPattern(node.id, parent, trail);
      case 'ExportSpecifier':
        return this.arrive(trail, { kind: 'export', as: exportedAs(keyName({ key: node.exported })) });
      case 'ExportDefaultDeclaration':
      case 'TSExportAssignment':
        return this.arrive(trail, { kind: 'export', as: [] });
      case 'AssignmentExpression': {
        const as = node.operator === '=' && this.exportPath(node.left, parent);
        this.arrive(trail, as ? { kind: 'export', as } : { kind: 'handed' });
        return this.follow(parent, trail);
      }
      case 'ObjectProperty': {
        const name = keyName(node);
        if (name === undefined) break;
        return this.follow(parent.parent!, { ...trail, within: [...exportedAs(name), ...trail.within] });
      }
      case 'SpreadElement':
        if (parent.parent!.node.type !== 'ObjectExpression') break;
        return this.follow(parent.parent!, trail);
      case 'CallExpression':
        return this.followArgument(parent, trail);
    }
    this.arrive(trail, { kind: 'handed' });
  }

  /** An instance leads to its class by `this.constructor`, and to its prototype by `Object.getPrototypeOf(this)`. */
  private followInstance(self: Site, trail: Trail): void {
    const parent = self.parent!;
    const prototype = prototypeTakenFrom(self);
    if (prototype) this.followPrototype(prototype, trail);
    else if (isMember(parent.node) && memberName(parent.node) === 'constructor') this.follow(parent, trail);
  }

  readClass(site: Site<t.Class>): Flow[] {
    const { node } = site;
    const trail = newTrail();
    if (node.id) this.followVariable(node.id.name, site, trail);
    if (node.type === 'ClassExpression' || !node.id) this.follow(site, trail);
    for (const member of node.body.body) {
      for (const self of this.selves.get(member)?.sites ?? []) {
        // In a static member, `this` is the class.
        if (isStatic(member)) this.follow(self, trail);
        else this.followInstance(self, trail);
      }
    }
    for (const meta of this.scopes.table.metas)
      if (isNewTarget(meta.node) && holderOf(meta).parent?.node === node.body) this.follow(meta, trail);
    return [...trail.flows.values()];
  }

  /** Where a declared function, or the value of any expression, goes. */
  readValue(site: Site): Flow[] {
    const trail = newTrail();
    const { node } = site;
    if (node.type === 'FunctionDeclaration' && node.id)
      this.followVariable(node.id.name, site.parent!, trail);
    else this.follow(site, trail);
    return [...trail.flows.values()];
  }

  private followLoad({ site }: Load, trail: Trail): void {
    const { node } = site;
    if (node.type === 'ImportDeclaration') {
      for (const specifier of node.specifiers)
        this.followVariable(specifier.local.name, site, take(trail, importedName(specifier) ?? 'default')!);
    } else if (node.type === 'ExportNamedDeclaration') {
      for (const specifier of node.specifiers) {
        const name = specifier.type === 'ExportSpecifier' ? keyName({ key: specifier.local })! : 'default';
        this.arrive(take(trail, name)!, {
          kind: 'export',
          as: exportedAs(keyName({ key: specifier.exported })),
        });
      }
    } else if (node.type === 'ExportAllDeclaration') {
      this.arrive(trail, { kind: 'export', as: [], isStar: true });
    } else if (node.type === 'TSImportEqualsDeclaration') {
      this.followVariable(node.id.name, site, trail);
    } else if (
      node.type === 'ImportExpression' ||
      (node.type === 'CallExpression' && node.callee.type === 'Import')
    ) {
      // It is not awaited here, so the module goes to some `then`.
      if (site.parent!.node.type !== 'ExpressionStatement') this.arrive(trail, { kind: 'handed' });
    } else if (!isWritten(site)) {
      this.follow(site, trail);
    }
  }

  /** `exports.Shape` in the file that sets it is as good as an import. */
  private loadsOfOwnExports(): Load[] {
    const globals = (name: string): Site[] => this.scopes.usesByVariable(name).get(undefined) ?? [];
    const ofModule = globals('module').map(({ parent }) => parent!);
    return [...globals('exports'), ...ofModule.filter((site) => this.exportPath(site.node, site))].map(
      (site) => ({
        from: OWN_EXPORTS,
        site,
      }),
    );
  }

  readImports(): Import[] {
    const loads = this.scopes.table.texts.flatMap((text) => loadAt(text, this.scopes) ?? []);
    return [...groupBy([...loads, ...this.loadsOfOwnExports()], ({ from }) => from)].map(([from, own]) => {
      const trail = newTrail();
      for (const load of own) this.followLoad(load, trail);
      const isRequired = own.some(({ site }) =>
        /^(CallExpression|TSImportEqualsDeclaration)$/.test(site.node.type),
      );
      return { from, isRequired, flows: [...trail.flows.values()] };
    });
  }
}
