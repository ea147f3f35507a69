// Lists the members of the DOM's classes, from the declarations that come with TypeScript.
const { readFileSync } = require('node:fs');
const ts = require('typescript');

module.exports = function domMembers() {
  const path = require.resolve('typescript/lib/lib.dom.d.ts');
  const { statements } = ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest);
  const interfaces = {};
  for (const { name, members, heritageClauses = [] } of statements.filter(ts.isInterfaceDeclaration)) {
    const entry = (interfaces[name.text] ??= { extends: [], members: [] });
    entry.extends.push(...heritageClauses.flatMap(({ types }) => types.map((type) => type.expression.text)));
    entry.members = [...new Set([...entry.members, ...members.flatMap((member) => member.name?.text ?? [])])];
  }
  const globals = statements
    .filter(ts.isVariableStatement)
    .flatMap(({ declarationList }) => declarationList.declarations.map(({ name }) => name.text));
  const needed = new Set(globals.filter((name) => Object.hasOwn(interfaces, name)));
  for (const name of needed) for (const parent of interfaces[name]?.extends ?? []) needed.add(parent);
  return Object.fromEntries(Object.entries(interfaces).filter(([name]) => needed.has(name)));
};
