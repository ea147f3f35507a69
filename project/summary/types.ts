// The class that a value is an instance of, as far as its file shows that without a type checker.
import type * as t from '@babel/types';
import { type Doc, readDoc, splitType } from '../../core/read/jsdoc.ts';
import { unwrap } from '../../core/syntax/expressions.ts';
import { parameterName, targetOf } from '../../core/syntax/members.ts';
import { boundNames, isFunction } from '../../core/syntax/names.ts';
import { countBefore } from '../../core/syntax/offsets.ts';
import type { Variable } from '../../core/syntax/scopes.ts';
import { type Site, withWrappers } from '../../core/syntax/sites.ts';
import type { SourceFile } from '../source-file.ts';
import { linkTo } from './links.ts';
import type { Link, Type } from './summary.ts';

/**
 * Nodes that stand between a value and its JSDoc: that of the function in `export const f = …` is above
 * `export`.
 */
const CARRIES_DOC =
  /^(Variable|Export\w+)Declaration$|^(VariableDeclarator|AssignmentExpression|ObjectProperty)$/;

const TYPED_PARAMETER = /\{[?!]?[A-Z][\w$]*=?\}\s*\[?([\w$]+)/g;
const DECLARATION = /^\s*(?:export\s+)?(?:const|let|var)\s+([\w$]+)/;

/** The names that a comment may give a type: those in it, and the variable below it. */
function namesTypedBy({ value, end }: t.Comment, text: string): string[] {
  const below = value.includes('@type') && DECLARATION.exec(text.slice(end, end! + 200));
  return [...value.matchAll(TYPED_PARAMETER), ...(below ? [below] : [])].map((match) => match[1]!);
}

const TYPEDEF = /@typedef\s*\{\s*import\(['"]([^'"]+)['"]\)(?:\.([\w$]+))?\s*\}\s*([\w$]+)/g;
const IMPORT = /@import\s+(\{[^}]*\}|[\w$]+)\s+from\s+['"]([^'"]+)['"]/g;

/** `@typedef {import('./tank').Tank} Tank` and `@import { Tank } from './tank'`. */
function listTypeImports(comments: t.Comment[]): Map<string, Link> {
  const links = new Map<string, Link>();
  const add = (local: string, from: string, name?: string): void =>
    void links.set(local, { kind: 'import', from, path: name && name !== 'default' ? [name] : [] });
  for (const { value } of comments) {
    if (!value.includes('import')) continue;
    for (const [, from, name, local] of value.matchAll(TYPEDEF)) add(local!, from!, name);
    for (const [, names, from] of value.matchAll(IMPORT))
      for (const [, name, local] of names!.matchAll(/([\w$]+)(?:\s+as\s+([\w$]+))?/g))
        add(local ?? name!, from!, names!.startsWith('{') ? name : undefined);
  }
  return links;
}

export class Types {
  private readonly ofVariables = new Map<Variable, Link | undefined>();
  private readonly parameters = new Map<t.Node, Map<string | undefined, t.Node>>();
  private readonly docs = new Map<t.Comment, Doc | undefined>();
  private typedNames?: Set<string>;
  private readonly commentEnds: number[];
  private readonly imported: Map<string, Link>;

  constructor(private readonly file: SourceFile) {
    this.commentEnds = file.ast.comments!.map(({ end }) => end!);
    this.imported = listTypeImports(file.ast.comments!);
  }

  private known(name: t.Node, site: Site): Link | undefined {
    const link = linkTo(name, site, this.file.scopes);
    return link.kind === 'unknown' ? undefined : link;
  }

  commentOn({ node, parent }: Site): t.Comment | undefined {
    const comment = this.file.ast.comments![countBefore(this.commentEnds, node.start! + 1) - 1];
    if (comment && !/\S/.test(this.file.text.slice(comment.end!, node.start!))) return comment;
    return CARRIES_DOC.test(parent!.node.type) ? this.commentOn(parent!) : undefined;
  }

  private docOf(comment: t.Comment): Doc | undefined {
    if (!this.docs.has(comment))
      this.docs.set(comment, /\{[?!]?[A-Z][\w$]*\}/.test(comment.value) ? readDoc(comment) : undefined);
    return this.docs.get(comment);
  }

  /** From a TypeScript annotation on `binder`, or from the JSDoc of `site`: a `@type`, or the `@param` of that name. */
  declared(binder: t.Node, site: Site, parameter?: string): Type | undefined {
    const link = this.annotated(binder, site, parameter);
    return link && { ...link, isDeclared: true };
  }

  private annotated(binder: t.Node, site: Site, parameter?: string): Link | undefined {
    const annotation = (binder as t.Identifier).typeAnnotation as t.TSTypeAnnotation | undefined;
    const type = annotation?.typeAnnotation;
    if (type) return type.type === 'TSTypeReference' ? this.known(type.typeName, site) : undefined;
    const comment = this.commentOn(site);
    const doc = comment && this.docOf(comment);
    const text = parameter
      ? doc?.parameters.find(({ name }) => name === parameter)?.type
      : splitType(doc?.rest.join(' ').split('@type ')[1] ?? '')[0];
    const name = /^[?!]?([A-Z][\w$]*)$/.exec(text ?? '')?.[1];
    const link = name && (this.imported.get(name) ?? this.known({ type: 'Identifier', name }, site));
    // `{Array}` is often written for whatever looks like one, and another name may be from a `.d.ts`.
    return link && link.kind !== 'global' ? link : undefined;
  }

  private parametersOf(node: t.Function): Map<string | undefined, t.Node> {
    if (!this.parameters.has(node))
      this.parameters.set(node, new Map(node.params.map((one) => [parameterName(one), targetOf(one)])));
    return this.parameters.get(node)!;
  }

  private ofVariable(variable: Variable): Link | undefined {
    const { name, declaration } = variable;
    const { node } = declaration;
    const parameter = isFunction(node) && this.parametersOf(node).get(name);
    if (parameter) return this.declared(parameter, declaration, name);
    if (node.type !== 'VariableDeclarator' || node.id.type !== 'Identifier') return undefined;
    const isNew =
      node.init &&
      /^(New|Array)Expression$/.test(unwrap(node.init).type) &&
      this.file.scopes.isConstant(variable);
    return isNew ? this.of(node.init!, declaration) : this.declared(node.id, declaration);
  }

  /** A cheap filter, which spares most lookups of a variable: few have a type. */
  private mayHaveType(name: string): boolean {
    const { scopes, ast, text } = this.file;
    this.typedNames ??= new Set([
      ...[...scopes.table.instances, ...scopes.table.lists].flatMap((site) =>
        boundNames((withWrappers(site).parent!.node as t.VariableDeclarator).id),
      ),
      ...scopes.table.annotations.flatMap(({ parent }) => boundNames(parent!.node)),
      ...ast.comments!.flatMap((comment) => namesTypedBy(comment, text)),
    ]);
    return this.typedNames.has(name);
  }

  /**
   * The class that `value` is an instance of. Its variables are looked up from `site`, which is at or around
   * it.
   */
  of(value: t.Node, site: Site): Link | undefined {
    const node = unwrap(value);
    if (node.type === 'ArrayExpression') return { kind: 'global', path: ['Array'] };
    if (node.type === 'NewExpression') return this.known(node.callee, site);
    const variable =
      node.type === 'Identifier' &&
      this.mayHaveType(node.name) &&
      this.file.scopes.variableAt(node.name, site);
    if (!variable) return undefined;
    if (!this.ofVariables.has(variable)) this.ofVariables.set(variable, this.ofVariable(variable));
    return this.ofVariables.get(variable);
  }
}
