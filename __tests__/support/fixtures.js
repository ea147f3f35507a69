// Drop-in fixtures: each entry of a folder is one test.
const fs = require('node:fs');
const { basename, join, relative } = require('node:path');
const { scratch } = require('./scratch.js');

const FIXTURES = join(__dirname, '../fixtures');

/** A name and a path for each fixture, as `test.each` takes them. */
const fixturesIn = (folder) =>
  fs
    .readdirSync(folder)
    .filter((name) => !name.startsWith('.') && !name.endsWith('.md'))
    .map((name) => [name, join(folder, name)]);

function filesIn(folder) {
  return fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => fs.statSync(join(folder, name)).isFile())
    .map((name) => [name.replace(/\b_node_modules\b/g, 'node_modules'), fs.readFileSync(join(folder, name))]);
}

/** Copies a folder or a single file to a scratch project. Git ignores `node_modules`, so fixtures have `_node_modules`. */
function copyOf(path) {
  const files = fs.statSync(path).isFile() ? [[basename(path), fs.readFileSync(path)]] : filesIn(path);
  const project = scratch({ 'package.json': '{ "private": true }', ...Object.fromEntries(files) });
  return { ...project, names: files.map(([name]) => name) };
}

/** With UPDATE_FIXTURES=1 it writes the file first, for review in the diff. */
function expectFileToHold(path, text) {
  if (process.env.UPDATE_FIXTURES) fs.writeFileSync(path, text);
  if (!fs.existsSync(path))
    throw new Error(`${relative(FIXTURES, path)} is missing. UPDATE_FIXTURES=1 writes it.`);
  expect(text).toBe(fs.readFileSync(path, 'utf8'));
}

module.exports = { copyOf, expectFileToHold, FIXTURES, fixturesIn };
