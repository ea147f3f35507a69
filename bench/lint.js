// `--typos` on typos that are planted over all classes.
const fs = require('node:fs');
const { join, relative } = require('node:path');
const { summarise } = require('../dist/cjs/project/summary/summarise.js');
const { copyOf, filesIn, SOURCES, typosIn } = require('./support/corpus.js');
const { judge, runTsc, share } = require('./support/judge.js');
const { figure } = require('./support/measure.js');
const { drawTypos, plant } = require('./support/plant.js');

const PER_PACKAGE = 130;
const SEED = Number(process.env.SEED ?? 2024);

function plantAndLint(name) {
  const copy = copyOf(name);
  const texts = new Map(
    filesIn(copy.source).map((path) => [relative(copy.root, path), fs.readFileSync(path, 'utf8')]),
  );
  const sources = [...texts].map(([file, text]) => ({
    file,
    references: summarise(file, text)
      .owners.filter(({ kind }) => kind !== 'static' && kind !== 'object')
      .flatMap(({ references }) => references)
      .map(({ name, access, line, column }) => [name, access === 'write' ? 'w' : 'r', line, column]),
  }));
  const typos = drawTypos(sources, PER_PACKAGE, SEED, (file) => texts.get(file));
  // Typos could hide each other, so no file has two in one round.
  for (let waiting = typos; waiting.length > 0; waiting = waiting.filter(({ ours }) => !ours)) {
    const round = [...new Map(waiting.map((typo) => [typo.file, typo])).values()];
    for (const typo of round) fs.writeFileSync(join(copy.root, typo.file), plant(texts.get(typo.file), typo));
    const { findings } = typosIn(
      copy.root,
      round.map(({ file }) => file),
    );
    for (const typo of round) {
      typo.ours = judge(findings, typo);
      fs.writeFileSync(join(copy.root, typo.file), texts.get(typo.file));
    }
  }
  copy.remove();
  return typos;
}

function measureRecall() {
  const planted = Object.keys(SOURCES).map((name) => {
    const typos = plantAndLint(name);
    console.log(`${name}: ${runTsc(name, typos)} errors of tsc --checkJs without any typo`);
    return typos;
  });
  for (const [label, isWrite, atLeast] of [
    ['reads', false, 95],
    ['writes', true, 75],
  ]) {
    const list = planted.flat().filter(({ use }) => (use === 'w') === isWrite);
    for (const { file, line, name, typo } of list.filter(({ ours }) => !ours.reported))
      console.log(`  missed: ${file}:${line} ${name} as ${typo}`);
    figure(
      `${list.length} ${label}: reported`,
      share(list, ({ ours }) => ours.reported),
      '%',
      { atLeast },
    );
    figure(
      '  at the typo, with the right suggestion',
      share(list, ({ ours }) => ours.suggested),
      '%',
    );
    figure(
      '  tsc --checkJs: reported',
      share(list, ({ tsc }) => tsc.reported),
      '%',
    );
    figure(
      '  tsc --checkJs: right suggestion',
      share(list, ({ tsc }) => tsc.suggested),
      '%',
    );
  }
}

module.exports = measureRecall;
