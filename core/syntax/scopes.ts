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
function isUse({ node, parent, key }: Site): boolean {
  const owner = parent!.node;
  if (node.type === 'JSXIdentifier' && key !== 'object') return false;
  if (isLabelOrKey(owner, key) || key === 'id' || key === 'params' || key === 'exported') return false;
  if (/^Import.*Specifier$|TypeAnnotation$|^QualifiedType|^FunctionTypeParam/.test(owner.type)) return false;
  if (owner.type === 'ExportSpecifier') return !(parent!.parent!.node as t.ExportNamedDeclaration).source;
  if (owner.type.startsWith('TS')) return isWrapper(owner) || HOLDS_VALUE.test(owner.type);
  const site = { node, parent, key };
  return !(isWritten(site) && ['id', 'params'].includes(outsidePattern(site).key));
}

function listStatements(scope: Site, declare: (names: string[], declaration: Site) => void): void {
  const hoists = scope.node.type !== 'BlockStatement' || isFunction(scope.parent!.node);
  const visit = (site: Site, isOwn: boolean): void => {
    const { node } = site;
    const enter = (own: boolean): void =>
      forEachChild(node, (child, key, index) => visit(childSite(site, child, key, index), own));
    if (node.type === 'VariableDeclaration') {
      if (node.kind === 'var' ? !hoists || /^(For|Switch)/.test(scope.node.type) : !isOwn) return;
      node.declarations.forEach((one, at) =>
        declare(boundNames(one.id), childSite(site, one, 'declarations', at)),
      );
    } else if (/^Import.*Specifier$/.test(node.type)) {
      declare([(node as t.ImportSpecifier).local.name], site);
    } else if (node.type === 'TSImportEqualsDeclaration') {
      declare([node.id.name], site);
    } else if (/^(Function|Class|TSEnum)Declaration$/.test(node.type)) {
      if (isOwn) declare(boundNames(node), site);
    } else if (/^(Import|ExportNamed|ExportDefault)Declaration$|^SwitchCase$/.test(node.type)) {
      enter(isOwn);
    } else if (hoists && /Statement$|^CatchClause$/.test(node.type) && node.type !== 'ExpressionStatement') {
      enter(false);
    }
  };
  forEachChild(scope.node, (child, key, index) => visit(childSite(scope, child, key, index), true));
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

export class Scopes {
  readonly root: Site<t.Program>;
  private readonly variables = new Map<t.Node, Map<string, Variable>>();
  private searched = 0;
  private walked?: SiteTable;
  private readonly uses = new Map<string, Map<Variable | undefined, Site[]>>();

  /** `text` may be empty, for a tree that came without it. */
  constructor(
    program: t.Program,
    readonly text: string,
  ) {
    this.root = { node: program, key: 'program' };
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
    if (HOLDS_STATEMENTS.includes(scope.node.type)) listStatements(scope, declare);
    else declare(namesBoundBy(scope.node), scope);
    this.variables.set(scope.node, variables);
    return variables;
  }

  /** What `name` means at `site`; nothing for a global. */
  variableAt(name: string, site: Site): Variable | undefined {
    for (let scope: Site | undefined = site; scope; scope = scope.parent) {
      const variable = SCOPES.has(scope.node.type) ? this.variablesOf(scope).get(name) : undefined;
      if (variable) return variable;
    }
    return undefined;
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
