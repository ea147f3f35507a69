// How many classes of real applications lose their parameter list. None of their code is run.
// Usage: CLONES=<folder> npm run bench:lists -- [table of repositories]
const fs = require('node:fs');
const { join } = require('node:path');
const { withCommit } = require('./support/clones.js');
const { addUp, compareClasses } = require('./support/copies.js');
const { COMMAND } = require('./support/corpus.js');
const { figure, node } = require('./support/measure.js');
const { readTable } = require('./support/tables.js');
const { discover } = require('../dist/cjs/project/files/discover.js');
const { isMinified } = require('../dist/cjs/project/files/limits.js');

const PLUGINS = ['jsx', 'decorators-legacy'];

function countIn(folder) {
  const { files } = discover(['.'], { cwd: folder, extensions: ['js', 'jsx', 'mjs', 'cjs'], ignore: [] });
  const texts = files.map(({ path }) => [path, fs.readFileSync(path, 'utf8')]);
  // A file that does not parse, such as a template, makes the exit code 2.
  node([COMMAND, '--quiet', '.'], { cwd: folder }, [0, 2]);
  return addUp(
    texts.flatMap(([path, text]) => {
      if (!text.includes('constructor') || isMinified(text)) return [];
      try {
        return compareClasses(text, fs.readFileSync(path, 'utf8'), PLUGINS);
      } catch (error) {
        if (error instanceof SyntaxError && text === fs.readFileSync(path, 'utf8')) return [];
        throw error;
      }
    }),
  );
}

if (!process.env.CLONES) throw new Error('Set CLONES to the folder that holds the clones.');
const rows = readTable(process.argv[2] ?? join(__dirname, 'lists/unseen.tsv')).map(({ repo, commit }) => {
  const counts = withCommit(process.env.CLONES, repo, commit, countIn);
  console.log(
    `${repo}: the list gone in ${counts.gone} of ${counts.found}, kept in ${counts.whole - counts.gone}`,
  );
  return counts;
});
const { found, gone, changed, hollow } = addUp(rows);
figure(`classes whose list goes, ${gone} of ${found}`, (100 * gone) / found, '%', { atLeast: 60 });
figure(`changed classes with a hollow constructor, ${hollow} of ${changed}`, (100 * hollow) / changed, '%', {
  atMost: 5,
});
