// What a file imports and exports at its top level, in either module system.
import type * as t from '@babel/types';
import { isIdentifier, isMember, keyName, memberName, stringValue } from '../../core/syntax/expressions.ts';
import { boundNames } from '../../core/syntax/names.ts';

/** `module.exports` as a whole goes by this name too. */
const DEFAULT = 'default';

export interface Import {
  from: string;
  name: string;
}

export interface ModuleLinks {
  /** By local name. */
  imports: Map<string, Import>;
  /** By exported name: a local name, a class, or another module's export. */
  exports: Map<string, string | t.Node | Import>;
  /** The modules of `export *`. */
  everything: string[];
}

function required(node: t.Node | null | undefined): Import | undefined {
  if (node && isMember(node)) {
    const [module, name] = [required(node.object), memberName(node)];
    return module && name ? { ...module, name } : undefined;
  }
  const from =
    node?.type === 'CallExpression' && isIdentifier(node.callee, 'require') && stringValue(node.arguments[0]);
  return from ? { from, name: DEFAULT } : undefined;
}

const nameOf = (key: t.Node): string => keyName({ key })!;
const valueOf = (node: t.Node): string | t.Node | Import =>
  node.type === 'Identifier' ? node.name : (required(node) ?? node);

function isExportsObject(node: t.Node): boolean {
  return (
    isIdentifier(node, 'exports') ||
    (isMember(node) && isIdentifier(node.object, 'module') && memberName(node) === 'exports')
  );
}

function readCommonJs(statement: t.Statement, { imports, exports }: ModuleLinks): void {
  for (const { id, init } of statement.type === 'VariableDeclaration' ? statement.declarations : []) {
    const module = required(init);
    if (module && id.type === 'Identifier') imports.set(id.name, module);
    for (const entry of module && id.type === 'ObjectPattern' ? id.properties : []) {
      if (entry.type === 'ObjectProperty' && entry.value.type === 'Identifier')
        imports.set(entry.value.name, { from: module!.from, name: nameOf(entry.key) });
    }
  }
  if (statement.type !== 'ExpressionStatement' || statement.expression.type !== 'AssignmentExpression')
    return;
  const { left, right } = statement.expression;
  if (isMember(left) && isExportsObject(left.object)) exports.set(memberName(left) ?? '', valueOf(right));
  if (!isExportsObject(left)) return;
  exports.set(DEFAULT, valueOf(right));
  for (const entry of right.type === 'ObjectExpression' ? right.properties : []) {
    if (entry.type === 'ObjectProperty') exports.set(keyName(entry) ?? '', valueOf(entry.value));
  }
}

export function readLinks({ body }: t.Program): ModuleLinks {
  const links: ModuleLinks = { imports: new Map(), exports: new Map(), everything: [] };
  for (const statement of body) {
    if (statement.type === 'ImportDeclaration') {
      for (const specifier of statement.specifiers) {
        const name = specifier.type === 'ImportSpecifier' ? nameOf(specifier.imported) : DEFAULT;
        links.imports.set(specifier.local.name, { from: statement.source.value, name });
      }
    } else if (statement.type === 'ExportNamedDeclaration') {
      const from = statement.source?.value;
      for (const name of boundNames(statement.declaration)) links.exports.set(name, name);
      for (const { exported, local } of statement.specifiers.filter(
        (one) => one.type === 'ExportSpecifier',
      )) {
        links.exports.set(nameOf(exported), from ? { from, name: nameOf(local) } : nameOf(local));
      }
    } else if (statement.type === 'ExportDefaultDeclaration') {
      links.exports.set(DEFAULT, valueOf(statement.declaration));
    } else if (statement.type === 'ExportAllDeclaration') {
      links.everything.push(statement.source.value);
    } else {
      readCommonJs(statement, links);
    }
  }
  return links;
}
