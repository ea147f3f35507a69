const { rmSync } = require('node:fs');
const { rewrite } = require('../../codemod/rewrite.ts');
const { Projects } = require('../../project/projects.ts');
const { ENVS, run } = require('./program.js');
const { scratch } = require('./scratch.js');

let empty;

/** `text` as the only file of an application. */
function migrate(text, { path = 'main.js', ...task } = {}) {
  empty ??= scratch({ 'package.json': '{ "private": true }' });
  empty.write(path, text);
  try {
    return rewrite(text, { path: empty.path(path), named: true, ...task }, new Projects(empty.cwd));
  } finally {
    rmSync(empty.path(path));
  }
}

const eject = (text, task) => migrate(text, { eject: true, ...task });

/** What `text` prints when it is built without the plugin. */
const printedByPlain = (text, settings) => run(text, { ...settings, options: null }).printed;

/** Holds the migrated build, in both envs, and the ejected text against the original by running them. */
function expectSameBehaviour(text, task = {}, settings = {}) {
  const file = task.path ?? 'main.js';
  const expected = printedByPlain(text, { file, ...settings });
  expect(expected).not.toEqual([]);
  const migrated = migrate(text, task);
  for (const env of ENVS) expect(run(migrated.text, { file, env, ...settings }).printed).toEqual(expected);
  expect(migrate(migrated.text, task).text).toBe(migrated.text);
  const ejected = eject(migrated.text, { path: file, mayEraseFields: task.mayEraseFields });
  expect(ejected.skips).toEqual([]);
  expect(ejected.text).not.toContain('ivar-codemod');
  expect(printedByPlain(ejected.text, { file, ...settings })).toEqual(expected);
  return { migrated, ejected };
}

module.exports = { eject, expectSameBehaviour, migrate, printedByPlain };
