// The variables of a file, worked out only for the names that are asked about.
import type * as t from '@babel/types';
import { groupBy } from '../lists.ts';
import { isWrapper } from './expressions.ts';
import { boundNames, isFunction, isLabelOrKey, namesBoundBy } from './names.ts';
import { nameFinder, wordFinder } from './offsets.ts';
import { listSites, type SiteKind, type SiteTable } from './site-table.ts';
import { childSite, findSites, isWritten, outsidePattern, type Site } from './sites.ts';
import { forEachChild } from './walk.ts';

export interface Variable {
  name: string;
  /** The declarator, class or import specifier; for a parameter, its function. */
  declaration: Site;
  scope: Site;
  /** Unset until it has been asked. */
  isConstant?: boolean;
}

/** Once the searches for single names have covered the file this many times, one walk over all of it is cheaper. */
const SEARCHES = 50;

const HOLDS_VALUE = /^TS(ExportAssignment|InstantiationExpression|EnumMember|ParameterProperty)$/;

/** Whether an identifier stands for a variable's value, and is no key, label, type or declaration. */
function isUse(site: Site): boolean {
  const { node, parent, key } = site;
  if (key === 'object' || key === 'callee' || key === 'arguments') return true;
  if (node.type === 'JSXIdentifier' || key === 'id' || key === 'params' || key === 'exported') return false;
  const owner = parent!.node;
  if (
    isLabelOrKey(owner, key) ||
    /^Import.*Specifier$|TypeAnnotation$|^QualifiedType|^FunctionTypeParam/.test(owner.type)
  )
    return false;
  if (owner.type === 'ExportSpecifier') return !(parent!.parent!.node as t.ExportNamedDeclaration).source;
  if (owner.type.startsWith('TS')) return isWrapper(owner) || HOLDS_VALUE.test(owner.type);
  return !(isWritten(site) && ['id', 'params'].includes(outsidePattern(site).key));
}

/** A `var` in one of these belongs to the function around it. */
const BLOCK_LIKE = new Set(
  `BlockStatement IfStatement ForStatement ForInStatement ForOfStatement WhileStatement DoWhileStatement
  SwitchStatement TryStatement CatchClause LabeledStatement WithStatement`.split(/\s+/),
);

function listStatements(
  scope: Site,
  hasVar: boolean,
  declare: (names: string[], declaration: Site) => void,
): void {
  const isFunctionBody = scope.key === 'body' && isFunction(scope.parent!.node);
  const hoists = hasVar && (isFunctionBody || !BLOCK_LIKE.has(scope.node.type));
  const enter = (outer: Site, isOwn: boolean): void =>
    forEachChild(outer.node, (node, key, index) => {
      const site = childSite(outer, node, key, index);
      switch (node.type) {
        case 'VariableDeclaration':
          if (node.kind === 'var' ? hoists : isOwn)
            node.declarations.forEach((one, at) =>
              declare(boundNames(one.id), childSite(site, one, 'declarations', at)),
            );
          return;
        case 'ImportSpecifier':
        case 'ImportDefaultSpecifier':
        case 'ImportNamespaceSpecifier':
          return declare([node.local.name], site);
        case 'TSImportEqualsDeclaration':
          return declare([node.id.name], site);
        case 'FunctionDeclaration':
        case 'ClassDeclaration':
        case 'TSEnumDeclaration':
          return isOwn ? declare(boundNames(node), site) : undefined;
        case 'ImportDeclaration':
        case 'ExportNamedDeclaration':
        case 'ExportDefaultDeclaration':
        case 'SwitchCase':
          return enter(site, isOwn);
        default:
          if (hoists && BLOCK_LIKE.has(node.type)) enter(site, false);
      }
    });
  enter(scope, true);
}

const HOLDS_STATEMENTS =
  'Program BlockStatement SwitchStatement ForStatement ForInStatement ForOfStatement StaticBlock TSModuleBlock'.split(
    ' ',
  );
const BINDS_OTHERWISE =
  'FunctionDeclaration FunctionExpression ArrowFunctionExpression ObjectMethod ClassMethod ClassPrivateMethod CatchClause ClassExpression'.split(
    ' ',
  );
const SCOPES = new Set([...HOLDS_STATEMENTS, ...BINDS_OTHERWISE]);

/** The nearest site that can bind names, from `site` outwards. */
function scopeOf(site: Site): Site {
  let scope = site;
  while (!scope.scope && scope.parent && !SCOPES.has(scope.node.type)) scope = scope.parent;
  return (site.scope = scope.scope ?? scope);
}

export class Scopes {
  readonly root: Site<t.Program>;
  private readonly variables = new Map<t.Node, Map<string, Variable>>();
  private readonly hasVar: boolean;
  private searched = 0;
  private walked?: SiteTable;
  private readonly uses = new Map<string, Map<Variable | undefined, Site[]>>();

  /** `text` may be empty, for a tree that came without it. */
  constructor(
    program: t.Program,
    readonly text: string,
  ) {
    this.root = { node: program, key: 'program' };
    this.hasVar = !text || /\bvar\b/.test(text);
  }

  /** All sites of the file. Until this is asked for, searches enter only the nodes whose text may fit. */
  get table(): SiteTable {
    return (this.walked ??= listSites(this.root));
  }

  /** The sites that pass `test`, each of which has `word` in its text and is of that `kind`. Inner ones come first. */
  find<T extends t.Node>(word: string, test: (node: t.Node) => boolean, kind?: SiteKind): Site<T>[] {
    const listed: Site[] | undefined = kind && this.walked?.[kind];
    return (
      (listed?.filter(({ node }) => test(node)) as Site<T>[] | undefined) ??
      findSites(this.root, test, wordFinder(this.text, word))
    );
  }

  private variablesOf(scope: Site): Map<string, Variable> {
    let variables = this.variables.get(scope.node);
    if (variables) return variables;
    const found = (variables = new Map<string, Variable>());
    const declare = (names: string[], declaration: Site): void => {
      for (const name of names)
        found.set(name, { name, declaration, scope, isConstant: found.has(name) ? false : undefined });
    };
    if (HOLDS_STATEMENTS.includes(scope.node.type)) listStatements(scope, this.hasVar, declare);
    else declare(namesBoundBy(scope.node), scope);
    this.variables.set(scope.node, variables);
    return variables;
  }

  /** What `name` means at `site`; nothing for a global. */
  variableAt(name: string, site: Site): Variable | undefined {
    for (let scope = scopeOf(site); ; scope = scopeOf(scope.parent)) {
      const variable = this.variablesOf(scope).get(name);
      if (variable || !scope.parent) return variable;
    }
  }

  /** The uses of `name` in the whole file, by the variable that each means. A global's stand under `undefined`. */
  usesByVariable(name: string): Map<Variable | undefined, Site[]> {
    let uses = this.uses.get(name);
    if (!uses) {
      uses = groupBy(this.table.names.get(name)?.filter(isUse) ?? [], (site) => this.variableAt(name, site));
      this.uses.set(name, uses);
    }
    return uses;
  }

  /** Where the variable is read or assigned to. */
  usesOf(variable: Variable): Site[] {
    const { name, scope } = variable;
    const [start, end] = [scope.node.start ?? 0, scope.node.end ?? this.text.length];
    this.searched += this.text ? (end - start) / this.text.length : SEARCHES / 4;
    if (this.walked || this.searched > SEARCHES) return this.usesByVariable(name).get(variable) ?? [];
    const isNamed = (node: t.Node): boolean =>
      (node.type === 'Identifier' || node.type === 'JSXIdentifier') && node.name === name;
    return findSites(scope, isNamed, nameFinder(this.text, name, { start, end })).filter(
      (site) => isUse(site) && this.variableAt(name, site) === variable,
    );
  }

  isConstant(variable: Variable): boolean {
    const { node, parent } = variable.declaration;
    const isFixed = node.type.includes('Import') || (parent?.node as t.VariableDeclaration).kind === 'const';
    return (variable.isConstant ??= isFixed || !this.usesOf(variable).some(isWritten));
  }
}
