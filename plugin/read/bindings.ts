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

function loadsPackage(path: NodePath<t.CallExpression>): boolean {
  const { callee, arguments: args } = path.node;
  if (stringValue(args[0]) !== PACKAGE) return false;
  if (callee.type === 'Import') return path.parentPath.isAwaitExpression();
  if (!isIdentifier(callee, 'require')) return false;
  // A module may make its own with `createRequire`; a parameter of that name is a module wrapper's.
  const local = path.scope.getBinding('require')?.path.node;
  return local?.type !== 'FunctionDeclaration';
}

export function findPackageUse(program: NodePath<t.Program>): PackageUse {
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

  program.traverse({
    ImportDeclaration(path) {
      if (path.node.source.value !== PACKAGE) return;
      for (const specifier of path.node.specifiers) {
        const exported = specifier.type === 'ImportSpecifier' ? keyName({ key: specifier.imported }) : MODULE;
        if (isFollowed(exported)) followBinding(path, specifier.local.name, exported);
      }
    },
    TSImportEqualsDeclaration(path) {
      const { moduleReference: source, id } = path.node;
      if (source.type !== 'TSExternalModuleReference' || source.expression.value !== PACKAGE) return;
      followBinding(path, id.name, MODULE);
    },
    CallExpression(path) {
      if (loadsPackage(path)) follow(path.node.callee.type === 'Import' ? path.parentPath : path, MODULE);
    },
    ImportExpression(path) {
      if (stringValue(path.node.source) === PACKAGE && path.parentPath.isAwaitExpression()) {
        follow(path.parentPath, MODULE);
      }
    },
  });
  return use;
}
