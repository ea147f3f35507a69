// Each folder has an input, the text that it migrates to and the text that that ejects to.
// UPDATE_FIXTURES=1 writes the last two, for review in the diff.
const fs = require('node:fs');
const { extname, join } = require('node:path');
const { parseFile } = require('../../project/parse.ts');
const { expectSameBehaviour } = require('../support/codemod.js');

const FIXTURES = join(__dirname, '../fixtures/migrate');

// A `@param` may become a `@type`, so its type and its description are what has to stay.
const commentsOf = (path, text) =>
  parseFile(path, text).ast.comments.flatMap(
    ({ value }) => value.replace(/@param (\{.*\}) \S+/g, '$1').match(/\w+/g) ?? [],
  );

test.each(fs.readdirSync(FIXTURES))('%s', (name) => {
  const path = fs.readdirSync(join(FIXTURES, name)).find((file) => file.startsWith('input.'));
  const input = fs.readFileSync(join(FIXTURES, name, path), 'utf8');
  const presets = input.includes('@flow') ? [['@babel/preset-flow', { allowDeclareFields: true }]] : [];
  const results = expectSameBehaviour(input, { path }, { presets });
  for (const [stage, { text }] of Object.entries(results)) {
    const file = join(FIXTURES, name, stage + extname(path));
    if (process.env.UPDATE_FIXTURES) fs.writeFileSync(file, text);
    expect(text).toBe(fs.readFileSync(file, 'utf8'));
    expect(commentsOf(path, text)).toEqual(expect.arrayContaining(commentsOf(path, input)));
  }
});
