// The linter holds the direction between the top folders; this holds it between files, for types too.
const fs = require('node:fs');
const { dirname, join, relative } = require('node:path');
const { preProcessFile } = require('typescript');

const ROOT = join(__dirname, '..');
const files = require('../tsconfig.json')
  .include.map((folder) => join(ROOT, folder))
  .filter((folder) => fs.existsSync(folder))
  .flatMap((folder) => fs.readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
  .filter((path) => path.endsWith('.ts'));

const importsOf = (path) =>
  preProcessFile(fs.readFileSync(path, 'utf8'))
    .importedFiles.map(({ fileName }) => fileName)
    .filter((name) => name.startsWith('.') && name.endsWith('.ts'))
    .map((name) => join(dirname(path), name));

test('no source file imports itself by way of others', () => {
  const done = new Set();
  const cycles = [];
  const visit = (path, route) => {
    if (route.includes(path)) cycles.push(route.slice(route.indexOf(path)).map((one) => relative(ROOT, one)));
    else if (!done.has(path)) for (const next of importsOf(path)) visit(next, [...route, path]);
    done.add(path);
  };
  for (const path of files) visit(path, []);
  expect(done.size).toBeGreaterThan(100);
  expect(cycles).toEqual([]);
});

test('every published path is there', () => {
  const targets = (value) => (typeof value === 'string' ? [value] : Object.values(value).flatMap(targets));
  const { exports, bin, main, types, typesVersions } = require('../package.json');
  const paths = [...targets([exports, bin, main, types, typesVersions]), 'dist/node/transform.cjs'];
  expect(paths.filter((path) => !fs.existsSync(join(ROOT, path)))).toEqual([]);
});
