// The things in a file that have a `this`: classes, and constructor functions with their prototypes.
import type * as t from '@babel/types';
import { groupBy } from '../../core/lists.ts';
import type { ClassShape } from '../../core/read/class.ts';
import { classNameOf } from '../../core/read/file.ts';
import { isIgnoredClass } from '../../core/read/ignore.ts';
import { listPlainFields } from '../../core/read/plain-fields.ts';
import { type FileText, readFileText } from '../../core/references/file-text.ts';
import { codeOfClass, privateNamesOf } from '../../core/references/own-code.ts';
import { type AliasUses, type ListedReferences, listReferences } from '../../core/references/references.ts';
import { keyName, stringValue } from '../../core/syntax/expressions.ts';
import { isClass } from '../../core/syntax/members.ts';
import { isFunction } from '../../core/syntax/names.ts';
import { offsetFinder } from '../../core/syntax/offsets.ts';
import type { Scopes } from '../../core/syntax/scopes.ts';
import { closestSite, findSites, isWritten, type Site } from '../../core/syntax/sites.ts';
import type { Parent } from './outline.ts';
import { isTypeScript } from '../language.ts';
import type { SourceFile } from '../source-file.ts';
import { findPrototypes } from './prototypes.ts';

export interface Owner extends ListedReferences {
  name: string;
  /** Of a class. */
  start?: number;
  /** For what stands outside a class body: the class that it adds to, or the parent of its constructor function. */
  link?: Parent;
  /** Its methods and accessors. */
  members: Set<string>;
  declared: Set<string>;
  privateNames: string[];
  isIgnored: boolean;
  /** Its parent is whatever a function is given, or an expression gives. */
  isMixin?: boolean;
  /** It asks for the strict rule, with these further names; null if only running it can list them. */
  strictWith?: string[] | null;
}

function addedNames(options: t.Node | undefined): string[] | null {
  if (!options) return [];
  if (options.type !== 'ObjectExpression' || options.properties.some(({ type }) => type === 'SpreadElement'))
    return null;
  const add = (options.properties as t.ObjectProperty[]).find((entry) => keyName(entry) === 'add')?.value;
  const names = !add ? [] : add.type === 'ArrayExpression' ? add.elements.map(stringValue) : [undefined];
  return names.includes(undefined) ? null : (names as string[]);
}

function strictnessOf(shape: ClassShape, { classes }: SourceFile): Owner['strictWith'] {
  const own = classes.use.checkIvars.filter(
    (site) => site.key === 'callee' && closestSite(site, ({ node }) => isClass(node))?.node === shape.node,
  );
  const lists = [
    ...(shape.checked ? [shape.checked.call.arguments[0]] : []),
    ...own.map(({ parent }) => (parent!.node as t.CallExpression).arguments[1]),
  ].map(addedNames);
  return lists.length === 0 ? undefined : lists.includes(null) ? null : (lists.flat() as string[]);
}

function readClassOwner(site: Site<t.Class>, file: SourceFile, text: FileText): Owner {
  const { node } = site;
  const shape = file.classes.shapeOf(node);
  const listed = listReferences(codeOfClass(node), text, aliasUsesIn(file.scopes));
  const methods = node.body.body.flatMap(
    (member) => (member.type === 'ClassMethod' && !member.static && keyName(member)) || [],
  );
  const accessors = shape.declarations.flatMap(({ name, reader, writer }) =>
    reader || writer ? name.slice(1) : [],
  );
  const hasIndex = node.body.body.some(({ type }) => type === 'TSIndexSignature');
  // TypeScript merges an interface of the same name into the class.
  const isMerged = isTypeScript(file.path) && file.text.includes(`interface ${node.id?.name}`);
  return {
    ...listed,
    hasComputedWrites: listed.hasComputedWrites || hasIndex || isMerged,
    name: classNameOf(site),
    start: node.start!,
    members: new Set([...methods, ...accessors]),
    declared: new Set([...shape.declarations, ...listPlainFields(shape)].map(({ name }) => name)),
    privateNames: privateNamesOf(node),
    isIgnored: isIgnoredClass(node, text.ignoredLines),
    isMixin:
      file.classes.parentOf(node)?.kind === 'unknown' &&
      (node.superClass!.type !== 'Identifier' ||
        Boolean(closestSite(site, (outer) => isFunction(outer.node)))),
    strictWith: strictnessOf(shape, file),
  };
}

function aliasUsesIn(scopes: Scopes): AliasUses {
  return (declarator, name) => {
    const [site] = findSites(scopes.root, (node) => node === declarator, offsetFinder([declarator.start!]));
    const variable = scopes.variableAt(name, site!);
    const uses = variable ? scopes.usesOf(variable) : [];
    return uses.some(isWritten) ? [] : uses.map(({ node }) => node);
  };
}

/** A file's owners by the start of their class. Constructor functions stand under -1. */
export function readOwners(file: SourceFile): Map<number, Owner[]> {
  const text = readFileText(file.ast.comments, file.text);
  const classes = [...file.classes.sites.values()].map((site) => readClassOwner(site, file, text));
  const prototypes = findPrototypes(file).map(({ name, link, members, code, borrows, first }): Owner => ({
    ...listReferences(code, text, aliasUsesIn(file.scopes)),
    ...(borrows && { borrows }),
    name,
    link: link?.kind === 'class' ? { kind: 'class', start: link.node.start! } : link,
    members,
    declared: new Set(),
    privateNames: [],
    isIgnored: text.ignoredLines.has(first.loc!.start.line),
  }));
  return groupBy(
    [...classes, ...prototypes],
    ({ start, link, members }) =>
      start ?? (link?.kind === 'class' && !members.has('constructor') ? link.start : -1),
  );
}
