// Finds the package's exports by their bindings, whatever a file calls them.
import type * as t from '@babel/types';
import { PACKAGE } from '../package-name.ts';
import { isMember, keyName, memberName, stringValue } from '../syntax/expressions.ts';
import type { Scopes, Variable } from '../syntax/scopes.ts';
import { type Site, withWrappers } from '../syntax/sites.ts';
import { importedName, isText, loadAt } from './modules.ts';

/** Stands for the module itself where an export's name is expected. */
const MODULE = '*';

export interface PackageUse {
  /** Every expression that means `ivar`. */
  ivar: Site[];
  /** Every expression that means `checkIvars`. */
  checkIvars: Site[];
  /** The variables that lead to those, each after the one it is taken from. */
  variables: Variable[];
  /** Those of the variables that are `ivar` itself. */
  macroVariables: Variable[];
}

export function findPackageUse(scopes: Scopes): PackageUse {
  const use: PackageUse = { ivar: [], checkIvars: [], variables: [], macroVariables: [] };
  const isFollowed = (meaning: string | undefined): meaning is string =>
    meaning === MODULE || meaning === 'ivar' || meaning === 'checkIvars';

  const followVariable = (owner: Site, name: string, meaning: string): void => {
    const variable = scopes.variableAt(name, owner);
    if (!variable || !scopes.isConstant(variable)) return;
    use.variables.push(variable);
    if (meaning === 'ivar') use.macroVariables.push(variable);
    for (const site of scopes.usesOf(variable)) follow(site, meaning);
  };

  const followDeclarator = (declarator: Site, meaning: string): void => {
    const target = (declarator.node as t.VariableDeclarator).id;
    if (target.type === 'Identifier') followVariable(declarator, target.name, meaning);
    if (target.type !== 'ObjectPattern' || meaning !== MODULE) return;
    for (const entry of target.properties) {
      if (entry.type !== 'ObjectProperty' || entry.value.type !== 'Identifier') continue;
      const exported = keyName(entry);
      if (isFollowed(exported)) followVariable(declarator, entry.value.name, exported);
    }
  };

  const follow = (inner: Site, meaning: string): void => {
    const site = withWrappers(inner);
    const parent = site.parent!;
    if (parent.node.type === 'VariableDeclarator' && site.key === 'init')
      return followDeclarator(parent, meaning);
    if (meaning === 'ivar' || meaning === 'checkIvars') return void use[meaning].push(site);
    const exported = isMember(parent.node) && site.key === 'object' ? memberName(parent.node) : undefined;
    if (isFollowed(exported)) follow(parent, exported);
  };

  for (const name of scopes.find(PACKAGE, (node) => isText(node) && stringValue(node) === PACKAGE, 'texts')) {
    const site = loadAt(name, scopes)?.site;
    if (site?.node.type === 'ImportDeclaration') {
      for (const specifier of site.node.specifiers) {
        const exported = importedName(specifier) ?? MODULE;
        if (isFollowed(exported)) followVariable(site, specifier.local.name, exported);
      }
    } else if (site?.node.type === 'TSImportEqualsDeclaration') {
      followVariable(site, site.node.id.name, MODULE);
    } else if (site?.node.type.endsWith('Expression')) {
      follow(site, MODULE);
    }
  }
  return use;
}
