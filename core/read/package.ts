// Finds the package's exports by their bindings, whatever a file calls them.
import type { Binding, NodePath } from '@babel/traverse';
import type * as t from '@babel/types';
import {
  isIdentifier,
  isMember,
  isWrapper,
  keyName,
  memberName,
  stringValue,
} from '../syntax/expressions.ts';
import { locate } from '../../plugin/host/paths.ts';

export const PACKAGE = 'ivar-codemod';

/** Stands for the module itself where an export's name is expected. */
const MODULE = '*';

export interface PackageUse {
  /** Every expression that means `ivar`. */
  ivar: NodePath[];
  /** Every expression that means `checkIvars`. */
  checkIvars: NodePath[];
  /** The variables that lead to those, each after the one it is taken from. */
  bindings: Binding[];
  /** Those of the variables that are `ivar` itself. */
  macroBindings: Binding[];
}

export function findPackageUse(program: NodePath<t.Program>, code: string): PackageUse {
  const use: PackageUse = { ivar: [], checkIvars: [], bindings: [], macroBindings: [] };
  const isFollowed = (meaning: string | undefined): meaning is string =>
    meaning === MODULE || meaning === 'ivar' || meaning === 'checkIvars';

  const followBinding = (owner: NodePath, name: string, meaning: string): void => {
    const binding = owner.scope.getBinding(name);
    // Not `constant`, which Babel denies to every named import.
    if (binding?.constantViolations.length !== 0) return;
    use.bindings.push(binding);
    if (meaning === 'ivar') use.macroBindings.push(binding);
    for (const reference of binding.referencePaths) follow(reference, meaning);
  };

  const followDeclarator = (declarator: NodePath<t.VariableDeclarator>, meaning: string): void => {
    const target = declarator.node.id;
    if (target.type === 'Identifier') followBinding(declarator, target.name, meaning);
    if (target.type !== 'ObjectPattern' || meaning !== MODULE) return;
    for (const entry of target.properties) {
      if (entry.type !== 'ObjectProperty' || entry.value.type !== 'Identifier') continue;
      const exported = keyName(entry);
      if (isFollowed(exported)) followBinding(declarator, entry.value.name, exported);
    }
  };

  const follow = (path: NodePath, meaning: string): void => {
    const parent = path.parentPath!;
    if (isWrapper(parent.node) && path.key === 'expression') return follow(parent, meaning);
    if (parent.isVariableDeclarator() && path.key === 'init') return followDeclarator(parent, meaning);
    if (meaning === 'ivar' || meaning === 'checkIvars') return void use[meaning].push(path);
    const exported = isMember(parent.node) && path.key === 'object' ? memberName(parent.node) : undefined;
    if (isFollowed(exported)) follow(parent, exported);
  };

  const isName = (node: t.Node): boolean =>
    /^(String|Template)Literal$/.test(node.type) && stringValue(node) === PACKAGE;
  for (const name of locate(program, isName, { code, word: PACKAGE })) {
    const loader = name.parentPath!;
    const { node } = loader;
    if (node.type === 'ImportDeclaration') {
      for (const specifier of node.specifiers) {
        const exported = specifier.type === 'ImportSpecifier' ? keyName({ key: specifier.imported }) : MODULE;
        if (isFollowed(exported)) followBinding(loader, specifier.local.name, exported);
      }
    } else if (loader.parent.type === 'TSImportEqualsDeclaration') {
      followBinding(loader, loader.parent.id.name, MODULE);
    } else if (
      node.type === 'ImportExpression' ||
      (node.type === 'CallExpression' && node.callee.type === 'Import')
    ) {
      if (loader.parent.type === 'AwaitExpression') follow(loader.parentPath!, MODULE);
    } else if (node.type === 'CallExpression' && isIdentifier(node.callee, 'require')) {
      // A variable of that name comes from `createRequire` or a module wrapper; a function is someone else's.
      if (loader.scope.getBinding('require')?.path.type !== 'FunctionDeclaration') follow(loader, MODULE);
    }
  }
  return use;
}
