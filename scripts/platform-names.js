// Lists the property names of the language, the DOM and Node, from their type declarations, and the words in them.
const { readdirSync, readFileSync } = require('node:fs');
const { dirname, join } = require('node:path');
const ts = require('typescript');

const declarationsIn = (folder, pattern) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => pattern.test(name))
    .map((name) => join(folder, name));

module.exports = function platformNames() {
  const paths = [
    ...declarationsIn(dirname(require.resolve('typescript')), /^lib\.(es|dom|webworker).*\.d\.ts$/),
    ...declarationsIn(dirname(require.resolve('@types/node/package.json')), /\.d\.ts$/),
  ];
  const names = new Set(Object.getOwnPropertyNames(Object.prototype));
  const visit = (node) => {
    const name = ts.isParameter(node) || ts.isTypeParameterDeclaration(node) ? undefined : node.name?.text;
    if (name && /^[\w$]+$/.test(name)) names.add(name);
    ts.forEachChild(node, visit);
  };
  for (const path of paths)
    visit(ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest));
  const { wordsOfMany } = require('../dist/cjs/core/words.js');
  return { names: [...names].sort().join(' '), words: [...wordsOfMany(names, 1)].join(' ') };
};
