// The ways in which a file loads another.
import type * as t from '@babel/types';
import { isIdentifier, keyName, stringValue } from '../syntax/expressions.ts';
import type { Scopes } from '../syntax/scopes.ts';
import type { Site } from '../syntax/sites.ts';

/** `require('x')`, `import('x')`, an import, a re-export or TypeScript's `import x = require('x')`. */
export interface Load {
  from: string;
  /** The declaration, or the expression that gives the module. */
  site: Site;
}

/** The load whose specifier stands at `name`, if it is one. */
export function loadAt(name: Site, scopes: Scopes): Load | undefined {
  const from = stringValue(name.node);
  const site = name.parent!;
  const { node } = site;
  if (from === undefined) return undefined;
  if (name.key === 'source' && node.type.endsWith('Declaration')) return { from, site };
  if (node.type === 'TSExternalModuleReference') return { from, site: site.parent! };
  if (node.type === 'ImportExpression' || (node.type === 'CallExpression' && node.callee.type === 'Import'))
    return { from, site: site.parent!.node.type === 'AwaitExpression' ? site.parent! : site };
  if (node.type !== 'CallExpression' || !isIdentifier(node.callee, 'require')) return undefined;
  // `const require = createRequire(…)` and a module wrapper's parameter load modules. A file's own
  // `function require() {}` may do anything.
  const isOwn = scopes.variableAt('require', site)?.declaration.node.type === 'FunctionDeclaration';
  return isOwn ? undefined : { from, site };
}

export const isText = (node: t.Node): boolean =>
  node.type === 'StringLiteral' || node.type === 'TemplateLiteral';

/** The export that an import specifier takes; nothing for the module itself or its default. */
export function importedName(specifier: t.Node): string | undefined {
  const name = specifier.type === 'ImportSpecifier' ? keyName({ key: specifier.imported }) : undefined;
  return name === 'default' ? undefined : name;
}
