// Where each class and each import of a file goes.
import type * as t from '@babel/types';
import { importedName, isText, type Load, loadAt } from '../../core/read/modules.ts';
import { isCallOf, isIdentifier, isMember, keyName, memberName } from '../../core/syntax/expressions.ts';
import { isClass } from '../../core/syntax/members.ts';
import { offsetFinder } from '../../core/syntax/offsets.ts';
import type { Scopes, Variable } from '../../core/syntax/scopes.ts';
import { childSite, findSites, isWritten, type Site, withWrappers } from '../../core/syntax/sites.ts';
import { forEachChild, forEachChildSharingThis } from '../../core/syntax/walk.ts';
import type { SourceFile } from '../source-file.ts';
import { type Installation, readInstallations } from './installations.ts';
import { SPECIFIER } from '../index/mentions.ts';

export type Destination =
  | { kind: 'subclass'; start: number }
  /** `as` is its place among the module's exports. `export *` leaves out the default. */
  | { kind: 'export'; as: string[]; isStar?: boolean }
  /** Out of sight. If it `isWorkedOn`, a function gets it or its prototype; else it is only kept somewhere. */
  | { kind: 'handed'; isWorkedOn?: boolean }
  /** Into a top-level name of a script, which any other script may use. */
  | { kind: 'global'; name: string }
  /** A member of it is picked by a computed name. */
  | { kind: 'indexed' }
  | Installation;

export interface Flow {
  /** The members that are taken on the way. */
  path: string[];
  to: Destination;
}

/** A value on its way: `path` was taken from its source, and it lies under the keys `within` of some object. */
interface Trail {
  flows: Flow[];
  path: string[];
  within: string[];
  /** The variables that it has been through. */
  through: Variable[];
}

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

export class FlowReader {
  constructor(
    private readonly scopes: Scopes,
    private readonly isScript: boolean,
  ) {}

  private arrive({ flows, path, within }: Trail, to: Destination): void {
    flows.push({ path, to: to.kind === 'export' ? { ...to, as: [...to.as, ...within] } : to });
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
    if (trail.through.includes(variable)) return;
    const { declaration } = variable;
    const holder =
      declaration.node.type === 'VariableDeclarator' ? declaration.parent!.parent : declaration.parent;
    if (holder?.node.type === 'ExportNamedDeclaration') this.arrive(trail, { kind: 'export', as: [name] });
    if (this.isScript && variable.scope === this.scopes.root) this.arrive(trail, { kind: 'global', name });
    if (holder?.node.type === 'ExportDefaultDeclaration') this.arrive(trail, { kind: 'export', as: [] });
    const next = { ...trail, through: [...trail.through, variable] };
    for (const site of this.scopes.usesOf(variable)) this.follow(site, next);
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

  private followMember(member: Site, name: string | undefined, trail: Trail): void {
    if (name === undefined)
      return this.arrive(trail, { kind: trail.within.length > 0 ? 'handed' : 'indexed' });
    if (name === 'prototype') {
      for (const to of readInstallations(member) ?? [{ kind: 'handed', isWorkedOn: true } as const])
        this.arrive(trail, to);
      return;
    }
    const taken = take(trail, name);
    if (taken && !isWritten(member)) this.follow(member, taken);
  }

  private followArgument(call: Site, trail: Trail): void {
    const { callee } = call.node as t.CallExpression;
    if (isCallOf(call.node, 'Object', 'freeze')) return this.follow(call, trail);
    // These touch its statics, and those of the subclasses, alone.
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
    // `extends this` in a static method has whichever class that was called on.
    if (isClass(node) && site.key === 'superClass' && site.node.type !== 'ThisExpression')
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

  /** In a static member, `this` is the class. */
  private followStatics(site: Site<t.Class>, trail: Trail): void {
    const body = childSite(site, site.node.body, 'body');
    const visit = (inner: Site): void => {
      if (inner.node.type === 'ThisExpression') this.follow(inner, trail);
      else forEachChildSharingThis(inner.node, (child, key) => visit(childSite(inner, child, key)));
    };
    for (const member of site.node.body.body) {
      if (member.type !== 'StaticBlock' && !('static' in member && member.static)) continue;
      const owner = childSite(body, member, 'body');
      forEachChild(member, (child, key) => visit(childSite(owner, child, key)));
    }
  }

  readClass(site: Site<t.Class>): Flow[] {
    const { node } = site;
    const trail: Trail = { flows: [], path: [], within: [], through: [] };
    if (node.id) this.followVariable(node.id.name, site, trail);
    if (node.type === 'ClassExpression' || !node.id) this.follow(site, trail);
    this.followStatics(site, trail);
    return trail.flows;
  }

  readLoad({ site }: Load, flows: Flow[]): void {
    const { node } = site;
    const trail: Trail = { flows, path: [], within: [], through: [] };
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
    } else {
      this.follow(site, trail);
    }
  }
}

/** By specifier. */
export function readImportFlows({ scopes, text }: SourceFile): Map<string, Flow[]> {
  const reader = new FlowReader(scopes, false);
  const imports = new Map<string, Flow[]>();
  const mayLoad = offsetFinder(
    [...text.matchAll(SPECIFIER)].map((match) => match.index + match[0].length - 1),
  );
  for (const load of findSites(scopes.root, isText, mayLoad).flatMap((name) => loadAt(name, scopes) ?? [])) {
    if (!imports.has(load.from)) imports.set(load.from, []);
    reader.readLoad(load, imports.get(load.from)!);
  }
  return imports;
}
